// What an expression's own text says about the value that it holds. Syntax only.
import ts from '#typescript';
import { isWrapper } from '../../ast/expressions.js';
import { textOfName } from '../../ast/names.js';
import { nameOfResult } from '../../concepts/phrases.js';
import { wordsOf } from '../../concepts/words.js';
import { readIdName } from '../../kinds/id/names.js';

/** A named value: `userId`, `post.id`, `event.getRoomId()` or `params.get('userId')`. */
export interface NamedValue {
  readonly node: ts.Expression;
  /** The last name, without a getter's `get`. */
  readonly name: string;
  /** What the name is read from. */
  readonly receiver: ts.Expression | undefined;
}

const CONVERSIONS = new Set(['String', 'Number', 'BigInt', 'parseInt', 'encodeURIComponent']);
const CONVERTING_METHODS = new Set(['toString', 'toHexString', 'valueOf', 'trim', 'toLowerCase']);
const KEYED_READERS = new Set(['get', 'param', 'query']);

/**
 * The one named value that an expression holds. Whoever chooses between two, as in `a ?? b`, knows that they
 * differ.
 */
export function namedValueOf(expression: ts.Expression): NamedValue | undefined {
  let node = unconverted(expression);
  while (ts.isBinaryExpression(node) && isFallback(node) && isAbsent(node.right))
    node = unconverted(node.left);
  if (!ts.isConditionalExpression(node)) return readName(node);
  const [only, ...others] = [node.whenTrue, node.whenFalse]
    .map(unconverted)
    .filter((branch) => !isAbsent(branch));
  return only && others.length === 0 ? readName(only) : undefined;
}

export function isId({ name }: { readonly name: string }): boolean {
  return readIdName(name) !== undefined;
}

/** Whether a name is `id` or `uuid` and no more, so that its owner says whose it is. */
export function isBareId(name: string): boolean {
  return readIdName(name)?.bare === true;
}

/** A value's words, with its receiver's before a bare id: `post.id` reads as `postId` does. */
export function wordsOfValue({ name, receiver }: NamedValue): readonly string[] {
  const owner = receiver && isBareId(name) ? namedValueOf(receiver) : undefined;
  return [...wordsOf(owner?.name ?? ''), ...wordsOf(name)];
}

/** What a getter's name says that it returns. `getDraftId(id)` turns one id into another, so it is none. */
export function resultNameOf(
  functionName: string,
  inputs: readonly (string | undefined)[],
): string | undefined {
  const result = nameOfResult(functionName);
  const isConversion = inputs.some((input) => input !== undefined && isBareId(input));
  const isNoun = inputs.length === 0 && result === wordsOf(functionName).join('_');
  const isGetter = isNoun || /^_?(get|find|fetch|load|resolve|use)/.test(functionName);
  return isGetter && !isConversion ? result : undefined;
}

/** `UserId` for `postsByUserId`. */
export const keyNameOf = (collection: string): string | undefined =>
  /(?:By|(?:^|_)by_?)((?:(?!And)\w)+)$/.exec(collection)?.[1];

function readName(node: ts.Expression): NamedValue | undefined {
  if (ts.isIdentifier(node)) return { node, name: node.text, receiver: undefined };
  if (ts.isPropertyAccessExpression(node)) return { node, name: node.name.text, receiver: node.expression };
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    if (ts.isStringLiteralLike(key)) return { node, name: key.text, receiver: node.expression };
    const list = ts.isElementAccessExpression(node.expression) ? undefined : readName(node.expression);
    return list && /s$/.test(list.name)
      ? { node, name: list.name.slice(0, -1), receiver: undefined }
      : undefined;
  }
  return ts.isCallExpression(node) ? readCall(node) : undefined;
}

function readCall(node: ts.CallExpression): NamedValue | undefined {
  const callee = ts.isCallExpression(node.expression) ? undefined : readName(node.expression);
  if (!callee) return undefined;
  const [key] = node.arguments;
  if (key && ts.isStringLiteralLike(key) && KEYED_READERS.has(callee.name)) {
    return isBareId(key.text) ? undefined : { node, name: key.text, receiver: undefined };
  }
  const name = resultNameOf(callee.name, node.arguments.map(textOfName));
  if (name === undefined) return undefined;
  const isAccessor = !key && /^(get_?)?(uu)?id$/i.test(callee.name);
  if (isAccessor) return { node, name, receiver: callee.receiver };
  return isBareId(name) ? undefined : { node, name, receiver: key ? undefined : callee.receiver };
}

function isFallback({ operatorToken: { kind } }: ts.BinaryExpression): boolean {
  return kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
}

function isAbsent(node: ts.Expression): boolean {
  return (
    ts.isLiteralExpression(node) ||
    node.kind === ts.SyntaxKind.NullKeyword ||
    textOfName(node) === 'undefined'
  );
}

/** Looks through wrappers that keep an id's identity. */
export function unconverted(expression: ts.Expression): ts.Expression {
  let node = expression;
  for (let inner = operandOf(node); inner; inner = operandOf(node)) node = inner;
  return node;
}

function operandOf(node: ts.Expression): ts.Expression | undefined {
  if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) return undefined;
  if (isWrapper(node) || ts.isAwaitExpression(node)) return node.expression;
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === ts.SyntaxKind.PlusToken ? node.operand : undefined;
  if (ts.isTemplateExpression(node)) {
    const [span, ...others] = node.templateSpans;
    return others.length === 0 && !node.head.text && !span?.literal.text ? span?.expression : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  if (ts.isIdentifier(callee)) return CONVERSIONS.has(callee.text) ? node.arguments[0] : undefined;
  return ts.isPropertyAccessExpression(callee) && CONVERTING_METHODS.has(callee.name.text)
    ? callee.expression
    : undefined;
}
