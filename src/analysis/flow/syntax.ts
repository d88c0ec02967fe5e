import ts from '#typescript';
import { walk } from '../../ast/walk.js';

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

export const isAsync = (declaration: ts.Declaration): boolean =>
  (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Async) !== 0;

export const isFunctionLiteral = (node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node);

export function returnedExpressionsOf(declaration: ts.SignatureDeclaration): ts.Expression[] {
  const { body } = declaration as ts.FunctionLikeDeclaration;
  if (!body) return [];
  if (!ts.isBlock(body)) return [body];
  const returned: ts.Expression[] = [];
  walk(body, (node) => {
    if (ts.isReturnStatement(node) && node.expression) returned.push(node.expression);
    return !ts.isExpression(node) && !ts.isFunctionLike(node) && !ts.isClassLike(node);
  });
  return returned;
}

/** The uses of a local variable or parameter, within the function or file that declares it. */
export function localUsesOf(checker: ts.TypeChecker, name: ts.Identifier): ts.Identifier[] {
  const scope = ts.findAncestor(name.parent, ts.isFunctionLike) ?? name.getSourceFile();
  const symbol = checker.getSymbolAtLocation(name);
  const uses: ts.Identifier[] = [];
  walk(scope, (node) => {
    if (!ts.isIdentifier(node) || node === name || node.text !== name.text) return;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    const used = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    if (used === symbol || used?.valueDeclaration === name.parent) uses.push(node);
  });
  return uses;
}

export const isNullish = (node: ts.Node): boolean =>
  node.kind === ts.SyntaxKind.NullKeyword || (ts.isIdentifier(node) && node.text === 'undefined');
