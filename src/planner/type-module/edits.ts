import ts from '#typescript';
import { entryPointsOf } from '../../analysis/boundaries/entry-points.js';
import type { Slot } from '../../analysis/flow/model.js';
import { isPublicInput } from '../../analysis/propagation/depth.js';
import { isExported } from '../../ast/declarations.js';
import { applyEdits, newFile, type FileChange } from '../../edits/changes.js';
import { styleOfFile, styleOfProject } from '../../edits/file-style.js';
import { addLines, printStatement } from '../../edits/import-editor.js';
import { importEdits, importingFile } from '../../edits/project-imports.js';
import { entriesImportedBy, resolveImport, specifierFor } from '../../edits/project-specifiers.js';
import { renderParser } from '../../edits/render/parser.js';
import { renderBareBrand } from '../../edits/render/render.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { RelativePath } from '../../files/file-path.js';
import { pathOf } from '../../project/project.js';
import { subprojectOf } from '../../project/resolution.js';
import type { DraftEdits } from '../draft/draft-edits.js';
import type { Migration } from '../migration.js';
import { companionMembers, findValidator } from './companion.js';
import type { TypeModule } from './index.js';

interface Users {
  readonly importers: readonly ts.SourceFile[];
  readonly retyped: readonly Slot[];
}

/** Adds whole lines at the end of a file, which keeps its final newline or its lack of one. */
export function appended({ text }: ts.SourceFile, lines: string): TextEdit {
  const [, added = lines, lineEnd = ''] = /^(.*?)(\r?\n)$/s.exec(lines) ?? [];
  return {
    start: text.length,
    end: text.length,
    text: text === '' || text.endsWith('\n') ? lines : lineEnd + added,
  };
}

function declarationEdits(migration: Migration, sourceFile: ts.SourceFile, { importers }: Users): TextEdit[] {
  const { project, typeModule, concept } = migration;
  const style = styleOfFile(project, sourceFile);
  const declared = typeModule.brand ?? typeModule.upgraded;
  if (!declared)
    return [
      appended(
        sourceFile,
        (sourceFile.text ? style.lineEnd : '') +
          (migration.rewriter?.renderModule() ?? renderBareBrand(concept, style)),
      ),
    ];
  const moduleSymbol = project.checker.getSymbolAtLocation(sourceFile);
  const isReachable =
    isExported(declared) ||
    (moduleSymbol && project.checker.tryGetMemberInModuleExports(typeModule.type, moduleSymbol));
  const exported =
    importers.length > 0 && !isReachable
      ? [{ start: declared.getStart(), end: declared.getStart(), text: 'export ' }]
      : [];
  const pad = style.bracePadding;
  const marker = ` & {${pad}readonly __brand: {${pad}readonly ${typeModule.type}: true${pad}}${pad}}`;
  return typeModule.upgraded
    ? [...exported, { start: declared.type.end, end: declared.type.end, text: marker }]
    : exported;
}

function companionEdits(migration: Migration, sourceFile: ts.SourceFile, isNew: boolean): TextEdit[] {
  const { project, typeModule, concept, recorded } = migration;
  if (migration.renderOperations) return [appended(sourceFile, migration.renderOperations(true))];
  const validator = findValidator(project, typeModule);
  const target = subprojectOf(project.subprojects, typeModule.file)?.config.options.target;
  const style = isNew ? styleOfProject(project) : styleOfFile(project, sourceFile);
  const parser = renderParser({ ...recorded, primitive: concept.primitive, validator, target }, style);
  const needsImport = validator && pathOf(validator.sourceFile) !== typeModule.file;
  const imports = needsImport
    ? importEdits(project, sourceFile, [
        { name: validator.callee, module: pathOf(validator.sourceFile), asValue: true },
      ])
    : [];
  return [...imports, appended(sourceFile, parser)];
}

