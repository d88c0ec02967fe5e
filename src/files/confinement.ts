import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { FilePath, RelativePath } from './file-path.js';
import { systemCodeOf } from './system-error.js';

/** Some file systems ignore case and trailing dots, and know short names. */
const OFF_LIMITS = /(?:^|\/)(node_modules|\.git|\.primitive-obsession-run|git~1|node_m~1)[. ]*(?:\/|$)/i;

/** Whether anything has this name, a dangling link included. */
export function isTaken(file: FilePath): boolean {
  try {
    return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
  } catch (error) {
    if (systemCodeOf(error) === 'ENOTDIR') return false;
    throw error;
  }
}

/** A path with its links followed. Its last parts need not exist. */
export function realPathOf(file: FilePath): FilePath {
  if (isTaken(file)) return FilePath.resolve(fs.realpathSync(file));
  const parent = FilePath.resolve(file, '..');
  return parent === file ? file : FilePath.resolve(realPathOf(parent), path.basename(file));
}

/** Where a write to `file` would really land. Refuses any place that is not the project's own. */
export function confine(root: FilePath, file: RelativePath): FilePath {
  const refuse = (reason: string): never => {
    throw new UserError(`Refusing to write ${JSON.stringify(file)}: ${reason}.`);
  };
  if (file.includes('\0') || path.win32.isAbsolute(file)) refuse('it is not a path within the project');
  const realRoot = realPathOf(root);
  const named = FilePath.resolve(realRoot, file);
  if (named === realRoot || !FilePath.isWithin(named, realRoot)) refuse(`it is outside the project ${root}`);
  const real = realPathOf(named);
  if (!FilePath.isWithin(real, realRoot)) refuse(`a link leads it outside the project, to ${real}`);
  const folder = OFF_LIMITS.exec(`${file}/${RelativePath.between(realRoot, real)}`)?.[1];
  return folder ? refuse(`it is in ${folder}`) : real;
}
