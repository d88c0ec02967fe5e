import fs from 'node:fs';
import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { describe, expect, test } from 'vitest';
import { loadSettings } from '../../src/configs/load-settings.js';
import { plugin } from '../../src/plugin.js';
import { runCli } from '../cli/run-cli.js';
import { project, tsconfig } from '../codemods/brand/project.js';
import { workspace } from '../codemods/workspace.js';

const BAN = 'export const ban = (userId: string) => userId;\n';
const ONE = 'export const one = 1;\n';
const NODE = { module: 'nodenext', moduleResolution: 'nodenext' };
const ALIAS = { paths: { '@/*': ['./src/*'] } };

const using = (...specifiers: string[]) =>
  specifiers.map((specifier, index) => `import { one as n${index} } from '${specifier}';\n`).join('') +
  `\nexport const all = [${specifiers.map((_, index) => `n${index}`).join(', ')}];\n`;

/** What the rule's suggestion makes of a file's text. */
function suggested(root: string, file: string, text: string) {
  const config = {
    files: ['**/*.ts'],
    languageOptions: { parser },
    plugins: { po: plugin },
    settings: loadSettings({ from: root }),
    rules: { 'po/no-primitive-id': 'error' },
  } as const;
  const fix = new Linter({ cwd: root }).verify(text, config, `${root}/${file}`)[0]?.suggestions?.[0]?.fix;
  return fix && text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]);
}

/** The path that `brand` writes. The rule's suggestion must give the very same text. */
function pathIn(app: ReturnType<typeof project>, file: string, out: string) {
  const before = app.read(file);
  expect(app.brand('UserId', { out: `${app.root}/${out}` }).heldBack).toEqual([]);
  const after = app.read(file);
  fs.writeFileSync(`${app.root}/${file}`, before);
  expect(suggested(app.root, file, before)).toBe(after);
  return /UserId.* from '(.*)'/.exec(after)?.[1];
}

describe('within a package', () => {
  test.each([
    ['an alias, where others use it', ALIAS, {}, ['@/lib/one'], '@/types/id'],
    ['no alias, where others do not', ALIAS, {}, ['../lib/one'], '../types/id'],
    ["the alias's own extension", ALIAS, {}, ['@/lib/one', './near.js'], '@/types/id'],
    ['an alias with an extension', ALIAS, {}, ['@/lib/one.js', './near'], '@/types/id.js'],
    ['.ts', { allowImportingTsExtensions: true, noEmit: true }, {}, ['../lib/one.ts'], '../types/id.ts'],
    ['baseUrl', { baseUrl: '.', ignoreDeprecations: '6.0' }, {}, ['src/lib/one'], 'src/types/id'],
    ['imports that add the extension', NODE, { imports: { '#*': './src/*.ts' } }, ['#lib/one'], '#types/id'],
    [
      'imports that need one',
      {},
      { imports: { '#src/*': './src/*' } },
      ['#src/lib/one.js'],
      '#src/types/id.js',
    ],
    [
      'imports that name the output',
      { ...NODE, rootDir: 'src', outDir: 'build' },
      { imports: { '#*': './build/*.js' } },
      ['#lib/one'],
      '#types/id',
    ],
    ['no extension where nothing needs one', {}, {}, [], '../types/id'],
    ['an extension where Node needs one', NODE, {}, [], '../types/id.js'],
  ])('%s', (_, options, manifest, others, expected) => {
    const app = project(
      {
        'package.json': JSON.stringify({ type: 'module', ...manifest }),
        'src/lib/one.ts': ONE,
        'src/app/near.ts': ONE,
        'src/app/other.ts': using(...others),
        'src/app/ban.ts': BAN,
      },
      { lib: ['es5'], ...options },
    );
    expect(pathIn(app, 'src/app/ban.ts', 'src/types/id.ts')).toBe(expected);
  });

  test("the file's own habit comes before the package's", () => {
    const files = { 'src/lib/one.ts': ONE, 'src/app/other.ts': using('@/lib/one', '@/lib/one') };
    const app = project({ ...files, 'src/app/ban.ts': using('../lib/one') + BAN }, ALIAS);
    expect(pathIn(app, 'src/app/ban.ts', 'src/types/id.ts')).toBe('../types/id');
  });

  test('a sorted block stays sorted', () => {
    const app = project(
      {
        'src/components/box.ts': ONE,
        'src/lib/one.ts': ONE,
        'src/app/shop/a.ts': using('@/components/box', '@/lib/one') + BAN,
      },
      ALIAS,
    );
    app.brand('UserId', { out: `${app.root}/src/domain/userId.ts` });
    expect(app.read('src/app/shop/a.ts').match(/'.*'/g)).toEqual([
      "'@/components/box'",
      "'@/domain/userId'",
      "'@/lib/one'",
    ]);
  });

  test("scripts that need .js do not give it to an application's imports, which its bundler would not resolve", async () => {
    const app = project({
      'tsconfig.json': tsconfig(ALIAS, { include: ['src', 'scripts'] }),
      'scripts/rows.ts': ONE,
      'scripts/seed.ts': using('./rows.js'),
      'src/app/ping/route.ts': "import { wait } from '@/lib/wait';\nwait(5);\n",
      'src/lib/wait.ts': 'export const wait = (delayMs: number) => [delayMs];\n',
    });
    await runCli(app.root, 'brand Duration');
    for (const file of ['src/lib/wait.ts', 'src/app/ping/route.ts'])
      expect(app.read(file)).toMatch(/Duration \} from '@\/types\/duration';/);
  });

  test('every import that is left unused goes', () => {
    const app = project({
      'src/ids.ts': 'export type Id = string;\nexport type Key = string;\nexport type Kept = string;\n',
      'src/ban.ts': `
        import type { Id, Kept, Key } from './ids';
        import type * as all from './ids';

        export const ban = (userId: Id, userIds: Key[], otherUserId: all.Id, note: Kept) => ({ Id: [userId, userIds, otherUserId, note] });`,
    });
    app.brand();
    expect(app.read('src/ban.ts')).toMatch(
      /^import type \{ Kept \} from '.\/ids';\nimport type \{ UserId \} from '.\/types\/user-id';\n\n/,
    );
  });
});

