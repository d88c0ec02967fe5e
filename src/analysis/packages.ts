// Decides which of a workspace's packages a run loads, and which it skips.
import { FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import { connectedTo, linkMembers, notInstalled, withDependencies, withDependents } from './dependencies.js';
import { readManifest } from './manifest.js';
import { type Member, packageFolderOf, readMembers, type UnusablePackage } from './members.js';
import { JAVASCRIPT_IS_NOT_READ, type ProjectChoice, type ProjectLocation } from './project-root.js';
import { memberOf } from './resolution.js';
import { scopeMatcher } from './scope.js';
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
  readonly loaded: readonly Member[];
  /** Every member whose tsconfig could be read, loaded or not. */
  readonly known: readonly Member[];
  readonly skipped: readonly UnusablePackage[];
  /** With `--project` and `--scope`, the members that are reported on. */
  readonly focus: ReadonlySet<Member> | undefined;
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

/** The members that `--project` names. A workspace's root names them all. */
function chosenMembers(
  { root, tsconfig }: ProjectLocation,
  { project }: PackageChoice,
  members: readonly Member[],
): readonly Member[] {
  if (!project || project === root || tsconfig === `${root}/tsconfig.json`) return members;
  const tsconfigs = withReferences([tsconfig]).filter((one) =>
    FilePath.isWithin(one, FilePath.parent(tsconfig)),
  );
  return members.filter((member) => tsconfigs.includes(member.tsconfig));
}

export function loadPackages(location: ProjectLocation, choice: PackageChoice): Packages {
  const { root, tsconfig } = location;
  const { members: known, broken } = readMembers(location);
  const folderOf = (member: Member): FilePath => member.packageFolder ?? root;
  const unusable = new Map(broken.map((one) => [one.folder, one]));
  for (const [member, missing] of linkMembers(known, readManifest(root) ?? {})) {
    const reason = `its dependency '${missing.name}' is not installed`;
    unusable.set(folderOf(member), { folder: folderOf(member), reason, error: notInstalled(missing) });
  }
  const isUsable = (member: Member): boolean => !unusable.has(folderOf(member));

  const chosen = chosenMembers(location, choice, known);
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
  const loaded = known.filter((member) => wanted.has(member) && isUsable(member) && member.files.size > 0);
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
  const foldersOf = (members: readonly Member[]): Set<FilePath> =>
    new Set(members.map(({ packageFolder }) => packageFolder ?? root));
  return {
    isWorkspace: foldersOf(known).size > 1 || skipped.length > 0,
    loaded: [...foldersOf(loaded)].sort().map((folder) => describePackage(root, folder)),
    skipped: skipped.map(({ folder, reason }) => ({ ...describePackage(root, folder), reason })),
  };
}

/** The packages, and how many JavaScript files their tsconfigs include. */
export function coverageOf(packages: Packages): { packages: PackageList; javaScriptFiles: number } {
  const files = new Set(packages.loaded.flatMap((member) => [...member.files]));
  return { packages: listPackages(packages), javaScriptFiles: [...files].filter(isJavaScript).length };
}

/** Whether a run is about a file. With `--project` and `--scope`, the chosen packages' dependencies are only read. */
export function isInFocus({ known, focus }: Packages, file: FilePath): boolean {
  const member = focus && memberOf(known, file);
  return !focus || [...focus].some(({ packageFolder }) => packageFolder === member?.packageFolder);
}
