import ts from '#typescript';
import type { Project } from '../analysis/project.js';
import { oncePer } from '../concepts/memo.js';
import type { FilePath } from '../files/file-path.js';
import { insertion } from './edits.js';
import { quoted, styleOfFile } from './file-style.js';
import type { TextEdit } from './plan.js';
import { importSitesOf, resolveImport, specifierFor } from './specifiers.js';

export interface WantedImport {
  readonly name: string;
  readonly module: FilePath;
  /** Whether it is used at run time too. */
  readonly asValue?: boolean;
}

export function importedElementsOf(statement: ts.Statement): readonly ts.ImportSpecifier[] {
  const bindings = ts.isImportDeclaration(statement) ? statement.importClause?.namedBindings : undefined;
  return bindings && ts.isNamedImports(bindings) ? bindings.elements : [];
}

const isTypeOnly = ({ importClause }: ts.ImportDeclaration): boolean =>
  importClause !== undefined && ts.isTypeOnlyImportDeclaration(importClause);

/** Whether the project writes `import { type A }` where `import type { A }` would do. */
const prefersInlineType = oncePer((project: Project): boolean => {
  // Under verbatimModuleSyntax the inline form leaves an import behind at run time.
  if (project.members.some(({ config }) => config.options.verbatimModuleSyntax)) return false;
  let preference = 0;
  for (const statement of project.sourceFiles
    .slice(0, 200)
    .flatMap(({ statements }) => statements.filter(ts.isImportDeclaration))) {
    const elements = importedElementsOf(statement);
    if (isTypeOnly(statement)) preference--;
    else if (elements.length > 0 && elements.every((element) => element.isTypeOnly)) preference++;
  }
  return preference > 0;
});

function addToList(
  elements: readonly ts.ImportSpecifier[],
  name: string,
  text: string,
): TextEdit | undefined {
  const [first, last] = [elements[0], elements.at(-1)];
  if (!first || !last) return undefined;
  const gap = /\r?\n[ \t]*$/.exec(first.getSourceFile().text.slice(first.pos, first.getStart()))?.[0] ?? ' ';
  const next = elements.find((element) => element.name.text.toLowerCase() > name.toLowerCase());
  return next ? insertion(next.getStart(), `${text},${gap}`) : insertion(last.end, `,${gap}${text}`);
}

/** The end of a node's line if only a comment follows it, so that the comment stays with it. */
export function endOfLine(node: ts.Node): number {
  const rest = /^[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?(?=\r?\n|$)/.exec(
    node.getSourceFile().text.slice(node.end, node.end + 500),
  );
  return node.end + (rest?.[0].length ?? 0);
}

/** Past the shebang, directives and header comments, but ahead of the comment that documents the first statement. */
function startOfCode(sourceFile: ts.SourceFile): number {
  const { text, statements } = sourceFile;
  const first = statements.find(
    (statement) => !(ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression)),
  );
  if (!first) return text.length;
  let start = first.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, first.pos) ?? []).toReversed()) {
    const isHeader =
      /^\/\/\/|copyright|@?licen[cs]e|@ts-nocheck|@jsx|@file|@module|@packageDoc|eslint-disable\s|-environment/i;
    if (/\n\s*\n/.test(text.slice(comment.end, start)) || isHeader.test(text.slice(comment.pos, comment.end)))
      break;
    start = comment.pos;
  }
  return start;
}

/** Imports are commonly sorted: packages, then folders above, then the file's own folder. */
function sortKey(specifier: string): string {
  const group = specifier.startsWith('./') ? 2 : specifier.startsWith('.') ? 1 : 0;
  return `${group}${specifier.toLowerCase().replaceAll('/', ' ')}`;
}

/** Adds a whole import statement, where the file's order of imports would have it. */
export function addImportStatement(
  project: Project,
  sourceFile: ts.SourceFile,
  clause: string,
  module: FilePath,
): TextEdit {
  const style = styleOfFile(project, sourceFile);
  const specifier = specifierFor(project, sourceFile, module);
  const statement = `import ${clause} from ${quoted(specifier, style)}${style.semicolon}`;
  const imports = importSitesOf(sourceFile).filter((site) => ts.isImportDeclaration(site.statement));
  const lastImport = imports.at(-1);
  if (!lastImport) return insertion(startOfCode(sourceFile), statement + style.lineEnd.repeat(2));

  const local = imports.filter((site) => site.specifier.startsWith('.') === specifier.startsWith('.'));
  const keys = local.map((site) => sortKey(site.specifier));
  const isSorted = keys.every((key, index) => key >= (keys[index - 1] ?? ''));
  const next = isSorted ? local.find((site) => sortKey(site.specifier) > sortKey(specifier)) : undefined;
  if (next && next === local[0] && next.statement.getStart() === startOfLeadingComments(next.statement)) {
    return insertion(next.statement.getStart(), statement + style.lineEnd);
  }
  const previous = next ? (imports[imports.indexOf(next) - 1] ?? next) : (local.at(-1) ?? lastImport);
  const offset = endOfLine(previous.statement);
  const lineEnd = /^\r?\n/.exec(sourceFile.text.slice(offset, offset + 2))?.[0] ?? style.lineEnd;
  return insertion(offset, lineEnd + statement);
}

