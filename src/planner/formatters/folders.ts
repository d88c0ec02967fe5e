import { FilePath } from '../../files/file-path.js';

/** A folder and all above it, nearest first. */
export function foldersUpFrom(folder: FilePath): FilePath[] {
  const parent = FilePath.parent(folder);
  return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

/** The folders from a file's own up to `top`, nearest first. */
export function foldersAbove(file: FilePath, top: FilePath): FilePath[] {
  return foldersUpFrom(FilePath.parent(file)).filter((folder) => FilePath.isWithin(folder, top));
}
