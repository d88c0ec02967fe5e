import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/edits/changes.js';
import { editsBetween } from '../../src/planner/formatters/edits-between.js';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { git, runCli, TSCONFIG } from './run-cli.js';

const BIOME_STYLE = { formatter: { indentStyle: 'space' }, linter: { enabled: false } };

const TOOLS = {
  Prettier: {
    name: 'prettier',
    check: ['bin/prettier.cjs', '--check'],
    files: { '.prettierrc': '{ "useTabs": false }\n', '.prettierignore': 'src/ignored.ts\n' },
  },
  Biome: {
    name: '@biomejs/biome',
    check: ['bin/biome', 'check'],
    files: {
      'biome.json': JSON.stringify({
        extends: ['./settings/base.json'],
        vcs: { enabled: true, clientKind: 'git', useIgnoreFile: true },
      }),
      'settings/base.json': JSON.stringify(BIOME_STYLE),
      '.gitignore': 'node_modules\nsrc/ignored.ts\n',
    },
  },
  oxfmt: {
    name: 'oxfmt',
    check: ['bin/oxfmt', '--check'],
    files: { '.oxfmtrc.json': JSON.stringify({ printWidth: 80, ignorePatterns: ['src/ignored.ts'] }) },
  },
};
const PRETTIER = TOOLS.Prettier;

/** Its first line fits in 80 columns, and no longer does with a longer type. */
const nearlyFull = (name: string) =>
  `export function ${name}(customerId: string, greeting: string, age: number): void {\n  void [customerId, greeting, age];\n}\n`;
const WRAPPED = '(\n  customerId: CustomerId,\n';
const UNTIDY = 'export const   untidy = [1,2];\n';

function install(folder: string, { name }) {
  const link = path.join(folder, 'node_modules', name);
  fs.mkdirSync(path.dirname(link), { recursive: true });
  fs.symlinkSync(path.resolve('node_modules', name), link, 'junction');
}

function projectWith(tool, files = {}) {
  const base = { 'package.json': '{}\n', 'tsconfig.json': TSCONFIG, 'src/tidy.ts': nearlyFull('hail') };
  const root = temporaryFolder({ ...base, ...tool.files, ...files });
  install(root, tool);
  return root;
}

const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8');

function expectToPass(cwd: string, { name, check: [bin, ...args] }, files: string[]) {
  const command = [path.join('node_modules', name, bin), ...args, ...files];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
}

describe.each(Object.entries(TOOLS))('%s', (_name, tool) => {
  test('formats new files and those that passed, and no others', async () => {
    const root = projectWith(tool, {
      'src/[id]/(shop)/page.ts': nearlyFull('page'),
      'src/untidy.ts': UNTIDY + nearlyFull('wave'),
      'src/ignored.ts': nearlyFull('skip'),
      'src/windows.ts': `\uFEFF${nearlyFull('call').replaceAll('\n', '\r\n')}`,
    });
    git(root, ['init', '-q']);
    const before = contentsOf(root);
    const preview = await runCli(root, 'brand CustomerId --dry-run');
    expect(contentsOf(root)).toEqual(before);

    const { stdout } = await runCli(root, 'brand CustomerId --json');
    const { module, report } = JSON.parse(stdout);
    expect(report.notes.join()).not.toContain('formatted');
    expect(read(root, 'src/tidy.ts')).toContain(WRAPPED);
    expect(read(root, 'src/[id]/(shop)/page.ts')).toContain(WRAPPED);
    expectToPass(root, tool, ['src/tidy.ts', module, 'primitive-obsession.json']);
    expect(read(root, 'src/untidy.ts')).toContain(`${UNTIDY}export function wave(customerId: CustomerId, `);
    expect(read(root, 'src/ignored.ts')).toContain('skip(customerId: CustomerId, ');
    expect(read(root, 'src/windows.ts')).toContain(WRAPPED.replaceAll('\n', '\r\n'));
    expect(read(root, 'src/windows.ts')).toMatch(/^\uFEFFimport/);

    expect((await runCli(root, 'brand CustomerId')).stdout).toContain('nothing to change');
    git(root, ['apply', '--reverse'], preview.bytes);
    expect(contentsOf(root)).toEqual(before);
  });

  test('a broken configuration gives a note, and the migration goes ahead', async () => {
    const root = projectWith(tool, { [Object.keys(tool.files)[0]]: '{ "a": [ }' });
    const { stdout, exitCode } = await runCli(root, 'brand CustomerId');
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/failed, so changes were not formatted\..* It said: .{20}/);
    expect(read(root, 'src/tidy.ts')).toContain('hail(customerId: CustomerId, ');
  });
});

