// Decides which of a workspace's packages a run loads, and which it skips.
import { FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import {
  connectedTo,
  linkSubprojects,
  notInstalled,
  withDependencies,
  withDependents,
} from './dependencies.js';
import { readManifest } from './manifest.js';
import { JAVASCRIPT_IS_NOT_READ, type ProjectChoice, type ProjectLocation } from './project-root.js';
import { subprojectOf } from './resolution.js';
import { scopeMatcher } from './scope.js';
import { packageFolderOf, readSubprojects, type Subproject, type UnusablePackage } from './subprojects.js';
import { packageNameOf, withReferences } from './workspace.js';

export interface PackageChoice extends ProjectChoice {
  readonly scope?: readonly string[] | undefined;
  /** Load also the other users of the chosen package's dependencies, because one of those is to change. */
  readonly loadsAllConnected?: boolean | undefined;
  /** Set by a command that can write a project's first file. */
  readonly mayBeEmpty?: boolean;
}

export interface Packages {
  readonly location: ProjectLocation;
  readonly loaded: readonly Subproject[];
  /** Every subproject whose tsconfig could be read, loaded or not. */
  readonly known: readonly Subproject[];
  readonly skipped: readonly UnusablePackage[];
  /** With `--project` and `--scope`, the subprojects that are reported on. */
  readonly focus: ReadonlySet<Subproject> | undefined;
}

export interface ListedPackage {
  /** Its folder, where it has no name. */
  readonly name: string;
  readonly folder: RelativePath;
}

/** What the user is told of the packages. */
export interface PackageList {
  /** Whether there are several packages, loaded or not. */
  readonly isWorkspace: boolean;
  readonly loaded: readonly ListedPackage[];
  readonly skipped: readonly (ListedPackage & { readonly reason: string })[];
}

export const isJavaScript = (file: FilePath): boolean => /\.[cm]?jsx?$/.test(file);

/** The subprojects that `--project` names. A workspace's root names them all. */
function chosenSubprojects(
  { root, tsconfig }: ProjectLocation,
  { project }: PackageChoice,
  subprojects: readonly Subproject[],
): readonly Subproject[] {
  if (!project || project === root || tsconfig === `${root}/tsconfig.json`) return subprojects;
  const tsconfigs = withReferences([tsconfig]).filter((one) =>
    FilePath.isWithin(one, FilePath.parent(tsconfig)),
  );
  return subprojects.filter((subproject) => tsconfigs.includes(subproject.tsconfig));
}

export function loadPackages(location: ProjectLocation, choice: PackageChoice): Packages {
  const { root, tsconfig } = location;
  const { subprojects: known, broken } = readSubprojects(location);
  const folderOf = (subproject: Subproject): FilePath => subproject.packageFolder ?? root;
  const unusable = new Map(broken.map((one) => [one.folder, one]));
  for (const [subproject, missing] of linkSubprojects(known, readManifest(root) ?? {})) {
    const reason = `its dependency '${missing.name}' is not installed`;
    unusable.set(folderOf(subproject), {
      folder: folderOf(subproject),
      reason,
      error: notInstalled(missing),
    });
  }
  const isUsable = (subproject: Subproject): boolean => !unusable.has(folderOf(subproject));

  const chosen = chosenSubprojects(location, choice, known);
  const isWhole = chosen === known;
  const chosenFault = isWhole ? undefined : unusable.get(packageFolderOf(location, tsconfig));
  if (chosenFault) throw chosenFault.error;

  const isInScope = scopeMatcher(choice.scope, [choice.cwd, root]);
  const focus =
    isWhole || !choice.scope?.length
      ? undefined
      : withDependents([...chosen, ...known.filter(({ files }) => [...files].some(isInScope))], known);
  const wanted =
    focus && !choice.loadsAllConnected ? withDependencies(focus) : connectedTo(focus ?? chosen, known);
  const loaded = known.filter(
    (subproject) => wanted.has(subproject) && isUsable(subproject) && subproject.files.size > 0,
  );
  const skipped = [...unusable.values()].sort((a, b) => (a.folder < b.folder ? -1 : 1));
  if (loaded.length > 0) return { location, loaded, known, skipped, focus };

  if (isWhole && skipped[0]) throw skipped[0].error;
  if (choice.mayBeEmpty) return { location, loaded: chosen, known, skipped, focus };
  throw new UserError(
    `${tsconfig} includes no source files. Check its "include" and "files", or name another tsconfig with --project.\n` +
      JAVASCRIPT_IS_NOT_READ,
  );
}

export function describePackage(root: FilePath, at: FilePath): ListedPackage {
  const folder = at === root ? RelativePath.ROOT : RelativePath.between(root, at);
  return { name: packageNameOf(at) ?? folder, folder };
}

export function listPackages({ location: { root }, loaded, known, skipped }: Packages): PackageList {
  const foldersOf = (subprojects: readonly Subproject[]): Set<FilePath> =>
    new Set(subprojects.map(({ packageFolder }) => packageFolder ?? root));
  return {
    isWorkspace: foldersOf(known).size > 1 || skipped.length > 0,
    loaded: [...foldersOf(loaded)].sort().map((folder) => describePackage(root, folder)),
    skipped: skipped.map(({ folder, reason }) => ({ ...describePackage(root, folder), reason })),
  };
}

/** The packages, and how many JavaScript files their tsconfigs include. */
export function coverageOf(packages: Packages): { packages: PackageList; javaScriptFiles: number } {
  const files = new Set(packages.loaded.flatMap((subproject) => [...subproject.files]));
  return { packages: listPackages(packages), javaScriptFiles: [...files].filter(isJavaScript).length };
}

/** Whether a run is about a file. With `--project` and `--scope`, the chosen packages' dependencies are only read. */
export function isInFocus({ known, focus }: Packages, file: FilePath): boolean {
  const subproject = focus && subprojectOf(known, file);
  return !focus || [...focus].some(({ packageFolder }) => packageFolder === subproject?.packageFolder);
}
