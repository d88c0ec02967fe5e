// The text that turns a number into a duration where it enters, and back where it leaves.
import ts from '#typescript';
import { operationsBetween } from '../../../analysis/units/conversion.js';
import { measureOfValue } from '../../../analysis/units/declarations.js';
import { isProduct } from '../../../analysis/units/operands.js';
import { factorsOf, termsOf } from '../../../analysis/units/products.js';
import { declarationOf } from '../../../analysis/units/references.js';
import { brandOf, presentPartsOf, primitiveOf } from '../../../ast/brands.js';
import {
  alternativesOf,
  branchesOf,
  isCompound,
  isNullish,
  operatorOf,
  withoutParentheses,
} from '../../../ast/expressions.js';
import { globalNameOf, nameOfValue } from '../../../ast/names.js';
import { symbolAt } from '../../../ast/symbols.js';
import { walk } from '../../../ast/walk.js';
import { productOf } from '../../../concepts/unit-scaling.js';
import { factorBetween, isTimeUnit, UNITS, type TimeUnit } from '../../../concepts/units.js';
import type { Migration } from '../../../planner/migration.js';
import {
  constructorCallFor,
  constructorOf,
  finiteValueOf,
  hasComment,
  isLiteral,
  readerOf,
} from './constants.js';
import type { Rescaled } from './rescaled.js';

/** What is to be written at an expression: text around it, or around the one part of it that stays. */
export interface Change {
  readonly expression: ts.Expression;
  readonly kept: ts.Expression | undefined;
  readonly before: string;
  readonly after: string;
  /** For the report, where a value is converted. */
  readonly reason?: string | undefined;
  readonly canThrow?: boolean;
}

export interface Converting {
  readonly migration: Migration;
  /** Whether the constructors take any number. Otherwise only constants go through them, and the rest is cast. */
  readonly trustsCounts: boolean;
  /** The rescaled declaration that each of these expressions reads. */
  readonly reads: ReadonlyMap<ts.Node, Rescaled>;
  /** Whether an expression in milliseconds has the type afterwards. */
  readonly isTyped: (expression: ts.Expression) => boolean;
  readonly changes: Change[];
  /** The reads that stay durations. */
  readonly passedOn: Set<ts.Node>;
}

const around = (expression: ts.Expression, before: string, after: string): Change => ({
  expression,
  kept: expression,
  before,
  after,
});
const isFallback = (node: ts.Node): boolean => operatorOf(node) === '??' || operatorOf(node) === '||';

function mayBeAbsent(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const type = checker.getTypeAtLocation(expression);
  if (type.isUnion()) return presentPartsOf(type).length < type.types.length;
  // Without `strictNullChecks` only the declaration shows it.
  const isStrict = checker.getNullableType(checker.getNumberType(), ts.TypeFlags.Undefined).isUnion();
  const declaration = isStrict ? undefined : declarationOf(symbolAt(checker, expression));
  return (declaration as Partial<ts.ParameterDeclaration> | undefined)?.questionToken !== undefined;
}

/** The one variable in a product of it and literals, with what they multiply it by. */
function scalingOf(
  checker: ts.TypeChecker,
  node: ts.Expression,
): { subject: ts.Expression; factor: number } | undefined {
  const terms = isProduct(node) && !hasComment(node) ? termsOf(checker, node) : [];
  const [subject, ...others] = terms.filter((term) => !isLiteral(term.node));
  if (!subject || subject.divides || others.length > 0) return undefined;
  return { subject: subject.node, factor: productOf(factorsOf(terms.filter((term) => term !== subject))) };
}

function unitAfter(unit: TimeUnit, factor: number): TimeUnit | undefined {
  return UNITS.filter(isTimeUnit).find((other) => Math.abs(factorBetween(unit, other) / factor - 1) < 1e-12);
}

/** The duration inside an expression that only puts it in `unit`: `ttlSeconds * 1000`, `Duration.toSeconds(ttl)`. */
function durationWithin(
  converting: Converting,
  node: ts.Expression,
  unit: TimeUnit,
): ts.Expression | undefined {
  const { migration, reads, isTyped } = converting;
  if (reads.get(node)?.unit === unit) return node;
  if (
    ts.isCallExpression(node) &&
    globalNameOf(node.expression) === `${migration.typeModule.type}.${readerOf(unit)}`
  )
    return node.arguments[0];
  const scaling = scalingOf(migration.project.checker, node);
  const from =
    scaling && (reads.get(scaling.subject)?.unit ?? (isTyped(scaling.subject) ? 'milliseconds' : undefined));
  return from && unitAfter(from, scaling.factor) === unit ? scaling.subject : undefined;
}

