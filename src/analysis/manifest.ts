import { existsSync } from 'node:fs';
import { FilePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import { UserError } from '../user-error.js';

type Versions = Readonly<Record<string, string>>;

/** The parts of a package.json that say where code lives and what it uses. */
export interface Manifest {
  readonly name?: string;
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

/** The globs of the npm, Yarn or pnpm workspace whose root is this folder. */
export function workspaceGlobs(folder: FilePath): readonly string[] {
  const pnpmFile = FilePath.resolve(folder, 'pnpm-workspace.yaml');
  if (existsSync(pnpmFile)) {
    const list = /^packages:((?:.*)(?:\r?\n(?:[ \t#-].*)?)*)/m.exec(readText(pnpmFile))?.[1] ?? '';
    return list.replace(/#.*/g, '').match(/[^\s'",[\]-][^\s'",[\]]*/g) ?? [];
  }
  const workspaces = readManifest(folder)?.workspaces ?? [];
  return 'length' in workspaces ? workspaces : (workspaces.packages ?? []);
}
