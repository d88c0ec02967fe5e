import type ts from '#typescript';

export interface SchemaRequest {
  /** The brand's name in the schema's file. Its companion (`is`, `safeParse`, `parse`) has the same name. */
  readonly type: string;
  /** Whether the schema should refuse invalid values too. */
  readonly validate: boolean;
  /** Whether `parse` can return other text than it was given, so that `is` alone would refuse valid input. */
  readonly canonicalises?: boolean | undefined;
  /** Whether it yields a brand already, so that only a check can be missing. */
  readonly isBranded?: boolean | undefined;
  /** Whether the type is declared with zod's marker: `string & z.$brand<'UserId'>`. */
  readonly hasZodBrand?: boolean | undefined;
}

/** One change to a schema. In a list, each applies to the result of those before it. */
export type SchemaEdit =
  | { readonly kind: 'chain'; readonly calls: string }
  | { readonly kind: 'wrap'; readonly before: string; readonly after: string }
  | { readonly kind: 'assert'; readonly types: readonly string[] }
  | { readonly kind: 'replace'; readonly start: number; readonly end: number; readonly text: string };

/** The part of a field's schema that is to get the type. */
export interface SchemaPart {
  readonly checker: ts.TypeChecker;
  /** Without the assertion that an earlier run may have put around it. */
  readonly schema: ts.Expression;
  readonly request: SchemaRequest;
  /** Whether it yields the primitive itself. If not, it yields a list or may yield nothing, and cannot be taken apart. */
  readonly isBare: boolean;
  /** Whether it takes the primitive that it yields, which a coercion does not. */
  readonly takesPrimitive: boolean;
  /** Its input and output once it has the type, as code: `UserId | undefined`. */
  readonly input: string;
  readonly output: string;
  /** The schema's own defaults, as code. A check must let them through. */
  readonly defaults: readonly string[];
  /** One of the library's exports as the file can write it. It is imported if need be. */
  readonly spell: (name: string, use: 'type' | 'value') => string;
  readonly quote: (text: string) => string;
}

/** How a library describes a value in code, as in `userId: z.string()`, and how to give that value a type. */
export interface SchemaSupport {
  readonly library: string;
  /** What a user calls a property that holds such a description. */
  readonly noun: 'schema field' | 'column';
  /** Properties by which its schemas are recognised, if one of the library's packages declares them. */
  readonly markers: readonly string[];
  /** The properties that lead to a schema's output and input types. The first path that exists counts. */
  readonly outputAt: readonly (readonly string[])[];
  readonly inputAt: readonly (readonly string[])[];
  /** Calls that pass on the values of the schema that they wrap, alone or as elements. Without it, a schema is typed whole. */
  readonly wrappers?: RegExp;
  /** The wrappers that take a value to use in place of a missing or invalid one. */
  readonly wrappersWithDefault?: RegExp;
  /** Those of them that also use it in place of a value that fails a check. */
  readonly wrappersWithFallback?: RegExp;
  /** The module that exports what `spell` is asked for. */
  readonly specifierOf: (checker: ts.TypeChecker, schema: ts.Expression) => string;
  /** Whether a call is one by which `edit` gives a schema the type, such as `custom<UserId>()`. */
  readonly givesType: (call: ts.CallExpression, type: string) => boolean;
  /** Whether `edit` honours `validate`. */
  readonly canValidate: boolean;
  /** Gives a part the type, and the check if `validate` asks for it. */
  readonly edit: (part: SchemaPart) => readonly SchemaEdit[] | undefined;
}
