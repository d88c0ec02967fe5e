// Why a duration or an instant stays a number, each with its way out.
import type ts from '#typescript';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { quote } from '../../../analysis/units/measure.js';
import type { TimeUnit } from '../../../concepts/units.js';
import { placeOf } from '../../../planner/report/places.js';
import type { Project } from '../../../project/project.js';

const BY_HAND = 'Convert it and its uses by hand.';

export function whereIs(project: Project, node: ts.Node): string {
  const { file, line } = placeOf(project, node);
  return `${file}:${line}`;
}

const quoteAt = (project: Project, node: ts.Node): string => `${quote(node)} at ${whereIs(project, node)}`;

export const UNKNOWN_UNIT: Reason = {
  text: 'its unit is unknown',
  wayOut: 'Put the unit in its name or its doc comment ("in seconds") and run again.',
};

export const NO_WRITTEN_TYPE: Reason = {
  text: 'it has neither a written type nor a constant value',
  wayOut: 'Write its type, as in `delayMs: number`, and run again.',
};

export const METHOD: Reason = {
  text: 'a method or constructor can be reached unseen: through a type of the same shape, a computed name or a spy',
  wayOut: 'Make it a function or a #private method and run again, or convert it and its callers by hand.',
};

export function inUnit(unit: TimeUnit, { text, cause = text, wayOut }: Reason): Reason {
  return { text: `it is in ${unit}, and ${text}`, cause, wayOut };
}

/** Code that we cannot change depends on the unit, as with an export or a serialised property. */
export function keepsUnit(text: string): Reason {
  return { text, wayOut: 'Leave it, or change it to milliseconds together with all that uses it.' };
}

/** Converting would be possible, but not every use can be found or rewritten. */
export function needsHand(text: string, cause?: string): Reason {
  return { text, cause, wayOut: BY_HAND };
}

export function unseenCallers(detail?: string): Reason {
  const cause = 'its callers cannot all be seen';
  return needsHand(detail ?? cause, cause);
}

export function mayBeNoNumber(project: Project, value: ts.Node): Reason {
  return {
    text: `${quoteAt(project, value)} may be absent or no number, and converting would change that`,
    cause: 'a value may be absent or no number where it would be converted',
    wayOut: 'Give it a default or pass it through Number(), and run again.',
  };
}

export function mayRound(project: Project, at: ts.Node): Reason {
  return {
    text: `${quoteAt(project, at)} might not keep its exact value on the way through milliseconds`,
    cause: 'a fraction might not come back exactly from milliseconds',
    wayOut: 'If the last digit of a fraction does not matter, convert it by hand.',
  };
}

export function partOfBug(where: string): Reason {
  return {
    text: `it is part of the suspected bug at ${where}`,
    cause: `the suspected bug at ${where}`,
    wayOut: 'Fix the name or the factor, and run again.',
  };
}
