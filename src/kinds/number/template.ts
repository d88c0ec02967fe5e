import { Numeric as Subject, unwrap } from '../../templates/placeholders.js';

const MIN = 0;
const MAX = 1;

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'wrong-type'; readonly expected: 'number' }
  // #if integer
  | { readonly code: 'not-an-integer' }
  // #end
  // #if real
  | { readonly code: 'not-finite' }
  // #end
  | { readonly code: 'too-small'; readonly min: number }
  | { readonly code: 'too-large'; readonly max: number }
);

export function check(value: unknown): number | SubjectIssue {
  if (typeof value !== 'number') {
    const message = 'Subject must be a number';
    return { code: 'wrong-type', expected: 'number', message };
  }
  // #if integer
  if (!Number.isSafeInteger(value)) {
    return { code: 'not-an-integer', message: 'Subject must be an integer' };
  }
  // #end
  // #if real
  if (!Number.isFinite(value)) {
    return { code: 'not-finite', message: 'Subject must be finite' };
  }
  // #end
  if (value < MIN) {
    const message = `Subject must be at least ${String(MIN)}`;
    return { code: 'too-small', min: MIN, message };
  }
  if (value > MAX) {
    const message = `Subject must be at most ${String(MAX)}`;
    return { code: 'too-large', max: MAX, message };
  }
  return value === 0 ? 0 : value; // Never -0.
}

// #if real
function clamped(value: number): number {
  return Math.min(Math.max(value, MIN), MAX);
}
// #end

// #if cyclic
function wrapped(value: number): number {
  if (value >= MIN && value < MAX) return value;
  const offset = (value - MIN) % (MAX - MIN);
  const result = offset < 0 ? MAX + offset : MIN + offset;
  return result >= MAX ? MIN : clamped(result); // Rounding can reach a bound.
}
// #end

export const operations = {
  // #if real
  /** The nearest value within the bounds. */
  clamp: (value: number): Subject => Subject.parse(clamped(value)),

  // #if cyclic
  /** Goes round like a dial, on which the maximum is the minimum again. */
  wrap: (value: number): Subject => Subject.parse(wrapped(value)),
  // #end

  /** Throws if the sum is out of bounds. */
  add: (value: Subject, other: Subject): Subject => {
    return Subject.parse(unwrap(value) + unwrap(other));
  },

  /** Throws if the difference is out of bounds. */
  subtract: (value: Subject, other: Subject): Subject => {
    return Subject.parse(unwrap(value) - unwrap(other));
  },

  addClamped: (value: Subject, change: number): Subject => {
    return Subject.parse(clamped(unwrap(value) + change));
  },

  // #if cyclic
  addWrapped: (value: Subject, change: number): Subject => {
    return Subject.parse(wrapped(unwrap(value) + change));
  },
  // #end
  // #end
};
