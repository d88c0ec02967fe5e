import ts from '#typescript';
import { returnedExpressionsOf } from '../../../ast/functions.js';

const isMarkup = (node: ts.Node): boolean =>
  ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node);

/** A property with neither a type nor a value takes its type from what the constructor assigns. */
const isTypedByConstructor = (member: ts.ClassElement): boolean =>
  ts.isPropertyDeclaration(member) && !member.type && !member.initializer;

/** What a component returns, where that is written out: any element has the same type, whatever is in it. */
function markupReturnedBy(declaration: ts.FunctionLikeDeclaration, body: ts.ConciseBody): string | undefined {
  const last = ts.isBlock(body) ? body.statements.at(-1) : undefined;
  if (declaration.asteriskToken || (ts.isBlock(body) && !(last && ts.isReturnStatement(last))))
    return undefined;
  const values = returnedExpressionsOf(declaration).flatMap(alternativesWrittenIn);
  const isFixed =
    values.some(isMarkup) &&
    values.every((node) => isMarkup(node) || node.kind === ts.SyntaxKind.NullKeyword);
  return isFixed ? values.map((node) => (isMarkup(node) ? 'element' : 'null')).join() : undefined;
}

function alternativesWrittenIn(node: ts.Expression): ts.Expression[] {
  if (ts.isParenthesizedExpression(node)) return alternativesWrittenIn(node.expression);
  return ts.isConditionalExpression(node)
    ? [node.whenTrue, node.whenFalse].flatMap(alternativesWrittenIn)
    : [node];
}

/**
 * If a node is the body of a function whose type does not depend on it, the little that code outside can tell of
 * that body. Undefined for any other node.
 */
export function summaryOfSealedBody(node: ts.Node): string | undefined {
  const owner = node.parent as ts.FunctionLikeDeclaration;
  if (owner.body !== node || !ts.isFunctionLike(owner)) return undefined;
  if (ts.isConstructorDeclaration(owner))
    return owner.parent.members.some(isTypedByConstructor) ? undefined : '';
  return owner.type || ts.isSetAccessor(owner) ? '' : markupReturnedBy(owner, owner.body);
}
