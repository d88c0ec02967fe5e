// Shows that a group can count milliseconds with no value changing by a bit. There are two ways to show it:
// - Every value is a constant. Then each use is worked out for each of them, before and after.
// - Every use multiplies up to milliseconds, in the same steps. Then those steps move to where the values enter.
// Nothing else will do, since `x * 1000 / 1000` is not always `x`.
/* eslint-disable primitive-obsession/no-primitive-time -- These numbers are values in the code being migrated. */
import ts from '#typescript';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { isProduct } from '../../../analysis/units/operands.js';
import { isNullish, withoutParentheses } from '../../../ast/expressions.js';
import { factorBetween, type TimeUnit } from '../../../concepts/units.js';
import {
  afterSteps,
  areSameSteps,
  constantOf,
  converts,
  scalingOf,
  wholeMillisecondsOf,
  type Step,
} from './arithmetic.js';
import { groupsOf, type Entry, type Exit, type Group } from './groups.js';
import { inUnit, mayBeNoNumber, mayRound } from './reasons.js';
import type { Rescaled } from './rescaled.js';
import type { TimeMigration } from './time-type.js';
import { allowsAbsence, hasNumberType, isDeclaredNumber, isSurelyNumber } from './values.js';

/** An exit with the arithmetic around it that the type's `to…` for `unit` replaces. */
export interface Reading extends Exit {
  readonly expression: ts.Expression;
  readonly steps: readonly Step[];
  readonly unit: TimeUnit;
}

export interface Proof {
  readonly group: Group;
  readonly readings: readonly Reading[];
  /** What takes an entering value to milliseconds. Undefined where all are constants. */
  readonly steps: readonly Step[] | undefined;
  /** Where all are constants, their milliseconds. */
  readonly constants?: readonly number[];
}

type Failure = readonly [Rescaled, Reason];

/** The ways to read an exit, from the one that replaces most arithmetic to the one that replaces none. */
function readingsOf({ time }: TimeMigration, exit: Exit): Reading[] {
  const readings: Reading[] = [{ ...exit, expression: exit.value, steps: [], unit: exit.member.unit }];
  for (
    let node = exit.value.parent;
    ts.isParenthesizedExpression(node) || isProduct(node);
    node = node.parent
  ) {
    const expression = node as ts.Expression;
    const { subject, steps } = scalingOf(expression);
    const unit = time.units.find((other) => converts(steps, exit.member.unit, other));
    if (unit && subject === exit.value && isProduct(node))
      readings.unshift({ ...exit, expression, steps, unit });
  }
  return readings;
}

/** The milliseconds that a constant stands for. A name stays in the code, so its constructor must multiply exactly. */
export function millisecondsOf(
  checker: ts.TypeChecker,
  value: ts.Expression,
  unit: TimeUnit,
): number | undefined {
  const count = constantOf(value, checker);
  const whole = count === undefined ? undefined : wholeMillisecondsOf(count, unit);
  const isExact =
    constantOf(value) !== undefined || (count ?? NaN) * factorBetween(unit, 'milliseconds') === whole;
  return isExact ? whole : undefined;
}

function proveForConstants(
  migration: TimeMigration,
  group: Group,
  all: readonly number[],
): Proof | Failure[] {
  const { project, time } = migration;
  const before = (unit: TimeUnit, milliseconds: number): number =>
    milliseconds / factorBetween(unit, 'milliseconds');
  const failures: Failure[] = group.links
    .filter(({ from, to, steps }) =>
      all.some((one) => afterSteps(steps, before(from.unit, one)) !== before(to.unit, one)),
    )
    .map(({ from, expression }) => [from, mayRound(project, expression)]);
  const readings = group.exits.flatMap((exit) => {
    const reading = readingsOf(migration, exit).find(({ steps, unit }) =>
      all.every((one) => afterSteps(steps, before(exit.member.unit, one)) === time.countIn(unit, one)),
    );
    if (!reading) failures.push([exit.member, mayRound(project, exit.value)]);
    return reading ?? [];
  });
  return failures.length > 0 ? failures : { group, readings, steps: undefined, constants: all };
}

