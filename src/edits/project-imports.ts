// Reads a compiler's source file for the import editor in `edits/`.
import ts from '#typescript';
import { oncePer, oncePerPair } from '../concepts/memo.js';
import type { FilePath } from '../files/file-path.js';
import { pathOf, type Project } from '../project/project.js';
import { subprojectOf } from '../project/resolution.js';
import { styleOfFile, styleOfFileAlone } from './file-style.js';
import { editImports, type ImportingFile } from './import-editor.js';
import { examplesAmong, type Examples } from './import-order.js';
import { readImports } from './import-syntax.js';
import { packageFolderAt, specifierFor } from './project-specifiers.js';
import { afterTrailingComment, type Range, type TextEdit } from './text-edit.js';

export interface WantedImport {
  readonly name: string;
  readonly module: FilePath;
  /** Whether it is used at run time too. */
  readonly asValue?: boolean;
}

export const rangeOf = (node: ts.Node): Range => ({ start: node.getStart(), end: node.end });

/** The end of a node's line if only a comment follows it, so that the comment stays with it. */
export const endOfLine = (node: ts.Node): number => afterTrailingComment(node.getSourceFile().text, node.end);

const examplesIn = oncePerPair((project: Project, folder: FilePath): Examples =>
  examplesAmong(
    project.sourceFiles.filter((file) => packageFolderAt(project, pathOf(file)) === folder),
    ({ text }) => text,
  ),
);

function importSyntaxOf(
  sourceFile: ts.SourceFile,
  statements: readonly ts.Statement[] = sourceFile.statements.filter(ts.isImportDeclaration),
): Omit<ImportingFile, 'style' | 'examples' | 'keepsEmptyImports'> {
  const { text } = sourceFile;
  const first = sourceFile.statements.find(
    (statement) => !(ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)),
  );
  const comments = (first && ts.getLeadingCommentRanges(text, first.pos)) ?? [];
  return {
    ...readImports(text, statements.map(rangeOf)),
    codeStart: first?.getStart() ?? text.length,
    commentsAbove: comments.map(({ pos, end }) => ({ start: pos, end })),
  };
}

/** A file's imports, or other statements of it that name a module. */
export function importingFile(
  project: Project,
  sourceFile: ts.SourceFile,
  statements?: readonly ts.Statement[],
): ImportingFile {
  const options = subprojectOf(project.subprojects, pathOf(sourceFile))?.config.options;
  return {
    ...importSyntaxOf(sourceFile, statements),
    style: styleOfFile(project, sourceFile),
    examples: examplesIn(project, packageFolderAt(project, pathOf(sourceFile))),
    keepsEmptyImports: options?.verbatimModuleSyntax === true,
  };
}

/** A file's imports with only its own habits to follow, where its project is not at hand. */
export const importingFileAlone = oncePer((sourceFile: ts.SourceFile): ImportingFile => ({
  ...importSyntaxOf(sourceFile),
  style: styleOfFileAlone(sourceFile),
  examples: examplesAmong([sourceFile], ({ text }) => text),
  keepsEmptyImports: true,
}));

/** The edits that make names available in a file and drop others. An import of a name is taken to be the one wanted. */
export function importEdits(
  project: Project,
  sourceFile: ts.SourceFile,
  wanted: readonly WantedImport[],
  remove: readonly string[] = [],
): TextEdit[] {
  if (wanted.length + remove.length === 0) return [];
  const add = wanted.map(({ name, module, asValue }) => ({
    exported: name,
    specifier: specifierFor(project, sourceFile, module),
    isType: !asValue,
  }));
  return editImports(importingFile(project, sourceFile), { add, remove });
}
