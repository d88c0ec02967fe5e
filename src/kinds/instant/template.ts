import { SubjectError } from '../../templates/outcomes.js';
import {
  Numeric as Subject,
  Span,
  unwrap,
} from '../../templates/placeholders.js';

/** How far from 1970 a `Date` can be. */
const LIMIT = 8.64e15;
const ISO_8601 =
  /^((?:\d{4}|[+-]\d{6})-\d\d-\d\d)(T\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(?:Z|([+-]\d\d)(?::?(\d\d))?)$/;

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'not-iso-8601' }
  | { readonly code: 'out-of-range' }
  | { readonly code: 'wrong-type'; readonly expected: 'number' }
);

/** A point in time. For `parse` and in JSON, it is milliseconds since 1970. */
export function check(value: unknown): number | SubjectIssue {
  if (typeof value !== 'number') {
    const message = 'Subject must be a number of milliseconds';
    return { code: 'wrong-type', expected: 'number', message };
  }
  if (Number.isNaN(value) || Math.abs(value) > LIMIT) {
    const message = 'Subject must be within the range of a Date';
    return { code: 'out-of-range', message };
  }
  return value === 0 ? 0 : value; // Never -0.
}

/** Whole milliseconds stay whole: `16.1 * 1000` would be 16100.000000000002. */
function thousandfold(count: number): number {
  const whole = Math.round(count * 1000);
  return whole / 1000 === count ? whole : count * 1000;
}

type TemporalInstant = Readonly<Record<'epochMilliseconds', number>>;

interface TemporalClass<Result> {
  fromEpochMilliseconds(count: number): Result;
}

export const operations = {
  now: (): Subject => Subject.parse(Date.now()),

  fromEpochMilliseconds: (count: number): Subject => Subject.parse(count),

  fromEpochSeconds: (count: number): Subject => {
    return Subject.parse(thousandfold(count));
  },

  fromDate: (date: Date): Subject => Subject.parse(date.getTime()),

  /** Needs `Z` or an offset, so that the local time zone plays no part. */
  fromIsoString: (text: string): Subject => {
    const [, day = '', time = '', hours = '+00', minutes = '00'] =
      ISO_8601.exec(text) ?? [];
    // Only this spelling of an offset is read alike by every engine.
    const parsed = Date.parse(`${day}${time}${hours}:${minutes}`);
    // Date reads 30 February as a day in March.
    const isDay = new Date(day).getUTCDate() === Number(day.slice(-2));
    if (isDay && !Number.isNaN(parsed)) return Subject.parse(parsed);
    const message = 'Subject must look like 2030-01-31T12:00:00Z';
    throw new SubjectError({ code: 'not-iso-8601', message });
  },

  /** Takes a `Temporal.Instant` or `ZonedDateTime`, to the millisecond. */
  fromTemporal: (temporal: TemporalInstant): Subject => {
    return Subject.parse(temporal.epochMilliseconds);
  },

  toEpochMilliseconds: (instant: Subject): number => unwrap(instant),

  /** Whole seconds, rounded down, as Unix time and tokens count them. */
  toEpochSeconds: (instant: Subject): number => {
    return Math.floor(unwrap(instant) / 1000);
  },

  toDate: (instant: Subject): Date => new Date(Math.floor(unwrap(instant))),

  toIsoString: (instant: Subject): string => {
    return new Date(Math.floor(unwrap(instant))).toISOString();
  },

  /** Pass `Temporal.Instant`, native or from a polyfill. */
  toTemporal: <Result>(
    instant: Subject,
    type: TemporalClass<Result>,
  ): Result => {
    return type.fromEpochMilliseconds(Math.floor(unwrap(instant)));
  },

  // #if span
  add: (instant: Subject, duration: Span): Subject => {
    return Subject.parse(unwrap(instant) + duration.valueOf());
  },

  subtract: (instant: Subject, duration: Span): Subject => {
    return Subject.parse(unwrap(instant) - duration.valueOf());
  },

  /** Negative if the other instant is the later one. */
  since: (instant: Subject, earlier: Subject): Span => {
    return Span.parse(unwrap(instant) - unwrap(earlier));
  },
  // #end

  isBefore: (instant: Subject, other: Subject): boolean => {
    return unwrap(instant) < unwrap(other);
  },

  isAfter: (instant: Subject, other: Subject): boolean => {
    return unwrap(instant) > unwrap(other);
  },
};
