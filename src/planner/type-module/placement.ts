import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer, oncePerName } from '../../concepts/memo.js';
import { pascalCase, wordsOf } from '../../concepts/words.js';
import { packageFolderAt } from '../../edits/project-specifiers.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { pathOf, type Project } from '../../project/project.js';
import { subprojectOf } from '../../project/resolution.js';
import type { Subproject } from '../../project/subprojects.js';
import { UserError } from '../../user-error.js';
import type { MigrationRequest } from '../request.js';
import { choosePackage, TEST_OR_TOOL, type PackageQuestion } from './package.js';

export interface Placement {
  readonly type: string;
  /** The user's choice: a file, which may exist, or a folder. */
  readonly out?: FilePath | undefined;
  /** The file of each declaration that is to get the type. In a monorepo they decide the package. */
  readonly importers?: readonly FilePath[] | undefined;
  /** What the user ran. Its scope and folder help to choose the package, and an error offers it with more flags. */
  readonly command?: PackageQuestion['command'];
  readonly request?: MigrationRequest;
}

/** Where projects keep such types, the likeliest first. */
const TYPE_FOLDERS = ['value-objects', 'brands', 'domain', 'types', '@types'];

interface Naming {
  readonly example: RegExp;
  readonly spell: (words: readonly string[]) => string;
}

const KEBAB_CASE: Naming = { example: /^[a-z\d]+-[a-z\d-]+$/, spell: (words) => words.join('-') };
const NAMINGS: readonly Naming[] = [
  KEBAB_CASE,
  { example: /^[a-z\d]+_[a-z\d_]+$/, spell: (words) => words.join('_') },
  { example: /^[a-z\d]+[A-Z]\w*$/, spell: ([first = '', ...rest]) => first + pascalCase(rest) },
  { example: /^[A-Z][a-z]\w*$/, spell: pascalCase },
];

/** The first of the candidates with the highest score, if any scores at all. */
function best<Candidate>(
  candidates: readonly Candidate[],
  score: (candidate: Candidate) => number,
): Candidate | undefined {
  const scores = candidates.map(score);
  const highest = Math.max(0, ...scores);
  return highest > 0 ? candidates[scores.indexOf(highest)] : undefined;
}

/** Of the tsconfigs that compile a package, the one that most importers can reach. */
function chooseSubproject(
  project: Project,
  folder: FilePath,
  importers: readonly FilePath[],
): Subproject | undefined {
  const { subprojects, tsconfig } = project;
  const own = subprojects.filter((subproject) => filesOf(project, subproject, folder).length > 0);
  const users = importers.map((file) => subprojectOf(subprojects, file));
  const served = (subproject: Subproject): number =>
    users.filter((user) => user === subproject || user?.dependencies.has(subproject)).length;
  const ownShare = (subproject: Subproject): number =>
    users.filter((user) => user === subproject).length / (users.length + 1);
  return (
    best(own, (subproject) => served(subproject) + ownShare(subproject)) ??
    own.find((subproject) => subproject.tsconfig === tsconfig) ??
    best(own, (subproject) => filesOf(project, subproject, folder).length) ??
    subprojectOf(subprojects, FilePath.resolve(folder, 'src/index.ts'))
  );
}

const filesByMember = oncePer(({ subprojects, sourceFiles }: Project) =>
  groupBy(sourceFiles.map(pathOf), (file) => subprojectOf(subprojects, file)),
);

function filesOf(project: Project, subproject: Subproject, folder?: FilePath): FilePath[] {
  const files = filesByMember(project).get(subproject) ?? [];
  return folder ? files.filter((file) => packageFolderAt(project, file) === folder) : files;
}

/** A subproject's hand-written product code, or all that it has where there is none. */
function sourcesOf(project: Project, subproject: Subproject, folder?: FilePath): FilePath[] {
  const all = filesOf(project, subproject, folder);
  const product = all.filter(
    (file) => !TEST_OR_TOOL.test(RelativePath.between(FilePath.parent(subproject.tsconfig), file)),
  );
  return product.length > 0 ? product : all;
}

function commonFolder(files: readonly FilePath[]): FilePath | undefined {
  let folder = files[0] && FilePath.parent(files[0]);
  for (const file of files) {
    while (folder && !FilePath.isWithin(file, folder) && FilePath.parent(folder) !== folder)
      folder = FilePath.parent(folder);
  }
  return folder;
}

/** Whether the subproject would compile a file there, without its output moving. */
function isInReach(project: Project, subproject: Subproject, file: FilePath): boolean {
  if (subproject.files.has(file)) return true;
  const { options, wildcardDirectories } = subproject.config;
  const typeModule = FilePath.parent(subproject.tsconfig);
  if (options.rootDir && !FilePath.isWithin(file, FilePath.resolve(options.rootDir))) return false;
  if (Object.keys(wildcardDirectories ?? {}).length === 0) {
    // The tsconfig lists entry points, and imports reach the rest.
    return FilePath.isWithin(file, commonFolder(sourcesOf(project, subproject)) ?? typeModule);
  }
  const raw = subproject.config.raw as Partial<Record<'include' | 'exclude', readonly string[]>> | undefined;
  const matches = (globs: readonly string[], isFolder: (glob: string) => boolean): boolean =>
    globs.some((written) => {
      const glob = RelativePath.between(
        typeModule,
        FilePath.resolve(typeModule, written.replace('${configDir}', '.')),
      );
      const patterns = glob === '' ? ['**'] : isFolder(glob) ? [glob, `${glob}/**`] : [glob];
      return picomatch.isMatch(RelativePath.between(typeModule, file), patterns);
    });
  const outputs = [options.outDir, options.declarationDir].filter((folder) => folder !== undefined);
  const isIncluded = matches(raw?.include ?? ['.'], (glob) => !/[*?][^/]*$/.test(glob));
  return isIncluded && !matches(raw?.exclude ?? outputs, () => true);
}

