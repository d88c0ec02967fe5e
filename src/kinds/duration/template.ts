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
    return Subject.parse(count * SECOND);
  },

  fromMinutes: (count: number): Subject => {
    return Subject.parse(count * MINUTE);
  },

  fromHours: (count: number): Subject => {
    return Subject.parse(count * HOUR);
  },

  fromDays: (count: number): Subject => {
    return Subject.parse(count * DAY);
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

  toSeconds: (duration: Subject): number => unwrap(duration) / SECOND,

  toMinutes: (duration: Subject): number => unwrap(duration) / MINUTE,

  toHours: (duration: Subject): number => unwrap(duration) / HOUR,

  toDays: (duration: Subject): number => unwrap(duration) / DAY,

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
