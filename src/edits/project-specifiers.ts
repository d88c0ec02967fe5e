// Gathers what the compiler knows about a project's imports, for `edits/import-path.ts` to spell a new one.
import ts from '#typescript';
import { oncePer, oncePerName, oncePerPair } from '../concepts/memo.js';
import { FilePath, RelativePath } from '../files/file-path.js';
import { nearestPackageFolder, readManifest, type Manifest } from '../project/manifest.js';
import { pathOf, type Project } from '../project/project.js';
import { subprojectOf } from '../project/resolution.js';
import type { Subproject } from '../project/subprojects.js';
import { chooseSpecifier, type ImportPath, type KnownImport } from './import-path.js';
import { patternsBetween, type PackageLayout } from '../project/path-patterns.js';

export interface ImportSite {
  readonly statement: ts.ImportDeclaration | ts.ExportDeclaration;
  readonly specifier: string;
}

export function importSitesOf(sourceFile: ts.SourceFile): ImportSite[] {
  return sourceFile.statements.flatMap((statement) => {
    if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)) return [];
    const literal = statement.moduleSpecifier;
    return literal && ts.isStringLiteral(literal) ? [{ statement, specifier: literal.text }] : [];
  });
}

export function resolveImport(
  project: Project,
  sourceFile: ts.SourceFile,
  specifier: string,
): FilePath | undefined {
  const { resolvedModule } = project.programs.resolver.resolve(
    specifier,
    pathOf(sourceFile),
    sourceFile.impliedNodeFormat,
  );
  return resolvedModule && FilePath.resolve(resolvedModule.resolvedFileName);
}

const importsIn = (sourceFile: ts.SourceFile): KnownImport[] =>
  importSitesOf(sourceFile).map(({ specifier }) => ({ file: pathOf(sourceFile), specifier }));

const importsOfProject = oncePer(({ sourceFiles }: Project) => sourceFiles.flatMap(importsIn));

/** The folder of the package that holds a file, whether or not that package was loaded. */
export const packageFolderAt = oncePerPair((project: Project, file: FilePath): FilePath => {
  const subproject = subprojectOf(project.subprojects, file);
  const folder = subproject?.packageFolder ?? project.root;
  const nearest = nearestPackageFolder(FilePath.parent(file)) ?? project.root;
  if (!FilePath.isWithin(file, folder))
    return FilePath.isWithin(nearest, project.root) ? nearest : project.root;
  // A package.json without a name only sets the module format of a folder.
  return FilePath.isWithin(nearest, folder) && readManifest(nearest)?.name ? nearest : folder;
});

/** How messages name the package that holds a file. */
export function packageNameAt(project: Project, file: FilePath): string {
  const folder = packageFolderAt(project, file);
  return RelativePath.between(project.root, folder) || (readManifest(folder)?.name ?? 'the root package');
}

const layoutsOf = oncePerPair((subproject: Subproject, folder: FilePath): PackageLayout => ({
  folder,
  manifest: readManifest(folder) ?? {},
  options: subproject.config.options,
}));

const patternsOf = oncePerPair(patternsBetween);

function layoutAt(project: Project, file: FilePath): PackageLayout {
  const [subproject, folder] = [subprojectOf(project.subprojects, file), packageFolderAt(project, file)];
  return subproject ? layoutsOf(subproject, folder) : { folder, manifest: {}, options: {} };
}

function needsExtension(project: Project, file: FilePath): boolean {
  const options = subprojectOf(project.subprojects, file)?.config.options ?? {};
  const { module = 0, moduleResolution } = options;
  const followsNode =
    moduleResolution !== ts.ModuleResolutionKind.Bundler &&
    Number(module) >= Number(ts.ModuleKind.Node16) &&
    module !== ts.ModuleKind.Preserve;
  return (
    followsNode && ts.getImpliedNodeFormatForFile(file, undefined, ts.sys, options) === ts.ModuleKind.ESNext
  );
}

function findPath(project: Project, importer: FilePath, target: FilePath): ImportPath | undefined {
  const [from, to] = [layoutAt(project, importer), layoutAt(project, target)];
  const sourceFile = project.program.getSourceFile(importer);
  return chooseSpecifier({
    importer,
    target,
    importerFolder: from.folder,
    targetFolder: to.folder,
    needsExtension: needsExtension(project, importer),
    patterns: patternsOf(from, to),
    ownImports: sourceFile ? importsIn(sourceFile) : [],
    otherImports: importsOfProject(project),
    canExport: (entry) => project.program.getSourceFile(entry) !== undefined,
  });
}

const pathFinderFor = oncePerPair((project: Project, target: FilePath) =>
  oncePerName((importer) => findPath(project, FilePath.resolve(importer), target)),
);

const pathBetween = (project: Project, importer: FilePath, target: FilePath): ImportPath | undefined =>
  pathFinderFor(project, target)(importer);

/** Whether a file's package is allowed to import from another file's, and has a way to name that file. */
export function mayImport(project: Project, importer: FilePath, target: FilePath): boolean {
  const [from, to] = [subprojectOf(project.subprojects, importer), subprojectOf(project.subprojects, target)];
  const [fromFolder, toFolder] = [packageFolderAt(project, importer), packageFolderAt(project, target)];
  const isLinked =
    from !== undefined && to !== undefined && (from.files.has(target) || from.dependencies.has(to));
  if (fromFolder === toFolder) return !from || !to || from === to || isLinked;
  const { dependencies, devDependencies, peerDependencies } = layoutAt(project, importer)
    .manifest as Manifest;
  const isListed =
    ((layoutAt(project, target).manifest as Manifest).name ?? '') in
    { ...dependencies, ...devDependencies, ...peerDependencies };
  return ((isLinked && from !== to) || isListed) && pathBetween(project, importer, target) !== undefined;
}

/** How a file would import another, in its package's style. Neither need exist yet. */
export function specifierFor(project: Project, importer: ts.SourceFile | FilePath, target: FilePath): string {
  const file = typeof importer === 'string' ? importer : pathOf(importer);
  // Callers ask `mayImport` first. Where one has not, the bare name fails to compile and the change is held back.
  return pathBetween(project, file, target)?.specifier ?? packageNameAt(project, target);
}

/** The entry files through which importers in other packages reach a module. */
export function entriesImportedBy(
  project: Project,
  importers: readonly ts.SourceFile[],
  module: FilePath,
): ts.SourceFile[] {
  return importers.flatMap((importer) => {
    const path = pathBetween(project, pathOf(importer), module);
    const entry = path?.entry && (resolveImport(project, importer, path.specifier) ?? path.entry);
    return (entry && project.program.getSourceFile(entry)) ?? [];
  });
}
