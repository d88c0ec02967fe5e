import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { UserError } from '../user-error.js';
import { confine } from './confinement.js';
import { createDurably, flushFolders, removeIfPresent } from './durable.js';
import { FilePath, type RelativePath } from './file-path.js';
import { readJson } from './json-file.js';
import { filledText, listOf, objectWith, optional } from './json-shape.js';
import { RUN_FOLDER } from './lock.js';
import { rename } from './rename.js';

export interface JournalEntry {
  readonly file: RelativePath;
  /** Digests of the bytes. A file to create has none before. */
  readonly before?: string | undefined;
  readonly after: string;
}

/** What a run sets out to write. It is on the disk before any file is touched. */
export interface Journal {
  readonly entries: readonly JournalEntry[];
  /** Parents first. */
  readonly newFolders: readonly RelativePath[];
}

/** The journal's file name tells how far the run came. Renaming it to `committed` is the point of no return. */
export type Stage = 'draft' | 'pending' | 'committed';

/** A file and its two companions, which lie beside it because a rename cannot cross file systems. */
export interface Slot extends JournalEntry {
  readonly target: FilePath;
  readonly staged: FilePath;
  readonly backup: FilePath;
}

const journalShape = objectWith({
  entries: listOf(objectWith({ file: filledText, before: optional(filledText), after: filledText })),
  newFolders: listOf(filledText),
});

export function digestOf(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('hex');
}

export function digestOnDisk(file: FilePath): string | undefined {
  return fs.existsSync(file) ? digestOf(fs.readFileSync(file)) : undefined;
}

export function journalFile(root: FilePath, stage: Stage): FilePath {
  return FilePath.resolve(root, RUN_FOLDER, `${stage}.json`);
}

export function openJournal(root: FilePath, journal: Journal): void {
  removeIfPresent(journalFile(root, 'draft'));
  createDurably(journalFile(root, 'draft'), Buffer.from(JSON.stringify(journal)));
  rename(journalFile(root, 'draft'), journalFile(root, 'pending'));
  flushFolders([FilePath.resolve(root, RUN_FOLDER), root]);
}

export function commitJournal(root: FilePath): void {
  rename(journalFile(root, 'pending'), journalFile(root, 'committed'));
  flushFolders([FilePath.resolve(root, RUN_FOLDER)]);
}

export function readJournal(root: FilePath, stage: Stage): Journal | undefined {
  const file = journalFile(root, stage);
  if (!fs.existsSync(file)) return undefined;
  const content = readJson(file);
  const problem = journalShape(content, '');
  if (problem)
    throw new UserError(`${file} is damaged: ${problem} Check your files, then remove its folder.`);
  return content as Journal;
}

export function slotsOf(root: FilePath, { entries }: Journal): Slot[] {
  return entries.map((entry, index) => {
    const target = confine(root, entry.file);
    const companion = (ending: string): FilePath =>
      FilePath.resolve(
        target,
        '..',
        `.primitive-obsession-${index}-${digestOf(Buffer.from(entry.after)).slice(0, 8)}.${ending}`,
      );
    return { ...entry, target, staged: companion('new'), backup: companion('old') };
  });
}
