import fs from 'node:fs';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ensureWhole, exclusively } from '../../src/files/exclusive.js';
import type { FilePath } from '../../src/files/file-path.js';
import { type FileWrite, writeAll } from '../../src/files/transaction.js';
import { UserError } from '../../src/user-error.js';
import { contentsOf, temporaryFolder } from './temporary-folder.js';

const OLD = { 'a.ts': 'old a', 'lib/b.ts': 'old b' };
const WRITES = [
  { file: 'a.ts', before: Buffer.from('old a'), after: Buffer.from('new a') },
  { file: 'types/deep/id.ts', before: undefined, after: Buffer.from('new id') },
  { file: 'lib/b.ts', before: Buffer.from('old b'), after: Buffer.from('new b') },
] as FileWrite[];
const WHOLLY_OLD = { ...OLD, lib: '/' };
const WHOLLY_NEW = {
  'a.ts': 'new a',
  lib: '/',
  'lib/b.ts': 'new b',
  types: '/',
  'types/deep': '/',
  'types/deep/id.ts': 'new id',
};

const CHANGING_CALLS = [
  'openSync',
  'writeFileSync',
  'fsyncSync',
  'fchmodSync',
  'mkdirSync',
  'linkSync',
  'renameSync',
  'unlinkSync',
  'rmdirSync',
];

const systemError = (code) => Object.assign(new Error(code), { code });
const ignore = () => {};
const migrate = (root: FilePath) => exclusively(root, ignore, () => writeAll(root, WRITES));

/** Runs work while `fault` decides the fate of each call that changes the disk. Counts the calls. */
async function withFault(fault: (step: number, call: string, args) => string | void, work: () => unknown) {
  let steps = 0;
  const spies = CHANGING_CALLS.map((call) => {
    const real = call === 'fsyncSync' ? ignore : fs[call];
    return vi.spyOn(fs, call as 'openSync').mockImplementation((...args) => {
      if (call === 'openSync' && args[1] === 'r') return real(...args);
      const code = fault(++steps, call, args);
      if (!code) return real(...args);
      if (call === 'writeFileSync' && typeof args[0] === 'number') fs.writeSync(args[0], 'ne');
      throw systemError(code);
    });
  });
  let error;
  try {
    await work();
  } catch (thrown) {
    error = thrown;
  }
  for (const spy of spies) spy.mockRestore();
  return { steps, error };
}

/** To the disk, a killed process is one whose every later call fails. */
const killedAt = (fatal: number) => (step: number) => (step >= fatal ? 'EIO' : undefined);

function killedBeforeSwapping(name: string) {
  let isDead = false;
  return (_step, call, args) => {
    isDead ||= call === 'renameSync' && args[1].endsWith(name);
    return isDead ? 'EIO' : undefined;
  };
}

async function nextRun(root: FilePath) {
  const notices: string[] = [];
  await withFault(ignore, () => exclusively(root, (notice) => notices.push(notice), ignore));
  return notices;
}

