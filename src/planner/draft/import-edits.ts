import ts from '#typescript';
import { isExported } from '../../ast/declarations.js';
import { walk } from '../../ast/walk.js';
import { replacement } from '../../edits/changes.js';
import { styleOfFile } from '../../edits/file-style.js';
import { bindingsOf } from '../../edits/import-syntax.js';
import { importEdits, importingFile, type WantedImport } from '../../edits/project-imports.js';
import { removeLines } from '../../edits/text-edit.js';
import type { Migration } from '../migration.js';
import { isInScopeWithoutImport } from '../type-module/spelling.js';
import type { DraftEdits } from './draft-edits.js';

/** `a.Id` and `{ Id: 1 }` do not use an import of `Id`. */
function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  const isSelected =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isTypeElement(parent) ||
    ts.isClassElement(parent);
  return isSelected && parent.name === node;
}

/** How often a file's code uses a name, now and once the draft's edits are made. */
function countUses(
  draftEdits: DraftEdits,
  sourceFile: ts.SourceFile,
  name: string,
): { before: number; after: number } {
  const uses = { before: 0, after: 0 };
  walk(sourceFile, (node) => {
    const isJsxFactory = name === 'React' && (ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node));
    if (isJsxFactory || (ts.isIdentifier(node) && node.text === name && !isMemberName(node))) {
      uses.before++;
      if (!draftEdits.covers(node)) uses.after++;
    }
    return !ts.isImportDeclaration(node);
  });
  const isWritten = (text: string): boolean =>
    text.split(/[^\p{ID_Continue}$.]+/u).some((word) => word.split('.')[0] === name);
  return {
    ...uses,
    after: uses.after + (draftEdits.edits.get(sourceFile) ?? []).filter(({ text }) => isWritten(text)).length,
  };
}

/** A duplicate of the plain alias gives way to an import of the brand, and is still exported if it was. */
function replaceAliases({ typeModule, project }: Migration, draftEdits: DraftEdits): void {
  for (const alias of typeModule.aliases.filter((declaration) => declaration !== typeModule.upgraded)) {
    const sourceFile = alias.getSourceFile();
    const { bracePadding: pad, semicolon } = styleOfFile(project, sourceFile);
    draftEdits.add(
      alias,
      isExported(alias)
        ? [replacement(alias, `export type {${pad}${typeModule.type}${pad}}${semicolon}`)]
        : removeLines(sourceFile.text, [{ start: alias.getStart(undefined, true), end: alias.end }]),
    );
  }
}

/** Imports what the edits use and drops what they leave unused. Returns the files that import the type afterwards. */
export function addImportEdits(
  migration: Migration,
  draftEdits: DraftEdits,
  otherBrands: ReadonlyMap<ts.SourceFile, readonly WantedImport[]>,
): ts.SourceFile[] {
  const { project, typeModule } = migration;
  replaceAliases(migration, draftEdits);
  const importers: ts.SourceFile[] = [];
  for (const [sourceFile, edits] of draftEdits.edits) {
    const replaced = new Set(
      edits.flatMap(({ start, end }) => sourceFile.text.slice(start, end).split(/[^\p{ID_Continue}$]+/u)),
    );
    const unused = importingFile(project, sourceFile)
      .statements.flatMap(bindingsOf)
      .map(({ local }) => local)
      .filter((name) => {
        const uses = replaced.has(name) ? countUses(draftEdits, sourceFile, name) : undefined;
        return uses !== undefined && uses.before > 0 && uses.after === 0;
      });
    const isWritten = edits.some(({ text }) =>
      text.replace(/import\(.*?\)\.\S+/g, '').includes(typeModule.type),
    );
    const lostAlias =
      typeModule.aliases.some((alias) => alias.getSourceFile() === sourceFile) &&
      countUses(draftEdits, sourceFile, typeModule.type).after > 0;
    const wanted = [...(otherBrands.get(sourceFile) ?? [])];
    if ((isWritten || lostAlias) && !isInScopeWithoutImport(migration, sourceFile)) {
      wanted.push({
        name: typeModule.type,
        module: typeModule.file,
        asValue: draftEdits.valueUsers.has(sourceFile),
      });
      importers.push(sourceFile);
    }
    draftEdits.add(sourceFile, importEdits(project, sourceFile, wanted, unused));
  }
  return importers;
}
