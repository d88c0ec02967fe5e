import path from 'node:path';
import ts from '#typescript';
import type { Member } from '../analysis/members.js';
import { pathOf, type Project } from '../analysis/project.js';
import { memberOf } from '../analysis/resolution.js';
import { oncePerPair } from '../concepts/memo.js';
import { FilePath, RelativePath } from '../files/file-path.js';

type Ending = 'none' | 'js' | 'ts';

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

function endingUsedIn(sourceFile: ts.SourceFile): Ending | undefined {
  const endings = importSitesOf(sourceFile)
    .filter(
      ({ specifier }) =>
        specifier.startsWith('.') && !/\.(json|s?css|svg|png|vue|svelte|[cm][jt]s)$/.test(specifier),
    )
    .map(({ specifier }): Ending =>
      /\.jsx?$/.test(specifier) ? 'js' : /\.tsx?$/.test(specifier) ? 'ts' : 'none',
    );
  return endings.find((ending) => ending !== 'none') ?? endings[0];
}

/** The endings that a member's files use, in the order in which they first come up. */
const endingsUsedBy = oncePerPair(
  ({ members, sourceFiles }: Project, member: Member | undefined): Ending[] => {
    const files = sourceFiles.filter((file) => memberOf(members, pathOf(file)) === member);
    return [...new Set(files.flatMap((file) => endingUsedIn(file) ?? []))];
  },
);

function endingFor(project: Project, sourceFile: ts.SourceFile): Ending {
  const member = memberOf(project.members, pathOf(sourceFile));
  const own = endingUsedIn(sourceFile);
  if (own) return own;
  const { module, moduleResolution } = member?.config.options ?? {};
  const followsNode =
    moduleResolution !== ts.ModuleResolutionKind.Bundler &&
    (module ?? 0) >= ts.ModuleKind.Node16 &&
    module !== ts.ModuleKind.Preserve;
  const needsEnding = followsNode && sourceFile.impliedNodeFormat === ts.ModuleKind.ESNext;
  const usual = endingsUsedBy(project, member).find((ending) => ending !== 'none' || !needsEnding);
  return usual ?? (needsEnding ? 'js' : 'none');
}

function withEnding(specifier: string, ending: Ending): string {
  const [extension = '', declaration, format = ''] = /(\.d)?\.([cm]?)tsx?$/.exec(specifier) ?? [];
  const stem = specifier.slice(0, specifier.length - extension.length);
  if (ending === 'ts' && !declaration) return specifier;
  return ending === 'none' && !format ? stem.replace(/\/index$/, '') : `${stem}.${format}js`;
}

/** How many more imports start with an alias's prefix than with `../`. */
function preferenceFor(prefix: string, sourceFiles: readonly ts.SourceFile[]): number {
  const sites = sourceFiles.flatMap(importSitesOf);
  const count = (start: string): number =>
    sites.filter(({ specifier }) => specifier.startsWith(start)).length;
  return count(prefix) - count('../');
}

const projectPreferenceFor = oncePerPair((project: Project, prefix: string) =>
  preferenceFor(prefix, project.sourceFiles),
);

/** The file under a `paths` pattern, for importers that reach other folders that way rather than with `../`. */
function aliasedSpecifier(project: Project, sourceFile: ts.SourceFile, target: FilePath): string | undefined {
  const member = memberOf(project.members, pathOf(sourceFile));
  const { paths = {}, pathsBasePath, ...options } = member?.config.options ?? {};
  const base =
    [options['baseUrl'], pathsBasePath].find((folder) => typeof folder === 'string') ?? project.root;
  for (const [pattern, [mapping = '']] of Object.entries(paths)) {
    if (!pattern.endsWith('*') || !mapping.endsWith('/*') || pattern === '*') continue;
    const [prefix, folder] = [pattern.slice(0, -1), FilePath.resolve(base, mapping.slice(0, -1))];
    if (!FilePath.isWithin(target, folder)) continue;
    const preference = preferenceFor(prefix, [sourceFile]) || projectPreferenceFor(project, prefix);
    if (preference > 0) return prefix + RelativePath.between(folder, target);
  }
  return undefined;
}

/** Whether a file's package is allowed to import from another file's. */
export function mayImport(project: Project, importer: FilePath, target: FilePath): boolean {
  const [from, to] = [memberOf(project.members, importer), memberOf(project.members, target)];
  return !from || !to || from === to || from.files.has(target) || from.dependencies.has(to);
}

/** The name that a file imports another package by, where the target lies in one. */
export function packageSpecifier(
  project: Project,
  sourceFile: ts.SourceFile,
  target: FilePath,
): string | undefined {
  const [from, to] = [memberOf(project.members, pathOf(sourceFile)), memberOf(project.members, target)];
  const name = to?.manifest.name;
  const isOtherPackage = name !== undefined && from?.packageFolder !== to?.packageFolder;
  return isOtherPackage && resolveImport(project, sourceFile, name) ? name : undefined;
}

/** How a file would import another, in the project's own style. The target need not exist yet. */
export function specifierFor(project: Project, sourceFile: ts.SourceFile, target: FilePath): string {
  const byPackage = packageSpecifier(project, sourceFile, target);
  if (byPackage) return byPackage;
  const relative = RelativePath.between(FilePath.parent(pathOf(sourceFile)), target);
  const aliased = relative.startsWith('../') ? aliasedSpecifier(project, sourceFile, target) : undefined;
  const dotted = relative.startsWith('../') ? relative : `./${path.posix.normalize(relative)}`;
  return withEnding(aliased ?? dotted, endingFor(project, sourceFile));
}

/** The entry files through which importers in other packages reach a module. */
export function entriesImportedBy(
  project: Project,
  importers: readonly ts.SourceFile[],
  module: FilePath,
): ts.SourceFile[] {
  return importers.flatMap((importer) => {
    const name = packageSpecifier(project, importer, module);
    const entry = name === undefined ? undefined : resolveImport(project, importer, name);
    return (entry && project.program.getSourceFile(entry)) ?? [];
  });
}
