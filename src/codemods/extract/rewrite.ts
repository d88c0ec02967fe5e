import ts from '#typescript';
import { hasModifier, namesIn } from '../../ast/declarations.js';
import { changeToFile, insertion, type FileChange } from '../../edits/changes.js';
import { quoted, styleOfFile } from '../../edits/file-style.js';
import { mayImport, specifierFor } from '../../edits/project-specifiers.js';
import type { TextEdit } from '../../edits/text-edit.js';
import type { ExplainedPlace } from '../../planner/plan/index.js';
import { placeOf } from '../../planner/report/places.js';
import { exportEdits } from '../../planner/type-module/edits.js';
import { pathOf } from '../../project/project.js';
import { filesLoadedBy, importedFileOf } from './dependencies.js';
import { entriesThatExport } from './entries.js';
import { rangeWithComments, removals, replaceMention } from './excerpts.js';
import { forwardOf } from './forwards.js';
import { withImportChanges, type ImportChanges } from './import-changes.js';
import { moduleChange, type Extraction } from './module.js';
import { isWithin } from './move.js';
import type { Operation } from './naming.js';
import {
  importBindingsOf,
  isTopLevel,
  targetOf,
  usesIn,
  type ImportBinding,
  type Piece,
  type Use,
} from './pieces.js';

/** The move as changes to files: the same program, with the functions in their new place. */
export interface Rewrite {
  readonly changes: readonly FileChange[];
  readonly callSites: number;
  readonly forwards: readonly Operation[];
  /** Mentions that still go through a forward. */
  readonly heldBack: readonly ExplainedPlace[];
}

/** The work on one file. */
interface FileEdits {
  readonly sourceFile: ts.SourceFile;
  readonly edits: TextEdit[];
  readonly removed: ts.Node[];
  /** Code that is moved or replaced, and the parts of it that a forward repeats. */
  readonly gone: Set<ts.Node>;
  readonly kept: Set<ts.Node>;
  needsType: boolean;
}

const remains = ({ gone, kept }: FileEdits, node: ts.Node): boolean =>
  !isWithin(gone, node) || isWithin(kept, node);
const isType = (piece: Piece): boolean =>
  ts.isTypeAliasDeclaration(piece) || ts.isInterfaceDeclaration(piece);

const sortKey = (text: string): string => text.replace(/^type /, '').toLowerCase();
const byName = (a: string, b: string): number => (sortKey(a) < sortKey(b) ? -1 : 1);

function reasonToLeave({ subject }: Extraction, { expression }: Use): string | undefined {
  const { project, type, existingModule, module, namesakes } = subject;
  const { checker } = project;
  const sourceFile = expression.getSourceFile();
  if (!mayImport(project, pathOf(sourceFile), module))
    return `its package does not depend on the one that declares ${type}`;
  if (existingModule && filesLoadedBy(project, existingModule).has(sourceFile))
    return `importing ${type} here would make a cycle`;
  const meaning = ts.SymbolFlags.Type | ts.SymbolFlags.Value | ts.SymbolFlags.Alias;
  const rival = targetOf(checker, checker.resolveName(type, expression, meaning, false));
  const isOurs = rival?.declarations?.some(
    (one) => one === namesakes.brand || namesakes.aliases.some((alias) => alias === one),
  );
  return rival && !isOurs
    ? `the name ${type} means something else here; rename that to include it`
    : undefined;
}

/** `export { a, type B } from` the type's module. */
function reexport({ subject }: Extraction, sourceFile: ts.SourceFile, names: readonly string[]): string {
  const { project, module } = subject;
  const style = styleOfFile(project, sourceFile);
  const inline = `${style.bracePadding}${names.join(', ')}${style.bracePadding}`;
  const list =
    inline.length < 50
      ? inline
      : names.map((name) => `${style.lineEnd}${style.indent}${name},`).join('') + style.lineEnd;
  return `export {${list}} from ${quoted(specifierFor(project, sourceFile, module), style)}${style.semicolon}`;
}

