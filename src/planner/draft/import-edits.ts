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

export interface TypeEdits {
  readonly migration: Migration;
  readonly draftEdits: DraftEdits;
}

/** `import('./ids').UserId`, `GroupUserId` and `'UserId'` need no import of `UserId`. */
function namesType(text: string, type: string): boolean {
  return text
    .replace(/import\(.*?\)\.[\w$]+|'[^']*'|"[^"]*"/g, '')
    .split(/[^\p{ID_Continue}$]+/u)
    .includes(type);
}

function needsImport({ migration, draftEdits }: TypeEdits, sourceFile: ts.SourceFile): boolean {
  const { type, aliases } = migration.typeModule;
  const isWritten = draftEdits.edits
    .get(sourceFile)
    ?.some(({ text }) => text.includes(type) && namesType(text, type));
  const lostAlias =
    aliases.some((alias) => alias.getSourceFile() === sourceFile) &&
    countUses(draftEdits, sourceFile, type).after > 0;
  return (isWritten === true || lostAlias) && !isInScopeWithoutImport(migration, sourceFile);
}

function importsLeftUnused({ migration, draftEdits }: TypeEdits, sourceFile: ts.SourceFile): string[] {
  const edits = draftEdits.edits.get(sourceFile) ?? [];
  const replaced = new Set(
    edits.flatMap(({ start, end }) => sourceFile.text.slice(start, end).split(/[^\p{ID_Continue}$]+/u)),
  );
  return importingFile(migration.project, sourceFile)
    .statements.flatMap(bindingsOf)
    .map(({ local }) => local)
    .filter((name) => {
      const uses = replaced.has(name) ? countUses(draftEdits, sourceFile, name) : undefined;
      return uses !== undefined && uses.before > 0 && uses.after === 0;
    });
}

/** Imports what the edits use and drops what they leave unused. Returns, for each type, the files that import it. */
export function addImportEdits(types: readonly TypeEdits[]): Map<TypeEdits, ts.SourceFile[]> {
  const importers = new Map(types.map((one): [TypeEdits, ts.SourceFile[]] => [one, []]));
  const [first] = types;
  if (!first) return importers;
  for (const { migration, draftEdits } of types) replaceAliases(migration, draftEdits);
  for (const sourceFile of first.draftEdits.edits.keys()) {
    const wanted = new Map<string, WantedImport>();
    for (const one of types.filter((candidate) => needsImport(candidate, sourceFile))) {
      const { type, file } = one.migration.typeModule;
      wanted.set(type, { name: type, module: file, asValue: one.draftEdits.valueUsers.has(sourceFile) });
      importers.get(one)?.push(sourceFile);
    }
    const edits = importEdits(
      first.migration.project,
      sourceFile,
      [...wanted.values()],
      importsLeftUnused(first, sourceFile),
    );
    first.draftEdits.add(sourceFile, edits);
  }
  return importers;
}
