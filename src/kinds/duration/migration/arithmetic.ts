// Arithmetic as JavaScript does it, one operation at a time: `x * 60 * 60` and `x * 3600` differ for x = 4.35.
/* eslint-disable primitive-obsession/no-primitive-time -- These numbers are values in the code being migrated. */
import ts from '#typescript';
import { declarationOf } from '../../../analysis/units/references.js';
import { isConstAssertion, operatorOf, withoutParentheses } from '../../../ast/expressions.js';
import { symbolAt } from '../../../ast/symbols.js';
import { factorBetween, type TimeUnit } from '../../../concepts/units.js';

const OPERATIONS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
};

/** As far from zero as a `Date` goes. Up to here, every constructor accepts a number and no whole one is rounded. */
const LIMIT = 8.64e15;
const DEEPEST = 30;

export const hasComment = (node: ts.Node): boolean => /\/[/*]/.test(node.getText());

/** The value that a name always has: that of a `const`, an enum's member, or a key of an object `as const`. */
export function fixedValueOf(checker: ts.TypeChecker, name: ts.Expression): ts.Expression | undefined {
  if (!ts.isIdentifier(name) && !ts.isPropertyAccessExpression(name)) return undefined;
  const declaration = declarationOf(symbolAt(checker, name));
  if (!declaration || ts.isOptionalChain(name)) return undefined;
  if (ts.isEnumMember(declaration)) return declaration.initializer;
  if (ts.isVariableDeclaration(declaration))
    return ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const ? declaration.initializer : undefined;
  if (!ts.isPropertyAssignment(declaration) || !ts.isPropertyAccessExpression(name)) return undefined;
  // Another object of the same type could stand in for any receiver but the constant itself.
  const object = fixedValueOf(checker, name.expression);
  return object === declaration.parent.parent && isConstAssertion(object)
    ? declaration.initializer
    : undefined;
}

/** The value of an expression of literals or, given a checker, of named constants too. */
export function constantOf(
  expression: ts.Expression,
  checker?: ts.TypeChecker,
  depth = 0,
): number | undefined {
  const node = withoutParentheses(expression);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  const valueOf = (part: ts.Expression | undefined): number | undefined =>
    part && depth < DEEPEST ? constantOf(part, checker, depth + 1) : undefined;
  if (ts.isPrefixUnaryExpression(node)) {
    const value = node.operator === ts.SyntaxKind.MinusToken ? valueOf(node.operand) : undefined;
    return value === undefined ? undefined : -value;
  }
  if (!ts.isBinaryExpression(node)) return valueOf(checker && fixedValueOf(checker, node));
  const operation = OPERATIONS[operatorOf(node)];
  const right = operation && valueOf(node.right);
  const left = right === undefined ? undefined : valueOf(node.left);
  return left === undefined || right === undefined ? undefined : operation?.(left, right);
}

/** Whether every constructor gives this number of milliseconds back as it is. */
export const isInRange = (milliseconds: number): boolean =>
  Math.abs(milliseconds) <= LIMIT && !Object.is(milliseconds, -0);

/** The whole number of milliseconds that a count stands for, if dividing gives exactly that count again. */
export function wholeMillisecondsOf(count: number, unit: TimeUnit): number | undefined {
  const factor = factorBetween(unit, 'milliseconds');
  const whole = Math.round(count * factor);
  return isInRange(whole) && whole / factor === count ? whole : undefined;
}

export interface Step {
  readonly operator: string;
  readonly operand: number;
  readonly text: string;
}

/** A value and what literals then do to it, as in `60 * 1000 * minutes`. Any other expression is its own subject. */
export interface Scaling {
  readonly subject: ts.Expression;
  readonly steps: readonly Step[];
}

export function scalingOf(expression: ts.Expression): Scaling {
  const node = withoutParentheses(expression);
  const operator = operatorOf(node);
  if (ts.isBinaryExpression(node) && /^[*/]$/.test(operator) && !hasComment(node)) {
    const isReversed = operator === '*' && constantOf(node.right) === undefined;
    const [rest, literal] = isReversed ? [node.right, node.left] : [node.left, node.right];
    const operand = constantOf(literal);
    if (operand !== undefined) {
      const { subject, steps } = scalingOf(rest);
      const text = ts.isBinaryExpression(literal) ? `(${literal.getText()})` : literal.getText();
      return { subject, steps: [...steps, { operator, operand, text }] };
    }
  }
  return { subject: node, steps: [] };
}

export const afterSteps = (steps: readonly Step[], value: number): number =>
  steps.reduce((result, { operator, operand }) => OPERATIONS[operator]?.(result, operand) ?? NaN, value);

export const textOfSteps = (steps: readonly Step[]): string =>
  steps.map(({ operator, text }) => ` ${operator} ${text}`).join('');

export const areSameSteps = (one: readonly Step[], other: readonly Step[]): boolean =>
  one.length === other.length &&
  one.every(({ operator, operand }, at) => operator === other[at]?.operator && operand === other[at].operand);

/** Whether the steps are meant to take a count from one unit to another. They may still round on the way. */
export const converts = (steps: readonly Step[], from: TimeUnit, to: TimeUnit): boolean =>
  Math.abs(afterSteps(steps, 1) / factorBetween(from, to) - 1) < 1e-12;