/** Helpers that the old file still uses or exports come back from the type's module. */
function lendHelpers(
  extraction: Extraction,
  fileEdits: FileEdits,
  shared: Set<Piece>,
): { imported: ImportChanges['added'][number][]; exported: string[] } {
  const { move, operations, scope } = extraction;
  const [imported, exported] = [new Map<string, ImportChanges['added'][number]>(), new Set<string>()];
  for (const piece of move.pieces) {
    const isHelper = isTopLevel(piece) && !operations.some(({ pieces }) => pieces.includes(piece));
    if (!isHelper || piece.getSourceFile() !== fileEdits.sourceFile) continue;
    const mentions = move.mentions.filter(
      ({ pieces, expression }) =>
        pieces.includes(piece) &&
        expression.getSourceFile() === fileEdits.sourceFile &&
        remains(fileEdits, expression),
    );
    for (const name of namesIn(piece)) {
      const twins = move.pieces.filter(
        (other) => other.parent === piece.parent && namesIn(other).some(({ text }) => text === name.text),
      );
      const there = scope.ofDeclared(name);
      const text = `${twins.every(isType) ? 'type ' : ''}${there === name.text ? there : `${there} as ${name.text}`}`;
      const isUsed = mentions.some(({ expression }) => expression.getText() === name.text);
      const isExported = hasModifier(piece, ts.SyntaxKind.ExportKeyword);
      if (isUsed) imported.set(text, { exported: there, local: name.text, isType: twins.every(isType) });
      if (isExported) exported.add(text);
      if (isUsed || isExported) shared.add(piece);
    }
  }
  return { imported: [...imported.values()], exported: [...exported] };
}

/** The imports that only the moved or rewritten code needed, and those of the type that give way to the value's. */
function unusedImports({ subject }: Extraction, fileEdits: FileEdits): Set<ImportBinding> {
  const { project, type, existingModule } = subject;
  const { sourceFile, gone } = fileEdits;
  const orphans = new Set(
    [...gone].flatMap((node) => usesIn(project.checker, node)).flatMap(({ binding }) => binding ?? []),
  );
  const names = new Set([...orphans].flatMap(({ name }) => name?.text ?? []));
  for (const { binding, expression } of usesIn(project.checker, sourceFile, names)) {
    if (binding && remains(fileEdits, expression)) orphans.delete(binding);
  }
  const namesake = sourceFile.statements
    .filter(ts.isImportDeclaration)
    .flatMap(importBindingsOf)
    .find(({ name }) => name?.text === type);
  if (namesake && fileEdits.needsType) {
    if (existingModule && importedFileOf(project, namesake) === existingModule) orphans.delete(namesake);
    else orphans.add(namesake);
  }
  return orphans;
}

/** A class or namespace that held nothing but the moved functions goes with them. */
function dropEmptyHolders({ subject }: Extraction, fileEdits: FileEdits): ts.Node[] {
  const holders = fileEdits.sourceFile.statements.filter((node) => {
    const body =
      ts.isModuleDeclaration(node) && node.body && ts.isModuleBlock(node.body) ? node.body.statements : [];
    const content: readonly ts.Node[] = ts.isClassDeclaration(node) ? node.members : body;
    if (content.length === 0 || !content.every((one) => fileEdits.removed.includes(one))) return false;
    const uses = usesIn(
      subject.project.checker,
      fileEdits.sourceFile,
      new Set(namesIn(node).map(({ text }) => text)),
    );
    return (
      !hasModifier(node, ts.SyntaxKind.ExportKeyword) &&
      !uses.some(({ expression }) => remains(fileEdits, expression))
    );
  });
  return [...holders, ...fileEdits.removed.filter((node) => !isWithin(new Set(holders), node))];
}