/** The edits that make a package's entry file export the type. */
export function exportEdits(
  {
    project,
    typeModule,
  }: Pick<Migration, 'project'> & { readonly typeModule: Pick<TypeModule, 'type' | 'file'> },
  entry: ts.SourceFile,
  asValue: boolean,
): TextEdit[] {
  const moduleSymbol = project.checker.getSymbolAtLocation(entry);
  const exported =
    moduleSymbol &&
    project.checker.getExportsOfModule(moduleSymbol).find(({ name }) => name === typeModule.type);
  const element = exported?.declarations?.find(ts.isExportSpecifier);
  if (element?.getSourceFile() === entry && asValue) {
    const typeKeyword = (element.isTypeOnly ? element : element.parent.parent)
      .getChildren()
      .find(({ kind }) => kind === ts.SyntaxKind.TypeKeyword);
    const isAlone = element.isTypeOnly || element.parent.elements.length === 1;
    return typeKeyword && isAlone
      ? [{ start: typeKeyword.getStart(), end: typeKeyword.end + 1, text: '' }]
      : [];
  }
  const exports = entry.statements.filter(ts.isExportDeclaration);
  const isTypeModule = ({ moduleSpecifier }: ts.ExportDeclaration): boolean =>
    moduleSpecifier !== undefined &&
    ts.isStringLiteral(moduleSpecifier) &&
    resolveImport(project, entry, moduleSpecifier.text) === typeModule.file;
  if (
    exported ||
    pathOf(entry) === typeModule.file ||
    exports.some((node) => !node.exportClause && isTypeModule(node))
  )
    return [];

  const file = importingFile(
    project,
    entry,
    exports.filter(({ moduleSpecifier }) => moduleSpecifier),
  );
  const specifier = specifierFor(project, entry, typeModule.file);
  const line = printStatement('export', [{ exported: typeModule.type, specifier, isType: !asValue }], file);
  const { lineEnd } = file.style;
  return file.statements.length > 0
    ? addLines(file, [line])
    : [appended(entry, lineEnd + line.text + lineEnd)];
}

/** The entry files through which sibling packages, or the package's own users, must be able to name the type. */
function entriesThatExport(
  { project, typeModule, edges }: Migration,
  { importers, retyped }: Users,
): ts.SourceFile[] {
  const imported = entriesImportedBy(project, importers, typeModule.file);
  const isPublic = retyped.some((slot) => isPublicInput(slot, edges.publicApi));
  const isBesideTypeModule = (entry: ts.SourceFile): boolean =>
    subprojectOf(project.subprojects, pathOf(entry)) === subprojectOf(project.subprojects, typeModule.file);
  const published = isPublic ? entryPointsOf(project).filter(isBesideTypeModule).slice(0, 1) : [];
  const canExport = (entry: ts.SourceFile): boolean =>
    project.ownershipOf(entry) === 'own' &&
    !entry.statements.some((node) => ts.isExportAssignment(node) && node.isExportEquals);
  return [...new Set([...imported, ...published])].filter(canExport);
}

/** Declares and exports the type, and its companion where the draft calls one. Returns the module if it is a new file. */
export function addTypeModuleEdits(migration: Migration, draftEdits: DraftEdits, users: Users): FileChange[] {
  const { project, typeModule, concept } = migration;
  const wholeModule = project.program.getSourceFile(typeModule.file)
    ? undefined
    : migration.renderOperations?.(false);
  const isUsedAsValue =
    draftEdits.valueUsers.size > 0 || migration.rewriter !== undefined || wholeModule !== undefined;
  const needsCompanion = isUsedAsValue && !migration.rewriter && !companionMembers(project, typeModule);
  for (const entry of entriesThatExport(migration, users))
    draftEdits.add(entry, exportEdits(migration, entry, isUsedAsValue));

  const existing = project.program.getSourceFile(typeModule.file);
  if (existing) {
    if (project.ownershipOf(existing) !== 'own') return [];
    draftEdits.add(existing, declarationEdits(migration, existing, users));
    if (needsCompanion) draftEdits.add(existing, companionEdits(migration, existing, false));
    return [];
  }
  const file = RelativePath.between(project.root, typeModule.file);
  if (wholeModule !== undefined) return [newFile(file, wholeModule)];
  const text = migration.rewriter?.renderModule() ?? renderBareBrand(concept, styleOfProject(project));
  const options = subprojectOf(project.subprojects, typeModule.file)?.config.options ?? {};
  const impliedNodeFormat = ts.getImpliedNodeFormatForFile(typeModule.file, undefined, ts.sys, options);
  const parsed = ts.createSourceFile(
    typeModule.file,
    text,
    { languageVersion: ts.ScriptTarget.Latest, impliedNodeFormat },
    true,
  );
  const edits = needsCompanion ? companionEdits(migration, parsed, true) : [];
  return [newFile(file, applyEdits(text, edits))];
}
