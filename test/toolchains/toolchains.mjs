// Installs the packed package in small applications, migrates them, and runs their own tools on the result.
// It needs the registry and a few minutes, so it runs as `npm run test:toolchains`, not in `npm test`.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { after, before, test } from 'node:test';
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
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  return { status, stdout, log: `${command} ${args.join(' ')}\n${error ?? stdout + stderr}` };
}

function run(cwd, command) {
  const { status, stdout, log } = attempt(cwd, command);
  assert.equal(status, 0, log);
  return stdout;
}

function contentsOf(folder) {
  return fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => fs.statSync(path.join(folder, file)).isFile())
    .map((file) => [file, fs.readFileSync(path.join(folder, file), 'utf8')]);
}

let tarball;

before(() => {
  const pack = ['npm', 'pack', '--json', '--foreground-scripts=false', '--pack-destination', scratch];
  const [{ filename }] = JSON.parse(run(path.resolve(import.meta.dirname, '../..'), pack));
  tarball = path.join(scratch, filename);
  fs.mkdirSync(tools);
  run(tools, [...INSTALL.npm, '--prefix', tools, PNPM]);
});

after(() => {
  if (process.env.KEEP_PROJECTS) console.log(`The projects are in ${scratch}`);
  else fs.rmSync(scratch, { recursive: true, force: true });
});

for (const { name, manager, id, generated, wrongId, expected, prints } of PROJECTS) {
  test(name, () => {
    const folder = path.join(scratch, name);
    const script = (script) => [manager, 'run', '--silent', script];
    const brand = (type) =>
      JSON.parse(run(folder, ['node_modules/.bin/primitive-obsession', 'brand', type, '--json']));
    const generatedCode = () => generated && contentsOf(path.join(folder, generated));
    const typecheckWithWrongId = () => {
      fs.writeFileSync(path.join(folder, wrongId.file), wrongId.text);
      const result = attempt(folder, script('typecheck'));
      fs.rmSync(path.join(folder, wrongId.file));
      return result;
    };

    fs.cpSync(path.join(import.meta.dirname, 'fixtures', name), folder, { recursive: true });
    run(folder, ['git', 'init', '-q']);
    run(folder, [...INSTALL[manager], tarball]);
    if (generated) run(folder, script('generate'));
    run(folder, script('check'));
    const unprotected = typecheckWithWrongId();
    assert.equal(unprotected.status, 0, unprotected.log);
    // As in a fresh clone: nothing is built, and Next.js has not written its route types.
    const built = ['.next', 'apps', 'packages'];
    run(folder, ['git', 'add', '-A']);
    run(folder, ['git', 'clean', '-dXfq', '-e', '!node_modules', '--', ...built]);

    const generatedBefore = generatedCode();
    for (const type of [id, 'Duration']) {
      const { outcome, report } = brand(type);
      assert.equal(outcome, 'written', JSON.stringify(report));
    }
    for (const [file, pattern] of expected) assert.match(fs.readFileSync(path.join(folder, file), 'utf8'), pattern);
    assert.deepEqual(generatedCode(), generatedBefore);

    if (generated) run(folder, script('generate'));
    run(folder, script('typecheck'));
    run(folder, script('build'));
    run(folder, script('check'));
    if (prints) assert.equal(run(folder, script('start')), prints);
    for (const type of [id, 'Duration']) assert.deepEqual(brand(type).changes, []);

    const { status, log } = typecheckWithWrongId();
    assert.notEqual(status, 0, log);
    assert.match(log, new RegExp(`wrong-id\\.ts.*TS2345.*'${id}'`));
  });
}