describe('writing all or nothing', () => {
  let allSteps: number[];
  beforeEach(async () => {
    const root = temporaryFolder(OLD);
    const { steps } = await withFault(ignore, () => migrate(root));
    expect(contentsOf(root)).toEqual(WHOLLY_NEW);
    allSteps = Array.from({ length: steps }, (_, index) => index + 1);
  });
  afterEach(() => vi.restoreAllMocks());

  it.each(['ENOSPC', 'EACCES'])(
    'is wholly old after a refusal and wholly new otherwise, with %s at each step',
    async (code) => {
      let refusals = 0;
      for (const failing of allSteps) {
        const root = temporaryFolder(OLD);
        const { error } = await withFault(
          (step) => (step === failing ? code : undefined),
          () => migrate(root),
        );
        if (error) {
          refusals++;
          expect(error).toBeInstanceOf(UserError);
          expect(error.message).toMatch(/the disk is full|permission is denied/);
        } else {
          await nextRun(root);
        }
        expect(contentsOf(root), `step ${failing}`).toEqual(error ? WHOLLY_OLD : WHOLLY_NEW);
      }
      expect(refusals).toBeGreaterThan(15);
    },
  );

  it('needs no space to undo', async () => {
    for (const full of allSteps) {
      const root = temporaryFolder(OLD);
      const takesSpace = (call) => /open|write|mkdir|^link/.test(call);
      const { error } = await withFault(
        (step, call) => (step >= full && takesSpace(call) ? 'ENOSPC' : undefined),
        () => migrate(root),
      );
      expect(contentsOf(root), `step ${full}`).toEqual(error ? WHOLLY_OLD : WHOLLY_NEW);
    }
  });

  it('recovers from a kill at each step', async () => {
    const endings = new Set<string>();
    for (const fatal of allSteps) {
      const root = temporaryFolder(OLD);
      await withFault(killedAt(fatal), () => migrate(root));
      await nextRun(root);
      expect([WHOLLY_OLD, WHOLLY_NEW], `step ${fatal}`).toContainEqual(contentsOf(root));
      endings.add(contentsOf(root)['a.ts']!);
    }
    expect([...endings]).toEqual(['old a', 'new a']);
  });

  it('recovers from a kill at each step of a recovery', async () => {
    for (let fatal = 1, steps = Infinity; fatal <= steps; fatal++) {
      const root = temporaryFolder(OLD);
      await withFault(killedBeforeSwapping('b.ts'), () => migrate(root));
      expect(contentsOf(root)).toMatchObject({ 'a.ts': 'new a', 'lib/b.ts': 'old b' });
      ({ steps } = await withFault(killedAt(fatal), () => exclusively(root, ignore, ignore)));
      await nextRun(root);
      expect(contentsOf(root), `step ${fatal}`).toEqual(WHOLLY_OLD);
    }
  });

  it('undoes without hard links', async () => {
    const root = temporaryFolder(OLD);
    const killed = killedBeforeSwapping('b.ts');
    await withFault(
      (step, call, args) => (call === 'linkSync' ? 'EPERM' : killed(step, call, args)),
      () => migrate(root),
    );
    expect(await nextRun(root)).toEqual([expect.stringContaining('undone')]);
    expect(contentsOf(root)).toEqual(WHOLLY_OLD);
  });

  it('finishes instead where the new text has been edited since', async () => {
    const root = temporaryFolder(OLD);
    await withFault(killedBeforeSwapping('b.ts'), () => migrate(root));
    fs.appendFileSync(`${root}/a.ts`, ' and mine');
    expect(await nextRun(root)).toEqual([expect.stringContaining('complete')]);
    expect(contentsOf(root)).toEqual({ ...WHOLLY_NEW, 'a.ts': 'new a and mine' });
  });

  it('loses no edit where neither way is open', async () => {
    const root = temporaryFolder(OLD);
    await withFault(killedBeforeSwapping('b.ts'), () => migrate(root));
    for (const file of Object.keys(OLD)) fs.appendFileSync(`${root}/${file}`, ' and mine');
    const [, warning] = await nextRun(root);
    expect(contentsOf(root)).toMatchObject({ 'a.ts': 'new a and mine', 'lib/b.ts': 'old b and mine' });
    expect(fs.readFileSync(/^a\.ts .* is in (.*)\.$/.exec(warning!)![1]!, 'utf8')).toBe('old a');
  });

  it('refuses a file that is saved during the write, and keeps the edit', async () => {
    const root = temporaryFolder(OLD);
    const saveOnce = (_step, call, args) => {
      if (call === 'renameSync' && args[0].endsWith('.new') && args[1].endsWith('a.ts'))
        fs.appendFileSync(`${root}/lib/b.ts`, '!');
    };
    const { error } = await withFault(saveOnce, () => migrate(root));
    expect(error.message).toMatch(/lib\/b\.ts was edited/);
    expect(contentsOf(root)).toEqual({ ...WHOLLY_OLD, 'lib/b.ts': 'old b!' });
  });

  it('refuses a read-only file', async () => {
    const root = temporaryFolder(OLD);
    fs.chmodSync(`${root}/lib/b.ts`, 0o444);
    // The superuser may write anything, so the system's answer to others is played here.
    if (process.getuid?.() === 0) {
      vi.spyOn(fs, 'accessSync').mockImplementation((file) => {
        if (!(fs.statSync(file).mode & 0o200)) throw systemError('EACCES');
      });
    }
    await expect(migrate(root)).rejects.toThrow(/Cannot write lib\/b\.ts: permission is denied/);
    expect(contentsOf(root)).toEqual(WHOLLY_OLD);
  });

  it('keeps modes', async () => {
    const root = temporaryFolder(OLD);
    fs.chmodSync(`${root}/a.ts`, 0o775);
    fs.chmodSync(`${root}/lib/b.ts`, 0o600);
    await migrate(root);
    expect(Object.keys(OLD).map((file) => fs.statSync(`${root}/${file}`).mode & 0o777)).toEqual([
      0o775, 0o600,
    ]);
  });

  it('follows no journal out of the project', async () => {
    const journal = { entries: [{ file: '../other.ts', after: 'x' }], newFolders: [] };
    const top = temporaryFolder({ 'app/.primitive-obsession-run/pending.json': JSON.stringify(journal) });
    await expect(ensureWhole(`${top}/app` as FilePath, ignore)).rejects.toThrow(/outside the project/);
  });
});
