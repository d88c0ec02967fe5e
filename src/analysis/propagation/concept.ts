import type { Primitive } from '../../concepts/primitive.js';
import type { Flow, Slot, Source } from '../flow/model.js';
import type { Reason } from './reason.js';

/**
 * What a declaration's name says about it, for one concept.
 * - `named`: it holds the concept (`userId`).
 * - `likely`: it may, and joins if it is used as the concept (`id`, `sender`).
 * - `vague`: it joins only if all that it is given is the concept (`who`, `left`).
 * - `unrelated`: it holds text or numbers in general, and never joins (`message`).
 * - `other`: it holds another concept, so a flow between the two is a suspected bug (`postId`).
 */
export type Reading =
  | { readonly kind: 'named' | 'likely' | 'vague' | 'unrelated' }
  | { readonly kind: 'other'; readonly type: string };

/** A concept, as far as a migration needs to know it. */
export interface MigratedConcept {
  readonly type: string;
  readonly primitive: Primitive;
  read(source: Source): Reading;
  /** The other concept that a flow carries, where that shows only in this flow and not in the name alone. */
  wrongTypeIn?(flow: Flow): string | undefined;
  /** Why a slot may not have the type, beyond the reasons that hold for every concept. */
  objectionTo?(slot: Slot): Reason | undefined;
  /** Why a plain value may not be declared to be the concept. By default any may. */
  refuses?(flow: Flow): Reason | undefined;
  /** Whether a slot in the type's own module is an operand of one of its operations, and so to be retyped. */
  isOperand?(slot: Slot): boolean;
}
