// What constant factors do to a unit, and what they say about a number whose unit is unknown.
import { convertedBy, type Dimension, dimensionOf, type Unit, UNITS } from './units.js';

export interface Scaled {
  readonly unit: Unit;
  /** The conversion applied, where it leads from `unit` to no unit at all, as in `hours * 60 * 1000`. */
  readonly strayFactor?: number;
}

/** Doubling, halving or taking nine tenths keeps the unit; a larger factor may make weeks, frames or percent. */
const LARGEST_PLAIN_FACTOR = 5;
/** Lone literals that hardly ever mean anything but an hour, a day, a week or a month. */
const WELL_KNOWN_LITERALS = new Map<number, Unit>([
  [86_400, 'seconds'],
  [604_800, 'seconds'],
  [2_592_000, 'seconds'],
  [31_536_000, 'seconds'],
  [3_600_000, 'milliseconds'],
  [86_400_000, 'milliseconds'],
  [604_800_000, 'milliseconds'],
  [2_592_000_000, 'milliseconds'],
]);
const TOLD_BY_FACTORS: readonly Dimension[] = ['time', 'data', 'angle'];
const LIKELIEST: readonly Unit[] = ['milliseconds', 'seconds', 'minutes', 'bytes'];

export const productOf = (factors: readonly number[]): number => factors.reduce((a, b) => a * b, 1);

const magnitudeOf = (factor: number): number => Math.max(Math.abs(factor), 1 / Math.abs(factor));
const isThousandfold = (factor: number): boolean => Math.round(magnitudeOf(factor)) % 1000 === 0;

/** Every unit that some unit becomes through `factor`. A factor of 100 says nothing: it makes cents and percent. */
function resultsOf(factor: number): Unit[] {
  const results = UNITS.flatMap((unit) => {
    const result = TOLD_BY_FACTORS.includes(dimensionOf(unit)) ? convertedBy(unit, factor) : undefined;
    return result && result !== unit ? [result] : [];
  });
  return [
    ...LIKELIEST.filter((unit) => results.includes(unit)),
    ...results.filter((unit) => !LIKELIEST.includes(unit)),
  ];
}

export function isConversion(factor: number): boolean {
  return resultsOf(factor).length > 0;
}

/** What a number in `unit` is in after the factors; undefined where they make it some other quantity. */
export function scaled(unit: Unit, factors: readonly number[]): Scaled | undefined {
  const whole = productOf(factors.map(Math.abs));
  // `Math.round(a / b * 100) / 100` rounds a number of any kind, so a percent never becomes a fraction.
  if (unit === 'percent') return whole === 100 ? { unit, strayFactor: whole } : undefined;
  const exact = convertedBy(unit, whole);
  if (exact) return { unit: exact };
  const dimension = dimensionOf(unit);
  if (dimension === 'angle' && resultsOf(whole).includes(unit)) return { unit, strayFactor: whole };

  const converts = (factor: number): boolean => resultsOf(factor).some((to) => dimensionOf(to) === dimension);
  const plain = factors.filter((factor) => !converts(factor));
  if (plain.some((factor) => magnitudeOf(factor) > LARGEST_PLAIN_FACTOR || magnitudeOf(factor) === Math.PI)) {
    return undefined;
  }
  const conversion = productOf(factors.filter(converts));
  const result = convertedBy(unit, conversion);
  return result ? { unit: result } : { unit, strayFactor: conversion };
}

/** As `scaled`, for an amount such as `ONE_MINUTE`, which `* 60` and `* 30` only make longer. */
export function scaledAmount(unit: Unit, factors: readonly number[]): Unit {
  return (
    convertedBy(unit, productOf(factors)) ??
    convertedBy(unit, productOf(factors.filter(isThousandfold))) ??
    unit
  );
}

/** Whether a factor must be meant as a conversion. `tickMs * 60` need not be: it may be 60 ticks. */
export function changesScale(strayFactor: number): boolean {
  return isThousandfold(strayFactor) || ![24, 60, 1440, 3600].includes(Math.round(magnitudeOf(strayFactor)));
}

/** Whether a factor converts from another unit, and so is wrong wherever the result goes: `seconds / 1000`, `ms / 3600`. */
export function isAlwaysWrong(unit: Unit, strayFactor: number): boolean {
  if (dimensionOf(unit) === 'angle') return true;
  const divisors: Partial<Record<Unit, number[]>> = {
    seconds: [1000, 60_000, 3_600_000, 86_400_000],
    milliseconds: [3600, 86_400],
  };
  return divisors[unit]?.includes(Math.round(1 / strayFactor)) ?? false;
}

/** The units that `x * factors` may be in, likeliest first, when nothing is known of `x`. */
export function unitsAfterFactors(factors: readonly number[]): readonly Unit[] {
  const whole = productOf(factors);
  const conversion = isConversion(whole) ? whole : productOf(factors.filter(isConversion));
  // On their own, 24 and 60 are as often pixels or frames.
  return [24, 60].includes(Math.round(magnitudeOf(conversion))) ? [] : resultsOf(conversion);
}

/** A moment from 2011 to 2036. A rounder number of that size is a few weeks in milliseconds. */
const isUnixTime = (value: number): boolean => value > 1.3e9 && value < 2.1e9 && value % 100_000 !== 0;

/** The units that a constant written as these factors may be in: `5 * 60 * 1000` is milliseconds. */
export function unitsOfConstant(factors: readonly number[]): readonly Unit[] {
  if (factors.includes(Math.PI)) return factors.some((factor) => magnitudeOf(factor) > 12) ? [] : ['radians'];
  if (factors.some((factor) => !Number.isInteger(factor))) return [];
  if (factors.length === 1 && isUnixTime(productOf(factors))) return ['seconds'];
  if (factors.length === 1) return [WELL_KNOWN_LITERALS.get(productOf(factors)) ?? []].flat();

  const conversions = factors.filter(isConversion);
  const whole = resultsOf(productOf(conversions));
  if (conversions.length < factors.length && whole.length > 0) return whole;
  // One of the factors may be the count: `24 * 1000`, `60 * 60`.
  const counts = conversions.filter((factor, at) => whole.length === 0 || conversions.indexOf(factor) !== at);
  return [...new Set([...whole, ...counts.flatMap((count) => resultsOf(productOf(conversions) / count))])];
}