/** Folders for the module, the best first. */
function candidateFolders(
  project: Project,
  subproject: Subproject,
  sources: readonly FilePath[],
): FilePath[] {
  const folders = [...new Set(sources.map(FilePath.parent))].sort((a, b) => a.length - b.length);
  const [included = FilePath.parent(subproject.tsconfig)] = Object.keys(
    subproject.config.wildcardDirectories ?? {},
  );
  const common = commonFolder(sources) ?? FilePath.resolve(included);
  const src = FilePath.resolve(common, 'src');
  const root = sources.some((file) => FilePath.isWithin(file, src)) ? src : common;

  const besideEarlierTypes = (project.record?.concepts ?? []).flatMap(({ type, module }) => {
    const file = module && FilePath.resolve(project.root, module);
    const isOwnModule =
      file && [wordsOf(type).join(''), 'ids'].includes(wordsOf(path.parse(file).name).join(''));
    return isOwnModule && sources.includes(file) ? [FilePath.parent(file)] : [];
  });
  const customary = ['.', 'lib', 'shared', 'common', 'core']
    .flatMap((parent) => TYPE_FOLDERS.map((name) => FilePath.resolve(root, parent, name)))
    .filter((folder) => folders.includes(folder));
  // A folder named like a module beside it would make './types' ambiguous to the reader.
  const fresh = ['types', 'domain']
    .map((name) => FilePath.resolve(root, name))
    .filter((folder) => !['', '.ts', '.tsx', '.mts', '.d.ts'].some((ending) => existsSync(folder + ending)));
  return [...besideEarlierTypes, ...customary, ...fresh, root, ...folders];
}

/** Spelled like its neighbours, or else like the rest. Components follow a convention of their own. */
function fileIn(folder: FilePath, words: readonly string[], sources: readonly FilePath[]): FilePath {
  const modules = sources.filter((file) => !file.endsWith('.tsx'));
  const namingOf = (files: readonly FilePath[]): Naming | undefined => {
    const stems = files.map((file) => path.basename(file).replace(/\..*/, ''));
    return best(NAMINGS, ({ example }) => stems.filter((stem) => example.test(stem)).length);
  };
  const naming =
    namingOf(modules.filter((file) => FilePath.parent(file) === folder)) ?? namingOf(modules) ?? KEBAB_CASE;
  const ending =
    best(['.ts', '.mts', '.cts'], (one) => modules.filter((file) => file.endsWith(one)).length) ?? '.ts';
  return FilePath.resolve(folder, naming.spell(words) + ending);
}

function placeInPackage(
  project: Project,
  folder: FilePath,
  { type, importers = [] }: Placement,
): FilePath | undefined {
  const subproject = chooseSubproject(project, folder, importers);
  if (!subproject) return undefined;
  const sources = sourcesOf(project, subproject, folder);
  const taken = new Set([...subproject.files].map((file) => file.toLowerCase().replace(/\.tsx$/, '.ts')));
  for (const candidate of candidateFolders(project, subproject, sources)) {
    const file = [wordsOf(type), [...wordsOf(type), 'type']]
      .map((words) => fileIn(candidate, words, sources))
      .find(
        (one) => !existsSync(one) && !taken.has(one.toLowerCase()) && isInReach(project, subproject, one),
      );
    if (file) return file;
  }
  return undefined;
}

/** The file that `--out` stands for. A package's folder stands for the place where it keeps its types. */
export function fileNamedBy(project: Project, out: FilePath, type: string): FilePath {
  if (!(existsSync(out) ? statSync(out).isDirectory() : path.extname(out) === '')) return out;
  const folder = packageFolderAt(project, FilePath.resolve(out, 'index.ts'));
  const files = project.sourceFiles.map(pathOf);
  const neighbours = files.filter((file) => packageFolderAt(project, file) === folder);
  const inPackage = out === folder ? placeInPackage(project, folder, { type }) : undefined;
  return inPackage ?? fileIn(out, wordsOf(type), neighbours.length > 0 ? neighbours : files);
}

function placeAt(project: Project, out: FilePath, type: string): FilePath {
  const file = fileNamedBy(project, out, type);
  const shown = RelativePath.between(project.root, file);
  if (!/(?<!\.d)\.([cm]?ts|tsx)$/.test(file)) {
    throw new UserError(
      `--out ${shown} is not a TypeScript module. Name a .ts, .mts or .cts file, or a folder.`,
    );
  }
  if (!FilePath.isWithin(file, project.root) || /(^|\/)node_modules\//.test(shown)) {
    throw new UserError(
      `--out ${shown} is outside the project's own sources. Choose a place in ${project.root}.`,
    );
  }
  if (project.subprojects.some((subproject) => isInReach(project, subproject, file))) return file;
  const tsconfig = RelativePath.between(project.root, project.tsconfig);
  throw new UserError(
    `--out ${shown} is not among the files of ${tsconfig}. Choose a folder that it includes, or add this one to its "include".`,
  );
}

/** Where a new type's module goes. Only a file that `out` names can exist already. */
export function placeTypeModule(project: Project, placement: Placement): FilePath {
  const { type, out, importers = [], command = 'brand', request = { type, cwd: project.root } } = placement;
  if (out) return placeAt(project, out, type);
  const moduleIn = oncePerName((folder) => placeInPackage(project, FilePath.resolve(folder), placement));
  const file = moduleIn(choosePackage(project, { command, request, importers, moduleIn }) ?? project.root);
  if (file) return file;
  throw new UserError(`No folder of the project can take a module for ${type}. Name one with --out.`);
}
