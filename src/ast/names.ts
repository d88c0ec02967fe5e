import ts from '#typescript';
import { isWrapper } from './expressions.js';

export function textOfName(name: ts.Node | undefined): string | undefined {
  if (name && (ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name)))
    return name.text;
  return name && ts.isComputedPropertyName(name) && ts.isStringLiteralLike(name.expression)
    ? name.expression.text
    : undefined;
}

export const declaredNameOf = (node: ts.Node): string | undefined =>
  textOfName((node as ts.NamedDeclaration).name);

/** The last name in `a.b.c`, as an expression or as a type. */
export function lastNameOf(node: ts.Node): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  if (ts.isElementAccessExpression(node))
    return ts.isStringLiteralLike(node.argumentExpression) ? node.argumentExpression.text : undefined;
  return ts.isQualifiedName(node) ? node.right.text : textOfName(node);
}

/** The last name in `name` or `receiver.name`. */
export function lastIdentifierOf(expression: ts.Node): ts.MemberName | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name;
  if (ts.isQualifiedName(expression)) return expression.right;
  return ts.isIdentifier(expression) ? expression : undefined;
}

/** Like `lastNameOf`, but also looks through calls, `await` and wrappers: `b` for `await a.b()`. */
export function nameOfValue(node: ts.Node | undefined): string | undefined {
  if (!node || ts.isNumericLiteral(node) || ts.isComputedPropertyName(node)) return undefined;
  const hasInner = ts.isCallExpression(node) || ts.isAwaitExpression(node) || isWrapper(node);
  return hasInner ? nameOfValue(node.expression) : lastNameOf(node);
}

/** `Math.floor` or `parseInt`; empty for a callee that is more than one or two plain names. */
export function globalNameOf(node: ts.Expression): string {
  if (ts.isIdentifier(node)) return node.text;
  const isPlain = ts.isPropertyAccessExpression(node) && ts.isIdentifier(node.expression);
  return isPlain ? `${node.expression.text}.${node.name.text}` : '';
}