/** Writes a value that is a duration already, or a constant. Returns whether it was one. */
function enterDirectly(converting: Converting, expression: ts.Expression, unit: TimeUnit): boolean {
  const { project, typeModule } = converting.migration;
  const node = withoutParentheses(expression);
  const duration = durationWithin(converting, node, unit);
  if (duration) {
    converting.passedOn.add(duration);
    if (duration !== node) converting.changes.push({ expression, kept: duration, before: '', after: '' });
    return true;
  }
  const call = constructorCallFor(project.checker, node, unit);
  if (call !== undefined) {
    converting.changes.push({
      expression,
      kept: undefined,
      before: `${typeModule.type}.${call}`,
      after: '',
      reason: `a constant in ${unit}`,
    });
    return true;
  }
  if (finiteValueOf(project.checker, node) === undefined) return false;
  converting.changes.push({
    ...around(expression, `${typeModule.type}.${constructorOf(unit)}(`, ')'),
    kept: node,
    reason: `a constant in ${unit}`,
  });
  return true;
}

/** `Duration.fromSeconds(x)` for `x` in seconds, and for `x * 1000` in milliseconds. */
function construct(
  { migration, changes, reads }: Converting,
  expression: ts.Expression,
  unit: TimeUnit,
  reason: string,
): void {
  const { checker } = migration.project;
  const node = withoutParentheses(expression);
  const scaling = scalingOf(checker, node);
  const from = scaling && !reads.has(scaling.subject) ? unitAfter(unit, 1 / scaling.factor) : undefined;
  // A factor of 60 may as well be a count, so beyond seconds the operand must say its unit itself.
  const isConversion =
    scaling && from && (measureOfValue(checker, scaling.subject)?.unit ?? 'seconds') === from;
  const [kept, maker] = isConversion ? [scaling.subject, constructorOf(from)] : [node, constructorOf(unit)];
  changes.push({ expression, kept, before: `${migration.typeModule.type}.${maker}(`, after: ')', reason });
}

function reasonFor({ migration }: Converting, expression: ts.Expression, unit: TimeUnit): string {
  return migration.edges.boundaries.ofExpression(expression)?.description ?? `a number in ${unit}`;
}

/** Converts a value in milliseconds that would otherwise be cast. Returns whether it did. */
export function enterMilliseconds(converting: Converting, expression: ts.Expression): boolean {
  if (enterDirectly(converting, expression, 'milliseconds')) return true;
  const { checker } = converting.migration.project;
  const isNumber =
    primitiveOf(checker.getTypeAtLocation(expression)) === 'number' && !mayBeAbsent(checker, expression);
  if (!converting.trustsCounts || !isNumber) return false;
  construct(converting, expression, 'milliseconds', reasonFor(converting, expression, 'milliseconds'));
  return true;
}

/** Takes away an earlier step's `Duration.fromMilliseconds(x)` where `x` now has the type itself. */
export function dropNeedlessConversions({
  migration: { project, typeModule },
  isTyped,
  changes,
}: Converting): void {
  const maker = `${typeModule.type}.${constructorOf('milliseconds')}`;
  for (const file of project.sourceFiles.filter(({ text }) => text.includes(maker))) {
    walk(file, (node) => {
      if (!ts.isCallExpression(node) || globalNameOf(node.expression) !== maker) return;
      const [kept] = node.arguments;
      const wasPlain =
        kept && !isCompound(kept) && !brandOf(project.checker, project.checker.getTypeAtLocation(kept));
      if (wasPlain && isTyped(kept) && !hasComment(node))
        changes.push({ expression: node, kept, before: '', after: '' });
    });
  }
}