describe('between packages', () => {
  const built = { rootDir: 'src', outDir: 'dist', declaration: true };
  test.each([
    ['the entry', { main: 'src/index.ts' }, {}, ['@x/core'], '@x/core'],
    ['the entry, where nothing says otherwise', { main: 'src/index.ts' }, {}, [], '@x/core'],
    ['a built entry', { types: 'dist/index.d.ts' }, built, ['@x/core'], '@x/core'],
    ['a deep path', { main: 'src/index.ts' }, {}, ['@x/core/src/lib/one'], '@x/core/src/types/id'],
    ['a subpath pattern', { exports: { './*': './src/*.ts' } }, {}, ['@x/core/lib/one'], '@x/core/types/id'],
    ['a built subpath pattern', { exports: { './*': './dist/*.js' } }, built, [], '@x/core/types/id'],
    ['a pattern that needs an extension', { exports: { './*': './src/*' } }, {}, [], '@x/core/types/id.js'],
    [
      'the subpath that is in use',
      { exports: { '.': './src/index.ts', './one': { types: './src/lib/one.ts' } } },
      {},
      ['@x/core/one'],
      '@x/core/one',
    ],
    [
      "the module's own subpath",
      { exports: { '.': './src/index.ts', './id': './src/types/id.ts' } },
      {},
      ['@x/core'],
      '@x/core/id',
    ],
  ])('%s', (_, manifest, options, others, expected) => {
    const app = workspace({
      'libs/core': { manifest, options, files: { 'src/index.ts': ONE, 'src/lib/one.ts': ONE } },
      'apps/web': { uses: ['core'], files: { 'src/other.ts': using(...others), 'src/ban.ts': BAN } },
    });
    expect(pathIn(app, 'apps/web/src/ban.ts', 'libs/core/src/types/id.ts')).toBe(expected);
  });

  test('an alias for a library', () => {
    const app = workspace({
      'libs/core': { files: { 'src/index.ts': ONE } },
      'apps/web': {
        options: { paths: { '@core': ['../../libs/core/src/index.ts'] } },
        files: { 'src/ban.ts': using('@core') + BAN },
      },
    });
    expect(pathIn(app, 'apps/web/src/ban.ts', 'libs/core/src/types/id.ts')).toBe('@core');
  });

  test.each([
    ['offers no way in', { exports: { './styles.css': './styles.css' } }, ['core']],
    ['is no dependency', { main: 'src/index.ts' }, []],
  ])('never a relative path, where the package %s', (_, manifest, uses) => {
    const app = workspace({
      'libs/core': { manifest, files: { 'src/index.ts': BAN } },
      'apps/web': { uses, files: { 'src/ban.ts': BAN } },
    });
    const { heldBack } = app.brand('UserId', { out: `${app.root}/libs/core/src/id.ts` });
    expect(heldBack).toMatchObject([{ file: 'apps/web/src/ban.ts' }]);
    expect(suggested(app.root, 'apps/web/src/ban.ts', BAN)).toBeUndefined();
  });

  test('the suggestion takes the module of its own package, where each has one', () => {
    const app = workspace({
      'apps/api': { files: { 'src/ban.ts': BAN } },
      'apps/web': { files: { 'src/ban.ts': BAN } },
    });
    app.brand('UserId', { scope: ['apps/api'] });
    app.brand('UserId', { scope: ['apps/web'], out: `${app.root}/apps/web/src/ids.ts` });
    expect(suggested(app.root, 'apps/web/src/new.ts', BAN)).toContain("from './ids';");
  });

  test('a broken tsconfig or package.json does not stop a suggestion', () => {
    const app = project({ 'src/ban.ts': BAN });
    app.brand();
    fs.writeFileSync(`${app.root}/package.json`, '{');
    fs.writeFileSync(
      `${app.root}/tsconfig.json`,
      '{ "extends": "./tsconfig.json", "compilerOptions": { "paths": 1, "baseUrl": [] } }',
    );
    expect(suggested(app.root, 'src/new.ts', BAN)).toContain("from './types/user-id';");
  });
});
