// Installs the packed package in small applications, migrates them, and runs their own tools on the result.
// It needs the registry and a few minutes, so it runs as `npm run test:toolchains`, not in `npm test`.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, describe, test } from 'node:test';
import { PROJECTS } from './projects.mjs';

const PNPM = 'pnpm@10.34.10';
const scratch = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'primitive-obsession-toolchains-')));
const tools = path.join(scratch, 'tools');

const env = {
  ...process.env,
  PATH: [path.join(tools, 'node_modules/.bin'), process.env.PATH].join(path.delimiter),
  NODE_TEST_CONTEXT: undefined,
  CI: '1',
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  CHECKPOINT_DISABLE: '1',
  PRISMA_HIDE_UPDATE_MESSAGE: '1',
  // Generating a client never runs the schema engine, but downloads it unless this names a file.
  PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  DATABASE_URL: 'postgresql://127.0.0.1:1/unused',
};

const INSTALL = {
  npm: ['npm', 'install', '--save-dev', '--ignore-scripts', '--prefer-offline', '--no-audit', '--no-fund'],
  pnpm: ['pnpm', 'add', '--save-dev', '--ignore-scripts', '--prefer-offline', '--workspace-root'],
};

function attempt(cwd, [command, ...args]) {
  return new Promise((resolve) => {
    execFile(command, args, { cwd, env, maxBuffer: Infinity }, (error, stdout) =>
      resolve({ failed: error !== null, stdout, log: `${error?.message}\n${stdout}` }),
    );
  });
}

async function run(cwd, command) {
  const { failed, stdout, log } = await attempt(cwd, command);
  assert.ok(!failed, log);
  return stdout;
}

function contentsOf(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => fs.statSync(path.join(folder, file)).isFile())
    .map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]);
}

let tarball;

before(async () => {
  const pack = [
    'npm',
    'pack',
    '--json',
    '--ignore-scripts',
    '--foreground-scripts=false',
    '--pack-destination',
    scratch,
  ];
  const [{ filename }] = JSON.parse(await run(path.resolve(import.meta.dirname, '../..'), pack));
  tarball = path.join(scratch, filename);
  fs.mkdirSync(tools);
  await run(tools, [...INSTALL.npm, '--prefix', tools, PNPM]);
});

after(() => {
  if (process.env.KEEP_PROJECTS) console.log(`The projects are in ${scratch}`);
  else fs.rmSync(scratch, { recursive: true, force: true });
});

async function migrate({ name, manager, id, generated, wrongId, expected, prints }) {
  const folder = path.join(scratch, name);
  const script = (script) => [manager, 'run', ...(script === 'start' ? ['--silent'] : []), script];
  const brand = async (type) =>
    JSON.parse(await run(folder, ['node_modules/.bin/primitive-obsession', 'brand', type, '--json']));
  const generatedCode = () => generated && contentsOf(path.join(folder, generated));
  const typecheckWithWrongId = async () => {
    fs.writeFileSync(path.join(folder, wrongId.file), wrongId.text);
    const result = await attempt(folder, script('typecheck'));
    fs.rmSync(path.join(folder, wrongId.file));
    return result;
  };

  fs.cpSync(path.join(import.meta.dirname, 'fixtures', name), folder, { recursive: true });
  await run(folder, ['git', 'init', '-q']);
  // `pnpm add` installs only the root.
  if (manager === 'pnpm') await run(folder, ['pnpm', 'install', '--ignore-scripts', '--no-frozen-lockfile']);
  await run(folder, [...INSTALL[manager], tarball]);
  if (generated) await run(folder, script('generate'));
  await run(folder, script('check'));
  const unprotected = await typecheckWithWrongId();
  assert.ok(!unprotected.failed, unprotected.log);
  // As in a fresh clone: nothing is built, and Next.js has not written its route types.
  const built = ['.next', 'apps', 'packages'];
  await run(folder, ['git', 'add', '-A']);
  await run(folder, ['git', 'clean', '-dXfq', '-e', '!node_modules', '--', ...built]);

  const generatedBefore = generatedCode();
  for (const type of [id, 'Duration']) {
    const { outcome, report } = await brand(type);
    assert.equal(outcome, 'written', JSON.stringify(report));
  }
  for (const [file, pattern] of expected)
    assert.match(fs.readFileSync(path.join(folder, file), 'utf8'), pattern);
  assert.deepEqual(generatedCode(), generatedBefore);

  if (generated) await run(folder, script('generate'));
  await run(folder, script('typecheck'));
  await run(folder, script('build'));
  await run(folder, script('check'));
  if (prints) assert.equal(await run(folder, script('start')), prints);
  for (const type of [id, 'Duration']) assert.deepEqual((await brand(type)).changes, []);

  const { failed, log } = await typecheckWithWrongId();
  assert.ok(failed, 'The wrong id still compiles.');
  assert.match(log, new RegExp(`wrong-id\\.ts.*TS2345.*'${id}'`));
}

describe('a migration keeps its project working', { concurrency: 2 }, () => {
  for (const project of PROJECTS) test(project.name, () => migrate(project));
});
