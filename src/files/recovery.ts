import fs from 'node:fs';
import { confine } from './confinement.js';
import { flushFolders, removeIfPresent } from './durable.js';
import { FilePath } from './file-path.js';
import {
  commitJournal,
  digestOnDisk,
  type Journal,
  journalFile,
  readJournal,
  type Slot,
  slotsOf,
} from './journal.js';
import { rename } from './rename.js';
import { explainSystemError, ignoringSystemErrors } from './system-error.js';

/**
 * Makes the project wholly old or wholly new after a write that did not end, and says what it did.
 * It can itself be interrupted at any step. The caller holds the lock.
 */
export function recover(root: FilePath): string[] {
  try {
    removeIfPresent(journalFile(root, 'draft'));
    const pending = readJournal(root, 'pending');
    if (pending && !isBetterFinished(slotsOf(root, pending))) return undo(root, pending);
    if (pending) finish(root, pending);
    return tidyUp(root) ? ['An earlier run was interrupted. Its changes are now complete.'] : [];
  } catch (error) {
    throw explainSystemError(error, `Cannot recover from an interrupted run in ${root}`);
  }
}

/** Removes what a committed write no longer needs. False if there was none. */
export function tidyUp(root: FilePath): boolean {
  const committed = readJournal(root, 'committed');
  if (!committed) return false;
  for (const { backup } of slotsOf(root, committed)) removeIfPresent(backup);
  fs.unlinkSync(journalFile(root, 'committed'));
  return true;
}

/** A backup is made after its staged file and removed before it, so one that stands alone proves the swap. */
function wasSwapped({ backup, staged }: Slot): boolean {
  return fs.existsSync(backup) && !fs.existsSync(staged);
}

function wasEditedAfterSwap(slot: Slot): boolean {
  return wasSwapped(slot) && ![slot.before, slot.after].includes(digestOnDisk(slot.target));
}

/** Someone has built on the new text, so going back would lose their work, and going on is still possible. */
function isBetterFinished(slots: readonly Slot[]): boolean {
  const canBeFinished = (slot: Slot): boolean =>
    fs.existsSync(slot.staged) === (digestOnDisk(slot.target) === slot.before);
  return slots.some(wasEditedAfterSwap) && slots.every(canBeFinished);
}

function finish(root: FilePath, journal: Journal): void {
  for (const { staged, target } of slotsOf(root, journal)) {
    if (fs.existsSync(staged)) rename(staged, target);
  }
  commitJournal(root);
}

function undo(root: FilePath, journal: Journal): string[] {
  const slots = slotsOf(root, journal);
  const warnings = slots.flatMap((slot) => restore(slot) ?? []);
  for (const folder of journal.newFolders.toReversed()) {
    ignoringSystemErrors(() => fs.rmdirSync(confine(root, folder)));
  }
  flushFolders(slots.map(({ target }) => FilePath.parent(target)));
  fs.unlinkSync(journalFile(root, 'pending'));
  return ['An earlier run was interrupted. Its changes have been undone.', ...warnings];
}

/** Returns a warning where the file cannot be put back. */
function restore(slot: Slot): string | undefined {
  const { file, target, staged, backup } = slot;
  if (wasEditedAfterSwap(slot)) {
    return `${file} has been edited since, so it stays as it is. Its text from before that run is in ${backup}.`;
  }
  if (!fs.existsSync(staged) && digestOnDisk(target) === slot.after) {
    if (slot.before === undefined) fs.unlinkSync(target);
    else if (fs.existsSync(backup)) rename(backup, target);
    else return `${file} keeps the changes, because its backup has been removed.`;
  }
  removeIfPresent(backup);
  removeIfPresent(staged);
  return undefined;
}
