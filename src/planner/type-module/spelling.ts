import ts from '#typescript';
import { pathOf } from '../../project/project.js';
import { quoted, styleOfFile } from '../../edits/file-style.js';
import { specifierFor } from '../../edits/project-specifiers.js';
import { isNameTakenAt } from './index.js';
import type { Migration } from '../migration.js';

/** Whether a file can name the type without an import: it is declared there, or globally. */
export function isInScopeWithoutImport(
  { typeModule, project }: Migration,
  sourceFile: ts.SourceFile,
): boolean {
  const declaredIn = project.program.getSourceFile(typeModule.file);
  return (
    pathOf(sourceFile) === typeModule.file || (declaredIn !== undefined && !ts.isExternalModule(declaredIn))
  );
}

/** How to write the type at a place. An import would turn a script into a module, or collide with a namesake. */
export function spellingAt(migration: Migration, node: ts.Node): string {
  const { project, typeModule } = migration;
  const sourceFile = node.getSourceFile();
  const canBeNamed = ts.isExternalModule(sourceFile) || isInScopeWithoutImport(migration, sourceFile);
  if (canBeNamed && !isNameTakenAt(project, typeModule, node)) return typeModule.type;
  return `import(${quoted(specifierFor(project, sourceFile, typeModule.file), styleOfFile(project, sourceFile))}).${typeModule.type}`;
}
