import { existsSync } from 'node:fs';
import { applyEdits, hashOf, type FileChange } from '../../edits/changes.js';
import { confine, isTaken, realPathOf } from '../../files/confinement.js';
import { RelativePath, type FilePath } from '../../files/file-path.js';
import { decode, encode, PLAIN_UTF8, readBytes, wouldMixEncodings } from '../../files/source-text.js';
import { explainSystemError } from '../../files/system-error.js';
import type { FileWrite } from '../../files/transaction.js';
import { UserError } from '../../user-error.js';

/** The bytes that changes come to. Throws if a file is not what they were planned on, or not ours to write. */
export function writesOf(root: FilePath, changes: readonly FileChange[]): FileWrite[] {
  const writes = new Map<RelativePath, FileWrite>();
  for (const change of changes) {
    let write: FileWrite;
    try {
      write = writeOf(root, change);
    } catch (error) {
      throw explainSystemError(error, `Cannot change ${change.file}`);
    }
    if (writes.get(write.file)?.after.equals(write.after) === false) {
      throw new UserError(
        `${write.file} would be changed in two different ways. If a link leads to it, leave the link out of the tsconfig.`,
      );
    }
    writes.set(write.file, write);
  }
  return [...writes.values()].filter(({ before, after }) => !before?.equals(after));
}

function writeOf(root: FilePath, change: FileChange): FileWrite {
  const target = confine(root, change.file);
  const file = RelativePath.between(realPathOf(root), target);
  if (change.hash === null) {
    if (isTaken(target)) throw new UserError(`${change.file} exists already, and is never overwritten.`);
    return { file, before: undefined, after: encode(edited('', change), PLAIN_UTF8) };
  }

  if (!existsSync(target)) {
    throw new UserError(
      `${change.file} was in the project at planning, but is not in ${root} now. Plan again.`,
    );
  }
  const before = readBytes(target);
  const source = decode(before, target);
  if (hashOf(source.text) !== change.hash) {
    throw new UserError(`${change.file} has been edited since the changes were planned. Plan again.`);
  }
  if (wouldMixEncodings(source, change.edits.map(({ text }) => text).join(''))) {
    const culprit = source.encoding === 'legacy' ? 'it' : 'the file that this text comes from';
    throw new UserError(
      `${change.file} would get non-ASCII text in another encoding than its own. Save ${culprit} as UTF-8.`,
    );
  }
  return { file, before, after: encode(edited(source.text, change), source) };
}

function edited(text: string, { file, edits }: FileChange): string {
  try {
    return applyEdits(text, edits);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new UserError(`The plan for ${file} is damaged. ${error.message} Plan again.`);
  }
}
