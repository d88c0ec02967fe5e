// The text that turns a number into the type where it enters, and back where it leaves.
/* eslint-disable primitive-obsession/no-primitive-time -- These numbers are values in the code being migrated. */
import ts from '#typescript';
import { isProduct } from '../../../analysis/units/operands.js';
import { brandOf } from '../../../ast/brands.js';
import { alternativesOf, isCompound, isNullish, withoutParentheses } from '../../../ast/expressions.js';
import { globalNameOf } from '../../../ast/names.js';
import { walk } from '../../../ast/walk.js';
import { factorBetween, type TimeUnit } from '../../../concepts/units.js';
import {
  afterSteps,
  constantOf,
  converts,
  hasComment,
  isInRange,
  scalingOf,
  textOfSteps,
} from './arithmetic.js';
import type { Entry } from './groups.js';
import { millisecondsOf, type Proof, type Reading } from './proof.js';
import type { TimeMigration } from './time-type.js';
import { hasNumberType } from './values.js';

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

export const constructorOf = ({ typeModule, time }: TimeMigration, unit: TimeUnit): string =>
  `${typeModule.type}.from${time.nameOf(unit)}`;

export const readerOf = ({ typeModule, time }: TimeMigration, unit: TimeUnit): string =>
  `${typeModule.type}.to${time.nameOf(unit)}`;

const bare = (expression: ts.Expression, kept: ts.Expression): Change => ({
  expression,
  kept,
  before: '',
  after: '',
});

const call = (
  callee: string,
  expression: ts.Expression,
  kept: ts.Expression | undefined,
  reason?: string,
): Change => ({
  expression,
  kept,
  before: `${callee}(`,
  after: ')',
  reason,
});

/** `fromMinutes(5)` for `5 * 60 * 1000`, and `fromSeconds(TTL)` for a name or a commented sum, which stay. */
function constantEntry(
  migration: TimeMigration,
  value: ts.Expression,
  unit: TimeUnit,
  milliseconds: number,
): Change {
  const { units, prefersLargeUnits } = migration.time;
  const node = withoutParentheses(value);
  const reason = `a constant in ${unit}`;
  const factorOf = (other: TimeUnit): number => factorBetween(other, 'milliseconds');
  const isWholeIn = (other: TimeUnit): boolean => milliseconds % factorOf(other) === 0;
  const count = constantOf(node);
  const larger = prefersLargeUnits && count ? units.slice(0, units.indexOf(unit)).find(isWholeIn) : undefined;
  const isExact = count === undefined || count * factorOf(unit) === milliseconds;
  const staysWritten =
    count === undefined ||
    hasComment(node) ||
    !Number.isInteger(milliseconds) ||
    !(larger || ts.isBinaryExpression(node));
  if (isExact && staysWritten) return call(constructorOf(migration, unit), value, node, reason);
  const chosen = larger ?? (isExact ? unit : units.find(isWholeIn)) ?? 'milliseconds';
  const before = `${constructorOf(migration, chosen)}(${milliseconds / factorOf(chosen)})`;
  return { expression: value, kept: undefined, before, after: '', reason };
}

function reasonFor({ edges }: TimeMigration, value: ts.Expression, unit: TimeUnit): string {
  return edges.boundaries.ofExpression(value)?.description ?? `a number in ${unit}`;
}

/** Converts a value in milliseconds that would otherwise be cast, unless only a cast keeps it as it is. `reads` are rescaled. */
export function enterMilliseconds(
  migration: TimeMigration,
  value: ts.Expression,
  reads: ReadonlySet<ts.Node>,
): Change | undefined {
  const { project, typeModule, time, constructors } = migration;
  const { checker } = project;
  const node = withoutParentheses(value);
  const isRead =
    ts.isCallExpression(node) && globalNameOf(node.expression) === readerOf(migration, 'milliseconds');
  if (isRead && node.arguments[0] && !isCompound(node.arguments[0])) return bare(value, node.arguments[0]);
  const constant = constantOf(node, checker);
  if (constant !== undefined && isInRange(constant)) {
    const { subject, steps } = scalingOf(node);
    const unit = time.units.find((other) => converts(steps, other, 'milliseconds'));
    const isNamedCount =
      unit &&
      !reads.has(subject) &&
      constantOf(subject) === undefined &&
      millisecondsOf(checker, subject, unit) === constant;
    return isNamedCount
      ? call(constructorOf(migration, unit), value, subject, `a constant in ${unit}`)
      : constantEntry(migration, value, 'milliseconds', constant);
  }
  if (!hasNumberType(checker, value)) return undefined;
  const reason = reasonFor(migration, value, 'milliseconds');
  const better = hasComment(node) ? undefined : time.constructionOf?.(checker, node);
  if (constructors !== 'trusting' && !better?.cannotThrow) return undefined;
  if (!better) return call(constructorOf(migration, 'milliseconds'), value, node, reason);
  const callee = `${typeModule.type}.${better.member}`;
  return better.argument
    ? call(callee, value, better.argument, reason)
    : { expression: value, kept: undefined, before: `${callee}()`, after: '', reason };
}