test('a formatter that is not installed gives a note', async () => {
  const root = projectWith(PRETTIER);
  fs.rmSync(path.join(root, 'node_modules'), { recursive: true });
  const { stdout } = await runCli(root, 'brand CustomerId');
  expect(stdout).toContain('The project uses Prettier, but prettier is not in node_modules');
  expect(read(root, 'src/tidy.ts')).toContain('hail(customerId: CustomerId, ');
});

test('a configuration that prints or exits does not disturb the output', async () => {
  const config = 'console.log("hello"); process.exit(0);';
  const root = projectWith({ ...PRETTIER, files: { 'prettier.config.cjs': config } });
  const { report } = JSON.parse((await runCli(root, 'brand CustomerId --json')).stdout);
  expect(report.notes.join()).toContain('It ended without a result');
});

test('only the workspace package that has the formatter is formatted', async () => {
  const root = temporaryFolder({
    'package.json': JSON.stringify({ workspaces: ['apps/*'] }),
    'apps/api/package.json': JSON.stringify({ name: 'api', devDependencies: { prettier: '3' } }),
    'apps/api/.editorconfig': '[*]\nindent_style = tab\n',
    'apps/api/tsconfig.json': TSCONFIG,
    'apps/api/src/index.ts': nearlyFull('hail'),
    'apps/web/package.json': JSON.stringify({ name: 'web' }),
    'apps/web/tsconfig.json': TSCONFIG,
    'apps/web/src/index.ts': `export const name = 'web';\n`,
  });
  install(root, PRETTIER);
  await runCli(root, 'generate Slug --kind code --out apps/web/src/slug.ts');
  await runCli(root, 'generate Email --out apps/api/src/email.ts');
  expectToPass(root, PRETTIER, ['apps/api/src/email.ts']);
  expect(read(root, 'apps/api/src/email.ts')).toContain('\t');
  expect(read(root, 'apps/web/src/slug.ts')).not.toContain('\t');
});

test('Biome sorts imports that were sorted, even beside Prettier', async () => {
  const groups = { level: 'on', options: { groups: ['./types/**', ':BLANK_LINE:', '**'] } };
  const biome = {
    ...BIOME_STYLE,
    formatter: { enabled: false },
    assist: { actions: { source: { organizeImports: groups } } },
  };
  const imports = ['import { a } from "./a";\n', 'import { b } from "./b";\n'];
  const rest = (name: string) => `\nvoid [a, b];\n${nearlyFull(name)}`;
  const root = projectWith(PRETTIER, {
    'biome.json': JSON.stringify(biome),
    'src/a.ts': 'export const a = 1;\n',
    'src/b.ts': 'export const b = 1;\n',
    'src/tidy.ts': imports.join('') + rest('hail'),
    'src/unsorted.ts': imports.toReversed().join('') + rest('wave'),
  });
  install(root, TOOLS.Biome);
  await runCli(root, 'brand CustomerId --out src/types/customer-id.ts');
  expect(read(root, 'src/tidy.ts')).toMatch(/^import type \{ CustomerId \}.*\n\nimport \{ a \}/);
  expect(read(root, 'src/unsorted.ts')).toContain(imports.toReversed().join(''));
  expectToPass(root, TOOLS.Biome, ['src/tidy.ts']);
  expectToPass(root, PRETTIER, ['src/tidy.ts', 'src/unsorted.ts']);
});

