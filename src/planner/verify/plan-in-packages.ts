// Keeps a plan safe for the packages that were not loaded, and so could not be checked.
import ts from '#typescript';
import type { FileChange } from '../../edits/changes.js';
import { FilePath, type RelativePath } from '../../files/file-path.js';
import { importedPackageOf, specifiersIn, withDependents } from '../../project/dependencies.js';
import { asksFor, readManifest, type Manifest } from '../../project/manifest.js';
import {
  describePackage,
  isInFocus,
  listPackages,
  loadPackages,
  type PackageChoice,
  type Packages,
} from '../../project/packages.js';
import { locateProject } from '../../project/project-root.js';
import { createResolver, subprojectOf } from '../../project/resolution.js';
import { packageFolderOf, type Subproject } from '../../project/subprojects.js';
import { UserError } from '../../user-error.js';
import type { Plan, Report } from '../plan/index.js';
import type { Request } from '../request.js';
import { IMPORTING_FILES, OUTPUT_FOLDERS } from './unchecked-files.js';

/** A new file, or a new re-export in an entry, breaks no code that exists. */
function canBreakImporters({ file, hash, edits }: FileChange): boolean {
  const onlyReexports = edits.every(
    ({ start, end, text }) => start === end && /^\s*export [^;]* from \S+\s*$/.test(text),
  );
  return hash !== null && /\.[cm]?tsx?$/.test(file) && !onlyReexports;
}

/** The subprojects whose code changes, and all that depend on them. */
function affectedSubprojects({ location, known }: Packages, { changes }: Plan): Set<Subproject> {
  const files = changes.filter(canBreakImporters).map(({ file }) => FilePath.resolve(location.root, file));
  return withDependents(
    files.flatMap((file) => subprojectOf(known, file) ?? []),
    known,
  );
}

/** A package's tsconfig may be broken, so this goes by its package.json and by the imports in all its files. */
function usesAny(
  { location, known }: Packages,
  folder: FilePath,
  subprojects: readonly Subproject[],
): boolean {
  if (subprojects.some(({ packageFolder }) => packageFolder === folder)) return true;
  if (known.some(({ packageFolder }) => packageFolder === folder)) return false;
  const names = subprojects.flatMap(({ manifest }) => manifest.name ?? []);
  const manifest = manifestIfValid(folder);
  if (names.some((name) => asksFor(manifest, name))) return true;

  // Its aliases are likely those of its siblings, as in Nx.
  const resolver = createResolver(known, new Map());
  const leadsThere = (specifier: string, importer: FilePath): boolean => {
    const resolved = resolver.resolve(specifier, importer).resolvedModule?.resolvedFileName;
    return resolved === undefined
      ? names.includes(importedPackageOf(specifier))
      : subprojects.some(({ files }) => files.has(FilePath.resolve(resolved)));
  };
  return ts.sys
    .readDirectory(folder, IMPORTING_FILES, OUTPUT_FOLDERS, ['**/*'])
    .map((file) => FilePath.resolve(file))
    .filter((file) => packageFolderOf(location, file) === folder)
    .some((file) => specifiersIn(file).some((specifier) => leadsThere(specifier, file)));
}

function manifestIfValid(folder: FilePath): Manifest {
  try {
    return readManifest(folder) ?? {};
  } catch (error) {
    if (error instanceof UserError) return {};
    throw error;
  }
}

function refuseIfSkippedIsAffected(packages: Packages, plan: Plan): void {
  const affected = [...affectedSubprojects(packages, plan)];
  const blocker =
    affected.length > 0 && packages.skipped.find(({ folder }) => usesAny(packages, folder, affected));
  if (!blocker) return;
  const { name } = describePackage(packages.location.root, blocker.folder);
  throw new UserError(
    `The package ${name} depends on code that ${plan.type} changes, but it cannot be checked, so nothing was written.\n` +
      blocker.error.message,
  );
}

function withinFocus(packages: Packages, report: Report): Report {
  const isShown = (file: RelativePath): boolean =>
    isInFocus(packages, FilePath.resolve(packages.location.root, file));
  return {
    ...report,
    heldBack: report.heldBack.filter(({ file }) => isShown(file)),
    suspectedBugs: report.suspectedBugs.filter(({ file }) => isShown(file)),
  };
}

/** Runs a planner on the packages that a request chooses, and says in its report which those are. */
export function planInPackages<Given extends Request & PackageChoice>(
  request: Given,
  planner: (request: Given) => Plan,
): Plan {
  const packages = loadPackages(locateProject(request), request);
  const plan = planner({ ...request, packages });
  refuseIfSkippedIsAffected(packages, plan);

  const isUnchecked = (subproject: Subproject): boolean =>
    subproject.files.size > 0 && !packages.loaded.includes(subproject);
  if (!request.loadsAllConnected && [...affectedSubprojects(packages, plan)].some(isUnchecked))
    return planInPackages({ ...request, loadsAllConnected: true }, planner);
  return { ...plan, report: { ...withinFocus(packages, plan.report), packages: listPackages(packages) } };
}
