import type ts from '#typescript';
import type { Owner } from '../../concepts/owners.js';
import type { Primitive } from '../../concepts/primitive.js';

export type Role = 'parameter' | 'property' | 'variable' | 'return' | 'alias' | 'expression';

/** Where in its holder's type a slot lies: `string`, `string[]`, `Map<string, _>`, `Map<_, string>`, or deeper. */
export type Position = 'value' | 'element' | 'key' | 'entry' | 'nested';

/** The declaration that a value is kept in, and the names around it. */
export interface Holder {
  readonly node: ts.Node;
  readonly role: Role;
  readonly name: string | undefined;
  readonly position: Position;
  /** For a parameter or a return. */
  readonly functionName: string | undefined;
  readonly typeName: string | undefined;
  /** For a member of an options parameter: its function, and the type that has that function. */
  readonly owner?: Owner | undefined;
}

/** A place in the project's own code that holds a primitive and could be retyped. */
export interface Slot {
  readonly kind: 'slot';
  /**
   * `written`: `node` is a type to replace. `inferred`: it follows its initial value. `schema`: a library types it.
   * `expected`: `node` is a value, and the slot stands for the type that the compiler asks of it.
   */
  readonly typing: 'written' | 'inferred' | 'schema' | 'expected';
  readonly node: ts.Node;
  readonly holder: Holder;
  /** Undefined for an inferred slot that holds `any`. */
  readonly primitive: Primitive | undefined;
  /** The brand that it is declared with today. */
  readonly brand: string | undefined;
  /** The plain alias that it is written as: `UserId` in `type UserId = string`. */
  readonly alias: ts.Symbol | undefined;
}

/** A value that no retyping can change. */
export interface Plain {
  readonly kind: 'plain';
  /** `untyped` is `any`; `opaque` is a value whose declaration could not be traced. */
  readonly origin: 'literal' | 'computed' | 'foreign' | 'untyped' | 'opaque';
  readonly node: ts.Node;
  readonly primitive: Primitive | undefined;
  readonly brand?: string | undefined;
  /** What the value is called where it comes from. */
  readonly holder?: Holder | undefined;
  /** The same value before a conversion: `id` in `Number(id)` and `id.trim()`. */
  readonly convertedFrom?: readonly Source[] | undefined;
}

export type Source = Slot | Plain;

/** A step into a type: a type argument or tuple item by its index, a property by its name, or into a function. */
export type Step = number | { readonly property: string } | 'signature';

/** A value that passes from a source into a slot. */
export interface Flow {
  readonly from: Source;
  readonly to: Slot;
  /** `initial` gives an inferred slot its type; `asserted` passes through an `as` that is already written. */
  readonly kind: 'value' | 'initial' | 'asserted';
  /** The expression whose value passes. There is none between signatures that must agree. */
  readonly site: ts.Expression | undefined;
  /** From the site's type to the value: empty when the site is the value itself. */
  readonly steps: readonly Step[];
  /** Where to point the user. */
  readonly at: ts.Node;
  readonly crossesCall: boolean;
  /** For a function's parameter, the place where that function is handed over: `loadUser` in `ids.map(loadUser)`. */
  readonly callback?: ts.Expression | undefined;
}
