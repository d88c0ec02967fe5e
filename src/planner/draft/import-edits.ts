import ts from '#typescript';
import { walk } from '../../ast/walk.js';
import { bindingsOf } from '../../edits/import-syntax.js';
import { removeLines } from '../../edits/text-edit.js';
import { replacement } from '../../edits/changes.js';
import { styleOfFile } from '../../edits/file-style.js';
import { importEdits, importingFile, type WantedImport } from '../../edits/project-imports.js';
import { isExported } from '../type-module/index.js';
import type { Migration } from '../migration.js';
import type { Sheet } from './draft-edits.js';
import { isInScopeWithoutImport } from '../type-module/spelling.js';

/** `a.Id` and `{ Id: 1 }` do not use an import of `Id`. */
function isMemberName(node: ts.Identifier): boolean {
  const { parent } = node;
  if (ts.isQualifiedName(parent)) return parent.right === node;
  const isMember =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isTypeElement(parent) ||
    ts.isClassElement(parent);
  return isMember && parent.name === node;
}

/** How often a file's code uses a name, now and once the draft's edits are made. */
function countUses(sheet: Sheet, sourceFile: ts.SourceFile, name: string): { before: number; after: number } {
  const uses = { before: 0, after: 0 };
  walk(sourceFile, (node) => {
    const isJsxFactory = name === 'React' && (ts.isJsxOpeningLikeElement(node) || ts.isJsxFragment(node));
    if (isJsxFactory || (ts.isIdentifier(node) && node.text === name && !isMemberName(node))) {
      uses.before++;
      if (!sheet.covers(node)) uses.after++;
    }
    return !ts.isImportDeclaration(node);
  });
  const isWritten = (text: string): boolean =>
    text.split(/[^\p{ID_Continue}$.]+/u).some((word) => word.split('.')[0] === name);
  return {
    ...uses,
    after: uses.after + (sheet.edits.get(sourceFile) ?? []).filter(({ text }) => isWritten(text)).length,
  };
}

/** A duplicate of the plain alias gives way to an import of the brand, and is still exported if it was. */
function replaceAliases({ home, project }: Migration, sheet: Sheet): void {
  for (const alias of home.aliases.filter((declaration) => declaration !== home.upgraded)) {
    const sourceFile = alias.getSourceFile();
    const { bracePadding: pad, semicolon } = styleOfFile(project, sourceFile);
    sheet.add(
      alias,
      isExported(alias)
        ? [replacement(alias, `export type {${pad}${home.type}${pad}}${semicolon}`)]
        : removeLines(sourceFile.text, [{ start: alias.getStart(undefined, true), end: alias.end }]),
    );
  }
}

/** Imports what the edits use and drops what they leave unused. Returns the files that import the type afterwards. */
export function addImportEdits(
  migration: Migration,
  sheet: Sheet,
  otherBrands: ReadonlyMap<ts.SourceFile, readonly WantedImport[]>,
): ts.SourceFile[] {
  const { project, home } = migration;
  replaceAliases(migration, sheet);
  const importers: ts.SourceFile[] = [];
  for (const [sourceFile, edits] of sheet.edits) {
    const replaced = new Set(
      edits.flatMap(({ start, end }) => sourceFile.text.slice(start, end).split(/[^\p{ID_Continue}$]+/u)),
    );
    const unused = importingFile(project, sourceFile)
      .statements.flatMap(bindingsOf)
      .map(({ local }) => local)
      .filter((name) => {
        const uses = replaced.has(name) ? countUses(sheet, sourceFile, name) : undefined;
        return uses !== undefined && uses.before > 0 && uses.after === 0;
      });
    const isWritten = edits.some(({ text }) => text.replace(/import\(.*?\)\.\S+/g, '').includes(home.type));
    const lostAlias =
      home.aliases.some((alias) => alias.getSourceFile() === sourceFile) &&
      countUses(sheet, sourceFile, home.type).after > 0;
    const wanted = [...(otherBrands.get(sourceFile) ?? [])];
    if ((isWritten || lostAlias) && !isInScopeWithoutImport(migration, sourceFile)) {
      wanted.push({ name: home.type, module: home.module, asValue: sheet.valueUsers.has(sourceFile) });
      importers.push(sourceFile);
    }
    sheet.add(sourceFile, importEdits(project, sourceFile, wanted, unused));
  }
  return importers;
}
