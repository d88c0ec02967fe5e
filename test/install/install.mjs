// Installs the package as users do, from the registry's real ESLint and TypeScript, and uses each part of it.
// It needs the network and a few minutes, so it runs as `npm run test:install`, not in `npm test`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { pathToFileURL } from 'node:url';

const NAME = 'eslint-plugin-primitive-obsession';
const repository = path.resolve(import.meta.dirname, '../..');
const scratch = fs.mkdtempSync(path.join(tmpdir(), 'primitive-obsession-install-'));

const PROJECT = {
  'package.json': JSON.stringify({ name: 'shop', private: true, type: 'module' }),
  '.gitignore': 'node_modules\nplan.json\n',
  'tsconfig.json': JSON.stringify({
    compilerOptions: { strict: true, module: 'nodenext', target: 'es2022', types: [], noEmit: true },
    include: ['src'],
  }),
  'src/users.ts': `export interface User {
  userId: string;
}

export function loadUser(userId: string): User {
  return { userId };
}
`,
  'src/main.ts': `import { loadUser } from './users.js';
import { compareSeriesIds } from './series.js';

export const user = loadUser(JSON.parse('"u1"') as string);
export const order = compareSeriesIds('a', 'b');
`,
  'src/series.ts': `export function validateSeriesId(seriesId: string): void {
  if (seriesId === '') throw new Error('empty');
}

export function compareSeriesIds(left: string, right: string): number {
  return left.localeCompare(right);
}

export function equalSeriesIds(left: string, right: string): boolean {
  return compareSeriesIds(left, right) === 0;
}
`,
  'lint-me/mixed.ts': `import { loadUser } from '../src/users.js';

export const author = (postId: string) => loadUser(postId);
`,
  'lint-me/tsconfig.json': JSON.stringify({ extends: '../tsconfig.json', include: ['.'] }),
  'lint-me/links.js': 'export const search = (baseUrl, query) => baseUrl + "/search?q=" + query;\n',
  'eslint.config.mjs': `import parser from '@typescript-eslint/parser';
import plugin from '${NAME}';

export default [
  { files: ['**/*.ts'], languageOptions: { parser, parserOptions: { projectService: true } } },
  plugin.configs['recommended-type-checked'],
];
`,
  'untyped.config.cjs': `module.exports = [require('${NAME}').configs.recommended];\n`,
  '.oxlintrc.json': JSON.stringify({
    jsPlugins: [NAME],
    rules: { 'primitive-obsession/no-url-string-ops': 'error' },
  }),
  'types/esm.mts': `import plugin from '${NAME}';\nimport type { Linter } from 'eslint';\nexport const config: Linter.Config = plugin.configs.strict;\n`,
  'types/cjs.cts': `import plugin = require('${NAME}');\nexport const name: string = plugin.meta.name;\n`,
  'types/tsconfig.json': JSON.stringify({
    extends: '../tsconfig.json',
    compilerOptions: { skipLibCheck: true },
    include: ['.'],
  }),
};

const INSTALL = {
  npm: ['npm', 'install', '--save-dev', '--no-audit', '--no-fund'],
  pnpm: ['npx', '--yes', 'pnpm@10', 'add', '--save-dev'],
};

function run(cwd, [command, ...args], expectedStatus = 0) {
  const local = path.join(cwd, 'node_modules/.bin', command);
  const env = { ...process.env, NO_COLOR: '1', NODE_TEST_CONTEXT: undefined };
  const result = spawnSync(fs.existsSync(local) ? local : command, args, { cwd, env, encoding: 'utf8' });
  assert.equal(
    result.status,
    expectedStatus,
    `${command} ${args.join(' ')}\n${result.stdout}\n${result.stderr}`,
  );
  return result;
}

function commitAll(folder) {
  run(folder, ['git', 'init', '-q']);
  run(folder, ['git', 'add', '-A']);
  run(folder, ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-qm', 'Start']);
}

function createProject(manager, packages) {
  const folder = fs.mkdtempSync(path.join(scratch, 'my project '));
  for (const [file, text] of Object.entries(PROJECT)) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), text);
  }
  const { stdout, stderr } = run(folder, [...INSTALL[manager], ...packages]);
  assert.doesNotMatch(stdout + stderr, /ERESOLVE/);
  commitAll(folder);
  return folder;
}

