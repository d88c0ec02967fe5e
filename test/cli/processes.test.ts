import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { contentsOf, temporaryFolder } from '../files/temporary-folder.js';
import { BIN_FILE, runCli, TSCONFIG } from './run-cli.js';

const FILES = {
  'tsconfig.json': TSCONFIG,
  'src/a.ts': 'export const a = (userId: string) => userId;\n',
  'src/b.ts': `export const b = (userId: string) => userId;\n${'// padding\n'.repeat(1000)}`,
};

/** A project with a saved plan, and the two states that it may end in. */
async function planned() {
  const [root, finished] = [temporaryFolder(FILES), temporaryFolder(FILES)];
  const planFile = `${temporaryFolder()}/plan.json`;
  await runCli(root, `brand UserId --plan ${planFile}`);
  await runCli(finished, `apply ${planFile}`);
  return { root, planFile, whollyOld: contentsOf(root), whollyNew: contentsOf(finished) };
}

/** Node's arguments for a run that gets a signal just before it replaces b.ts. */
function signalledMidway(signal: string) {
  const preload = `const fs = require('fs'), { renameSync } = fs;
    fs.renameSync = (from, to) => {
      if (to.endsWith('b.ts')) { fs.writeSync(2, 'midway'); process.kill(process.pid, '${signal}'); }
      renameSync(from, to);
    };`;
  return ['--require', `${temporaryFolder({ 'preload.cjs': preload })}/preload.cjs`, BIN_FILE];
}

const node = (cwd, args, env = {}) =>
  spawnSync(process.execPath, args, { cwd, encoding: 'utf8', env: { ...process.env, ...env } });

describe.skipIf(process.platform === 'win32')('the real process', () => {
  it.each(['SIGINT', 'SIGTERM'])('finishes a write that %s interrupts', async (signal) => {
    const { root, planFile, whollyNew } = await planned();
    expect(node(root, [...signalledMidway(signal), 'apply', planFile]).stderr).toBe('midway');
    expect(contentsOf(root)).toEqual(whollyNew);
  });

  it('stops at Ctrl-C while planning, and leaves nothing', async () => {
    const { root, whollyOld } = await planned();
    const child = spawn(process.execPath, [BIN_FILE, 'brand', 'UserId'], { cwd: root });
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
    expect(contentsOf(root)).toEqual(whollyOld);
  });

  it('refuses a second run, and recovers once the first is killed', async () => {
    const { root, planFile, whollyOld } = await planned();
    const child = spawn(process.execPath, [...signalledMidway('SIGSTOP'), 'apply', planFile], { cwd: root });
    await once(child.stderr, 'data');
    const second = await runCli(root, 'brand UserId');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(second).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(`(process ${child.pid})`) });
    expect(fs.readFileSync(`${root}/src/a.ts`, 'utf8')).toContain('UserId');

    expect((await runCli(root, 'brand UserId --dry-run')).stderr).toContain('Its changes have been undone.');
    expect(contentsOf(root)).toEqual(whollyOld);
  });

  it('is wholly old when the system cuts a write short', async () => {
    const { root, planFile, whollyOld } = await planned();
    const limited = ['-c', 'ulimit -f 8 && exec "$@"', 'sh', process.execPath, BIN_FILE, 'apply', planFile];
    const { status, stderr } = spawnSync('sh', limited, { cwd: root, encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error: Cannot write src\/b\.ts: .*\n$/)]);
    expect(contentsOf(root)).toEqual(whollyOld);
  });

  it('has the stack for long chains', () => {
    const terms = `userId${" + 'a'".repeat(10_000)}`;
    const calls = '.trim()'.repeat(450);
    const root = temporaryFolder({
      ...FILES,
      'src/long.ts': `export const c = (userId: string) => [${terms}, userId${calls}];\n`,
    });
    expect(node(root, [BIN_FILE, 'brand', 'UserId']).status).toBe(0);
    expect(fs.readFileSync(`${root}/src/long.ts`, 'utf8')).toContain('(userId: UserId)');
  });

  it('says so when memory runs out', async () => {
    const { root, whollyOld } = await planned();
    const { status, stderr } = node(root, [BIN_FILE, 'brand', 'UserId'], {
      NODE_OPTIONS: '--max-old-space-size=16',
    });
    expect([status, stderr]).toEqual([2, expect.stringContaining('ran out of memory')]);
    expect(contentsOf(root)).toEqual(whollyOld);
  });
});
