import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import { ensureWhole } from '../../src/files/exclusive.js';
import { isLocked, lockProject, RUN_FOLDER } from '../../src/files/lock.js';
import { contentsOf, temporaryFolder } from './temporary-folder.js';

const ELSEWHERE = `${RUN_FOLDER}/claim-elsewhere-7-1`;

describe('the lock', () => {
  it('leaves nothing behind', () => {
    const root = temporaryFolder();
    const { release } = lockProject(root);
    expect(isLocked(root)).toBe(true);
    release();
    expect(contentsOf(root)).toEqual({});
  });

  it('yields to a run on another machine until that stops renewing its claim', () => {
    const root = temporaryFolder({ [ELSEWHERE]: '' });
    expect(() => lockProject(root)).toThrow(/Another run .* \(process 7\)/);
    const earlier = new Date(Date.now() - 60_000);
    fs.utimesSync(`${root}/${ELSEWHERE}`, earlier, earlier);
    lockProject(root).release();
    expect(contentsOf(root)).toEqual({});
  });

  it.runIf(process.platform === 'linux')('is not fooled by a process number that is in use again', () => {
    const root = temporaryFolder();
    const { release } = lockProject(root);
    const claim = `${root}/${RUN_FOLDER}/${fs.readdirSync(`${root}/${RUN_FOLDER}`)[0]}`;
    fs.renameSync(claim, `${claim}0`);
    expect(isLocked(root)).toBe(false);
    release();
  });

  it('lets a project be read while another run plans, but not while it writes', async () => {
    const root = temporaryFolder({ [ELSEWHERE]: '' });
    await expect(ensureWhole(root, () => {})).resolves.toBeUndefined();
    fs.writeFileSync(`${root}/${RUN_FOLDER}/pending.json`, '{}');
    await expect(ensureWhole(root, () => {})).rejects.toThrow(/Another run/);
  });
});
