import type ts from '#typescript';
import { changesScale } from '../../concepts/unit-scaling.js';
import { dimensionOf, type Unit } from '../../concepts/units.js';

/** The unit that a value is in, or that a place expects, with the evidence for it. */
export interface Measure {
  readonly unit: Unit;
  /** The other units that fit, where the evidence is only a factor: `x * 1000` may also be microseconds. */
  readonly alternatives: readonly Unit[];
  /** Names, types, documentation and known APIs are certain; the look of a factor is not. */
  readonly isCertain: boolean;
  /** The evidence in words, such as "the name `ttlSeconds`". */
  readonly evidence: string;
  readonly origin: ts.Node;
  /** The conversion applied to a value in `unit`, where it leads to no unit. */
  readonly strayFactor?: number | undefined;
  /** Set where the evidence is only what other code does with the value. */
  readonly isFromUse?: boolean;
  /** The one assignment or branch, among several, that brings this unit in. */
  readonly branch?: ts.Expression | undefined;
}

export type Role = 'passed' | 'assigned' | 'returned' | 'printed' | 'added' | 'compared' | 'chosen';

/** A value in one unit where another belongs, or (without `expected`) a conversion that goes the wrong way. */
export interface UnitMismatch {
  readonly value: ts.Expression;
  /** Set where the value is an object, and this key of it holds the number. */
  readonly key?: string;
  readonly found: Measure;
  readonly expected?: Measure | undefined;
  readonly role: Role;
}

/** One question about units. Values and expectations each lead to the other, within a bounded effort. */
export interface Inquiry {
  readonly checker: ts.TypeChecker;
  /** The arguments of the calls whose bodies are being read. */
  readonly bindings: Map<ts.Node, ts.Expression>;
  /** A measure for each way in which the expression may get its value; none where nothing is known. */
  measuresOf(expression: ts.Expression): readonly Measure[];
  /** What the uses of a declaration, other than `except`, agree that it holds. */
  demandOn(declaration: ts.Declaration, except?: ts.Node): Measure | undefined;
}

export function certainly(unit: Unit, evidence: string, origin: ts.Node): Measure {
  return { unit, alternatives: [], isCertain: true, evidence, origin };
}

export function probably(
  [unit, ...alternatives]: readonly Unit[],
  evidence: string,
  origin: ts.Node,
): Measure[] {
  return unit ? [{ unit, alternatives, isCertain: false, evidence, origin }] : [];
}

export const listOf = (measure: Measure | undefined): readonly Measure[] => (measure ? [measure] : []);

export const unitsOf = (measure: Measure): readonly Unit[] => [measure.unit, ...measure.alternatives];

/** Units of different dimensions never conflict: minutes and seconds are also parts of a degree. */
export function conflicts(found: Measure, expected: Measure): boolean {
  if (expected.strayFactor !== undefined || !(found.isCertain || expected.isCertain)) return false;
  const wanted = unitsOf(expected);
  const comparable = unitsOf(found).filter((unit) =>
    wanted.some((other) => dimensionOf(other) === dimensionOf(unit)),
  );
  if (comparable.length === 0) return false;
  const fits = comparable.some((unit) => wanted.includes(unit));
  return found.strayFactor === undefined ? !fits : !fits || changesScale(found.strayFactor);
}

/** The measure that all agree with, if there is one. */
export function agreed(measures: readonly Measure[]): Measure | undefined {
  const best = measures.find((measure) => measure.isCertain) ?? measures[0];
  const agrees = (other: Measure): boolean =>
    best !== undefined && unitsOf(other).includes(best.unit) && other.strayFactor === best.strayFactor;
  return measures.every(agrees) ? best : undefined;
}

const LONGEST_QUOTE = 48;

export function quote(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return `\`${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE - 1)}…` : text}\``;
}
