import ts from '#typescript';
import { isCompound, withoutParentheses } from '../ast/expressions.js';
import type { TextEdit } from './text-edit.js';

/** Text to put around an expression. */
export interface Wrapping {
  readonly expression: ts.Expression;
  readonly before: string;
  readonly after: string;
}

/** Whether any expression can stand in a node's place without parentheses. */
function standsAlone(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) return parent.expression !== node;
  if (ts.isElementAccessExpression(parent)) return parent.expression !== node;
  if (ts.isBinaryExpression(parent))
    return parent.right === node && parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  const isContainer =
    ts.isParenthesizedExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isJsxExpression(parent) ||
    ts.isYieldExpression(parent);
  return (
    isContainer ||
    (!ts.isExpression(parent) && !ts.isSpreadAssignment(parent) && !ts.isJsxSpreadAttribute(parent))
  );
}

/** A shorthand property and a JSX string attribute need more syntax before they can hold an expression. */
export function wrap(expression: ts.Expression, [before, after]: readonly [string, string]): Wrapping {
  const { parent } = expression;
  if (ts.isShorthandPropertyAssignment(parent))
    return { expression, before: `${expression.getText()}: ${before}`, after };
  return ts.isJsxAttribute(parent)
    ? { expression, before: `{${before}`, after: `${after}}` }
    : { expression, before, after };
}

export function castTo(expression: ts.Expression, type: string): Wrapping {
  const written = ts.isAsExpression(expression) ? expression.type.getText() : undefined;
  if (written && type.startsWith(`${written} & `) && !type.includes('|'))
    return { expression, before: '', after: type.slice(written.length) };
  const [open, close] = isCompound(expression) ? ['(', ')'] : ['', ''];
  return wrap(
    expression,
    standsAlone(expression) ? [open, `${close} as ${type}`] : [`(${open}`, `${close} as ${type})`],
  );
}

/** Wrappings may nest, so outer ones open first and close last. */
export function wrappingEdits(wrappings: readonly Wrapping[]): TextEdit[] {
  const innerFirst = wrappings.toSorted((a, b) => a.expression.getWidth() - b.expression.getWidth());
  const closings = innerFirst.map(({ expression: { end }, after }) => ({ start: end, end, text: after }));
  const openings = innerFirst.toReversed().map(({ expression, before }) => ({
    start: expression.getStart(),
    end: expression.getStart(),
    text: before,
  }));
  return [...closings, ...openings].filter(({ text }) => text !== '');
}

const deletion = (start: number, end: number): TextEdit => ({ start, end, text: '' });

/** Takes a cast away, with the parentheses, braces and repeated property name that only it needed. */
export function castRemoval(cast: ts.AsExpression, restoresShorthand = true): TextEdit[] {
  const inner = withoutParentheses(cast.expression);
  const parenthesised = ts.isParenthesizedExpression(cast.parent) ? cast.parent : undefined;
  const outer =
    parenthesised && (!isCompound(inner) || inner !== cast.expression) && !ts.isObjectLiteralExpression(inner)
      ? parenthesised
      : cast;
  const keepsParentheses =
    isCompound(inner) &&
    !standsAlone(outer) &&
    !(ts.isAwaitExpression(inner) && !ts.isLeftHandSideExpression(outer.parent));
  const kept = keepsParentheses || ts.isObjectLiteralExpression(inner) ? cast.expression : inner;
  const { parent } = outer;
  const isShorthand =
    restoresShorthand &&
    ts.isPropertyAssignment(parent) &&
    ts.isIdentifier(kept) &&
    parent.name.getText() === kept.text;
  const isJsxString =
    restoresShorthand &&
    ts.isJsxExpression(parent) &&
    ts.isJsxAttribute(parent.parent) &&
    /^"[^\\&]*"$/.test(kept.getText());
  const whole = isShorthand || isJsxString ? parent : outer;
  const edits = [deletion(whole.getStart(), kept.getStart()), deletion(kept.end, whole.end)];
  const losesComment = edits.some(({ start, end }) =>
    /\/[/*]/.test(cast.getSourceFile().text.slice(start, end)),
  );
  const asKeyword = cast.getChildren().find(({ kind }) => kind === ts.SyntaxKind.AsKeyword) ?? cast.type;
  return losesComment
    ? [deletion(asKeyword.getStart(), cast.end)]
    : edits.filter(({ start, end }) => end > start);
}