/** A comment right above a statement may be a directive for it, so nothing goes between the two. */
function startOfLeadingComments(statement: ts.Statement): number {
  const { text } = statement.getSourceFile();
  const comment = ts.getLeadingCommentRanges(text, statement.pos)?.at(-1);
  const isAttached = comment && !/\n\s*\n/.test(text.slice(comment.end, statement.getStart()));
  return isAttached ? comment.pos : statement.getStart();
}

function turnIntoValue(project: Project, element: ts.ImportSpecifier, wanted: WantedImport): TextEdit[] {
  const clause = element.parent.parent;
  if (element.isTypeOnly)
    return [{ start: element.getStart(), end: (element.propertyName ?? element.name).getStart(), text: '' }];
  if (!isTypeOnly(clause.parent as ts.ImportDeclaration)) return [];
  if (element.parent.elements.length === 1)
    return [{ start: clause.getStart(), end: element.parent.getStart(), text: '' }];
  const sourceFile = element.getSourceFile();
  const { bracePadding } = styleOfFile(project, sourceFile);
  const added = addImportStatement(
    project,
    sourceFile,
    `{${bracePadding}${wanted.name}${bracePadding}}`,
    wanted.module,
  );
  return [removeImport(element), added];
}

export function findImport(sourceFile: ts.SourceFile, name: string): ts.ImportSpecifier | undefined {
  return sourceFile.statements.flatMap(importedElementsOf).find((element) => element.name.text === name);
}

/** The edits that make a name available in a file. An import of that name is taken to be the one wanted. */
export function importEdits(project: Project, sourceFile: ts.SourceFile, wanted: WantedImport): TextEdit[] {
  const { name, module, asValue = false } = wanted;
  const existing = findImport(sourceFile, name);
  if (existing) return asValue ? turnIntoValue(project, existing, wanted) : [];

  const specifier = specifierFor(project, sourceFile, module);
  for (const site of importSitesOf(sourceFile)) {
    const { statement } = site;
    if (!ts.isImportDeclaration(statement) || (asValue && isTypeOnly(statement))) continue;
    if (site.specifier !== specifier && resolveImport(project, sourceFile, site.specifier) !== module)
      continue;
    const edit = addToList(
      importedElementsOf(statement),
      name,
      asValue || isTypeOnly(statement) ? name : `type ${name}`,
    );
    if (edit) return [edit];
  }
  const { bracePadding: pad } = styleOfFile(project, sourceFile);
  const typeClause = prefersInlineType(project) ? `{${pad}type ${name}${pad}}` : `type {${pad}${name}${pad}}`;
  return [addImportStatement(project, sourceFile, asValue ? `{${pad}${name}${pad}}` : typeClause, module)];
}

/** Removes a statement with its line, and one of the blank lines that would otherwise meet. */
export function removeStatement(statement: ts.Node): TextEdit {
  const { text } = statement.getSourceFile();
  const start = statement.getStart(undefined, true);
  const followsBlank = /(^|\n\r?\n)$/.test(text.slice(Math.max(0, start - 3), start));
  const lineEnds = followsBlank ? /^[ \t]*(\r?\n){0,2}/ : /^[ \t]*(\r?\n)?/;
  return {
    start,
    end: statement.end + (lineEnds.exec(text.slice(statement.end, statement.end + 80))?.[0].length ?? 0),
    text: '',
  };
}

/** Removes one imported name, and its statement if nothing else is left of it. */
export function removeImport(element: ts.ImportSpecifier): TextEdit {
  const { elements, parent: clause } = element.parent;
  const index = elements.indexOf(element);
  const [previous, next] = [elements[index - 1], elements[index + 1]];
  if (next) return { start: element.getStart(), end: next.getStart(), text: '' };
  if (previous) return { start: previous.end, end: element.end, text: '' };
  if (clause.name) return { start: clause.name.end, end: clause.end, text: '' };
  return { ...removeStatement(clause.parent), start: clause.parent.getStart() };
}
