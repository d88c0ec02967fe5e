// The shapes of code through which a number keeps its unit.
import ts from '#typescript';
import { isWrapper, operatorOf, receiverOf } from '../../ast/expressions.js';
import { globalNameOf, nameOfValue } from '../../ast/names.js';

export type Call = ts.CallExpression | ts.NewExpression;

const KEEPING_FUNCTIONS =
  /^(Math\.(floor|ceil|round|trunc|abs)|(Number\.)?parse(Int|Float)|Number|BigInt|String)$/;
const KEEPING_METHODS = new Set(['toString', 'toFixed', 'toNumber', 'valueOf', 'trim']);

/** The operand whose unit an expression keeps: rounding, parsing, printing, a sign, `await` or a remainder. */
export function keptOperandOf(node: ts.Node): ts.Expression | undefined {
  if (isWrapper(node) || ts.isAwaitExpression(node)) return node.expression;
  if (ts.isPrefixUnaryExpression(node)) {
    return node.operator === ts.SyntaxKind.ExclamationToken ? undefined : node.operand;
  }
  if (ts.isTemplateExpression(node)) {
    const [span, ...others] = node.templateSpans;
    return others.length === 0 && node.head.text === '' && span?.literal.text === ''
      ? span.expression
      : undefined;
  }
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    const truncates =
      kind === ts.SyntaxKind.BarToken && ts.isNumericLiteral(node.right) && node.right.text === '0';
    return truncates || kind === ts.SyntaxKind.PercentToken ? node.left : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  if (KEEPING_FUNCTIONS.test(globalNameOf(node.expression))) return node.arguments[0];
  return KEEPING_METHODS.has(nameOfValue(node.expression) ?? '') ? receiverOf(node.expression) : undefined;
}

/** The operands of which an expression is one: `a ?? b`, `c ? a : b`, `Math.min(a, b)`. */
export function choicesOf(node: ts.Node): readonly ts.Expression[] | undefined {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isCallExpression(node)) {
    return /^Math\.(min|max)$/.test(globalNameOf(node.expression)) ? node.arguments : undefined;
  }
  if (!ts.isBinaryExpression(node)) return undefined;
  const { kind } = node.operatorToken;
  if (kind === ts.SyntaxKind.AmpersandAmpersandToken) return [node.right];
  const isFallback = kind === ts.SyntaxKind.QuestionQuestionToken || kind === ts.SyntaxKind.BarBarToken;
  return isFallback ? [node.left, node.right] : undefined;
}

export const isProduct = (node: ts.Node): boolean => operatorOf(node) === '*' || operatorOf(node) === '/';

/** The nearest part of the enclosing function that runs only under a condition, or else the function. */
export function branchAround(node: ts.Node): ts.Node {
  let inner = node;
  for (; !ts.isSourceFile(inner) && !ts.isFunctionLike(inner); inner = inner.parent) {
    const { parent } = inner;
    if (ts.isCaseOrDefaultClause(inner) || ts.isCatchClause(inner) || ts.isIterationStatement(inner, false))
      break;
    if (ts.isIfStatement(parent) && parent.expression !== inner) break;
    if (ts.isConditionalExpression(parent) && parent.condition !== inner) break;
  }
  return inner;
}