/** Converts a value that a rescaled declaration is given. Returns the part that cannot be converted, if any. */
export function enter(
  converting: Converting,
  expression: ts.Expression,
  target: Rescaled,
): ts.Expression | undefined {
  const { project, typeModule, request, edges } = converting.migration;
  const { checker } = project;
  const { unit, declaration } = target;
  const node = withoutParentheses(expression);
  if (isNullish(node) || enterDirectly(converting, expression, unit)) return undefined;
  const isSpecial = (branch: ts.Expression): boolean =>
    isNullish(branch) || durationWithin(converting, branch, unit) !== undefined;
  const alternatives =
    isFallback(node) || ts.isConditionalExpression(node) ? alternativesOf(node) : undefined;
  if (alternatives && branchesOf(node).some(isSpecial)) {
    return alternatives.map((branch) => enter(converting, branch, target)).find(Boolean);
  }

  // Arithmetic turns an absent value into a number, and the constructors throw on it.
  const isOptional =
    checker.getTypeAtLocation(declaration).isUnion() ||
    !!declaration.initializer ||
    ('questionToken' in declaration && !!declaration.questionToken);
  const isUntyped = (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;
  const isLeftOfFallback =
    isFallback(expression.parent) && (expression.parent as ts.BinaryExpression).left === expression;
  const hasFallback = isFallback(node) && !mayBeAbsent(checker, (node as ts.BinaryExpression).right);
  const isUncertain = isUntyped
    ? (isLeftOfFallback || (isOptional && declaration.initializer !== expression)) && !hasFallback
    : mayBeAbsent(checker, node);
  if (isUncertain) return node;

  const reason = reasonFor(converting, node, unit);
  const isChecked = request.validate && edges.boundaries.ofExpression(node);
  if (converting.trustsCounts && !isChecked) {
    construct(converting, expression, unit, reason);
    return undefined;
  }
  const [open, close] = isCompound(expression) && !isProduct(expression) ? ['(', ')'] : ['', ''];
  const scaled = `${close}${operationsBetween(unit, 'milliseconds')})`;
  if (isChecked) {
    converting.changes.push({
      ...around(expression, `${typeModule.type}.parse(${open}`, scaled),
      reason,
      canThrow: true,
    });
    return undefined;
  }
  const [outer, end] = alternativesOf(expression.parent) ? ['(', ')'] : ['', ''];
  converting.changes.push({
    ...around(expression, `${outer}(${open}`, `${scaled} as ${typeModule.type}${end}`),
    reason,
  });
  return undefined;
}

/** Whether only the presence or the sign of a value matters here, which no unit changes. */
function isOnlyTested(value: ts.Node): boolean {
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

function outermost(expression: ts.Expression, isPart: (parent: ts.Node) => boolean): ts.Expression {
  let outer = expression;
  while (isPart(outer.parent)) outer = outer.parent as ts.Expression;
  return outer;
}

/** What an earlier step wrote to make this value a duration: `(x * 1000) as Duration`, `Duration.fromSeconds(x)`. */
function earlierConversionOf(
  { migration: { typeModule } }: Converting,
  value: ts.Expression,
  unit: TimeUnit,
): ts.Expression | undefined {
  const { parent } = outermost(value, ts.isParenthesizedExpression);
  if (ts.isAsExpression(parent))
    return unit === 'milliseconds' && parent.type.getText() === typeModule.type ? parent : undefined;
  const makers = [constructorOf(unit), ...(unit === 'milliseconds' ? ['parse'] : [])];
  const isMade =
    ts.isCallExpression(parent) &&
    makers.some((maker) => globalNameOf(parent.expression) === `${typeModule.type}.${maker}`);
  return isMade && (nameOfValue(parent) !== 'parse' || isProduct(value)) ? parent : undefined;
}

/** Turns a read of a rescaled declaration back into the number that it was. Returns what cannot be converted, if any. */
export function leave(
  converting: Converting,
  read: ts.Expression,
  source: Rescaled,
): ts.Expression | undefined {
  const { project, typeModule } = converting.migration;
  const { checker } = project;
  if (converting.passedOn.has(read) || isOnlyTested(read)) return undefined;
  const { parent } = read;
  let value = ts.isNonNullExpression(parent) ? parent : read;
  if (
    ts.isBinaryExpression(parent) &&
    isFallback(parent) &&
    parent.left === read &&
    mayBeAbsent(checker, read)
  ) {
    const failed = mayBeAbsent(checker, parent) ? parent : enter(converting, parent.right, source);
    if (failed) return failed;
    value = parent;
  } else if (mayBeAbsent(checker, value)) {
    return read;
  }

  const product = withoutParentheses(
    outermost(value, (node) => isProduct(node) || ts.isParenthesizedExpression(node)),
  );
  const scaling = scalingOf(checker, product);
  const converted = scaling?.subject === value ? unitAfter(source.unit, scaling.factor) : undefined;
  const [expression, unit] = converted ? [product, converted] : [value, source.unit];
  const earlier = earlierConversionOf(converting, expression, unit);
  const whole = earlier ?? expression;
  const isBare = !earlier || !isCompound(value);
  const unwrapped = isBare && ts.isParenthesizedExpression(whole.parent) ? whole.parent : whole;
  const [before, after] = earlier ? ['', ''] : [`${typeModule.type}.${readerOf(unit)}(`, ')'];
  converting.changes.push({ expression: unwrapped, kept: value, before, after });
  return undefined;
}
