// Finds the primitive in a written type. ESLint's tree and the compiler's each describe their nodes to it.
import type { Primitive } from './primitive.js';
import { wrappingOf } from './wrappers.js';

/** What a type node is. `absent` is `null`, `undefined` or `void`; `same` is `readonly T` or `(T)`. */
export type TypeForm<Node> =
  | { readonly form: Primitive | 'absent' | 'other' }
  | { readonly form: 'same' | 'array'; readonly inner: Node }
  | { readonly form: 'union'; readonly members: readonly Node[] }
  | { readonly form: 'reference'; readonly name: string; readonly argument: Node | undefined };

export interface TypeSyntax<Node> {
  formOf(node: Node): TypeForm<Node>;
  /** The type that one of the file's own aliases stands for. */
  aliased(name: string): Node | undefined;
}

/** The primitive in a type or a default value. */
export interface HeldIn<Node> {
  readonly primitive: Primitive;
  /** The keywords, or references to a plain alias, that a better type would replace. */
  readonly leaves: readonly Node[];
  readonly collection: boolean;
  /** Whether a value that is present is that primitive itself: not a list, a promise or `string | number`. */
  readonly isDirect: boolean;
  /** The file's own alias that the primitive hides behind. */
  readonly alias?: string | undefined;
}

const ALIAS_DEPTH_LIMIT = 8;

function joined<Node>(one: HeldIn<Node>, other: HeldIn<Node>): HeldIn<Node> {
  return {
    primitive: other.primitive === 'string' ? 'string' : one.primitive,
    leaves: [...one.leaves, ...other.leaves],
    collection: one.collection || other.collection,
    isDirect: one.isDirect && other.isDirect && one.primitive === other.primitive,
    alias: one.alias ?? other.alias,
  };
}

/** The primitive in a type such as `Promise<string[] | null>`, also behind a plain alias. `string | URL` has none. */
export function heldIn<Node>(node: Node, syntax: TypeSyntax<Node>, depth = 0): HeldIn<Node> | undefined {
  const type = syntax.formOf(node);
  const within = (inner: Node, wrapping: ReturnType<typeof wrappingOf>): HeldIn<Node> | undefined => {
    const held = wrapping && heldIn(inner, syntax, depth);
    if (!held || wrapping === 'same') return held;
    return { ...held, isDirect: false, collection: held.collection || wrapping === 'collection' };
  };
  switch (type.form) {
    case 'absent':
    case 'other':
      return undefined;
    case 'same':
      return within(type.inner, 'same');
    case 'array':
      return within(type.inner, 'collection');
    case 'union': {
      const present = type.members.filter((member) => syntax.formOf(member).form !== 'absent');
      const held = present.flatMap((member) => within(member, 'same') ?? []);
      return held.length > 0 && held.length === present.length ? held.reduce(joined) : undefined;
    }
    case 'reference': {
      if (type.argument) return within(type.argument, wrappingOf(type.name));
      const aliased = depth < ALIAS_DEPTH_LIMIT ? syntax.aliased(type.name) : undefined;
      const held = aliased && heldIn(aliased, syntax, depth + 1);
      return held ? { ...held, leaves: [node], alias: type.name } : undefined;
    }
    default:
      return { primitive: type.form, leaves: [node], collection: false, isDirect: true };
  }
}
