import picomatch from 'picomatch';
import { type FilePath, RelativePath } from '../files/file-path.js';

/** Whether a file is within `--scope`, whose globs may start at any of the folders. Without globs, all are. */
export function scopeMatcher(
  scope: readonly string[] | undefined,
  folders: readonly FilePath[],
): (file: FilePath) => boolean {
  const globs = (scope ?? [])
    .map((glob) => glob.replace(/^\.\/|\/$/g, ''))
    .flatMap((glob) => [glob, `${glob}/**`]);
  const matches = picomatch(globs, { dot: true });
  return (file) =>
    globs.length === 0 || folders.some((folder) => matches(RelativePath.between(folder, file)));
}
