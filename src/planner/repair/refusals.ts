import type ts from '#typescript';
import type { Step } from '../../analysis/flow/model.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import type { Drafted } from '../draft/index.js';
import type { Finding } from '../plan/index.js';
import { reasonFor } from '../report/causes.js';
import { findingOf } from '../report/bugs.js';

/** A place where a typed column or schema refuses a value that cannot, or must not, be cast. */
export interface Refusal {
  readonly at: ts.Node;
  /** The types that may be meant. */
  readonly types: readonly string[];
  /** The members that the value or the error names. */
  readonly names: readonly string[];
  readonly reason: Reason;
  readonly suspectedBug?: Finding | undefined;
}

export function namesAlong(steps: readonly Step[]): string[] {
  return steps.flatMap((step) => (typeof step === 'object' ? step.property : []));
}

/** The wrong ids that are passed to a typed column or schema. A cast there would hide the bug. */
export function refusedBySources({ migration, draft }: Drafted): Refusal[] {
  const expected = new Set(migration.expected);
  return draft.step.selection.mixUps
    .filter(({ flow }) => expected.has(flow.to))
    .map((mixUp) => ({
      at: mixUp.flow.at,
      types: [migration.typeModule.type],
      names: namesAlong(mixUp.flow.steps),
      reason: reasonFor(migration, { kind: 'mix-up', mixUp }),
      suspectedBug: mixUp.isIntended ? undefined : findingOf(migration, mixUp),
    }));
}
