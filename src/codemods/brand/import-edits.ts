import ts from '#typescript';
import { walk } from '../../analysis/walk.js';
import { styleOfFile } from '../file-style.js';
import { importedElementsOf, importEdits, removeImport, removeStatement } from '../imports.js';
import type { TextEdit } from '../plan.js';
import { isExported } from './home.js';
import type { Migration } from './migration.js';
import type { Sheet } from './sheet.js';
import { isInScopeWithoutImport } from './spelling.js';

/** How often a file's code uses a name, now and once the sheet's edits are made. */
function countUses(sheet: Sheet, sourceFile: ts.SourceFile, name: string): { before: number; after: number } {
  const uses = { before: 0, after: 0 };
  walk(sourceFile, (node) => {
    if (ts.isIdentifier(node) && node.text === name) {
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
    const { bracePadding: pad, semicolon } = styleOfFile(project, alias.getSourceFile());
    const reexport = {
      start: alias.getStart(),
      end: alias.end,
      text: `export type {${pad}${home.type}${pad}}${semicolon}`,
    };
    sheet.add(alias, [isExported(alias) ? reexport : removeStatement(alias)]);
  }
}

/** Imports what the edits use and drops what they leave unused. Returns the files that import the type afterwards. */
export function addImportEdits(migration: Migration, sheet: Sheet): ts.SourceFile[] {
  const { project, home } = migration;
  replaceAliases(migration, sheet);
  const importers: ts.SourceFile[] = [];
  for (const [sourceFile, edits] of sheet.edits) {
    const replaced = new Set(
      edits.flatMap(({ start, end }) => sourceFile.text.slice(start, end).split(/[^\p{ID_Continue}$]+/u)),
    );
    const suspects = sourceFile.statements
      .flatMap(importedElementsOf)
      .filter(({ name }) => replaced.has(name.text));
    const unused = suspects.filter(({ name }) => {
      const { before, after } = countUses(sheet, sourceFile, name.text);
      return before > 0 && after === 0;
    });
    const isWritten = edits.some(({ text }) => text.replace(/import\(.*?\)\.\S+/g, '').includes(home.type));
    const lostAlias =
      home.aliases.some((alias) => alias.getSourceFile() === sourceFile) &&
      countUses(sheet, sourceFile, home.type).after > 0;
    const needsImport = (isWritten || lostAlias) && !isInScopeWithoutImport(migration, sourceFile);
    const added = needsImport
      ? importEdits(project, sourceFile, {
          name: home.type,
          module: home.module,
          asValue: sheet.valueUsers.has(sourceFile),
        })
      : [];
    if (needsImport) importers.push(sourceFile);
    sheet.add(sourceFile, withoutOverlaps(sourceFile, added, unused.slice(0, 1).map(removeImport)));
  }
  return importers;
}

/** An import that is added inside one that is removed moves to just after it. */
function withoutOverlaps(
  { text }: ts.SourceFile,
  added: readonly TextEdit[],
  removed: readonly TextEdit[],
): TextEdit[] {
  const withOneLineEnd = (removal: TextEdit): TextEdit => ({
    ...removal,
    end: removal.end - (/(?<=\n)\r?\n$/.exec(text.slice(removal.start, removal.end))?.[0].length ?? 0),
  });
  const overlaps = (removal: TextEdit): boolean =>
    added.some(({ start, end }) => start < removal.end && end > removal.start);
  const moved = added.map((edit) => {
    const around = removed.find(
      (removal) => edit.start === edit.end && removal.start < edit.start && edit.start < removal.end,
    );
    const [, lineEnd, statement] = /^(\r?\n)(.*)$/s.exec(edit.text) ?? [];
    return around && lineEnd ? { start: around.start, end: around.start, text: statement + lineEnd } : edit;
  });
  const trimmed = removed.map((removal) =>
    moved.some(({ start }) => start === removal.start) ? withOneLineEnd(removal) : removal,
  );
  return [
    ...moved,
    ...trimmed.filter(
      (removal) =>
        !overlaps(removal) || moved.every(({ start, end }) => start >= removal.end || end <= removal.start),
    ),
  ];
}