function proveForAnyNumber(
  migration: TimeMigration,
  group: Group,
  entries: readonly Entry[],
): Proof | Failure[] {
  const { project } = migration;
  // If the value is only multiplied, a type that lies does no harm: `undefined * 1000` is NaN here as it was there.
  const isNumber = group.isTested ? isSurelyNumber : isDeclaredNumber;
  const doubtful = entries.filter(({ value }) => !isNumber(project.checker, value));
  if (doubtful.length > 0)
    return doubtful.map(({ member, value }) => [member, mayBeNoNumber(project, value)]);

  const readings = group.exits.flatMap(
    (exit) => readingsOf(migration, exit).find(({ unit }) => unit === 'milliseconds') ?? [],
  );
  const operand = factorBetween(group.members[0]?.unit ?? 'seconds', 'milliseconds');
  const steps = readings[0]?.steps ?? [{ operator: '*', operand, text: String(operand) }];
  const isMoved = ({ value }: Exit): boolean =>
    readings.some((reading) => reading.value === value && areSameSteps(reading.steps, steps));
  // `keep(timeoutMs / 1000)` would be divided only to be multiplied again.
  const isDivided = ({ value }: Entry): boolean =>
    constantOf(value) === undefined && afterSteps(scalingOf(value).steps, 1) <= 1 / 24;
  const inexact = [
    ...group.links
      .filter((link) => link.steps.length > 0)
      .map(({ from, expression }) => ({ member: from, value: expression })),
    ...group.exits.filter((exit) => !isMoved(exit)),
    ...entries.filter(isDivided),
  ];
  return inexact.length > 0
    ? inexact.map(({ member, value }) => [member, mayRound(project, value)])
    : { group, readings, steps };
}

/** Arithmetic makes a number of `undefined` and `null`, so a value must be present wherever it is converted. */
function absencesIn({ project }: TimeMigration, { members, entries, links, exits }: Group): Failure[] {
  const { checker } = project;
  const isOptional = ({ declaration }: Rescaled): boolean =>
    allowsAbsence(checker.getTypeAtLocation(declaration));
  const startsAbsent = ({ declaration }: Rescaled): boolean =>
    !declaration.initializer && (!ts.isParameter(declaration) || declaration.questionToken !== undefined);
  const absent = new Set([
    ...members.filter(startsAbsent),
    ...entries.filter(({ value }) => isNullish(withoutParentheses(value))).map(({ member }) => member),
  ]);
  // Narrowing proves a value present only if its declared type admits that it may not be.
  const unmarked = [...absent].filter((member) => !isOptional(member));
  const scaled = links
    .filter(({ steps }) => steps.length > 0)
    .map(({ from, read }) => ({ member: from, value: read }));
  return [
    ...unmarked.map((member): Failure => [member, mayBeNoNumber(project, member.declaration.name)]),
    ...[...exits, ...scaled]
      .filter(({ value }) => !hasNumberType(checker, value))
      .map(({ member, value }): Failure => [member, mayBeNoNumber(project, value)]),
  ];
}

function prove(migration: TimeMigration, group: Group): Proof | Failure[] {
  const absences = absencesIn(migration, group);
  if (absences.length > 0) return absences;
  const entries = group.entries.filter(({ value }) => !isNullish(withoutParentheses(value)));
  const constants = entries.flatMap(
    ({ member, value }) => millisecondsOf(migration.project.checker, value, member.unit) ?? [],
  );
  return constants.length === entries.length
    ? proveForConstants(migration, group, constants)
    : proveForAnyNumber(migration, group, entries);
}

/** The proofs for as many of the candidates as have one. Each that drops out is a plain number to the rest. */
export function proveAll(
  migration: TimeMigration,
  candidates: readonly Rescaled[],
  holdBack: (member: Rescaled, reason: Reason) => void,
): Proof[] {
  const outcomes = groupsOf(candidates).map((group) => prove(migration, group));
  const failures = new Map(
    outcomes.flatMap((outcome) => (Array.isArray(outcome) ? outcome : [])).toReversed(),
  );
  if (failures.size === 0) return outcomes.flatMap((outcome) => (Array.isArray(outcome) ? [] : outcome));
  for (const [member, reason] of failures) holdBack(member, inUnit(member.unit, reason));
  return proveAll(
    migration,
    candidates.filter((member) => !failures.has(member)),
    holdBack,
  );
}
