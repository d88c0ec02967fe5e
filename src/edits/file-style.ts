import ts from '#typescript';
import type { Project } from '../project/project.js';
import { oncePer, oncePerPair } from '../concepts/memo.js';
import type { FileStyle } from './text-edit.js';

export { quoted, type FileStyle } from './text-edit.js';

const DEFAULT_STYLE: FileStyle = {
  quote: "'",
  semicolon: ';',
  indent: '  ',
  lineEnd: '\n',
  bracePadding: ' ',
};
const SAMPLED_FILES = 25;

function majority<Value>(values: readonly (Value | undefined)[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values) if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The first few nodes of a kind are enough to tell a habit. */
function firstNodes(sourceFile: ts.SourceFile, test: (node: ts.Node) => boolean): ts.Node[] {
  const found: ts.Node[] = [];
  const pending: ts.Node[] = [sourceFile];
  for (const node of pending) {
    if (test(node) && found.push(node) === 9) break;
    ts.forEachChild(node, (child) => void pending.push(child));
  }
  return found;
}

function habitsOf(sourceFile: ts.SourceFile): Partial<FileStyle> {
  const { text } = sourceFile;
  const strings = firstNodes(
    sourceFile,
    (node) => ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent),
  );
  const statements = firstNodes(sourceFile, (node) =>
    [
      ts.isImportDeclaration,
      ts.isVariableStatement,
      ts.isReturnStatement,
      ts.isExpressionStatement,
      ts.isTypeAliasDeclaration,
    ].some((is) => is(node)),
  );
  const lineEnds = text.slice(0, 4000).match(/\r?\n/g) ?? [];
  const padding = /^(?:import|export) (?:type )?\{( ?)\w/m.exec(text)?.[1];
  return {
    quote: majority(strings.map((node) => (text[node.end - 1] === '"' ? '"' : "'"))),
    semicolon: majority(statements.map((node) => (text[node.end - 1] === ';' ? ';' : ''))),
    indent: /^\S.*[{([]\r?\n(\t| {2,8})[^\s*]/m.exec(text)?.[1],
    lineEnd: majority(lineEnds.map((end) => (end === '\n' ? '\n' : '\r\n'))),
    bracePadding: padding === undefined ? undefined : padding ? ' ' : '',
  };
}

function combine(habits: readonly Partial<FileStyle>[], fallback: FileStyle): FileStyle {
  const vote = <Key extends keyof FileStyle>(key: Key): FileStyle[Key] =>
    majority<FileStyle[Key]>(habits.map((habit) => habit[key])) ?? fallback[key];
  return {
    quote: vote('quote'),
    semicolon: vote('semicolon'),
    indent: vote('indent'),
    lineEnd: vote('lineEnd'),
    bracePadding: vote('bracePadding'),
  };
}

/** The style for a new file. */
export const styleOfProject = oncePer(({ sourceFiles }: Project): FileStyle => {
  const stride = Math.ceil(sourceFiles.length / SAMPLED_FILES);
  return combine(sourceFiles.filter((_, index) => index % stride === 0).map(habitsOf), DEFAULT_STYLE);
});

/** A file's own style, and the project's where the file shows none. */
export const styleOfFile = oncePerPair((project: Project, sourceFile: ts.SourceFile): FileStyle =>
  combine([habitsOf(sourceFile)], styleOfProject(project)),
);

/** A file's own style, where its project is not at hand. */
export const styleOfFileAlone = oncePer((sourceFile: ts.SourceFile): FileStyle =>
  combine([habitsOf(sourceFile)], DEFAULT_STYLE),
);

export function indentOf(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start - 1) + 1, start))?.[0] ?? '';
}
