// Follows docs/walkthrough.md on a copy of the example: its commands are run, and its diffs must be true.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { copyExample } from '../../examples/copy.mjs';
import { runCli } from '../cli/run-cli.js';
import { contentsOf } from '../files/temporary-folder.js';

const sections = fs.readFileSync('docs/walkthrough.md', 'utf8').split(/^## /m);
const libraries = new Map<string, ts.SourceFile | undefined>();
let root: string;

beforeAll(() => {
  root = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'walkthrough-')));
  copyExample(root);
});
afterAll(() => fs.rmSync(root, { recursive: true }));

const sectionOf = (title: string) => sections.find((text) => text.startsWith(title))!;
const blocksIn = (section: string, language: string) =>
  [...section.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm'))].map(([, text]) => text);
const [wrongQuery] = blocksIn(sectionOf('Try a wrong query'), 'ts');

const sourceLines = () => Object.values(contentsOf(root, 'src/')).flatMap((text) => text.split('\n'));

/** What `tsc` does, with the libraries parsed only once. */
function compile() {
  const { config } = ts.readConfigFile(path.join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  const parse = host.getSourceFile;
  host.getSourceFile = (name, target) => {
    if (!name.includes('/node_modules/')) return parse(name, target);
    if (!libraries.has(name)) libraries.set(name, parse(name, target));
    return libraries.get(name);
  };
  const program = ts.createProgram(fileNames, options, host);
  host.getCurrentDirectory = () => root;
  return { program, errors: ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host) };
}

function build() {
  const { program, errors } = compile();
  expect(errors).toBe('');
  program.emit();
}

function errorsWith(query: string) {
  const file = path.join(root, 'src/wrong-query.ts');
  fs.writeFileSync(file, query);
  const { errors } = compile();
  fs.rmSync(file);
  return errors;
}

function expectOwnTestsToPass() {
  const files = fs.readdirSync(path.join(root, 'dist/test')).map((file) => `dist/test/${file}`);
  const { stdout } = spawnSync(process.execPath, ['--test', '--test-reporter=tap', ...files], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(stdout).toMatch(/^# pass 8\n# fail 0$/m);
}

async function follow(title: string, editByHand = () => {}) {
  const section = sectionOf(title);
  const marked = (sign: string) =>
    blocksIn(section, 'diff')
      .flatMap((diff) => diff.split('\n'))
      .filter((line) => line.startsWith(sign))
      .map((line) => line.slice(1));
  const before = sourceLines();
  for (const [, command] of section.matchAll(/^npx primitive-obsession (.*)/gm)) {
    const { exitCode, stdout, stderr } = await runCli(root, command);
    expect(exitCode, stdout + stderr).toBe(0);
  }
  editByHand();
  const after = sourceLines();

  expect(marked('+')).not.toEqual([]);
  expect(marked('+').filter((line) => before.includes(line) || !after.includes(line))).toEqual([]);
  expect(marked('-').filter((line) => !before.includes(line) || after.includes(line))).toEqual([]);
  build();
  expectOwnTestsToPass();
}

/** Starts the example's server, and gives the statuses of the requests in the page's table. */
async function statusesOfServer() {
  const server = spawn(process.execPath, ['dist/src/main.js'], {
    cwd: root,
    env: { ...process.env, PORT: '0' },
  });
  try {
    const [greeting] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(String(greeting))!;
    const routes = ['/users/42', '/users/42/posts', '/users/usr_00000000'];
    return await Promise.all(routes.map(async (route) => (await fetch(new URL(route, origin))).status));
  } finally {
    server.kill();
  }
}

test('before the migration, its tests pass and the wrong query compiles', () => {
  build();
  expectOwnTestsToPass();
  expect(errorsWith(wrongQuery)).toBe('');
});

test('brand --ids keeps the tests passing', () => follow('Brand the ids'));

test('the wrong query no longer compiles, and the right one does', () => {
  const [shown] = blocksIn(sectionOf('Try a wrong query'), 'text');
  const errors = errorsWith(wrongQuery).split('\n');
  expect(errors.map((line) => line.trim())).toEqual(expect.arrayContaining(shown.trim().split('\n')));
  expect(errorsWith(wrongQuery.replace('post.id', 'post.authorId'))).toBe('');
});

test('with casts alone, a malformed id reaches the repositories', async () => {
  expect(await statusesOfServer()).toEqual([404, 200, 404]);
});

test('after --validate, the running server rejects it at the edge', async () => {
  await follow('Validate at the edge');
  await follow('Answer with 400', () => {
    const file = path.join(root, 'src/app.ts');
    const branch =
      '  else if (error instanceof UserIdError) response.status(400).json({ error: error.message });';
    const text = fs.readFileSync(file, 'utf8').replace('  else next', `${branch}\n$&`);
    fs.writeFileSync(file, `import { UserIdError } from './types/ids.js';\n${text}`);
  });
  expect(await statusesOfServer()).toEqual([400, 400, 404]);
});

test('extract, Duration and HttpUrl need no change to the tests', async () => {
  const tests = contentsOf(root, 'test/');
  await follow('Beyond ids');
  expect(contentsOf(root, 'test/')).toEqual(tests);
});
