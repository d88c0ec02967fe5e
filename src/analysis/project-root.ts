import { existsSync, realpathSync, statSync } from 'node:fs';
import ts from '#typescript';
import { FilePath } from '../files/file-path.js';
import { readText } from '../files/source-text.js';
import { UserError } from '../user-error.js';
import { foldersUpFrom, nearestPackageFolder, workspaceGlobs } from './manifest.js';
import { parseWithReferences } from './tsconfig.js';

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
  /** That one and, in a monorepo, those of its other packages. */
  readonly tsconfigs: readonly FilePath[];
}

const tsconfigIn = (folder: FilePath): FilePath => FilePath.resolve(folder, 'tsconfig.json');
const real = (file: FilePath): FilePath => FilePath.resolve(realpathSync(file));

function workspaceTsconfigs(folder: FilePath): FilePath[] {
  const globs = workspaceGlobs(folder);
  const included = globs.filter((glob) => !glob.startsWith('!')).map((glob) => `${glob}/tsconfig.json`);
  const excluded = globs.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  if (included.length === 0) return [];
  return ts.sys.readDirectory(folder, ['.json'], excluded, included).map((file) => FilePath.resolve(file));
}

function chooseTsconfig({ cwd, project }: ProjectChoice): FilePath {
  if (project) {
    const file = existsSync(project) && statSync(project).isDirectory() ? tsconfigIn(project) : project;
    if (existsSync(file)) return real(file);
    throw new UserError(`There is no tsconfig at ${file}. Check the path given to --project.`);
  }
  for (const folder of foldersUpFrom(real(cwd))) {
    const tsconfig = existsSync(tsconfigIn(folder)) ? tsconfigIn(folder) : workspaceTsconfigs(folder)[0];
    if (tsconfig) return tsconfig;
  }
  throw new UserError(
    `There is no tsconfig.json in ${cwd} or above it. Run this in a TypeScript project, or name its tsconfig with --project.`,
  );
}

/** What a folder's solution-style tsconfig references. A broken one above the project is not the project's fault. */
function solutionTsconfigs(folder: FilePath): FilePath[] {
  const solution = tsconfigIn(folder);
  try {
    const hasReferences = existsSync(solution) && readText(solution).includes('"references"');
    return hasReferences ? [...parseWithReferences([solution]).keys()] : [];
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

export function locateProject(choice: ProjectChoice): ProjectLocation {
  const tsconfig = chooseTsconfig(choice);
  const home = FilePath.parent(tsconfig);
  for (const folder of foldersUpFrom(home)) {
    const members = [...workspaceTsconfigs(folder), ...solutionTsconfigs(folder)];
    const holdsChoice = folder === home || members.some((member) => FilePath.parent(member) === home);
    const staysInside = members.every((member) => FilePath.isWithin(member, folder));
    if (members.length > 0 && holdsChoice && staysInside) {
      return { root: folder, tsconfig, tsconfigs: [...new Set([tsconfig, ...members])] };
    }
    if (existsSync(`${folder}/.git`)) break;
  }
  // A tsconfig kept in a subfolder, such as config/, reaches up to the package's sources.
  const reachesUp = /"(?:include|files)"\s*:\s*\[[^\]]*"\.\.\//.test(readText(tsconfig));
  return { root: (reachesUp && nearestPackageFolder(home)) || home, tsconfig, tsconfigs: [tsconfig] };
}
