// Chooses the package of a workspace that a new type goes in.
import { existsSync } from 'node:fs';
import { groupBy } from '../../concepts/group-by.js';
import { wordsOf } from '../../concepts/words.js';
import { mayImport, packageFolderAt } from '../../edits/project-specifiers.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { shellWord } from '../../files/shell-word.js';
import { readManifest } from '../../project/manifest.js';
import { pathOf, type Project } from '../../project/project.js';
import { scopeMatcher } from '../../project/scope.js';
import { UserError } from '../../user-error.js';
import { operandsOf, type MigrationRequest } from '../request.js';

export interface PackageQuestion {
  /** For the commands that an error offers. */
  readonly command: 'brand' | 'extract' | 'generate';
  readonly request: MigrationRequest;
  /** The file of each declaration that is to get the type. */
  readonly importers: readonly FilePath[];
  /** The file that the type would get in a package. */
  readonly moduleIn: (folder: FilePath) => FilePath | undefined;
}

/** The type is needed in packages that share none where it belongs. */
export class NoSharedPackageError extends UserError {
  constructor(
    message: string,
    /** The folders of those packages, the one with the most declarations first. */
    readonly folders: readonly FilePath[],
  ) {
    super(message);
  }
}

export const TEST_OR_TOOL =
  /(^|\/)(__\w+__|tests?|spec|e2e|fixtures|scripts)\/|\.(test|spec|config|stories|d)\.[cm]?tsx?$/;
/** `@acme/shared-types` is there for any type, and `@acme/editor-core` is not. */
const GENERAL_WORDS =
  /^(shared|commons?|core|domain|types?|models?|entities|contracts?|schemas?|ids|brands)$/;
/** An editor plugin that mentions two of a project's 400 page ids is not where `PageId` belongs. */
const SMALLEST_SHARE = 0.05;

function isGeneral(folder: FilePath, type: string): boolean {
  const name = readManifest(folder)?.name ?? folder;
  const words = wordsOf(name.slice(name.lastIndexOf('/') + 1));
  const isSubject = (word: string): boolean => wordsOf(type).some((own) => [own, `${own}s`].includes(word));
  return words.length > 0 && words.every((word) => GENERAL_WORDS.test(word) || isSubject(word));
}

interface Candidate {
  readonly folder: FilePath;
  /** How many of the declarations it holds, and the packages with declarations that could import from it. */
  readonly holds: number;
  readonly serves: readonly (readonly FilePath[])[];
  readonly isRelated: boolean;
}

const reachOf = ({ serves }: Candidate): number => serves.flat().length;

/** The packages that could take the type, the one that most declarations can import from first. */
function candidatesFor(
  project: Project,
  question: PackageQuestion,
  importers: readonly FilePath[],
): Candidate[] {
  const byPackage = groupBy(importers, (file) => packageFolderAt(project, file));
  return packagesOf(project, project.sourceFiles.map(pathOf))
    .flatMap((folder) => {
      const module = question.moduleIn(folder);
      if (!module) return [];
      const holds = byPackage.get(folder)?.length ?? 0;
      const serves = [...byPackage]
        .filter(([other, [file]]) => other === folder || (file && mayImport(project, file, module)))
        .map(([, files]) => files);
      const isRelated =
        holds >= importers.length * SMALLEST_SHARE || isGeneral(folder, question.request.type);
      return { folder, holds, serves, isRelated };
    })
    .sort((a, b) => reachOf(b) - reachOf(a) || b.holds - a.holds);
}

/** One that all can import from, or else one that several share and that leaves only a minority out. */
function sharedAmong(candidates: readonly Candidate[], count: number): Candidate | undefined {
  return candidates.find(
    (one) => one.isRelated && (reachOf(one) === count || (one.serves.length > 1 && reachOf(one) > count / 2)),
  );
}

function packagesOf(project: Project, files: readonly FilePath[]): FilePath[] {
  const byPackage = [...groupBy(files, (file) => packageFolderAt(project, file))];
  return byPackage.sort(([, a], [, b]) => b.length - a.length).map(([folder]) => folder);
}

/** Tests and scripts have no say, unless there is nothing else. */
function productFiles({ root }: Project, files: readonly FilePath[]): readonly FilePath[] {
  const product = files.filter((file) => !TEST_OR_TOOL.test(RelativePath.between(root, file)));
  return product.length > 0 ? product : files;
}

