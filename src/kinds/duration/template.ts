import { Numeric as Subject, unwrap } from '../../templates/placeholders.js';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'not-finite' }
  | { readonly code: 'wrong-type'; readonly expected: 'number' }
);

/** A length of time. For `parse` and in JSON, it is counted in milliseconds. */
export function check(value: unknown): number | SubjectIssue {
  if (typeof value !== 'number') {
    const message = 'Subject must be a number of milliseconds';
    return { code: 'wrong-type', expected: 'number', message };
  }
  if (!Number.isFinite(value)) {
    return { code: 'not-finite', message: 'Subject must be finite' };
  }
  return value === 0 ? 0 : value; // Never -0.
}

function rounded(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** Multiplies as on paper: `16.1 * 1000` would be 16100.000000000002. */
function times(count: number, unit: number): number {
  const product = count * unit;
  const whole = Math.round(product);
  if (whole === product || whole / unit === count) return whole;
  return rounded(product / unit, 12) === count ? rounded(product, 15) : product;
}

/** Undoes `times`. */
function countOf(total: number, unit: number): number {
  const quotient = total / unit;
  if (Number.isInteger(total)) return quotient;
  const decimal = rounded(quotient, 12);
  return times(decimal, unit) === total ? decimal : quotient;
}

interface TemporalDuration {
  total(unit: 'milliseconds'): number;
}

interface TemporalClass<Result> {
  from(fields: Record<'milliseconds' | 'nanoseconds', number>): Result;
}

export const operations = {
  fromNanoseconds: (count: number): Subject => {
    return Subject.parse(count / 1e6);
  },

  fromMicroseconds: (count: number): Subject => {
    return Subject.parse(count / 1e3);
  },

  fromMilliseconds: (count: number): Subject => {
    return Subject.parse(count);
  },

  fromSeconds: (count: number): Subject => {
    return Subject.parse(times(count, SECOND));
  },

  fromMinutes: (count: number): Subject => {
    return Subject.parse(times(count, MINUTE));
  },

  fromHours: (count: number): Subject => {
    return Subject.parse(times(count, HOUR));
  },

  fromDays: (count: number): Subject => {
    return Subject.parse(times(count, DAY));
  },

  /** Throws for weeks, months and years, whose length needs a calendar. */
  fromTemporal: (temporal: TemporalDuration): Subject => {
    return Subject.parse(temporal.total('milliseconds'));
  },

  toNanoseconds: (duration: Subject): number => {
    return Math.round(unwrap(duration) * 1e6);
  },

  toMicroseconds: (duration: Subject): number => {
    return Math.round(unwrap(duration) * 1e6) / 1e3;
  },

  toMilliseconds: (duration: Subject): number => unwrap(duration),

  toSeconds: (duration: Subject): number => {
    return countOf(unwrap(duration), SECOND);
  },

  toMinutes: (duration: Subject): number => {
    return countOf(unwrap(duration), MINUTE);
  },

  toHours: (duration: Subject): number => {
    return countOf(unwrap(duration), HOUR);
  },

  toDays: (duration: Subject): number => {
    return countOf(unwrap(duration), DAY);
  },

  /** Pass `Temporal.Duration`, native or from a polyfill. */
  toTemporal: <Result>(
    duration: Subject,
    type: TemporalClass<Result>,
  ): Result => {
    const whole = Math.trunc(unwrap(duration));
    const rest = Math.round((unwrap(duration) - whole) * 1e6);
    return type.from({ milliseconds: whole, nanoseconds: rest });
  },

  add: (duration: Subject, other: Subject): Subject => {
    return Subject.parse(unwrap(duration) + unwrap(other));
  },

  subtract: (duration: Subject, other: Subject): Subject => {
    return Subject.parse(unwrap(duration) - unwrap(other));
  },

  multiply: (duration: Subject, factor: number): Subject => {
    return Subject.parse(unwrap(duration) * factor);
  },

  divide: (duration: Subject, divisor: number): Subject => {
    return Subject.parse(unwrap(duration) / divisor);
  },

  min: (duration: Subject, other: Subject): Subject => {
    return Subject.parse(Math.min(unwrap(duration), unwrap(other)));
  },

  max: (duration: Subject, other: Subject): Subject => {
    return Subject.parse(Math.max(unwrap(duration), unwrap(other)));
  },
};
