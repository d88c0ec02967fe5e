import { describe, expect, test } from 'vitest';
import { contentsOf } from '../files/temporary-folder.js';
import { config, filesOf, foldersOf, packageAt, SHIP, workspace } from './workspace.js';

const ROOT = { 'package.json': { private: true, workspaces: ['packages/*'] } };
const uses = (...names: string[]) => ({ dependencies: Object.fromEntries(names.map((name) => [name, '*'])) });
const caller = (name: string) =>
  `import { ship } from '${name}';\nexport { ship };\nexport const send = (orderId: string) => ship(orderId);\n`;
const LINKS = { core: 'packages/core', api: 'packages/api' };

describe.each([
  [
    'is not installed',
    { 'packages/web/src/view.ts': "import 'absent';\n" },
    /its dependency 'absent' is not installed/,
  ],
  [
    'has a broken tsconfig',
    { 'packages/web/tsconfig.json': '{ "include": [' },
    /tsconfig\.json cannot be used: /,
  ],
  [
    'extends what is not there',
    { 'packages/web/tsconfig.json': { extends: 'absent/base.json' } },
    /absent\/base/,
  ],
])('a package that %s', (_fault, fault, reason) => {
  const withWeb = (manifest: object, source: string) =>
    workspace(
      {
        ...ROOT,
        ...packageAt('packages/core'),
        ...packageAt('packages/api', uses('core'), "export * from 'core';\n"),
        ...packageAt('packages/web', manifest, source),
        ...fault,
      },
      LINKS,
    );

  test('is skipped and named, and the rest migrates', async () => {
    const app = withWeb(uses('absent'), SHIP);
    expect((await app.json('scan', 'packages/web')).packages.skipped).toEqual([
      { name: 'web', folder: 'packages/web', reason: expect.stringMatching(reason) },
    ]);
    const { exitCode, stdout } = await app.run('brand OrderId');
    expect(exitCode).toBe(0);
    expect(stdout).toContain('Loaded 2 packages: api, core.\nSkipped web (packages/web): ');
    expect(app.read('packages/core/src/index.ts')).toContain('orderId: OrderId');
    expect(app.read('packages/web/src/index.ts')).toBe(SHIP);
  });

  test.each([
    ['directly', uses('absent', 'core'), caller('core')],
    ['through another package', uses('absent', 'api'), caller('api')],
    ['by a relative path', uses('absent'), caller('../../core/src/index')],
  ])('stops the run if it depends on the change %s', async (_how, manifest, source) => {
    const app = withWeb(manifest, source);
    const before = contentsOf(app.root);
    const { exitCode, stderr } = await app.run('brand OrderId');
    expect(exitCode).toBe(2);
    expect(stderr).toContain('The package web depends on code that OrderId changes');
    expect(contentsOf(app.root)).toEqual(before);
  });

  test('does not stop a new file in its dependency', async () => {
    const app = withWeb(uses('absent', 'core'), caller('core'));
    expect((await app.json('generate CartId --out packages/core/src/cart-id.ts')).outcome).toBe('written');
  });

  test('is an error when -p names it', async () => {
    const { exitCode, stderr } = await withWeb(uses('absent'), SHIP).run('scan -p packages/web');
    expect(exitCode).toBe(2);
    expect(stderr).toContain('packages/web/');
  });
});

test('a package is skipped where it imports a dependency of the root that is not installed', async () => {
  const app = workspace({
    'package.json': { ...ROOT['package.json'], ...uses('absent') },
    ...packageAt('packages/core'),
    ...packageAt('packages/web', {}, "import 'absent';\n"),
  });
  expect(foldersOf((await app.json('scan')).packages.skipped)).toEqual(['packages/web']);
});

test('a workspace in which nothing is installed is refused', async () => {
  const view = "import 'absent';\n";
  const app = workspace({
    ...ROOT,
    ...packageAt('packages/a', uses('absent'), view),
    ...packageAt('packages/b', uses('absent'), view),
  });
  const { exitCode, stderr } = await app.run('scan');
  expect(exitCode).toBe(2);
  expect(stderr).toContain('Install the dependencies');
});

