// A generated module is a frame (brand.ts or class.ts) filled with one kind and
// followed by outcomes.ts. These declarations stand for the missing parts, so
// that each file compiles alone.

export type Primitive = string;

export interface SubjectIssue {
  readonly code: string;
  readonly message: string;
  readonly [metadata: string]: unknown;
}

export declare function check(value: unknown): Primitive | SubjectIssue;

/** The generated type. It is opaque here, since it may become a class. */
export interface Opaque<Value> {
  readonly opaque: Value;
}

interface Companion<Value> {
  readonly parse: (value: unknown) => Opaque<Value>;
  readonly parseVerbatim: (value: unknown) => Opaque<Value>;
}

export type Text = Opaque<string>;
export declare const Text: Companion<string>;

export type Numeric = Opaque<number>;
export declare const Numeric: Companion<number>;

/** Becomes the value itself in a brand, and its private field in a class. */
export declare function unwrap<Value>(subject: Opaque<Value>): Value;

/** Either style of duration. */
export interface Span {
  valueOf(): number;
}
export declare const Span: { readonly parse: (value: unknown) => Span };

export declare function projectPredicate(value: Primitive): boolean;
export declare function projectAssertion(value: Primitive): void;
