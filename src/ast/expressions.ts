import ts from '#typescript';

type Wrapper =
  ts.ParenthesizedExpression | ts.AssertionExpression | ts.NonNullExpression | ts.SatisfiesExpression;

/** Whether a node is syntax that leaves its operand as it is at run time. */
export function isWrapper(node: ts.Node): node is Wrapper {
  return (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node)
  );
}

/** The expression under parentheses, assertions and `!`. */
export function unwrapped(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner)) inner = inner.expression;
  return inner;
}

export function withoutParentheses(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? withoutParentheses(node.expression) : node;
}

/** Like `unwrapped`, but also looks under `await` and `...`. */
export function handedOn(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner) || ts.isAwaitExpression(inner) || ts.isSpreadElement(inner))
    inner = inner.expression;
  return inner;
}

export const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

export const receiverOf = (node: ts.Node): ts.Expression | undefined =>
  isAccess(node) ? node.expression : undefined;

/** The operator of a binary expression as it is written; empty for any other node. */
export function operatorOf(node: ts.Node): string {
  return ts.isBinaryExpression(node) ? (ts.tokenToString(node.operatorToken.kind) ?? '') : '';
}

export const isText = (node: ts.Node): boolean =>
  ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);

/** Whether an expression would come apart, or read as if it did, with `as` or `.` put after it. */
export const isCompound = (node: ts.Expression): boolean =>
  ts.isBinaryExpression(node) ||
  ts.isConditionalExpression(node) ||
  ts.isArrowFunction(node) ||
  ts.isYieldExpression(node) ||
  ts.isAwaitExpression(node);

export const isNullish = (node: ts.Node): boolean =>
  node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined');

export const isConstAssertion = (node: ts.Node): boolean =>
  ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);

/** The operands that an expression passes on as its own value: both arms of `a ? b : c`, both sides of `a ?? b`. */
export function alternativesOf(node: ts.Node): ts.Expression[] | undefined {
  if (ts.isParenthesizedExpression(node) || ts.isSatisfiesExpression(node)) return [node.expression];
  if (ts.isAssertionExpression(node)) return isConstAssertion(node) ? [node.expression] : undefined;
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return undefined;
  switch (node.operatorToken.kind) {
    case ts.SyntaxKind.QuestionQuestionToken:
    case ts.SyntaxKind.BarBarToken:
      return [node.left, node.right];
    case ts.SyntaxKind.AmpersandAmpersandToken:
    case ts.SyntaxKind.CommaToken:
      return [node.right];
    default:
      return undefined;
  }
}

/** The innermost alternatives: the expressions whose values an expression can have. */
export function branchesOf(expression: ts.Expression): ts.Expression[] {
  const branches: ts.Expression[] = [];
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const alternatives = alternativesOf(node);
    if (alternatives) pending.push(...alternatives.toReversed());
    else branches.push(node);
  }
  return branches;
}

/** The largest expression that may have this one's value. */
export function outermostValue(expression: ts.Expression): ts.Expression {
  let node = expression;
  while (alternativesOf(node.parent)?.includes(node)) node = node.parent as ts.Expression;
  return node;
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** `=`, `??=`, `||=` or `&&=`: the target gets the right side itself, not something computed from it. */
export function isPlainAssignment(node: ts.Node): node is ts.BinaryExpression {
  if (!isAssignment(node)) return false;
  const { kind } = node.operatorToken;
  return (
    kind === ts.SyntaxKind.EqualsToken ||
    (kind >= ts.SyntaxKind.BarBarEqualsToken && kind <= ts.SyntaxKind.QuestionQuestionEqualsToken)
  );
}
