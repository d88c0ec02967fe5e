// Units that a platform, library or protocol fixes, and that its names do not show.
import type { Unit } from '../concepts/units.js';

export interface KnownUnit {
  readonly names: string;
  readonly unit: Unit;
  /** Who fixes the unit, for messages. */
  readonly source?: string;
  /** What the receiver, its declaring type or its package must be called. A plain function has an empty receiver. */
  readonly of?: RegExp;
}

export interface KnownArgument extends KnownUnit {
  readonly positions: readonly number[];
  /** For a function whose other overloads mean something else. */
  readonly argumentCount?: number;
}

export interface KnownOption extends KnownUnit {
  /** The keys, in any object among the arguments. */
  readonly keys: string;
}

export interface KnownUnits {
  readonly results?: readonly KnownUnit[];
  readonly arguments?: readonly KnownArgument[];
  readonly options?: readonly KnownOption[];
  /** Words that give the unit of the argument after them, or of their value as a key: `EX`. */
  readonly flags?: readonly KnownUnit[];
  readonly fields?: readonly KnownUnit[];
  /** In lower case; headers match in any. */
  readonly headers?: readonly KnownUnit[];
}

/** The receivers of a global function. */
export const GLOBAL = /^(|window|globalThis|global|self)$/;
