import ts from '#typescript';
import { operatorOf, receiverOf } from '../../ast/expressions.js';
import { dimensionOf, factorBetween, type Unit } from '../../concepts/units.js';
import { inquire } from './inference.js';
import { agreed, unitsOf, type UnitMismatch } from './measure.js';
import { isProduct } from './operands.js';
import { termsOf } from './products.js';

const STEPS = [1024, 24, 60, 60, 1000];

/** ` * 60 * 1000`: the factors as people write them. */
export function operationsBetween(from: Unit, to: Unit, suffix = ''): string {
  if (from === to) return '';
  if (dimensionOf(from) === 'month') return from === 'months from 0' ? ' + 1' : ' - 1';
  if (dimensionOf(from) === 'angle') return from === 'degrees' ? ' * Math.PI / 180' : ' * 180 / Math.PI';
  const factor = factorBetween(from, to);
  const whole = Math.round(Math.max(factor, 1 / factor));
  const [coarse, fine] = factor > 1 ? [from, to] : [to, from];
  const ladder: readonly Unit[] = ['days', 'hours', 'minutes', 'seconds', 'milliseconds'];
  const [top, bottom] = [ladder.indexOf(coarse), ladder.indexOf(fine)];
  const steps =
    top >= 0 && bottom >= 0 ? STEPS.slice(top + 1, bottom + 1) : whole === 2 ** 20 ? [1024, 1024] : [whole];
  return steps.map((step) => ` ${factor > 1 ? '*' : '/'} ${step}${suffix}`).join('');
}

/** The one variable of a product whose unit is known, so that its factors can be written anew. */
function subjectOf(
  checker: ts.TypeChecker,
  value: ts.Expression,
): { node: ts.Expression; unit: Unit } | undefined {
  const terms = isProduct(value) ? termsOf(checker, value) : [];
  const [variable, ...others] = terms.filter((term) => term.factor === undefined);
  const isPlain = terms.every(({ factor }) => factor === undefined || Math.max(factor, 1 / factor) > 3);
  const measure =
    variable && others.length === 0 && isPlain && agreed(inquire(checker).measuresOf(variable.node));
  return variable && measure && measure.isCertain && !measure.strayFactor
    ? { node: variable.node, unit: measure.unit }
    : undefined;
}

/** The text to put in place of the mismatched value; undefined where arithmetic on it would not compile. */
export function convertedText(
  checker: ts.TypeChecker,
  { value, key, found, expected }: UnitMismatch,
): string | undefined {
  if (key !== undefined) return undefined;
  const to =
    expected &&
    unitsOf(expected).find((unit) =>
      unitsOf(found).some((other) => dimensionOf(other) === dimensionOf(unit)),
    );
  if (!to) return undefined;
  const from = unitsOf(found).find((unit) => dimensionOf(unit) === dimensionOf(to));
  const subject =
    subjectOf(checker, value) ??
    (from && found.strayFactor === undefined ? { node: value, unit: from } : undefined);
  if (!subject) return undefined;

  const { Any, NumberLike, BigIntLike } = ts.TypeFlags;
  const { flags } = checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(subject.node));
  const context = checker.getContextualType(value);
  if (!(flags & (Any | NumberLike | BigIntLike)) || context?.getNonNullableType().isIntersection())
    return undefined;

  const { node, unit } = subject;
  const isLoose = ts.isConditionalExpression(node) || (ts.isBinaryExpression(node) && !isProduct(node));
  const text =
    (isLoose ? `(${node.getText()})` : node.getText()) +
    operationsBetween(unit, to, flags & BigIntLike ? 'n' : '');
  const { parent } = value;
  if (ts.isShorthandPropertyAssignment(parent)) return `${value.getText()}: ${text}`;
  const needsParentheses =
    ts.isAssertionExpression(parent) ||
    operatorOf(parent) === '??' ||
    (dimensionOf(to) === 'month' &&
      (operatorOf(parent) === '+' || !!receiverOf(parent) || ts.isPrefixUnaryExpression(parent)));
  return needsParentheses ? `(${text})` : text;
}
