// A shape is a type as far as this analysis cares: which slots and plain values it is made of. The
// compiler cannot tell one `string` from another, so shapes are worked out from the declarations.
import type ts from '#typescript';
import type { Project } from '../../project/project.js';
import type { Flow, Plain, Slot, Source } from './model.js';

export type Lazy = () => Shape;

/** What each type parameter in scope, and `this`, stands for. */
export type Bindings = ReadonlyMap<ts.Symbol | 'this', Lazy>;

export type Container = 'list' | 'map' | 'promise' | 'dictionary';

export interface ObjectPart {
  readonly kind: 'object';
  /** Gives the properties. Their shapes come from their declarations, under `bindings`. */
  readonly type: () => ts.Type;
  readonly bindings: Bindings;
  readonly generic?: ts.Symbol | undefined;
  readonly container?: Container | undefined;
  readonly typeArguments: readonly Lazy[];
  /** For a tuple or an array literal. */
  readonly items?: readonly Lazy[] | undefined;
  readonly literal?: ts.ObjectLiteralExpression | undefined;
}

export interface FunctionPart {
  readonly kind: 'function';
  readonly declaration: ts.SignatureDeclaration;
  readonly bindings: Bindings;
}

/** A slot seen through type inference: `[userId]` holds the slot's values, but what is pushed there is not the slot's. */
export interface BorrowedPart {
  readonly kind: 'borrowed';
  readonly slot: Slot;
}

/** A type parameter that is being inferred. It collects what is passed for it. */
export interface CollectorPart {
  readonly kind: 'collector';
  readonly collected: Part[];
}

export type Part =
  Slot | Plain | BorrowedPart | ObjectPart | FunctionPart | CollectorPart | { readonly kind: 'unknown' };

/** A union. It is empty for what cannot hold a primitive of interest, such as `undefined` or a boolean. */
export type Shape = readonly Part[];

export const NOTHING: Shape = [];
export const UNKNOWN: Shape = [{ kind: 'unknown' }];
export const NO_BINDINGS: Bindings = new Map();

/** What the shape functions share. */
export interface Tracer {
  readonly project: Project;
  readonly checker: ts.TypeChecker;
  readonly slots: Map<ts.Node, Slot | Plain | undefined>;
  readonly values: Map<ts.Node, Shape>;
  readonly expectations: Map<ts.Node, Shape>;
  readonly inferred: Map<ts.Node, Shape>;
  readonly types: Map<ts.Node, Shape>;
  readonly callees: Map<ts.Node, FunctionPart | undefined>;
  /** Pairs of object types whose members have been related. */
  readonly related: Map<ts.Type, Set<ts.Type>>;
  readonly record: (flow: Flow) => void;
  /** How many shapes are being worked out, one inside another. */
  nesting: number;
  /** How many members have been related under the current outermost one. */
  nestedMembers: number;
}

const MAX_NESTING = 120;

/** Computes once. A cycle, or a chain too long for the stack, gives an unknown shape. */
export function remember(tracer: Tracer, cache: Map<ts.Node, Shape>, node: ts.Node, compute: Lazy): Shape {
  const known = cache.get(node);
  if (known) return known;
  if (tracer.nesting > MAX_NESTING) return UNKNOWN;
  cache.set(node, UNKNOWN);
  tracer.nesting++;
  const shape = compute();
  tracer.nesting--;
  cache.set(node, shape);
  return shape;
}

export function lazy(compute: Lazy): Lazy {
  let shape: Shape | undefined;
  return () => {
    if (!shape) {
      shape = UNKNOWN;
      shape = compute();
    }
    return shape;
  };
}

export const isUnknown = (shape: Shape): boolean => shape.some((part) => part.kind === 'unknown');

export const objectsIn = (shape: Shape): ObjectPart[] => shape.filter((part) => part.kind === 'object');

export const functionsIn = (shape: Shape): FunctionPart[] => shape.filter((part) => part.kind === 'function');

export function sourceOf(part: Part): Source | undefined {
  return part.kind === 'borrowed'
    ? part.slot
    : part.kind === 'slot' || part.kind === 'plain'
      ? part
      : undefined;
}

export const sourcesIn = (shape: Shape): Source[] => shape.flatMap((part) => sourceOf(part) ?? []);

export function borrowed(shape: Shape): Shape {
  return [...new Set(shape)].map((part) => (part.kind === 'slot' ? { kind: 'borrowed', slot: part } : part));
}

export function awaited(shape: Shape): Shape {
  return shape.flatMap((part) =>
    part.kind === 'object' && part.container === 'promise' ? (part.typeArguments[0]?.() ?? UNKNOWN) : part,
  );
}
