// What several suspected bugs have in common, and the one setting that settles them all if they are none.
import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import { RECORD_FILE } from '../../configs/record.js';
import { readIdName } from '../../kinds/id/names.js';
import type { MixedId } from './judge.js';

export interface BugCause {
  /** The same text for all places that have one cause. */
  readonly cause: string;
  /** A whole sentence. */
  readonly wayOut: string;
}

/** For two entities in words, such as `photo album`. */
export function causeOfPair(one: string, other: string): BugCause {
  const pair = [one, other].sort();
  const group = pair.map((entity) => JSON.stringify(entity)).join(', ');
  return {
    cause: `${pair.join(' ids and ')} ids are mixed`,
    wayOut: `If they are the same ids, add \`"synonyms": [[${group}]]\` to ${RECORD_FILE}.`,
  };
}

export function causeOfMixedId(mixUp: MixedId): BugCause | undefined {
  if (mixUp.kind === 'swapped') return undefined;
  const name = ts.isCallExpression(mixUp.node) ? lastNameOf(mixUp.node.expression) : undefined;
  if (name === undefined || !readIdName(name)?.entity.length)
    return causeOfPair(mixUp.actual, mixUp.expected);
  return {
    cause: `\`${name}\` is taken to return ${mixUp.expected} ids`,
    wayOut: `If it does, rename it, or add \`"ignoreNames": [${JSON.stringify(name)}]\` to ${RECORD_FILE}.`,
  };
}
