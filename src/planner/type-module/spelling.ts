import ts from '#typescript';
import { pathOf } from '../../project/project.js';
import { quoted, styleOfFile } from '../../edits/file-style.js';
import { specifierFor } from '../../edits/project-specifiers.js';
import { isNameTakenAt } from './index.js';
import type { Migration } from '../migration.js';

/** Whether a file can name the type without an import: it is declared there, or globally. */
export function isInScopeWithoutImport({ home, project }: Migration, sourceFile: ts.SourceFile): boolean {
  const declaredIn = project.program.getSourceFile(home.module);
  return pathOf(sourceFile) === home.module || (declaredIn !== undefined && !ts.isExternalModule(declaredIn));
}

/** How to write the type at a place. An import would turn a script into a module, or collide with a namesake. */
export function spellingAt(migration: Migration, node: ts.Node): string {
  const { project, home } = migration;
  const sourceFile = node.getSourceFile();
  const canBeNamed = ts.isExternalModule(sourceFile) || isInScopeWithoutImport(migration, sourceFile);
  if (canBeNamed && !isNameTakenAt(project, home, node)) return home.type;
  return `import(${quoted(specifierFor(project, sourceFile, home.module), styleOfFile(project, sourceFile))}).${home.type}`;
}
