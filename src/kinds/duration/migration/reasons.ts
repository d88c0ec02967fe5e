// Why a length of time stays a number, each with its way out.
import type { Reason } from '../../../analysis/propagation/reason.js';

export const UNKNOWN_UNIT: Reason = {
  text: 'its unit is unknown',
  wayOut: 'Put the unit in its name or its doc comment ("in seconds") and run again.',
};

export const NO_WRITTEN_TYPE: Reason = {
  text: 'it has neither a written type nor a constant value',
  wayOut: 'Write its type, as in `delayMs: number`, and run again.',
};

/** Code that we cannot change depends on the unit, as with an export or a serialised property. */
export function keepsUnit(text: string, cause?: string): Reason {
  return { text, cause, wayOut: 'Leave it, or change it to milliseconds together with all that uses it.' };
}

/** Converting would be possible, but not every use can be found or rewritten. */
export function needsHand(text: string, cause?: string): Reason {
  return { text, cause, wayOut: 'Convert it and its uses by hand.' };
}

export function partOfBug(where: string): Reason {
  return {
    text: `it is part of the suspected bug at ${where}`,
    cause: `the suspected bug at ${where}`,
    wayOut: 'Fix the name or the factor, and run again.',
  };
}
