import { existsSync } from 'node:fs';
import type ts from '#typescript';
import { groupBy } from '../concepts/group-by.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import { foldersUpFrom, nearestPackageFolder, readManifest, type Manifest } from './manifest.js';
import type { ProjectLocation } from './project-root.js';
import { fileListsOf, parseTsconfig } from './tsconfig.js';
import { pairedTsconfigsIn, tsconfigIn } from './workspace.js';

/** One tsconfig's share of the project. Most projects have a single subproject. */
export interface Subproject {
  readonly tsconfig: FilePath;
  readonly config: ts.ParsedCommandLine;
  readonly files: ReadonlySet<FilePath>;
  /** An Nx library has one too, although it has no package.json. */
  readonly packageFolder: FilePath | undefined;
  readonly manifest: Manifest;
  /** The subprojects that it may import from. */
  readonly dependencies: Set<Subproject>;
}

/** A package that cannot be loaded. */
export interface UnusablePackage {
  readonly folder: FilePath;
  /** A clause, such as "'zod' is not installed". */
  readonly reason: string;
  /** What to say where the run cannot go on without it. */
  readonly error: UserError;
}

/** The innermost package that holds a file, or else the root. */
export function packageFolderOf({ root, packageFolders }: ProjectLocation, file: FilePath): FilePath {
  const isPackage = (folder: FilePath): boolean =>
    packageFolders.includes(folder) || existsSync(`${folder}/package.json`);
  const folders = [...foldersUpFrom(FilePath.parent(file))];
  return folders.find((folder) => FilePath.isWithin(folder, root) && isPackage(folder)) ?? root;
}

function manifestOf(folder: FilePath, root: FilePath): Manifest | undefined {
  const own = readManifest(folder);
  if (own || folder === root) return own;
  // A package without a package.json uses the dependencies of the one above it, but not its name or exports.
  const above = nearestPackageFolder(folder);
  const { dependencies, devDependencies } =
    (above && FilePath.isWithin(above, root) && readManifest(above)) || {};
  return { dependencies, devDependencies };
}

function readSubproject(location: ProjectLocation, tsconfig: FilePath): Subproject {
  const config = parseTsconfig(tsconfig);
  const folder = packageFolderOf(location, tsconfig);
  const manifest = manifestOf(folder, location.root);
  // A tsconfig that lists nothing takes all below it, but at a workspace's root it only holds shared options.
  const lists = fileListsOf(config);
  const inner = location.packageFolders.filter((other) => !FilePath.isWithin(tsconfig, other));
  const foreign = lists.include || lists.files ? [] : inner;
  const files = config.fileNames
    .map((file) => FilePath.resolve(file))
    .filter((file) => !foreign.some((other) => FilePath.isWithin(file, other)));
  return {
    tsconfig,
    config,
    files: new Set(files),
    packageFolder: manifest && folder,
    manifest: manifest ?? {},
    dependencies: new Set(),
  };
}

/** A `tsconfig.spec.json` or the like that nothing references, where it adds files to its package. */
function unreferencedPairs(location: ProjectLocation, subprojects: readonly Subproject[]): Subproject[] {
  const folders = subprojects.map(({ tsconfig }) => FilePath.parent(tsconfig));
  const isNew = (file: FilePath): boolean => !subprojects.some(({ files }) => files.has(file));
  return [...new Set(folders)]
    .filter((folder) => location.tsconfigs.includes(tsconfigIn(folder)))
    .flatMap(pairedTsconfigsIn)
    .filter((tsconfig) => !location.tsconfigs.includes(tsconfig))
    .flatMap((tsconfig) => {
      try {
        return readSubproject(location, tsconfig);
      } catch (error) {
        // Nothing says that it is in use. Its files are named as unchecked if they import a changed one.
        if (error instanceof UserError) return [];
        throw error;
      }
    })
    .filter(({ files }) => [...files].some(isNew));
}

/** Reads every tsconfig of the project. One that is broken makes its whole package unusable. */
export function readSubprojects(location: ProjectLocation): {
  subprojects: Subproject[];
  broken: UnusablePackage[];
} {
  const subprojects: Subproject[] = [];
  const broken: UnusablePackage[] = [];
  for (const [folder, tsconfigs] of groupBy(location.tsconfigs, (one) => packageFolderOf(location, one))) {
    let current = folder;
    try {
      subprojects.push(...tsconfigs.map((tsconfig) => readSubproject(location, (current = tsconfig))));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const reason =
        typeof error.cause === 'string'
          ? `${RelativePath.between(folder, current)} cannot be used: ${error.cause}`
          : error.message;
      broken.push({ folder, reason: reason.replace(/\.$/, ''), error });
    }
  }
  return { subprojects: [...subprojects, ...unreferencedPairs(location, subprojects)], broken };
}
