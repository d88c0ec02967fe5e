// Units that a platform, library or protocol fixes, and that its names do not show.
import type { Unit } from '../concepts/units.js';

/** It applies to what the framework's packages declare. Where their types are missing, the import decides. */
export interface KnownUnit {
  /** Names with spaces between, or a pattern for one name. */
  readonly names: string | RegExp;
  readonly unit: Unit;
  /** Who fixes the unit, for messages. */
  readonly source?: string;
  /** What the declaring type or module must be called. A global goes by its own name, as `Math` does. */
  readonly of?: RegExp;
  /**
   * For a name that tells the API by itself. `anywhere`: whoever declares it, as with OAuth's `expires_in`.
   * `untyped`: also where it is read from a value that has no type, such as a parsed webhook.
   */
  readonly reach?: 'anywhere' | 'untyped';
}

export interface KnownArgument extends KnownUnit {
  readonly positions: readonly number[];
  /** For a function whose other overloads mean something else. */
  readonly argumentCount?: number;
  /** Whether it can also be written as a list that starts with its name: `['expire', key, 60]`. */
  readonly isCommand?: boolean;
}

export interface KnownOption extends KnownUnit {
  /**
   * Keys with spaces between, which count wherever the packages declare them; `names` are the functions that take
   * them. For keys that say nothing by themselves, a pattern for their path within an argument: `Item.ttl`.
   */
  readonly keys: string | RegExp;
  /** The unit of a bare number that is given as text, where that differs. */
  readonly unitOfText?: Unit;
}

export interface KnownUnits {
  readonly results?: readonly KnownUnit[];
  readonly arguments?: readonly KnownArgument[];
  readonly options?: readonly KnownOption[];
  /** Words that give the unit of the argument after them, of their value as a key, or of a `value` beside them: `EX`. */
  readonly flags?: readonly KnownUnit[];
  /** The library's own spellings of a unit as an argument: the `m` of `add(5, 'm')`. */
  readonly spellings?: readonly KnownUnit[];
  readonly fields?: readonly KnownUnit[];
  /** In lower case; headers match in any. */
  readonly headers?: readonly KnownUnit[];
}
