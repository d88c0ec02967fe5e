// Finds a monorepo's packages. It uses no compiler, because the packages decide which compiler is loaded.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { parse as parseJsonWithComments } from 'jsonc-parser';
import { globSync } from 'tinyglobby';
import { parse as parseYaml, YAMLError } from 'yaml';
import { FilePath } from '../files/file-path.js';
import { INSTALLED } from '../files/globs.js';
import { isJsonObject } from '../files/json-shape.js';
import { readText } from '../files/source-text.js';
import { UserError } from '../user-error.js';
import { readManifest } from './manifest.js';

/** The halves of a pair, which Angular and Nx name in their own files and `tsconfig.json` need not reference. */
const PAIRED_TSCONFIG = /^tsconfig\.(app|lib|spec|tests?)\.json$/;

export const tsconfigIn = (folder: FilePath): FilePath => FilePath.resolve(folder, 'tsconfig.json');

const stringsIn = (list: unknown): string[] =>
  Array.isArray(list) ? list.filter((item) => typeof item === 'string') : [];

/** As much of a JSON file as can be read. Reporting a broken tsconfig is left to the compiler. */
function readLeniently(file: FilePath): Record<string, unknown> {
  const isFile = existsSync(file) && statSync(file).isFile();
  const content: unknown = isFile && parseJsonWithComments(readText(file));
  return isJsonObject(content) ? content : {};
}

function pnpmGlobs(file: FilePath): string[] {
  try {
    const content: unknown = parseYaml(readText(file), { logLevel: 'error', merge: true });
    return stringsIn(isJsonObject(content) && content.packages);
  } catch (error) {
    // An alias without its anchor is a ReferenceError.
    if (!(error instanceof YAMLError || error instanceof ReferenceError)) throw error;
    const [cause = ''] = error.message.split(/:?\n/);
    throw new UserError(`${file} is not valid YAML (${cause}). Fix it and run again.`);
  }
}

/** The globs of the pnpm, npm, Yarn, Bun or Lerna workspace whose root is this folder. */
function workspaceGlobs(folder: FilePath): string[] {
  const pnpmFile = FilePath.resolve(folder, 'pnpm-workspace.yaml');
  if (existsSync(pnpmFile)) return pnpmGlobs(pnpmFile);
  const workspaces: unknown = readManifest(folder)?.workspaces;
  const globs = isJsonObject(workspaces) ? workspaces.packages : workspaces;
  return stringsIn(globs ?? readLeniently(FilePath.resolve(folder, 'lerna.json')).packages);
}

/** The project's own files that match a glob. */
function foldersWith(name: string, root: FilePath, globs: readonly string[]): FilePath[] {
  const trimmed = globs.map((glob) => glob.replace(/\/+$/, ''));
  const included = trimmed.filter((glob) => !glob.startsWith('!')).map((glob) => `${glob}/${name}`);
  const excluded = trimmed.filter((glob) => glob.startsWith('!')).map((glob) => `${glob.slice(1)}/${name}`);
  if (included.length === 0) return [];
  const options = { cwd: root, ignore: [...INSTALLED, ...excluded], expandDirectories: false };
  return globSync(included, options).map((file) => FilePath.resolve(root, file, '..'));
}

/** Nx needs no package.json for a library: it has a project.json, or takes the path aliases of the root. */
function aliasedProjects(root: FilePath, hasGlobs: boolean): FilePath[] {
  const base = FilePath.resolve(root, 'tsconfig.base.json');
  const { compilerOptions } = readLeniently(base);
  const sharesAliases = isJsonObject(compilerOptions) && 'paths' in compilerOptions;
  if (!existsSync(`${root}/nx.json`) && (hasGlobs || !sharesAliases)) return [];
  const extendsBase = (folder: FilePath): boolean =>
    stringsIn([readLeniently(tsconfigIn(folder)).extends].flat()).some((written) =>
      [written, `${written}.json`].some((name) => FilePath.resolve(folder, name) === base),
    );
  return [
    ...foldersWith('project.json', root, ['**']),
    ...foldersWith('tsconfig.json', root, ['**']).filter(extendsBase),
  ];
}

/** The packages of the workspace whose root is this folder, in order and without the root itself. */
export function packageFoldersOf(root: FilePath): FilePath[] {
  const globs = workspaceGlobs(root);
  // `packages/*` names its folders, whereas `**` also matches a tsconfig kept for tests, such as cypress/.
  const naming = globs.filter((glob) => glob.startsWith('!') || !glob.includes('**'));
  const folders = [
    ...foldersWith('package.json', root, globs),
    ...foldersWith('tsconfig.json', root, naming),
    ...aliasedProjects(root, globs.length > 0),
  ];
  return [...new Set(folders)].filter((folder) => folder !== root && FilePath.isWithin(folder, root)).sort();
}

export function pairedTsconfigsIn(folder: FilePath): FilePath[] {
  const names = readdirSync(folder).filter((name) => PAIRED_TSCONFIG.test(name));
  return names.sort().map((name) => FilePath.resolve(folder, name));
}

/** A folder's `tsconfig.json`, or else its pair, such as `tsconfig.app.json` and `tsconfig.spec.json`. */
export function tsconfigsIn(folder: FilePath): FilePath[] {
  return existsSync(tsconfigIn(folder)) ? [tsconfigIn(folder)] : pairedTsconfigsIn(folder);
}

/** The given tsconfigs and all that they reference. */
export function withReferences(tsconfigs: readonly FilePath[]): FilePath[] {
  const all = new Set(tsconfigs);
  for (const tsconfig of all) {
    for (const reference of [readLeniently(tsconfig).references].flat()) {
      if (!isJsonObject(reference) || typeof reference.path !== 'string') continue;
      const target = FilePath.resolve(tsconfig, '..', reference.path.replaceAll('\\', '/'));
      all.add(target.endsWith('.json') ? target : tsconfigIn(target));
    }
  }
  return [...all];
}

/** The name in a package's package.json, or in the project.json of Nx. */
export function packageNameOf(folder: FilePath): string | undefined {
  const names = ['package.json', 'project.json'].map(
    (file) => readLeniently(FilePath.resolve(folder, file)).name,
  );
  return stringsIn(names).find(Boolean);
}
