import { existsSync } from 'node:fs';
import { FilePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import { UserError } from '../user-error.js';

type Versions = Readonly<Record<string, string>>;

/** The parts of a package.json that say where code lives and what it uses. */
export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly packageManager?: unknown;
  readonly scripts?: Readonly<Record<string, unknown>>;
  readonly workspaces?: readonly string[] | { readonly packages?: readonly string[] };
  readonly dependencies?: Versions;
  readonly devDependencies?: Versions;
  readonly peerDependencies?: Versions;
}

export function* foldersUpFrom(start: FilePath): Generator<FilePath> {
  for (let folder = start; ; folder = FilePath.parent(folder)) {
    yield folder;
    if (FilePath.parent(folder) === folder) return;
  }
}

export function readManifest(folder: FilePath): Manifest | undefined {
  const file = FilePath.resolve(folder, 'package.json');
  if (!existsSync(file)) return undefined;
  try {
    return (JSON.parse(readText(file)) as Manifest | null) ?? {};
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    throw new UserError(`${file} is not valid JSON (${error.message}). Fix it and run again.`);
  }
}

export function nearestPackageFolder(start: FilePath): FilePath | undefined {
  return [...foldersUpFrom(start)].find((folder) => existsSync(`${folder}/package.json`));
}

/** Whether a package.json asks for a package, for any purpose. */
export function asksFor(
  { dependencies, devDependencies, peerDependencies }: Manifest,
  name: string,
): boolean {
  return Object.hasOwn({ ...dependencies, ...devDependencies, ...peerDependencies }, name);
}