/** What the commands change, which is then undone. */
function diffAfter(folder, ...commands) {
  for (const command of commands) run(folder, command);
  run(folder, ['git', 'add', '-A']);
  const { stdout } = run(folder, ['git', 'diff', '--cached']);
  run(folder, ['git', 'reset', '-q', '--hard']);
  return stdout;
}

function checkCommands(folder) {
  const scan = JSON.parse(run(folder, ['primitive-obsession', 'scan', '--format', 'json']).stdout);
  assert.ok(scan.concepts.some(({ type }) => type === 'UserId'));
  assert.match(
    diffAfter(folder, ['primitive-obsession', 'generate', 'Duration'], ['tsc']),
    /export type Duration/,
  );

  for (const [codemod, type, expected] of [
    ['brand', 'UserId', /\+export function loadUser\(userId: UserId\)/],
    ['extract', 'SeriesId', /\+.*SeriesId\.compare\(/],
  ]) {
    const bin = ['primitive-obsession', codemod, type];
    const jscodeshift = [
      'jscodeshift',
      '-t',
      `node_modules/${NAME}/codemods/${codemod}.cjs`,
      'src',
      '--fail-on-error',
    ];
    const diff = diffAfter(folder, bin, ['tsc']);
    assert.match(diff, expected);
    assert.equal(diffAfter(folder, [...jscodeshift, `--type=${type}`, '--run-in-band']), diff);
    assert.equal(
      diffAfter(folder, [...bin, '--plan', 'plan.json'], [...jscodeshift, '--plan=plan.json']),
      diff,
    );
  }
}

function rulesThatReport(folder, args, expectedStatus) {
  const files = JSON.parse(run(folder, ['eslint', '--format', 'json', ...args], expectedStatus).stdout);
  return files.flatMap(({ messages }) => messages.map(({ ruleId, message }) => ruleId ?? message)).join();
}

function checkUntypedPlugin(folder) {
  assert.match(
    rulesThatReport(folder, ['-c', 'untyped.config.cjs', 'lint-me/links.js'], 0),
    /no-url-string-ops/,
  );
  run(folder, ['tsc', '-p', 'types']);
}

function checkTypedPlugin(folder) {
  const rules = rulesThatReport(folder, ['src', 'lint-me/mixed.ts'], 1);
  assert.match(rules, /no-primitive-id/);
  assert.match(rules, /no-mixed-ids/);
}

/** The code blocks of the README's section on installing. */
function readmeBlocks(language) {
  const readme = fs.readFileSync(path.join(repository, 'README.md'), 'utf8');
  const section = readme.split(/^## /m).find((part) => part.startsWith('Use it in your project'));
  return [...section.matchAll(new RegExp('^```' + language + '\\n([^]*?)^```$', 'gm'))].map(
    ([, code]) => code,
  );
}

function readmeCommands() {
  const lines = readmeBlocks('sh').flatMap((block) => block.replace(/#.*/g, '').split('\n'));
  return lines.filter((line) => line.trim()).map((line) => line.trim().split(/\s+/));
}

const sources = {};

before(() => {
  const [{ filename }] = JSON.parse(
    run(repository, ['npm', 'pack', '--json', '--foreground-scripts=false', '--pack-destination', scratch])
      .stdout,
  );
  sources.tarball = path.join(scratch, filename);

  // A repository of its own, so that what is tested is the work tree and not the last commit.
  const copy = path.join(scratch, 'repository');
  const listed = run(repository, [
    'git',
    'ls-files',
    '-z',
    '--cached',
    '--others',
    '--exclude-standard',
  ]).stdout;
  for (const file of listed
    .split('\0')
    .filter((name) => name && fs.existsSync(path.join(repository, name)))) {
    fs.cpSync(path.join(repository, file), path.join(copy, file));
  }
  commitAll(copy);
  sources.git = `git+${pathToFileURL(copy)}`;
});

after(() => fs.rmSync(scratch, { recursive: true, force: true }));

for (const [manager, source, eslint, typescript] of [
  ['npm', 'tarball', '9', '5.4'],
  ['npm', 'git', '10', '6.0'],
  ['pnpm', 'tarball', '9', '6.0'],
  ['pnpm', 'tarball', '10', '5.4'],
]) {
  test(`${manager}, from ${source}, with ESLint ${eslint} and TypeScript ${typescript}`, () => {
    const tools = [`eslint@${eslint}`, `typescript@~${typescript}`, '@typescript-eslint/parser@8'];
    const folder = createProject(manager, [sources[source], 'jscodeshift@17', ...tools]);
    checkUntypedPlugin(folder);
    checkTypedPlugin(folder);
    checkCommands(folder);
  });
}

for (const manager of Object.keys(INSTALL)) {
  test(`${manager}, with TypeScript 7 and oxlint, without ESLint`, () => {
    const folder = createProject(manager, [sources.tarball, 'typescript@7', 'oxlint@1']);
    assert.match(run(folder, ['tsc', '--version']).stdout, /^Version 7/);
    assert.match(diffAfter(folder, ['primitive-obsession', 'brand', 'UserId'], ['tsc']), /userId: UserId/);
    assert.match(run(folder, ['oxlint', 'lint-me/links.js'], 1).stdout, /goes into a query unencoded/);
  });

  test(`${manager}, with TypeScript 7`, () => {
    const folder = createProject(manager, [sources.tarball, 'jscodeshift@17', 'eslint@10', 'typescript@7']);
    checkUntypedPlugin(folder);
    assert.match(run(folder, ['tsc', '--version']).stdout, /^Version 7/);
    checkCommands(folder);

    const aliases = readmeCommands().find((command) => command.join(' ').includes('typescript@npm:'));
    run(folder, [...INSTALL[manager], ...aliases.slice(3)]);
    run(folder, [...INSTALL[manager], '@typescript-eslint/parser@8']);
    commitAll(folder);
    assert.match(run(folder, ['tsc', '--version']).stdout, /^Version 7/);
    checkTypedPlugin(folder);
    assert.match(diffAfter(folder, ['primitive-obsession', 'brand', 'UserId'], ['tsc']), /userId: UserId/);
  });
}

test("the README's commands, as written, on a new Vite project", () => {
  run(scratch, [
    'npm',
    'create',
    '--yes',
    'vite@9',
    'app',
    '--',
    '--template',
    'react-ts',
    '--no-interactive',
  ]);
  const folder = path.join(scratch, 'app');
  for (const file of ['src/users.ts', 'src/series.ts'])
    fs.writeFileSync(path.join(folder, file), PROJECT[file]);
  fs.writeFileSync(
    path.join(folder, 'src/start.ts'),
    "import { loadUser } from './users.js';\n\nloadUser(JSON.parse(window.name));\n",
  );
  fs.writeFileSync(path.join(folder, 'src/carts.ts'), 'export const open = (cartId: string) => cartId;\n');
  run(folder, ['npm', 'install']);

  for (const command of readmeCommands()) {
    run(
      folder,
      command.map((word) => (word === NAME ? sources.tarball : word)),
    );
    assert.match(run(folder, ['tsc', '--version']).stdout, /^Version 7/);
  }
  assert.match(fs.readFileSync(path.join(folder, 'src/users.ts'), 'utf8'), /loadUser\(userId: UserId\)/);
  assert.match(fs.readFileSync(path.join(folder, 'src/series.ts'), 'utf8'), /SeriesId\.compare/);
  run(folder, ['npm', 'run', 'build']);

  fs.writeFileSync(path.join(folder, 'eslint.config.mjs'), readmeBlocks('js')[0]);
  assert.match(rulesThatReport(folder, ['src'], 0), /no-primitive-id/);
});

// TypeScript 5.9 includes @types/jest by itself and 6 does not, so only 5.9 sees what the mock must be given.
test("a copy that is installed elsewhere checks with the project's compiler", () => {
  const tool = createProject('npm', [sources.tarball, 'typescript@~6.0']);
  const folder = createProject('npm', ['typescript@~5.9', '@types/jest@30']);
  const files = {
    'tsconfig.json': JSON.stringify({
      compilerOptions: { strict: true, noEmit: true, skipLibCheck: true, module: 'nodenext' },
      include: ['src'],
    }),
    'src/shelf.ts': `export class Shelf { async bookIds(): Promise<string[]> { return []; } }
export const lend = (bookId: string) => bookId.length;
export const lendAll = async (shelf: Shelf) => (await shelf.bookIds()).map((bookId) => lend(bookId));
`,
    'src/shelf.spec.ts': `import type { Shelf } from './shelf.js';
declare const shelf: jest.Mocked<Shelf>;
shelf.bookIds.mockResolvedValue(['a']);
`,
  };
  for (const [file, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, file), text);
  run(tool, ['primitive-obsession', 'brand', 'BookId', '-p', folder]);
  assert.match(fs.readFileSync(path.join(folder, 'src/shelf.ts'), 'utf8'), /bookId: BookId/);
  run(folder, ['tsc']);
});
