import ts from '#typescript';
import { applyEdits } from '../../edits/changes.js';
import { composeEdits } from '../../edits/compose.js';
import { editImports, type NewImport } from '../../edits/import-editor.js';
import { importingFile } from '../../edits/project-imports.js';
import { specifierFor } from '../../edits/project-specifiers.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { importedFileOf, runsStatements, specifierOf } from './dependencies.js';
import type { ImportBinding } from './pieces.js';
import type { Subject } from './subject.js';

export interface ImportChanges {
  /** What to import from the type's module. */
  readonly added: readonly Omit<NewImport, 'specifier'>[];
  readonly removed: ReadonlySet<ImportBinding>;
}

/** Adds import changes to a file's edits. They are planned on the edited text, since moved code can border on them. */
export function withImportChanges(
  subject: Subject,
  sourceFile: ts.SourceFile,
  edits: readonly TextEdit[],
  { added, removed }: ImportChanges,
): TextEdit[] {
  const { project, module } = subject;
  const { fileName, languageVersion, text } = sourceFile;
  const edited = ts.createSourceFile(fileName, applyEdits(text, edits), languageVersion, true);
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
  const changes = {
    add: added.map((name) => ({ ...name, specifier: specifierFor(project, sourceFile, module) })),
    remove: [...removed].flatMap(({ name }) => name?.text ?? []),
    keepLoading: withEffects.map(specifierOf),
  };
  return composeEdits(edits, editImports(importingFile(project, edited), changes));
}
