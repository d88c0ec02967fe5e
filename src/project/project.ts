import { existsSync } from 'node:fs';
import picomatch from 'picomatch';
import type ts from '#typescript';
import { isGenerated } from '../concepts/generated.js';
import { oncePer } from '../concepts/memo.js';
import { readRecord } from '../configs/record-file.js';
import { RECORD_FILE, type ProjectRecord } from '../configs/record.js';
import { realPathOf } from '../files/confinement.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { findFiles } from '../files/globs.js';
import { findPrismaClients } from '../frameworks/prisma/clients.js';
import { UserError } from '../user-error.js';
import { findMissingPackage, notInstalled } from './dependencies.js';
import { refuseIfTooDeep } from './limits.js';
import { isJavaScript, loadPackages, type PackageChoice, type Packages } from './packages.js';
import { createProgramFactory, type ProgramFactory } from './programs.js';
import { JAVASCRIPT_IS_NOT_READ, locateProject } from './project-root.js';
import { subprojectOf, type Overlay } from './resolution.js';
import { packageFolderOf, type Subproject } from './subprojects.js';
import { describeDiagnostic, includesFile } from './tsconfig.js';

/** Whose a file is. Only `own` files are ever written. */
export type Ownership = 'own' | 'generated' | 'ignored' | 'dependency';

/** Changes that a project was loaded with. Errors are compared, and places are given, as they were without them. */
export interface Groundwork {
  readonly original: Project;
  /** An offset in the original text for one in the changed text. */
  offsetBefore(file: FilePath, offset: number): number;
}

export interface Project {
  readonly groundwork?: Groundwork;
  readonly root: FilePath;
  readonly tsconfig: FilePath;
  readonly subprojects: readonly Subproject[];
  readonly packages: Packages;
  readonly record: ProjectRecord | undefined;
  readonly overlay: Overlay;
  readonly programs: ProgramFactory;
  /** One program over all subprojects, so that values can be followed from package to package. */
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The TypeScript files whose ownership is `own`, in order of their paths. */
  readonly sourceFiles: readonly ts.SourceFile[];
  ownershipOf(sourceFile: ts.SourceFile): Ownership;
  relativePathOf(sourceFile: ts.SourceFile): RelativePath;
}

export interface LoadRequest extends PackageChoice {
  readonly overlay?: Overlay | undefined;
  /** Where they have been read already. */
  readonly packages?: Packages | undefined;
}

export const pathOf = oncePer(({ fileName }: ts.SourceFile): FilePath => FilePath.resolve(fileName));

/** A subproject's own options, for checking it without building anything. */
export function checkingOptions({ config: { options } }: Subproject): ts.CompilerOptions {
  return { ...options, declaration: Boolean(options.declaration ?? options.composite), noEmit: true };
}

export function mergedOptions(subprojects: readonly Subproject[], root: FilePath): ts.CompilerOptions {
  const largestLast = subprojects.toSorted((a, b) => a.files.size - b.files.size).map(checkingOptions);
  const union = (key: 'lib' | 'types'): string[] | undefined => {
    const lists = largestLast.map((options) => options[key]).filter((list) => list !== undefined);
    return lists.length > 0 ? [...new Set(lists.flat())] : undefined;
  };
  const jsx = largestLast.findLast((options) => options.jsx)?.jsx;
  // One subproject's layout says nothing of the others' files.
  const layout = subprojects.length > 1 ? { composite: false, rootDir: root } : {};
  return { ...largestLast.at(-1), ...layout, jsx, lib: union('lib'), types: union('types') };
}

/** A subproject's files, with the new ones of an overlay that it would compile. */
export function filesOf(
  subproject: Subproject,
  subprojects: readonly Subproject[],
  overlay: Overlay,
): FilePath[] {
  const added = [...overlay.keys()].filter(
    (file) =>
      /\.[cm]?tsx?$/.test(file) &&
      (subprojectOf(subprojects, file) === subproject ||
        (!existsSync(file) && includesFile(subproject.tsconfig, subproject.config, file))),
  );
  return [...new Set([...subproject.files, ...added])];
}