test('extract formats the code that it moves', async () => {
  const series = ['compare', 'equal', 'join'].map(
    (verb) =>
      `export function ${verb}SeriesIds(left: string, right: string): string {\n\treturn left + right;\n}\n`,
  );
  const root = projectWith(PRETTIER, {
    '.prettierrc': '{ "useTabs": true }',
    'src/series.ts': series.join('\n'),
  });
  const { module, changes } = JSON.parse((await runCli(root, 'extract SeriesId --json')).stdout);
  expect(read(root, module)).toContain('left + right');
  expectToPass(
    root,
    PRETTIER,
    changes.map(({ file }) => file),
  );
});

test('an existing record that passed still does', async () => {
  const root = projectWith(TOOLS.Biome, { 'settings/base.json': '{}' });
  await runCli(root, 'generate Email');
  await runCli(root, [
    'brand',
    'CustomerId',
    ...['a', 'b', 'c'].flatMap((end) => ['--names', `aVeryLongNameOfACustomer${end}`]),
  ]);
  expect(read(root, 'primitive-obsession.json')).toContain('\t\t\t\t"aVeryLongNameOfACustomerb",\n');
  expectToPass(root, TOOLS.Biome, ['primitive-obsession.json']);
});

test('a saved plan holds the formatted text', async () => {
  const root = projectWith(PRETTIER);
  await runCli(root, 'brand CustomerId --plan plan.json');
  fs.rmSync(path.join(root, 'node_modules'), { recursive: true });
  await runCli(root, 'apply plan.json');
  expect(read(root, 'src/tidy.ts')).toContain(WRAPPED);
});

test('the summary gives places as they are once it is printed', async () => {
  const root = projectWith(PRETTIER, { 'src/tidy.ts': nearlyFull('hail') + nearlyFull('wave') });
  expect((await runCli(root, 'brand CustomerId --all --dry-run')).stderr).toContain('src/tidy.ts:4:22 ');
  const { stdout } = await runCli(root, 'brand CustomerId --all');
  const lines = read(root, 'src/tidy.ts').split('\n');
  const places = [...stdout.matchAll(/src\/tidy\.ts:(\d+):(\d+)/g)];
  expect(new Set(places.map(([, line]) => line)).size).toBe(2);
  for (const [, line, column] of places)
    expect(lines[line - 1].slice(column - 1)).toBe('customerId: CustomerId,');
});

test('bytes of a legacy code page survive', async () => {
  const root = projectWith(TOOLS.Biome, {
    'src/old.ts': Buffer.from(`// caf\xe9\n${nearlyFull('wave')}`, 'latin1'),
  });
  await runCli(root, 'brand CustomerId');
  expect(contentsOf(root)['src/old.ts']).toMatch(/caf\xe9\n[^]*customerId: CustomerId/);
});

describe('a line under a suppression that gets wrapped', () => {
  test.each(['@ts-expect-error', '@ts-ignore'])('takes its %s along', async (directive) => {
    const source = `// ${directive} not declared yet\n${nearlyFull('hail').replace('number', 'Absent')}`;
    const root = projectWith(PRETTIER, { 'src/tidy.ts': source });
    await runCli(root, 'brand CustomerId');
    expect(read(root, 'src/tidy.ts')).toContain(`  // ${directive} not declared yet\n  age: Absent,\n`);
    expect(read(root, 'src/tidy.ts').match(/@ts-/g)).toHaveLength(1);
    expectToPass(root, PRETTIER, ['src/tidy.ts']);
  });

  test('stays on one line, with a note, if it has two errors', async () => {
    const code = nearlyFull('hail').replace('number', 'Absent').replace('ing: string', 'ing: Absent');
    const root = projectWith(PRETTIER, { 'src/tidy.ts': `// @ts-expect-error\n${code}` });
    const { stdout } = await runCli(root, 'brand CustomerId');
    expect(read(root, 'src/tidy.ts')).toContain('error\nexport function hail(customerId: CustomerId, ');
    expect(stdout).toContain('src/tidy.ts was not formatted');
  });
});

test('the edits between two texts lead from one to the other', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'bc', ' ', '\n', '\r\n', '(', '😀'), maxLength: 30 });
  fc.assert(
    fc.property(text, text, (before, after) => applyEdits(before, editsBetween(before, after)) === after),
    { seed: 5, numRuns: 300 },
  );
});