function finish(extraction: Extraction, fileEdits: FileEdits, shared: Set<Piece>): FileChange {
  const { subject } = extraction;
  const { project, type } = subject;
  const { sourceFile, edits } = fileEdits;
  const { imported, exported } = lendHelpers(extraction, fileEdits, shared);
  const alias = subject.namesakes.aliases.find((one) => one.getSourceFile() === sourceFile);
  const replacesAlias = alias && (fileEdits.needsType || subject.sources.has(sourceFile));
  if (replacesAlias) fileEdits.removed.push(alias);
  if (replacesAlias && hasModifier(alias, ts.SyntaxKind.ExportKeyword)) exported.unshift(type);
  const usesAlias =
    replacesAlias &&
    usesIn(project.checker, sourceFile, new Set([type])).some(({ expression }) =>
      remains(fileEdits, expression),
    );
  if (fileEdits.needsType || usesAlias) imported.unshift({ exported: type, isType: !fileEdits.needsType });

  const ranges = dropEmptyHolders(extraction, fileEdits)
    .map(rangeWithComments)
    .sort((a, b) => a.pos - b.pos);
  const topLevel = new Set(
    fileEdits.removed
      .filter(({ parent }) => ts.isSourceFile(parent))
      .map((node) => rangeWithComments(node).pos),
  );
  const place = exported.length > 0 ? ranges.find(({ pos }) => topLevel.has(pos)) : undefined;
  const { lineEnd } = styleOfFile(project, sourceFile);
  const text = exported.length > 0 ? reexport(extraction, sourceFile, exported.sort(byName)) : '';
  const end = sourceFile.text.trimEnd().length;
  if (place) edits.push({ start: place.pos, end: place.end, text });
  else if (text) edits.push(insertion(end, lineEnd.repeat(2) + text));
  edits.push(
    ...removals(
      sourceFile.text,
      ranges.filter((range) => range !== place),
    ),
  );

  const all = withImportChanges(subject, sourceFile, edits, {
    added: imported,
    removed: unusedImports(extraction, fileEdits),
  });
  return changeToFile(project.relativePathOf(sourceFile), sourceFile.text, all);
}

export function rewrite(extraction: Extraction): Rewrite {
  const { subject, move, operations } = extraction;
  const { project, type, existingModule } = subject;
  const moving = new Set<ts.Node>(move.pieces);
  const editsByFile = new Map<ts.SourceFile, FileEdits>();
  function editsOf(node: ts.Node): FileEdits {
    const sourceFile = node.getSourceFile();
    const fileEdits = editsByFile.get(sourceFile) ?? {
      sourceFile,
      edits: [],
      removed: [],
      gone: new Set(),
      kept: new Set(),
      needsType: false,
    };
    editsByFile.set(sourceFile, fileEdits);
    return fileEdits;
  }

  const heldBack: ExplainedPlace[] = [];
  const forwards = new Set(operations.filter(({ isExported }) => isExported));
  let callSites = 0;
  for (const use of move.mentions) {
    const { expression } = use;
    const operation = operations.find(({ pieces }) => pieces.some((piece) => use.pieces.includes(piece)));
    if (!operation || isWithin(moving, expression) || expression.getSourceFile() === existingModule) continue;
    const isExport = ts.isExportSpecifier(expression.parent) || ts.isExportAssignment(expression.parent);
    const reason = isExport ? undefined : reasonToLeave(extraction, use);
    if (reason !== undefined)
      heldBack.push({ ...placeOf(project, expression), reason: `not rewritten: ${reason}` });
    if (isExport || reason !== undefined) {
      forwards.add(operation);
      continue;
    }
    const fileEdits = editsOf(expression);
    fileEdits.edits.push(replaceMention(expression, `${type}.${operation.key}`));
    fileEdits.gone.add(expression);
    fileEdits.needsType = true;
    callSites++;
  }

  const forwarded = [...forwards].filter(({ member }) => member.signature.sourceFile !== existingModule);
  for (const piece of move.pieces) {
    const fileEdits = editsOf(piece);
    fileEdits.gone.add(piece);
    const operation = forwarded.find(({ pieces }) => pieces.at(-1) === piece);
    if (!operation) {
      fileEdits.removed.push(piece);
      continue;
    }
    const { text, kept } = forwardOf(operation, type, styleOfFile(project, fileEdits.sourceFile));
    const { pos, end } = rangeWithComments(piece);
    fileEdits.edits.push({ start: pos, end, text });
    for (const node of kept) fileEdits.kept.add(node);
    fileEdits.needsType = true;
  }

  for (const entry of entriesThatExport(subject, [...editsByFile.keys()], forwarded)) {
    editsOf(entry).edits.push(
      ...exportEdits({ project, typeModule: { type, file: subject.module } }, entry, true),
    );
  }
  const shared = new Set<Piece>();
  const changes = [...editsByFile.values()]
    .map((fileEdits) => finish(extraction, fileEdits, shared))
    .filter(({ edits }) => edits.length > 0);
  return {
    changes: [moduleChange(extraction, shared), ...changes],
    callSites,
    forwards: forwarded,
    heldBack,
  };
}
