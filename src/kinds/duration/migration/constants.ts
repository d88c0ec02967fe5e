import ts from '#typescript';
import { termsOf, valueOf } from '../../../analysis/units/products.js';
import { factorBetween, type TimeUnit } from '../../../concepts/units.js';
import { pascalCase } from '../../../concepts/words.js';

const LARGEST_FIRST: readonly TimeUnit[] = ['days', 'hours', 'minutes', 'seconds', 'milliseconds'];

export const constructorOf = (unit: TimeUnit): string => `from${pascalCase([unit])}`;
export const readerOf = (unit: TimeUnit): string => `to${pascalCase([unit])}`;

export const hasComment = (node: ts.Node): boolean => /\/[/*]/.test(node.getText());

export function isLiteral(node: ts.Expression): boolean {
  return ts.isNumericLiteral(ts.isPrefixUnaryExpression(node) ? node.operand : node);
}

/** The value of a constant that a duration's constructors accept. They throw on `Infinity` and `NaN`. */
export function finiteValueOf(checker: ts.TypeChecker, expression: ts.Expression): number | undefined {
  const value = valueOf(checker, expression);
  return value !== undefined && Number.isFinite(value) && !Object.is(value, -0) ? value : undefined;
}

/** `fromMinutes(5)` for `5 * 60 * 1000` in milliseconds; undefined unless the expression is made of literals alone. */
export function constructorCallFor(
  checker: ts.TypeChecker,
  expression: ts.Expression,
  unit: TimeUnit,
): string | undefined {
  const value = finiteValueOf(checker, expression);
  const isPlain =
    termsOf(checker, expression).every(({ node }) => isLiteral(node)) && !hasComment(expression);
  if (value === undefined || !isPlain) return undefined;
  const coarser = LARGEST_FIRST.slice(0, Math.max(0, LARGEST_FIRST.indexOf(unit)));
  const whole =
    value === 0 ? undefined : coarser.find((other) => Number.isInteger(value / factorBetween(other, unit)));
  if (whole) return `${constructorOf(whole)}(${value / factorBetween(whole, unit)})`;
  return `${constructorOf(unit)}(${isLiteral(expression) ? expression.getText() : value})`;
}
