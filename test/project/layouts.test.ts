import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { subprojectOf } from '../../src/project/resolution.js';
import { FilePath } from '../../src/files/file-path.js';
import { loadProject } from '../../src/project/project.js';
import { config, filesOf, foldersOf, OPTIONS, packageAt, SHIP, workspace } from './workspace.js';

const solution = (...paths: string[]) => ({ files: [], references: paths.map((path) => ({ path })) });

const VITE = {
  'package.json': { name: 'app', private: true },
  'tsconfig.json': solution('./tsconfig.app.json', './tsconfig.node.json'),
  'tsconfig.app.json': config({ noEmit: true }),
  'tsconfig.node.json': config({ noEmit: true }, { include: ['vite.config.ts'] }),
  'vite.config.ts': 'export default {};\n',
  'src/api.ts': 'export const load = (userId: string, timeoutMs: number) => [userId, timeoutMs];\n',
  'src/series.ts': `export function validateSeriesId(seriesId: string): void { if (!seriesId) throw new Error('empty'); }
export function canonicalSeriesId(seriesId: string): string { return seriesId.toLowerCase(); }
export function compareSeriesIds(a: string, b: string): number { return a.localeCompare(b); }
`,
};

describe('a new file belongs to the tsconfig that includes it', () => {
  test("Vite's template migrates with each command, and builds", async () => {
    const app = workspace(VITE);
    for (const command of ['brand UserId', 'brand Duration', 'extract SeriesId']) {
      const { outcome, module, report } = await app.json(command);
      expect({ outcome, heldBack: report.heldBack }).toEqual({ outcome: 'written', heldBack: [] });
      expect(module).toMatch(/^src\//);
    }
    expect(app.read('src/api.ts')).toContain('(userId: UserId, timeout: Duration)');
    expect(
      execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-b', app.root]).toString(),
    ).toBe('');
  });

  test.each([
    ['src/types/new.ts', 'app'],
    ['src/new.spec.ts', 'spec'],
    ['src/(admin)/[id]/new.ts', 'admin'],
    ['tools/new.ts', 'node'],
  ])('%s is in tsconfig.%s.json', (file, name) => {
    const { root } = workspace({
      ...VITE,
      'tsconfig.json': solution(...['spec', 'node', 'admin', 'app'].map((one) => `./tsconfig.${one}.json`)),
      'tsconfig.app.json': config({}, { include: ['src'], exclude: ['**/*.spec.ts', 'src/(admin)'] }),
      'tsconfig.admin.json': config({}, { include: ['src/(admin)/[id]'] }),
      'tsconfig.node.json': { extends: './config/tools.json' },
      'config/tools.json': config({}, { include: ['../vite.config.ts', '../tools'] }),
      'tsconfig.spec.json': config({}, { include: ['src/**/*.spec.ts'] }),
      'src/api.spec.ts': SHIP,
      'src/(admin)/[id]/page.ts': SHIP,
    });
    const { subprojects } = loadProject({ cwd: root });
    expect(subprojectOf(subprojects, FilePath.resolve(root, file))?.tsconfig).toBe(
      `${root}/tsconfig.${name}.json`,
    );
  });

  test.each([
    ['referenced', solution('./tsconfig.app.json', './tsconfig.spec.json')],
    ['not referenced', { extends: './tsconfig.app.json' }],
  ])('the specs of a pair that is %s migrate with the application', async (_how, main) => {
    const app = workspace({
      'package.json': { private: true },
      'tsconfig.json': main,
      'tsconfig.app.json': config({}, { include: ['src'], exclude: ['src/**/*.spec.ts'] }),
      'tsconfig.spec.json': config({}, { include: ['src/**/*.spec.ts'] }),
      'src/ship.ts': SHIP,
      'src/ship.spec.ts': "import { ship } from './ship';\nship('a');\n",
    });
    expect((await app.json('brand OrderId')).report.heldBack).toEqual([]);
    expect(app.read('src/ship.spec.ts')).toContain("ship('a' as OrderId)");
  });
});

describe('a workspace', () => {
  const PACKAGES = { ...packageAt('apps/api'), ...packageAt('libs/core'), ...packageAt('libs/old') };
  const ALL = ['apps/api', 'libs/core', 'libs/old'];

  test.each([
    ['brace globs', { 'package.json': { workspaces: ['{apps,libs}/*'] } }, ALL],
    [
      "Yarn's object",
      { 'package.json': { workspaces: { packages: ['./apps/*/', 'libs/core'] } } },
      ALL.slice(0, 2),
    ],
    ['lerna.json', { 'lerna.json': { packages: ['*/*'] } }, ALL],
    [
      'a flow sequence',
      { 'pnpm-workspace.yaml': `"packages": ['{apps,libs}/*', "!**/old"]` },
      ALL.slice(0, 2),
    ],
    [
      'YAML with anchors, comments and other keys',
      {
        'pnpm-workspace.yaml':
          '---\nx: &apps apps/*\npackages: # all\n\n- *apps\n# libs/old\n- >-\n  libs/core\ncatalog:\n  a: libs/old\n',
      },
      ALL.slice(0, 2),
    ],
    [
      '`**`, under which a bare tsconfig is no package',
      {
        'pnpm-workspace.yaml': "packages:\n  - '**'\n",
        'cypress/tsconfig.json': config(),
        'cypress/src/a.ts': SHIP,
        ...packageAt('node_modules/installed'),
      },
      ALL,
    ],
  ])('is read from %s', async (_form, files, folders) => {
    const { packages, files: count } = await workspace({ ...PACKAGES, ...files }).json('scan');
    expect(foldersOf(packages.loaded)).toEqual(folders);
    expect(count).toBe(folders.length);
  });

  test('with broken YAML is refused by name', async () => {
    const { exitCode, stderr } = await workspace({ ...PACKAGES, 'pnpm-workspace.yaml': 'packages: [a' }).run(
      'scan',
    );
    expect(exitCode).toBe(2);
    expect(stderr).toMatch(/pnpm-workspace\.yaml is not valid YAML \(.+\)\. Fix it/);
  });

  const WITH_VITE_CLIENT = {
    'package.json': { name: 'root', private: true },
    'pnpm-workspace.yaml': "packages:\n  - 'apps/*'\n",
    ...packageAt('apps/client'),
    'apps/client/tsconfig.json': config(
      {},
      { include: ['src'], references: [{ path: './tsconfig.node.json' }] },
    ),
    'apps/client/tsconfig.node.json': config({ composite: true }, { include: ['vite.config.ts'] }),
    'apps/client/vite.config.ts': 'export default {};\n',
    ...packageAt('apps/server'),
  };

  test.each(['.', 'apps', 'apps/client', 'apps/server/src'])(
    'is the same project from %s',
    async (folder) => {
      const app = workspace(WITH_VITE_CLIENT);
      expect(await app.json('scan', folder)).toMatchObject({ root: app.root, files: 3 });
      expect((await app.run('scan', folder)).stdout).toContain('\nLoaded 2 packages: client, server.\n');
    },
  );

  test('does not take the record away from a package that was migrated as its own project', async () => {
    const app = workspace({ ...WITH_VITE_CLIENT, 'apps/client/primitive-obsession.json': { version: 1 } });
    expect((await app.json('scan', 'apps/client')).root).toBe(`${app.root}/apps/client`);
  });

  test("leaves a package's stray files alone where the root's tsconfig only shares options", async () => {
    const app = workspace({
      ...WITH_VITE_CLIENT,
      'tsconfig.json': config({}, {}),
      'apps/server/dist/a.d.ts': '',
    });
    expect((await app.json('scan')).files).toBe(3);
  });

  test.each(['.', 'apps/shop', 'libs/orders'])(
    'of Nx migrates through its path aliases from %s',
    async (folder) => {
      const project = (at: string, half: string) => ({
        [`${at}/project.json`]: { name: at.split('/')[1] },
        [`${at}/tsconfig.json`]: {
          extends: '../../tsconfig.base.json',
          ...solution(`./tsconfig.${half}.json`),
        },
        [`${at}/tsconfig.${half}.json`]: { extends: './tsconfig.json', include: ['src/**/*.ts'] },
      });
      const app = workspace({
        'package.json': { name: 'source', private: true },
        'nx.json': {},
        'tsconfig.base.json': {
          compilerOptions: {
            ...OPTIONS,
            rootDir: '.',
            paths: { '@acme/orders': ['./libs/orders/src/index.ts'] },
          },
        },
        ...project('apps/shop', 'app'),
        ...project('libs/orders', 'lib'),
        'libs/orders/src/index.ts': "export * from './lib/ship';\n",
        'libs/orders/src/lib/ship.ts': SHIP,
        'apps/shop/src/main.ts':
          "import { ship } from '@acme/orders';\nexport const buy = (orderId: string) => ship(orderId);\n",
      });
      const { module, report } = await app.json('brand OrderId', folder);
      expect(module).toMatch(/^libs\/orders\/src\//);
      expect(report.packages.loaded).toEqual([
        { name: 'shop', folder: 'apps/shop' },
        { name: 'orders', folder: 'libs/orders' },
      ]);
      expect(filesOf(report.retyped)).toEqual(['apps/shop/src/main.ts', 'libs/orders/src/lib/ship.ts']);
      expect(app.read('apps/shop/src/main.ts')).not.toContain('../');
    },
  );
});

describe('JavaScript', () => {
  const JSDOC = '/** @param {string} userId */\nexport function load(userId) { return userId; }\n';

  test.each([
    ['allowJs', { 'tsconfig.json': config({ allowJs: true, checkJs: true }) }],
    ['no allowJs', { 'tsconfig.json': config() }],
    ['a jsconfig', { 'jsconfig.json': config() }],
  ])('alone, with %s, is refused', async (_setting, files) => {
    const { exitCode, stderr } = await workspace({ ...files, 'src/users.js': JSDOC }).run('scan');
    expect(exitCode).toBe(2);
    expect(stderr).toContain('JavaScript is not read');
  });

  test('is said to be left out where it is most of a project', async () => {
    const files = { 'src/a.js': JSDOC, 'src/b.js': JSDOC, 'src/c.ts': SHIP };
    const { stdout } = await workspace({ 'tsconfig.json': config({ allowJs: true }), ...files }).run('scan');
    expect(stdout).toContain('JavaScript is not read, even with JSDoc types: 2 files are left out.');
  });
});
