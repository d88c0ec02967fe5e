// The glob libraries are loaded on first use, since most lint runs need neither.
import { createRequire } from 'node:module';
import type picomatch from 'picomatch';
import type * as tinyglobby from 'tinyglobby';
import { FilePath } from './file-path.js';

export const INSTALLED = ['**/node_modules/**', '**/bower_components/**'];

export function matcherOfGlobs(globs: readonly string[]): (file: string) => boolean {
  if (globs.length === 0) return () => false;
  return (createRequire(__filename)('picomatch') as typeof picomatch)([...globs], { dot: true });
}

export function findFiles(root: FilePath, glob: string): FilePath[] {
  const { globSync } = createRequire(__filename)('tinyglobby') as typeof tinyglobby;
  const options = { cwd: root, ignore: INSTALLED, followSymbolicLinks: false };
  return globSync(glob, options).map((file) => FilePath.resolve(root, file));
}