/** The `--scope` that takes a package. For the root package, that is the folder that holds most of its files. */
export function scopeOfPackage(project: Project, folder: FilePath): string {
  if (folder !== project.root) return RelativePath.between(project.root, folder);
  const own = project.sourceFiles.filter((file) => packageFolderAt(project, pathOf(file)) === folder);
  const byTop = groupBy(own, (file) => project.relativePathOf(file).split('/')[0]);
  return [...byTop].sort(([, a], [, b]) => b.length - a.length)[0]?.[0] ?? 'src';
}

function flagsForPackage(project: Project, cwd: FilePath, folder: FilePath): string[] {
  const chosen = existsSync(`${folder}/tsconfig.json`)
    ? ['-p', RelativePath.between(cwd, folder) || '.']
    : [];
  return [...chosen, '--scope', scopeOfPackage(project, folder)];
}

function commandWith({ command, request }: PackageQuestion, flags: readonly string[]): string {
  const kept = Object.entries(request)
    .filter(
      ([name, value]) =>
        /^(names|kind|depth|validate|pattern|min|max|style)$/.test(name) && value !== undefined,
    )
    .flatMap(([name, value]) => (value === true ? [`--${name}`] : [`--${name}`, String(value)]));
  return `\n  ${['npx', 'primitive-obsession', command, ...operandsOf(request), ...kept, ...flags].map(shellWord).join(' ')}`;
}

function noSharedPackage(
  project: Project,
  question: PackageQuestion,
  importers: readonly FilePath[],
): UserError {
  const { type, cwd } = question.request;
  const folders = packagesOf(project, importers);
  const nameOf = (folder: FilePath): string =>
    RelativePath.between(project.root, folder) || 'the root package';
  const shared = candidatesFor(project, question, importers).filter(({ serves }) => serves.length > 1);
  const outs = shared.map(({ folder }) =>
    commandWith(question, ['--out', RelativePath.between(cwd, folder) || '.']),
  );
  return new NoSharedPackageError(
    `${type} is needed in ${folders.map(nameOf).join(', ')}, and they share no package that has to do with it.\n` +
      `Migrate one package at a time. Each gets its own ${type}, and those are assignable to each other:` +
      folders.map((folder) => commandWith(question, flagsForPackage(project, cwd, folder))).join('') +
      (outs.length > 0
        ? `\nOr put it in a package that they share after all:${outs.join('')}`
        : '\nOr add a package that they all depend on, and name it with --out.'),
    folders,
  );
}

/** For a type that nothing uses yet: the package where the command runs, or else the one for shared types. */
function packageForUnusedType(project: Project, question: PackageQuestion): FilePath | undefined {
  const { type, cwd, project: chosen } = question.request;
  const folders = packagesOf(project, productFiles(project, project.sourceFiles.map(pathOf)));
  const here = packageFolderAt(project, chosen ? project.tsconfig : FilePath.resolve(cwd, 'index.ts'));
  if (here !== project.root || folders.includes(here)) return here;
  const usersOf = (folder: FilePath): number =>
    project.subprojects.filter(({ dependencies }) =>
      [...dependencies].some((one) => one.packageFolder === folder),
    ).length;
  const [general] = folders
    .filter((folder) => isGeneral(folder, type))
    .sort((a, b) => usersOf(b) - usersOf(a));
  if (general || folders.length <= 1) return general ?? folders[0];
  throw new NoSharedPackageError(
    `No package of this workspace is evidently the place for ${type}. Choose one:` +
      folders.map((folder) => commandWith(question, ['--out', RelativePath.between(cwd, folder)])).join(''),
    folders,
  );
}

/** The folder of the package. Throws, with the commands to choose from, where none has to do with the type. */
export function choosePackage(project: Project, question: PackageQuestion): FilePath | undefined {
  if (question.importers.length === 0) return packageForUnusedType(project, question);
  const { scope, cwd } = question.request;
  const all = productFiles(project, question.importers);
  const inScope = productFiles(project, question.importers.filter(scopeMatcher(scope, [cwd, project.root])));
  const wanted = inScope.length > 0 ? inScope : all;
  if (packagesOf(project, [...all, ...wanted]).length === 1) return packagesOf(project, all)[0];

  // A step within --scope puts the type where the later steps can reach it too.
  const forAll = sharedAmong(candidatesFor(project, question, all), all.length);
  const candidates = candidatesFor(project, question, wanted);
  const servesWanted = candidates.some(
    (one) => one.folder === forAll?.folder && reachOf(one) > wanted.length / 2,
  );
  const chosen = servesWanted ? forAll : sharedAmong(candidates, wanted.length);
  if (!chosen) throw noSharedPackage(project, question, wanted);
  return chosen.folder;
}
