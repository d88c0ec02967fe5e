// Follows an id of type `any` back to the declaration that made it so.
import ts from '#typescript';
import { handedOn, isAccess } from '../../ast/expressions.js';
import { textOfName } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';

export const isAny = ({ flags }: ts.Type): boolean => (flags & ts.TypeFlags.Any) !== 0;

/** The value or the property that a declaration takes its type from. */
function originOf(checker: ts.TypeChecker, declaration: ts.Node): ts.Node | undefined {
  if (ts.isBindingElement(declaration)) {
    const { parent: pattern, propertyName, name } = declaration;
    const whole = pattern.parent;
    const value = ts.isVariableDeclaration(whole) && !whole.type ? whole.initializer : undefined;
    const owner = checker.getTypeAtLocation(value ?? pattern);
    if (isAny(owner)) return value ?? whole;
    return checker.getNonNullableType(owner).getProperty(textOfName(propertyName ?? name) ?? '')
      ?.valueDeclaration;
  }
  if (ts.isShorthandPropertyAssignment(declaration))
    return checker.getShorthandAssignmentValueSymbol(declaration)?.valueDeclaration;
  const isInferred =
    ts.isPropertyAssignment(declaration) || (ts.isVariableDeclaration(declaration) && !declaration.type);
  return isInferred ? declaration.initializer : undefined;
}

/** The receiver that is `any` itself, or else the declaration of what is read or called. */
function originOfValue(checker: ts.TypeChecker, value: ts.Expression): ts.Node | undefined {
  const node = handedOn(value);
  const isCall = ts.isCallExpression(node);
  if ((isCall || isAccess(node)) && isAny(checker.getTypeAtLocation(node.expression))) return node.expression;
  if (isCall) return checker.getResolvedSignature(node)?.declaration;
  return isAccess(node) || ts.isIdentifier(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
}

/** The last declaration on the way back that `isOwn` accepts: `body` for `const body = await request.json()`. */
export function sourceOfAny(
  checker: ts.TypeChecker,
  value: ts.Expression,
  isOwn: (declaration: ts.Node) => boolean,
): ts.Node | undefined {
  const seen = new Set<ts.Node>();
  let source: ts.Node | undefined;
  for (let node = originOfValue(checker, value); node && !seen.has(node);) {
    seen.add(node);
    if (ts.isExpression(node) && !ts.isFunctionLike(node)) {
      // Past a cast such as `row as any` the value has a type.
      const inner = handedOn(node);
      const isTyped = !ts.isCallExpression(inner) && !isAny(checker.getTypeAtLocation(inner));
      node = isTyped ? undefined : originOfValue(checker, node);
    } else if (isOwn(node)) {
      source = node;
      node = originOf(checker, node);
    } else break;
  }
  return source;
}
