import fs from 'node:fs';
import { UserError } from '../user-error.js';
import { isTaken, realPathOf } from './confinement.js';
import { createDurably, flushFolders } from './durable.js';
import { FilePath, RelativePath } from './file-path.js';
import {
  commitJournal,
  digestOf,
  digestOnDisk,
  type Journal,
  openJournal,
  type Slot,
  slotsOf,
} from './journal.js';
import { recover, tidyUp } from './recovery.js';
import { rename } from './rename.js';
import { explainSystemError } from './system-error.js';

export interface FileWrite {
  /** The real file, with links followed. */
  readonly file: RelativePath;
  /** Undefined for a file to create. */
  readonly before: Buffer | undefined;
  readonly after: Buffer;
}

/**
 * Writes all files or none. Everything that needs space happens before the first file is replaced, and each
 * is replaced by a rename. It never yields, so a signal handler runs only before or after it.
 * The caller holds the lock.
 */
export function writeAll(root: FilePath, writes: readonly FileWrite[]): void {
  if (writes.length === 0) return;
  const journal = journalFor(root, writes);
  const slots = slotsOf(root, journal);
  const folders = slots.map(({ target }) => FilePath.parent(target));
  const forEachSlot = (step: (slot: Slot, index: number) => void): void =>
    slots.forEach((slot, index) => {
      try {
        step(slot, index);
      } catch (error) {
        throw explainSystemError(error, `Cannot write ${slot.file}`);
      }
    });

  try {
    openJournal(root, journal);
    forEachSlot((slot, index) => stage(slot, writes[index]?.after ?? Buffer.of()));
    flushFolders(folders);
    forEachSlot(swap);
    flushFolders(folders);
    commitJournal(root);
  } catch (error) {
    throw afterUndoing(root, explainSystemError(error, `Cannot write in ${root}`));
  }
  try {
    tidyUp(root);
  } catch {
    // The write stands. The next run removes the backups that are left.
  }
}

function journalFor(root: FilePath, writes: readonly FileWrite[]): Journal {
  const realRoot = realPathOf(root);
  const missingAbove = (file: FilePath): RelativePath[] => {
    const parent = FilePath.parent(file);
    return isTaken(parent) ? [] : [...missingAbove(parent), RelativePath.between(realRoot, parent)];
  };
  return {
    entries: writes.map(({ file, before, after }) => ({
      file,
      before: before && digestOf(before),
      after: digestOf(after),
    })),
    newFolders: [...new Set(writes.flatMap(({ file }) => missingAbove(FilePath.resolve(realRoot, file))))],
  };
}

function stage({ target, staged, backup, before }: Slot, bytes: Buffer): void {
  if (before === undefined) {
    fs.mkdirSync(FilePath.parent(target), { recursive: true });
    return createDurably(staged, bytes);
  }
  // A rename would replace a read-only file without complaint.
  fs.accessSync(target, fs.constants.W_OK);
  const stats = fs.statSync(target);
  createDurably(staged, bytes, stats);
  try {
    fs.linkSync(target, backup);
  } catch {
    // Not every file system has hard links.
    createDurably(backup, fs.readFileSync(target), stats);
  }
}

function swap({ file, target, staged, before }: Slot): void {
  if (digestOnDisk(target) !== before) {
    throw new UserError(`${file} was edited while the changes were being written. Run the command again.`);
  }
  rename(staged, target);
}

function afterUndoing(root: FilePath, error: unknown): unknown {
  try {
    recover(root);
    return error;
  } catch {
    const cause = error instanceof Error ? error.message : String(error);
    // The one failure that leaves files changed.
    return new UserError(`${cause}\nUndoing the changes failed too. The next run will undo them first.`);
  }
}
