import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import type { Member } from '../analysis/members.js';
import { pathOf, type Project } from '../analysis/project.js';
import { memberOf } from '../analysis/resolution.js';
import { pascalCase, wordsOf } from '../concepts/words.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';

export interface Placement {
  readonly type: string;
  /** The user's choice: a file, which may exist, or a folder. */
  readonly out?: FilePath | undefined;
  /** The files that will import the type. In a monorepo they decide the package. */
  readonly importers?: readonly FilePath[] | undefined;
}

/** Where projects keep such types, the likeliest first. */
const TYPE_FOLDERS = ['value-objects', 'brands', 'domain', 'types', '@types'];
const TEST_OR_TOOL =
  /(^|\/)(__\w+__|tests?|spec|e2e|fixtures|scripts)\/|\.(test|spec|config|stories|d)\.[cm]?tsx?$/;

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

function chooseMember(project: Project, importers: readonly FilePath[]): Member | undefined {
  const { members, tsconfig } = project;
  const users = importers.map((file) => memberOf(members, file));
  const served = (member: Member): number =>
    users.filter((user) => user === member || user?.dependencies.has(member)).length;
  const ownShare = (member: Member): number =>
    users.filter((user) => user === member).length / (users.length + 1);
  return (
    best(members, (member) => served(member) + ownShare(member)) ??
    members.find((member) => member.tsconfig === tsconfig) ??
    best(members, (member) => members.filter((other) => other.dependencies.has(member)).length) ??
    best(members, (member) => member.files.size + 1)
  );
}

/** A member's hand-written product code, or all that it has where there is none. */
function sourcesOf(project: Project, member: Member): FilePath[] {
  const all = project.sourceFiles.map(pathOf).filter((file) => memberOf(project.members, file) === member);
  const product = all.filter(
    (file) => !TEST_OR_TOOL.test(RelativePath.between(FilePath.parent(member.tsconfig), file)),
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

/** Whether the member would compile a file there, without its output moving. */
function isInReach(project: Project, member: Member, file: FilePath): boolean {
  if (member.files.has(file)) return true;
  const { options, wildcardDirectories } = member.config;
  const home = FilePath.parent(member.tsconfig);
  if (options.rootDir && !FilePath.isWithin(file, FilePath.resolve(options.rootDir))) return false;
  if (Object.keys(wildcardDirectories ?? {}).length === 0) {
    // The tsconfig lists entry points, and imports reach the rest.
    return FilePath.isWithin(file, commonFolder(sourcesOf(project, member)) ?? home);
  }
  const raw = member.config.raw as Partial<Record<'include' | 'exclude', readonly string[]>> | undefined;
  const matches = (globs: readonly string[], isFolder: (glob: string) => boolean): boolean =>
    globs.some((written) => {
      const glob = RelativePath.between(home, FilePath.resolve(home, written.replace('${configDir}', '.')));
      const patterns = glob === '' ? ['**'] : isFolder(glob) ? [glob, `${glob}/**`] : [glob];
      return picomatch.isMatch(RelativePath.between(home, file), patterns);
    });
  const outputs = [options.outDir, options.declarationDir].filter((folder) => folder !== undefined);
  const isIncluded = matches(raw?.include ?? ['.'], (glob) => !/[*?][^/]*$/.test(glob));
  return isIncluded && !matches(raw?.exclude ?? outputs, () => true);
}

/** Folders for the module, the best first. */
function candidateFolders(project: Project, member: Member): FilePath[] {
  const sources = sourcesOf(project, member);
  const folders = [...new Set(sources.map(FilePath.parent))].sort((a, b) => a.length - b.length);
  const [included = FilePath.parent(member.tsconfig)] = Object.keys(member.config.wildcardDirectories ?? {});
  const common = commonFolder(sources) ?? FilePath.resolve(included);
  const src = FilePath.resolve(common, 'src');
  const root = sources.some((file) => FilePath.isWithin(file, src)) ? src : common;

  const besideEarlierTypes = (project.record?.concepts ?? []).flatMap(({ type, module }) => {
    const file = module && FilePath.resolve(project.root, module);
    const isOwnModule = file && wordsOf(path.parse(file).name).join('') === wordsOf(type).join('');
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

function placeAt(project: Project, out: FilePath, type: string): FilePath {
  const isFolder = existsSync(out) ? statSync(out).isDirectory() : path.extname(out) === '';
  const file = isFolder ? fileIn(out, wordsOf(type), project.sourceFiles.map(pathOf)) : out;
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
  if (project.members.some((member) => isInReach(project, member, file))) return file;
  const tsconfig = RelativePath.between(project.root, project.tsconfig);
  throw new UserError(
    `--out ${shown} is not among the files of ${tsconfig}. Choose a folder that it includes, or add this one to its "include".`,
  );
}

/** Where a new type's module goes. Only a file that `out` names can exist already. */
export function placeTypeModule(project: Project, { type, out, importers = [] }: Placement): FilePath {
  if (out) return placeAt(project, out, type);
  const member = chooseMember(project, importers);
  if (member) {
    const sources = sourcesOf(project, member);
    const taken = new Set([...member.files].map((file) => file.toLowerCase().replace(/\.tsx$/, '.ts')));
    for (const folder of candidateFolders(project, member)) {
      const file = [wordsOf(type), [...wordsOf(type), 'type']]
        .map((words) => fileIn(folder, words, sources))
        .find((one) => !existsSync(one) && !taken.has(one.toLowerCase()) && isInReach(project, member, one));
      if (file) return file;
    }
  }
  throw new UserError(`No folder of the project can take a module for ${type}. Name one with --out.`);
}
