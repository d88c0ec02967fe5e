// Judging every value's unit is a full type check. A mismatch shows some sign in the text, so look only there.
import ts from '#typescript';
import { functionNameOf } from '../analysis/flow/holders.js';
import { isKnownName } from '../analysis/units/known-apis.js';
import { nodesIn } from '../analysis/units/references.js';
import { declaredNameOf, lastNameOf } from '../ast/names.js';
import { namesQuantity, unitOfName } from '../concepts/units.js';

/** Known functions with everyday names, such as `parse`, count only by their receiver. */
const EVERYDAY = /^(parse|arc|rotate|size|bigint|UTC|add|m|h|d)$/;
const isApiName = (name: string): boolean =>
  name === 'PI' || name === 'hrtime' || (isKnownName(name) && !EVERYDAY.test(name));
const SMALLEST_FACTOR = 24;

/** The nodes that hold a sign of a unit, or a name that the file gives to a value with one. */
export function nodesWithUnitSigns(file: ts.SourceFile): Set<ts.Node> {
  const nodes = nodesIn(file);
  const marked = new Set<ts.Node>();
  const carriers = new Set<string>();
  const mark = (sign: ts.Node): void => {
    for (let node = sign.parent; !marked.has(node) && !ts.isSourceFile(node); node = node.parent) {
      marked.add(node);
      const carrier = carrierOf(node);
      if (carrier !== undefined) carriers.add(carrier);
      if (ts.isStatement(node) || ts.isFunctionLike(node) || ts.isObjectLiteralElement(node)) break;
    }
  };
  nodes.filter(isSign).forEach(mark);
  const carried = new Set(carriers);
  if (carried.size > 0) nodes.filter((node) => ts.isMemberName(node) && carried.has(node.text)).forEach(mark);
  return marked;
}

function isSign(node: ts.Node): boolean {
  if (ts.isNumericLiteral(node))
    return ts.isBinaryExpression(node.parent) && Number(node.text) >= SMALLEST_FACTOR;
  if (ts.isTypeReferenceNode(node)) return unitOfName(lastNameOf(node.typeName) ?? '') !== undefined;
  if (ts.isStringLiteral(node)) return isApiName(node.text) || isApiName(node.text.toLowerCase());
  return (
    ts.isMemberName(node) &&
    (isApiName(node.text) || unitOfName(node.text) !== undefined || namesQuantity(node.text))
  );
}

/** The name under which a node keeps or returns its value. */
function carrierOf(node: ts.Node): string | undefined {
  const isVariable = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
  if (isVariable || ts.isPropertyDeclaration(node) || ts.isPropertySignature(node))
    return declaredNameOf(node);
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken)
    return lastNameOf(node.left);
  const owner =
    ts.isReturnStatement(node) || ts.isArrowFunction(node)
      ? ts.findAncestor(node, ts.isFunctionLike)
      : undefined;
  return owner && functionNameOf(owner);
}