function enter(migration: TimeMigration, { steps }: Proof, { member: { unit }, value }: Entry): Change[] {
  const { project, typeModule, request, edges, constructors } = migration;
  const node = withoutParentheses(value);
  if (isNullish(node)) return [];
  const milliseconds = millisecondsOf(project.checker, node, unit);
  const isAsBefore = !steps || afterSteps(steps, constantOf(node, project.checker) ?? NaN) === milliseconds;
  if (milliseconds !== undefined && isAsBefore) return [constantEntry(migration, value, unit, milliseconds)];

  // `fromSeconds(x)` would tidy 16.1 seconds to 16100, where the old code had 16100.000000000002.
  const [open, close] = isCompound(node) && !isProduct(node) ? ['(', ')'] : ['', ''];
  const scaled = `${close}${textOfSteps(steps ?? [])})`;
  const change = { expression: value, kept: node, reason: reasonFor(migration, node, unit) };
  if (request.validate && edges.boundaries.ofExpression(node))
    return [{ ...change, before: `${typeModule.type}.parse(${open}`, after: scaled, canThrow: true }];
  if (constructors === 'trusting')
    return [{ ...change, before: `${constructorOf(migration, 'milliseconds')}(${open}`, after: scaled }];
  const [outer, end] = alternativesOf(value.parent) ? ['(', ')'] : ['', ''];
  return [{ ...change, before: `${outer}(${open}`, after: `${scaled} as ${typeModule.type}${end}` }];
}

function withParentheses(expression: ts.Expression): ts.Expression {
  const { parent } = expression;
  return ts.isParenthesizedExpression(parent) && !hasComment(parent) ? withParentheses(parent) : expression;
}

/** What an earlier step wrote to give this number the type: `(x * 1000) as Duration`, `Duration.fromMilliseconds(x * 1000)`. */
function earlierConversionOf(
  migration: TimeMigration,
  proof: Proof,
  { expression, unit }: Reading,
): ts.Expression | undefined {
  const { parent } = withParentheses(expression);
  const isInMilliseconds = unit === 'milliseconds';
  if (ts.isAsExpression(parent))
    return isInMilliseconds && parent.type.getText() === migration.typeModule.type ? parent : undefined;
  const isMade =
    ts.isCallExpression(parent) && globalNameOf(parent.expression) === constructorOf(migration, unit);
  const changesNothing =
    proof.constants?.every((one) => one % factorBetween(unit, 'milliseconds') === 0) ??
    migration.constructors === 'trusting';
  return isMade && changesNothing ? parent : undefined;
}

function leave(migration: TimeMigration, proof: Proof, reading: Reading, casts: Set<ts.Expression>): Change {
  const { expression, value, unit } = reading;
  const outer = withParentheses(expression);
  const cast = unit === 'milliseconds' ? [expression, outer].find((node) => casts.delete(node)) : undefined;
  const typed = earlierConversionOf(migration, proof, reading) ?? cast;
  if (!typed) return call(readerOf(migration, unit), outer, value);
  const needsParentheses = isCompound(value) && !ts.isCallExpression(typed.parent);
  return needsParentheses ? bare(typed, withParentheses(value)) : bare(withParentheses(typed), value);
}

/** The changes that rescale a group. A read that needs no cast any more is taken out of `casts`. */
export function changesFor(migration: TimeMigration, proof: Proof, casts: Set<ts.Expression>): Change[] {
  const { entries, links } = proof.group;
  return [
    ...entries.flatMap((entry) => enter(migration, proof, entry)),
    ...links.filter(({ steps }) => steps.length > 0).map(({ expression, read }) => bare(expression, read)),
    ...proof.readings.map((reading) => leave(migration, proof, reading, casts)),
  ];
}

/** Takes away an earlier step's `Duration.fromMilliseconds(x)` where `x` now has the type itself. */
export function needlessConversions(
  migration: TimeMigration,
  isTyped: (value: ts.Expression) => boolean,
): Change[] {
  const { project, constructors } = migration;
  const maker = constructorOf(migration, 'milliseconds');
  const changes: Change[] = [];
  // A constructor that checks was written by hand, and may be there to throw.
  for (const file of project.sourceFiles.filter(
    ({ text }) => constructors === 'trusting' && text.includes(maker),
  )) {
    walk(file, (node) => {
      if (!ts.isCallExpression(node) || globalNameOf(node.expression) !== maker) return;
      const [kept] = node.arguments;
      const wasPlain =
        kept && !isCompound(kept) && !brandOf(project.checker, project.checker.getTypeAtLocation(kept));
      if (wasPlain && isTyped(kept) && !hasComment(node)) changes.push(bare(node, kept));
    });
  }
  return changes;
}
