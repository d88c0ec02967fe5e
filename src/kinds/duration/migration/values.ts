// What can be known of a value at run time, where its type may lie.
import ts from '#typescript';
import { declarationOf } from '../../../analysis/units/references.js';
import { presentPartsOf, primitiveOf, unionPartsOf } from '../../../ast/brands.js';
import { isAccess, isNullish, operatorOf, unwrapped } from '../../../ast/expressions.js';
import { globalNameOf, nameOfValue } from '../../../ast/names.js';
import { symbolAt } from '../../../ast/symbols.js';
import { fixedValueOf } from './arithmetic.js';

export const isFallback = (node: ts.Node): node is ts.BinaryExpression =>
  /^(\?\?|\|\|)$/.test(operatorOf(node));

const checksForNull = (checker: ts.TypeChecker): boolean =>
  checker.getNullableType(checker.getNumberType(), ts.TypeFlags.Undefined).isUnion();

export const allowsAbsence = (type: ts.Type): boolean =>
  presentPartsOf(type).length < unionPartsOf(type).length;

/** Whether the compiler takes a value for a number that is present. */
export function hasNumberType(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(value);
  if (primitiveOf(type) !== 'number' || allowsAbsence(type)) return false;
  // Without `strictNullChecks` only the declaration shows it.
  const declaration = checksForNull(checker) ? undefined : declarationOf(symbolAt(checker, value));
  return (declaration as Partial<ts.ParameterDeclaration> | undefined)?.questionToken === undefined;
}

/** Like `hasNumberType`, but not on the word of a cast, a `!`, or a table that may lack the key. */
export function isDeclaredNumber(checker: ts.TypeChecker, value: ts.Expression): boolean {
  const node = unwrapped(value);
  if (!hasNumberType(checker, node)) return false;
  if (ts.isConditionalExpression(node))
    return [node.whenTrue, node.whenFalse].every((branch) => isDeclaredNumber(checker, branch));
  if (isFallback(node)) return isDeclaredNumber(checker, node.right);
  if (!isAccess(node)) return true;
  const member = ts.isPropertyAccessExpression(node) ? node.name.text : '';
  return member.startsWith('#') || Boolean(checker.getTypeAtLocation(node.expression).getProperty(member));
}

const MAKES_NUMBER = /^(Math\.\w+|Number|(Number\.)?parse(Int|Float)|Date\.(now|parse|UTC))$/;

/** Whether a value is a number even if every declared type on its way is wrong. */
export function isSurelyNumber(checker: ts.TypeChecker, value: ts.Expression, depth = 0): boolean {
  const node = unwrapped(value);
  const isSure = (part: ts.Expression | undefined): boolean =>
    part !== undefined && depth < 8 && isSurelyNumber(checker, part, depth + 1);
  if (!hasNumberType(checker, node)) return false;
  if (ts.isNumericLiteral(node) || ts.isPrefixUnaryExpression(node)) return true;
  if (/^(Infinity|NaN|(Number|Math)\.[A-Z_]+)$/.test(globalNameOf(node))) return true;
  if (ts.isCallExpression(node))
    return MAKES_NUMBER.test(globalNameOf(node.expression)) || nameOfValue(node) === 'getTime';
  if (ts.isConditionalExpression(node)) return isSure(node.whenTrue) && isSure(node.whenFalse);
  if (!ts.isBinaryExpression(node)) return isSure(fixedValueOf(checker, node));
  return /^([-*/%]|\*\*)$/.test(operatorOf(node)) || (isSure(node.left) && isSure(node.right));
}

/** Whether only the presence or the sign of a value matters here, which no unit changes. */
export function isOnlyTested(value: ts.Node): boolean {
  const { parent } = value;
  if (ts.isParenthesizedExpression(parent)) return isOnlyTested(parent);
  if (ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isTypeOfExpression(parent)) return true;
  if (ts.isConditionalExpression(parent)) return parent.condition === value;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === ts.SyntaxKind.ExclamationToken;
  if (!ts.isBinaryExpression(parent)) return false;
  const operator = operatorOf(parent);
  // The left side of `&&` is its value only when zero or absent.
  if (operator === '&&' || operator === '||')
    return (operator === '&&' && parent.left === value) || isOnlyTested(parent);
  const other = parent.left === value ? parent.right : parent.left;
  return /^([<>]=?|[!=]==?)$/.test(operator) && (isNullish(other) || other.getText() === '0');
}
