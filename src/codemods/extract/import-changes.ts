import ts from '#typescript';
import { applyEdits } from '../edits.js';
import { styleOfFile } from '../file-style.js';
import { addImportStatement, importEdits } from '../imports.js';
import type { TextEdit } from '../plan.js';
import { composeEdits } from './compose.js';
import { importedFileOf, runsStatements } from './dependencies.js';
import { removals } from './excerpts.js';
import { importBindingsOf, importOf, type ImportBinding } from './pieces.js';
import type { Subject } from './subject.js';

export interface ImportChanges {
  /** What to import from the type's module, each as it stands between the braces. */
  readonly added: readonly string[];
  readonly removed: ReadonlySet<ImportBinding>;
}

function withoutElements(
  elements: readonly ts.ImportSpecifier[],
  isGone: (node: ImportBinding) => boolean,
): TextEdit[] {
  const lastKept = elements.findLast((element) => !isGone(element));
  return elements.flatMap((element, index) => {
    const [previous, next] = [elements[index - 1], elements[index + 1]];
    if (!isGone(element) || !lastKept) return [];
    return element.pos > lastKept.pos && previous
      ? [{ start: previous.end, end: element.end, text: '' }]
      : [{ start: element.getStart(), end: next?.getStart() ?? element.end, text: '' }];
  });
}

function removalEdits(
  sourceFile: ts.SourceFile,
  isGone: (node: ImportBinding) => boolean,
  keepsLoading: ReadonlySet<string>,
): TextEdit[] {
  const emptied: ts.TextRange[] = [];
  const edits = sourceFile.statements.filter(ts.isImportDeclaration).flatMap((statement): TextEdit[] => {
    const bindings = importBindingsOf(statement);
    const { importClause: clause, moduleSpecifier } = statement;
    if (!clause || !bindings.some(isGone)) return [];
    if (bindings.every(isGone)) {
      if (keepsLoading.has(moduleSpecifier.getText()))
        return [{ start: clause.getStart(), end: moduleSpecifier.getStart(), text: '' }];
      emptied.push({ pos: statement.getStart(), end: statement.end });
      return [];
    }
    const { name, namedBindings: named } = clause;
    if (name && bindings.slice(1).every(isGone)) return [{ start: name.end, end: clause.end, text: '' }];
    const first =
      name && named && isGone(clause) ? [{ start: name.getStart(), end: named.getStart(), text: '' }] : [];
    return [...first, ...withoutElements(bindings.filter(ts.isImportSpecifier), isGone)];
  });
  return [...edits, ...removals(sourceFile.text, emptied)];
}

function reparsed(sourceFile: ts.SourceFile, edits: readonly TextEdit[]): ts.SourceFile {
  const { fileName, languageVersion, impliedNodeFormat, text } = sourceFile;
  return ts.createSourceFile(fileName, applyEdits(text, edits), { languageVersion, impliedNodeFormat }, true);
}

/** Adds import changes to a file's edits. New imports go in first, so that they can take their place from the old. */
export function withImportChanges(
  subject: Subject,
  sourceFile: ts.SourceFile,
  edits: readonly TextEdit[],
  { added, removed }: ImportChanges,
): TextEdit[] {
  const { project, module, type } = subject;
  const edited = reparsed(sourceFile, edits);
  const { bracePadding: pad } = styleOfFile(project, sourceFile);
  const isReplaced = [...removed].some(({ name }) => name?.text === type);
  const additions =
    added.length === 0
      ? []
      : added.join() === type && !isReplaced
        ? importEdits(project, edited, { name: type, module, asValue: true })
        : [addImportStatement(project, edited, `{${pad}${added.join(', ')}${pad}}`, module)];
  const withAdditions = composeEdits(edits, additions);
  if (removed.size === 0) return withAdditions;

  const keyOf = (binding: ImportBinding): string =>
    `${importOf(binding).moduleSpecifier.getText()} ${binding.name?.text}`;
  const gone = new Set([...removed].map(keyOf));
  // A file that does something as it loads must still be loaded, unless the type's module now loads it.
  const withEffects = [...removed].filter((binding) => {
    const imported = importedFileOf(project, binding);
    return (
      imported &&
      subject.sources.has(imported) &&
      runsStatements(imported) &&
      !ts.isTypeOnlyImportDeclaration(binding)
    );
  });
  const keepsLoading = new Set(withEffects.map((binding) => importOf(binding).moduleSpecifier.getText()));
  const isGone = (binding: ImportBinding): boolean => gone.has(keyOf(binding));
  return composeEdits(withAdditions, removalEdits(reparsed(edited, additions), isGone, keepsLoading));
}
