import fs from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { exclusively } from '../../src/files/exclusive.js';
import type { RelativePath } from '../../src/files/file-path.js';
import { writeAll } from '../../src/files/transaction.js';
import { contentsOf, temporaryFolder } from './temporary-folder.js';

vi.mock('../../src/files/pause.js', () => ({ pause: () => {} }));
afterEach(() => vi.restoreAllMocks());

describe('a rename', () => {
  /** Writes one file, while each rename whose target matches fails a number of times. */
  function writeWhileHeld(code: string, times: number, held = /./) {
    const root = temporaryFolder({ 'a.ts': 'old' });
    const failures = new Map<string, number>();
    const { renameSync } = fs;
    vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      const count = failures.get(String(to)) ?? 0;
      if (!held.test(String(to)) || count >= times) return renameSync(from, to);
      failures.set(String(to), count + 1);
      throw Object.assign(new Error(code), { code });
    });
    const write = { file: 'a.ts' as RelativePath, before: Buffer.from('old'), after: Buffer.from('new') };
    return {
      root,
      failures,
      done: exclusively(
        root,
        () => {},
        () => writeAll(root, [write]),
      ),
    };
  }

  test.each(['EPERM', 'EBUSY'])('that fails with %s is tried again', async (code) => {
    const { root, failures, done } = writeWhileHeld(code, 3);
    await done;
    expect(contentsOf(root)).toEqual({ 'a.ts': 'new' });
    expect([...failures.values()]).toEqual([3, 3, 3]);
  });

  test.each([
    ['EBUSY', 21, 'another program holds it'],
    ['ENOSPC', 1, 'the disk is full'],
  ])(
    'that keeps failing with %s is given up after %i tries, with nothing changed',
    async (code, tries, cause) => {
      const { root, failures, done } = writeWhileHeld(code, Infinity, /a\.ts$/);
      await expect(done).rejects.toThrow(`Cannot write a.ts: ${cause}`);
      expect(contentsOf(root)).toEqual({ 'a.ts': 'old' });
      expect([...failures.values()]).toEqual([tries]);
    },
  );
});

test.each([
  ['C:\\work\\shop', ['C:/work/shop', 'C:/work', 'C:/']],
  ['\\\\server\\share\\shop', ['//server/share/shop', '//server/share/']],
])('the walk up from %s ends at its root', async (start, folders) => {
  const { win32 } = await import('node:path');
  vi.resetModules();
  vi.doMock('node:path', () => ({ default: win32 }));
  const { FilePath } = await import('../../src/files/file-path.js');
  const { foldersUpFrom } = await import('../../src/project/manifest.js');
  vi.doUnmock('node:path');
  expect([...foldersUpFrom(FilePath.resolve(start))]).toEqual(folders);
});
