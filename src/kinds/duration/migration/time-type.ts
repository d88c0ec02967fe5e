/* eslint-disable primitive-obsession/no-primitive-time -- These numbers are values in the code being migrated. */
import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot } from '../../../analysis/flow/model.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import type { TimeUnit } from '../../../concepts/units.js';
import type { TypeOptions } from '../../kind.js';
import type { Migration } from '../../../planner/migration.js';
import type { Namesakes } from '../../../planner/type-module/index.js';
import type { Project } from '../../../project/project.js';

/** A call of one of the type's constructors, with the part of the old expression that it is given. */
export interface Construction {
  readonly member: string;
  readonly argument: ts.Expression | undefined;
  /** Whether even a constructor that checks its input cannot throw here. */
  readonly cannotThrow: boolean;
}

/** A type that counts milliseconds. Durations and instants migrate alike, and differ only in this. */
export interface TimeType {
  readonly kind: 'duration' | 'instant';
  /** For messages: "a length of time, as timeoutMs or ttlSeconds would be". */
  readonly description: string;
  /** A name to suggest where the usual one is taken. */
  readonly otherName: string;
  /** The units that a declaration can be converted from, largest first. The last is milliseconds. */
  readonly units: readonly TimeUnit[];
  /** What follows `from` and `to` in the names of its conversions: `Seconds`, `EpochSeconds`. */
  nameOf(unit: TimeUnit): string;
  /** What its `to…` makes of a whole number of milliseconds. */
  countIn(unit: TimeUnit, milliseconds: number): number;
  /** Whether `300_000` reads better as five minutes. */
  readonly prefersLargeUnits: boolean;
  /** A better constructor for a value than the one from milliseconds, as `Instant.now()` is for `Date.now()`. */
  constructionOf?(checker: ts.TypeChecker, value: ts.Expression): Construction | undefined;
  objectionTo?(graph: FlowGraph, slot: Slot): Reason | undefined;
  /** What a new module needs to know besides the type's name. */
  optionsFor?(migration: Migration): Partial<TypeOptions>;
}

/**
 * - `trusting`: they take any number, as in a module that `brand` creates.
 * - `checking`: they throw on `Infinity` and `NaN`, as those from `generate` do. The old code let those pass.
 * - `none`: the type is a bare brand.
 */
export type Constructors = 'trusting' | 'checking' | 'none';

export interface TimeMigration extends Migration {
  readonly time: TimeType;
  readonly constructors: Constructors;
}

export function constructorsOf({ checker }: Project, time: TimeType, { brand }: Namesakes): Constructors {
  if (!brand) return 'trusting';
  const companion = checker.resolveName(brand.name.text, brand, ts.SymbolFlags.Value, true);
  const members = companion && checker.getTypeOfSymbol(companion);
  const maker = members?.getProperty(`from${time.nameOf('milliseconds')}`)?.valueDeclaration?.getText();
  if (maker === undefined || !members?.getProperty(`to${time.nameOf('seconds')}`)) return 'none';
  return maker.includes(` as ${brand.name.text}`) && !/throw|parse/.test(maker) ? 'trusting' : 'checking';
}
