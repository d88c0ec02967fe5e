import ts from '#typescript';
import type { Project } from '../../project/project.js';
import { walk } from '../../ast/walk.js';
import { oncePerPair } from '../../concepts/memo.js';
import { importSitesOf, resolveImport } from '../../edits/project-specifiers.js';
import { importBindingsOf, importOf, targetOf, type ImportBinding } from './pieces.js';

function isErased(statement: ts.ImportDeclaration | ts.ExportDeclaration): boolean {
  if (ts.isExportDeclaration(statement)) return statement.isTypeOnly;
  const bindings = importBindingsOf(statement);
  const isType =
    statement.importClause !== undefined && ts.isTypeOnlyImportDeclaration(statement.importClause);
  return isType || (bindings.length > 0 && bindings.every(ts.isTypeOnlyImportDeclaration));
}

function fileAt(project: Project, importer: ts.SourceFile, specifier: string): ts.SourceFile | undefined {
  const file = resolveImport(project, importer, specifier);
  const sourceFile = file && project.program.getSourceFile(file);
  return sourceFile && project.ownershipOf(sourceFile) !== 'dependency' ? sourceFile : undefined;
}

/** The project's files that are loaded at run time when this one is, itself included. */
export const filesLoadedBy = oncePerPair(
  (project: Project, start: ts.SourceFile): ReadonlySet<ts.SourceFile> => {
    const reached = new Set([start]);
    for (const sourceFile of reached) {
      for (const { statement, specifier } of importSitesOf(sourceFile)) {
        const imported = isErased(statement) ? undefined : fileAt(project, sourceFile, specifier);
        if (imported) reached.add(imported);
      }
    }
    return reached;
  },
);

export function specifierOf(binding: ImportBinding): string {
  return (importOf(binding).moduleSpecifier as ts.StringLiteral).text;
}

/** The project's file that an import names. */
export function importedFileOf(project: Project, binding: ImportBinding): ts.SourceFile | undefined {
  return fileAt(project, binding.getSourceFile(), specifierOf(binding));
}

export function isTypeImport({ checker }: Project, binding: ImportBinding): boolean {
  if (ts.isTypeOnlyImportDeclaration(binding)) return true;
  const target = binding.name && targetOf(checker, checker.getSymbolAtLocation(binding.name));
  return target?.declarations !== undefined && !(target.flags & ts.SymbolFlags.Value);
}

/** Whether loading a file does more than declare things. */
export function runsStatements({ statements }: ts.SourceFile): boolean {
  return statements.some((statement) => {
    if (ts.isImportDeclaration(statement))
      return !statement.importClause && !/\.s?css['"]$/.test(statement.moduleSpecifier.getText());
    if (ts.isExpressionStatement(statement)) return !ts.isStringLiteral(statement.expression);
    return (
      ts.isIterationStatement(statement, false) ||
      ts.isIfStatement(statement) ||
      ts.isTryStatement(statement) ||
      ts.isBlock(statement)
    );
  });
}

/** Whether working out a value can depend on what has run before it. */
export function readsTheWorld(initializer: ts.Node): boolean {
  let reads = false;
  walk(initializer, (node) => {
    const isBuiltIn =
      (ts.isCallExpression(node) || ts.isNewExpression(node)) &&
      /^((Weak)?(Map|Set)|RegExp|Symbol|Intl\.\w+|Object\.freeze)$/.test(node.expression.getText());
    reads ||= (ts.isCallExpression(node) || ts.isNewExpression(node)) && !isBuiltIn;
    reads ||= ts.isIdentifier(node) && /^(process|globalThis|window|global)$/.test(node.text);
    return !ts.isFunctionLike(node);
  });
  return reads;
}
