import { existsSync, realpathSync, statSync } from 'node:fs';
import { RECORD_FILE } from '../configs/record.js';
import { FilePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import { UserError } from '../user-error.js';
import { foldersUpFrom, nearestPackageFolder } from './manifest.js';
import { packageFoldersOf, tsconfigIn, tsconfigsIn, withReferences } from './workspace.js';

export interface ProjectChoice {
  readonly cwd: FilePath;
  /** A tsconfig or its folder, if not the nearest one. */
  readonly project?: FilePath | undefined;
}

export interface ProjectLocation {
  /** Where the record lives and plans' paths start. In a monorepo, its root. */
  readonly root: FilePath;
  /** The tsconfig that the user chose. */
  readonly tsconfig: FilePath;
  /** That one, those of a monorepo's other packages, and all that they reference. */
  readonly tsconfigs: readonly FilePath[];
  /** The packages that a workspace lists. */
  readonly packageFolders: readonly FilePath[];
}

export const JAVASCRIPT_IS_NOT_READ =
  'JavaScript is not read, even with JSDoc types: the commands work on TypeScript files.';

const real = (file: FilePath): FilePath => FilePath.resolve(realpathSync(file));

/** The tsconfig that stands for a folder: its own, or that of its first package. */
function tsconfigFor(folder: FilePath): FilePath | undefined {
  return existsSync(tsconfigIn(folder))
    ? tsconfigIn(folder)
    : [...(existsSync(`${folder}/package.json`) ? [folder] : []), ...packageFoldersOf(folder)].flatMap(
        tsconfigsIn,
      )[0];
}

function chooseTsconfig({ cwd, project }: ProjectChoice): FilePath {
  if (project) {
    const isFolder = existsSync(project) && statSync(project).isDirectory();
    const file = isFolder ? (tsconfigFor(project) ?? tsconfigIn(project)) : project;
    if (existsSync(file)) return real(file);
    throw new UserError(`There is no tsconfig at ${file}. Check the path given to --project.`);
  }
  for (const folder of foldersUpFrom(real(cwd))) {
    const tsconfig = tsconfigFor(folder);
    if (tsconfig) return tsconfig;
  }
  throw new UserError(
    `There is no tsconfig.json in ${cwd} or above it. Run this in a TypeScript project, or name its tsconfig with --project.` +
      (existsSync(`${cwd}/jsconfig.json`) ? `\n${JAVASCRIPT_IS_NOT_READ}` : ''),
  );
}

/** The project as a workspace or a solution-style tsconfig in this folder has it, if the chosen tsconfig is part of that. */
function locationAt(root: FilePath, tsconfig: FilePath): ProjectLocation | undefined {
  const packageFolders = packageFoldersOf(root);
  const own = existsSync(tsconfigIn(root)) || packageFolders.length > 0 ? tsconfigsIn(root) : [];
  const listed = withReferences([...own, ...packageFolders.flatMap(tsconfigsIn)]);
  if (packageFolders.length === 0 && listed.length < 2) return undefined;
  if (packageFolders.length === 0 && !listed.every((one) => FilePath.isWithin(one, root))) return undefined;

  const folder = FilePath.parent(tsconfig);
  const holdsChoice =
    folder === root ||
    listed.some((one) => FilePath.parent(one) === folder) ||
    packageFolders.includes(nearestPackageFolder(folder) ?? root);
  if (!holdsChoice) return undefined;
  return { root, tsconfig, tsconfigs: withReferences([...listed, tsconfig]), packageFolders };
}

/** The outermost workspace wins, because a package may have references of its own, as Vite's template has. */
export function locateProject(choice: ProjectChoice): ProjectLocation {
  const tsconfig = chooseTsconfig(choice);
  const start = FilePath.parent(tsconfig);
  let outermost: ProjectLocation | undefined;
  for (const folder of foldersUpFrom(start)) {
    outermost = locationAt(folder, tsconfig) ?? outermost;
    // Moving the root away from a record would lose the concepts in it.
    const keepsRecord = outermost?.root === folder && existsSync(`${folder}/${RECORD_FILE}`);
    if (keepsRecord || existsSync(`${folder}/.git`)) break;
  }
  if (outermost) return outermost;
  // A tsconfig kept in a subfolder, such as config/, reaches up to the package's sources.
  const reachesUp = /"(?:include|files)"\s*:\s*\[[^\]]*"\.\.\//.test(readText(tsconfig));
  const root = (reachesUp && nearestPackageFolder(start)) || start;
  return { root, tsconfig, tsconfigs: withReferences([tsconfig]), packageFolders: [] };
}
