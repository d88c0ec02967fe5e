import path from 'node:path';

/** An absolute path with forward slashes, as the compiler spells it, so that equal files compare equal. */
export type FilePath = string & { readonly __brand: { readonly FilePath: true } };

/** A path from the project's root with forward slashes: the form that is stored and shown. */
export type RelativePath = string & { readonly __brand: { readonly RelativePath: true } };

const withForwardSlashes = (text: string): string =>
  path.sep === '/' ? text : text.replaceAll(path.sep, '/');

export const FilePath = {
  resolve: (...segments: string[]): FilePath => withForwardSlashes(path.resolve(...segments)) as FilePath,
  /** A root is its own parent: `/`, or on Windows `C:/` and `//server/share/`. */
  parent: (file: FilePath): FilePath => path.dirname(file) as FilePath,
  isWithin: (file: FilePath, folder: FilePath): boolean =>
    file === folder || file.startsWith(folder.endsWith('/') ? folder : `${folder}/`),
};

export const RelativePath = {
  ROOT: '.' as RelativePath,
  between: (folder: FilePath, file: FilePath): RelativePath =>
    withForwardSlashes(path.relative(folder, file)) as RelativePath,
};