test('an import in a comment does not get a package skipped', async () => {
  const web = packageAt('packages/web', uses('absent'), `// import 'absent';\n${SHIP}`);
  const app = workspace({ ...ROOT, ...packageAt('packages/core'), ...web });
  expect((await app.json('scan')).packages.skipped).toEqual([]);
});

describe('-p with --scope', () => {
  const MIX_UP = 'export const wrong = (cart: { cartId: string }) => ship(cart.cartId);\n';
  const withCore = (core: string, files = {}) =>
    workspace(
      {
        ...ROOT,
        ...packageAt('packages/core', {}, core),
        ...packageAt('packages/api', uses('core'), SHIP),
        ...packageAt('packages/web', uses('api'), "import { ship } from 'api';\nship('a');\n"),
        ...packageAt('packages/jobs', uses('core'), SHIP + MIX_UP),
        ...files,
      },
      LINKS,
    );
  const COMMAND = 'brand OrderId -p packages/api --scope packages/api';

  test('keeps work and reports to the package and its dependents', async () => {
    const app = withCore(SHIP + MIX_UP);
    const { report, changes } = await app.json(COMMAND);
    expect(foldersOf(report.packages.loaded)).toEqual(['packages/api', 'packages/core', 'packages/web']);
    expect(filesOf(report.retyped)).toEqual(['packages/api/src/index.ts']);
    expect([...report.suspectedBugs, ...report.heldBack]).toEqual([]);
    expect(filesOf(changes).filter((file) => !/^packages\/(api|web)\//.test(file))).toEqual([
      'primitive-obsession.json',
    ]);
    expect(app.read('packages/web/src/index.ts')).toContain("ship('a' as OrderId)");
  });

  test("puts a Duration where the package's dependents can reach it", async () => {
    const wait = 'export const wait = (timeoutMs: number) => [timeoutMs].length;\n';
    const app = withCore(wait + wait.replace('wait', 'pause'), {
      'packages/api/src/index.ts': wait,
      'packages/web/src/index.ts': "import { wait } from 'api';\nwait(5);\n",
    });
    const { module, report } = await app.json(COMMAND.replace('OrderId', 'Duration'));
    expect(module).toMatch(/^packages\/api\//);
    expect(filesOf(report.retyped)).toEqual(['packages/api/src/index.ts']);
  });

  test("checks a dependency's other users when that dependency has to change", async () => {
    const app = withCore('export type OrderId = string;\n', {
      'packages/web/src/index.ts': 'export {};\n',
      'packages/jobs/src/index.ts':
        "import type { OrderId } from 'core';\nexport const first: OrderId = 'a';\n",
    });
    const { report } = await app.json(COMMAND);
    expect(foldersOf(report.packages.loaded)).toContain('packages/jobs');
    expect(app.read('packages/jobs/src/index.ts')).toContain("'a' as OrderId");
  });
});

describe('rootDir', () => {
  test.each([
    ['left out', {}],
    ['set', { rootDir: 'src' }],
    ['implied by composite', { composite: true }],
  ])("that is %s does not apply to a sibling's sources", async (_how, options) => {
    const app = workspace(
      {
        ...ROOT,
        ...packageAt('packages/core', { main: 'dist/index.js', types: 'dist/index.d.ts' }),
        'packages/core/tsconfig.json': config({ declaration: true, outDir: 'dist', rootDir: 'src' }),
        ...packageAt('packages/api', uses('core')),
        'packages/api/tsconfig.json': config({ declaration: true, outDir: 'dist', ...options }),
      },
      LINKS,
    );
    const { report } = await app.json('brand OrderId', 'packages/api');
    expect(report.heldBack).toEqual([]);
    expect(filesOf(report.retyped)).toEqual(['packages/api/src/index.ts', 'packages/core/src/index.ts']);
  });

  test('holds back an import that the build would refuse', async () => {
    const app = workspace({
      'tsconfig.json': config({ rootDir: 'src', outDir: 'dist' }, { include: ['src', 'shared'] }),
      'shared/order-id.ts': "export type OrderId = string & { readonly __brand: 'OrderId' };\n",
      'src/ship.ts': SHIP,
    });
    const { stdout, stderr } = await app.run('brand OrderId');
    expect(stdout + stderr).toContain('TS6059');
    expect(app.read('src/ship.ts')).toBe(SHIP);
  });
});
