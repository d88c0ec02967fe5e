// Parses outside values where they are read, and once: later reads of the same value use the first one's result.
import ts from '#typescript';
import type { Boundary } from '../../analysis/boundaries/index.js';
import { isAssignment, receiverOf, unwrapped } from '../../ast/expressions.js';
import { lastNameOf } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { contains, walk } from '../../ast/walk.js';
import { replacement } from '../../edits/changes.js';
import { wrap, type Wrapping } from '../../edits/expression-edits.js';
import { indentOf, styleOfFile } from '../../edits/file-style.js';
import type { TextEdit } from '../../edits/text-edit.js';
import type { Migration } from '../migration.js';
import type { Parser } from './validation-calls.js';
import { statementEvaluating, type Statement } from './validation-guards.js';

/** A place at a boundary that parses its value. */
export interface Validation {
  readonly at: ts.Node;
  readonly boundary: Boundary;
  readonly edits: readonly TextEdit[];
  readonly wrappings: readonly Wrapping[];
  /** The casts, planned or written, that it stands in for. */
  readonly replaces: readonly ts.Node[];
  /** Set where it parses nothing itself: the value stays plain here, and is parsed where the type is needed. */
  readonly parsesLater?: true;
}

/** An outside value that is to be parsed. */
export interface Read {
  readonly value: ts.Expression;
  /** The value with the cast that is written around it, if there is one. */
  readonly whole: ts.Expression;
  readonly replaces: ts.Node;
  readonly parser: Parser;
  readonly boundary: Boundary;
}

export function withoutCast({ value, whole }: Read): TextEdit[] {
  return [
    { start: whole.getStart(), end: value.getStart(), text: '' },
    { start: value.end, end: whole.end, text: '' },
  ].filter(({ start, end }) => end > start);
}

/** `request` for `request.params.userId`; undefined for anything but a name and its properties. */
function rootOf(value: ts.Expression): ts.Identifier | undefined {
  const inner = unwrapped(value);
  if (ts.isIdentifier(inner)) return inner;
  const receiver = lastNameOf(inner) === undefined ? undefined : receiverOf(inner);
  return receiver && rootOf(receiver);
}

/** Whether the value can be another by the time of a later read: it is assigned, or its object is handed to a call. */
function mayChange({ value }: Read, later: Read, scope: ts.Node): boolean {
  const path = unwrapped(value).getText();
  const owns = (node: ts.Node): boolean =>
    /^[.?![]/.test(path.replace(node.getText(), '')) && path.startsWith(node.getText());
  let found = false;
  walk(scope, (node) => {
    const target = isAssignment(node)
      ? node.left
      : ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node)
        ? node.operand
        : undefined;
    const isWrite = isAssignment(node) || /^(\+\+|--)|(\+\+|--)$/.test(target ? node.getText() : '');
    found ||= Boolean(target && isWrite && (target.getText() === path || owns(target)));
    const isBetween = node.end > value.end && node.end <= later.value.pos;
    found ||= isBetween && ts.isCallExpression(node) && node.arguments.some(owns);
    return !found;
  });
  return found;
}

/** The reads that always come after this one, and find the same value. */
function repeatsOf(
  { project: { checker } }: Migration,
  first: Read,
  statement: Statement,
  reads: Iterable<Read>,
): Read[] {
  const root = rootOf(first.value);
  const isHoisted = (node: ts.Node): boolean =>
    ts.isFunctionDeclaration(node) && contains(statement.parent, node);
  return [...reads].filter((read) => {
    const other = rootOf(read.value);
    return (
      root !== undefined &&
      other !== undefined &&
      read.value.pos >= statement.pos &&
      contains(statement.parent, read.value) &&
      read.value.getText() === first.value.getText() &&
      read.parser.join() === first.parser.join() &&
      symbolAt(checker, other) === symbolAt(checker, root) &&
      !contains(statement, symbolAt(checker, root)?.valueDeclaration ?? statement.parent) &&
      !ts.findAncestor(read.value, isHoisted) &&
      !mayChange(first, read, statement.parent)
    );
  });
}

/** The value's own name, or `parsedUserId` where that is in use. */
function freeName(
  { project: { checker } }: Migration,
  { value }: Read,
  statement: Statement,
  taken: ReadonlySet<string>,
): string {
  const own = (lastNameOf(unwrapped(value)) ?? '').replace(/\W+(\w?)/g, (_, letter: string) =>
    letter.toUpperCase(),
  );
  const used = new Set(taken);
  walk(statement.parent, (node) => {
    const { parent } = node;
    const isKey =
      parent &&
      (ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent)) &&
      parent.name === node;
    if (ts.isIdentifier(node) && !isKey) used.add(node.text);
  });
  const isFree = (name: string): boolean =>
    !used.has(name) && !checker.resolveName(name, statement, ts.SymbolFlags.Value, false);
  // A longer name cannot be a keyword.
  let name =
    /^[a-z]\w*[A-Z]/.test(own) && isFree(own) ? own : `parsed${own.charAt(0).toUpperCase()}${own.slice(1)}`;
  while (!isFree(name)) name += '_';
  return name;
}

function parseIntoConstant(
  migration: Migration,
  first: Read,
  repeats: readonly Read[],
  statement: Statement,
  name: string,
): Validation {
  const { lineEnd, semicolon } = styleOfFile(migration.project, statement.getSourceFile());
  const [open, close] = first.parser;
  // Comments on the lines above a statement belong to it.
  const { text } = statement.getSourceFile();
  const start = ts.getLeadingCommentRanges(text, statement.pos)?.[0]?.pos ?? statement.getStart();
  const startsLine = /\n[ \t]*$/.test(text.slice(statement.pos, start));
  const end = startsLine ? semicolon + lineEnd + indentOf(statement) : '; ';
  const declaration = `const ${name} = ${open}${first.value.getText()}${close}${end}`;
  const uses = [first, ...repeats].map(({ whole }) => {
    const { parent } = whole;
    if (ts.isShorthandPropertyAssignment(parent)) return replacement(whole, `${whole.getText()}: ${name}`);
    return replacement(
      ts.isPropertyAssignment(parent) && parent.name.getText() === name ? parent : whole,
      name,
    );
  });
  return {
    at: first.value,
    boundary: first.boundary,
    edits: [{ start, end: start, text: declaration }, ...uses],
    wrappings: [],
    replaces: [first, ...repeats].map(({ replaces }) => replaces),
  };
}

export function parseReads(migration: Migration, reads: readonly Read[]): Validation[] {
  const left = new Set(reads.toSorted((a, b) => a.value.pos - b.value.pos));
  const constants: { readonly block: ts.Node; readonly name: string }[] = [];
  const validations: Validation[] = [];
  for (const read of left) {
    left.delete(read);
    const statement = statementEvaluating(read.value);
    const repeats = statement ? repeatsOf(migration, read, statement, left) : [];
    const { value: at, boundary, parser, replaces } = read;
    if (!statement || repeats.length === 0) {
      validations.push({
        at,
        boundary,
        edits: withoutCast(read),
        wrappings: [wrap(at, parser)],
        replaces: [replaces],
      });
      continue;
    }
    for (const repeat of repeats) left.delete(repeat);
    const block = statement.parent;
    const nested = constants.filter((other) => contains(other.block, block) || contains(block, other.block));
    const name = freeName(migration, read, statement, new Set(nested.map((other) => other.name)));
    constants.push({ block, name });
    validations.push(parseIntoConstant(migration, read, repeats, statement, name));
  }
  return validations;
}