function refuseIfNotInstalled(subprojects: readonly Subproject[], programs: ProgramFactory): void {
  for (const [specifier, importer] of programs.unresolved) {
    const missing = findMissingPackage(
      subprojectOf(subprojects, importer)?.manifest ?? {},
      specifier,
      importer,
    );
    if (missing) throw notInstalled(missing);
  }
}

export function loadProject(request: LoadRequest): Project {
  const packages = request.packages ?? loadPackages(locateProject(request), request);
  const { location, loaded: subprojects } = packages;
  const { root, tsconfig } = location;
  const overlay = request.overlay ?? new Map<FilePath, string>();
  const recordFile = FilePath.resolve(root, RECORD_FILE);
  const record = existsSync(recordFile) ? readRecord(recordFile) : undefined;
  const programs = createProgramFactory(subprojects, root, overlay);
  const files = subprojects.flatMap((subproject) => filesOf(subproject, subprojects, overlay));
  const program = programs.create({ files, options: mergedOptions(subprojects, root), overlay: new Map() });
  if (packages.known.length === 1) refuseIfNotInstalled(subprojects, programs);

  const isIgnored = picomatch([...(record?.ignoreFiles ?? [])], { dot: true });
  const relativePathOf = (sourceFile: ts.SourceFile): RelativePath =>
    RelativePath.between(root, pathOf(sourceFile));
  const isPrismaClient = findPrismaClients((glob) => findFiles(root, glob));
  const isSkipped = (file: FilePath): boolean =>
    packages.skipped.some(
      ({ folder }) => FilePath.isWithin(file, folder) && packageFolderOf(location, file) === folder,
    );
  const ownerships = new Map<ts.SourceFile, Ownership>();
  for (const sourceFile of program.getSourceFiles()) {
    if (sourceFile.fileName.includes('/node_modules/') && !root.includes('/node_modules/')) continue;
    const file = relativePathOf(sourceFile);
    const real = realPathOf(pathOf(sourceFile));
    const places = [file, RelativePath.between(root, real)];
    if (places.some((place) => /^\.\.\/|(^|\/)node_modules\//.test(place))) continue;
    if (!FilePath.isWithin(real, root) || isSkipped(real)) continue;
    refuseIfTooDeep(sourceFile);
    const isOwn = /\.[cm]?tsx?$/.test(file) && !isIgnored(file);
    const isWrittenByTool = isGenerated(file, sourceFile.text) || isPrismaClient(real);
    ownerships.set(sourceFile, isWrittenByTool ? 'generated' : isOwn ? 'own' : 'ignored');
  }
  const sourceFiles = [...ownerships.keys()]
    .filter((sourceFile) => ownerships.get(sourceFile) === 'own')
    .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));

  if (
    files.some(isJavaScript) &&
    !request.mayBeEmpty &&
    !files.some((file) => /(?<!\.d)\.[cm]?tsx?$/.test(file))
  )
    throw new UserError(`${tsconfig} includes only JavaScript.\n${JAVASCRIPT_IS_NOT_READ}`);

  for (const sourceFile of sourceFiles) {
    const [fault] = program.getSyntacticDiagnostics(sourceFile);
    if (fault) throw new UserError(`${describeDiagnostic(fault)}\nFix this syntax error and run again.`);
  }

  const ownershipOf = (sourceFile: ts.SourceFile): Ownership => ownerships.get(sourceFile) ?? 'dependency';
  const checker = program.getTypeChecker();
  return {
    root,
    tsconfig,
    subprojects,
    packages,
    record,
    overlay,
    programs,
    program,
    checker,
    sourceFiles,
    ownershipOf,
    relativePathOf,
  };
}

/** The line and column of an offset in the file as it is on disk, counted from 1. */
export function positionOf(
  { groundwork }: Project,
  sourceFile: ts.SourceFile,
  offset: number,
): { line: number; column: number } {
  const original = groundwork?.original.program.getSourceFile(sourceFile.fileName);
  const { line, character } =
    groundwork && original
      ? original.getLineAndCharacterOfPosition(groundwork.offsetBefore(pathOf(sourceFile), offset))
      : sourceFile.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character + 1 };
}
