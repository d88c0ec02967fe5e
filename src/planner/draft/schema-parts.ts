// Finds the part of a schema that yields the primitive: `z.string()` in `z.array(z.string()).optional()`.
import ts from '#typescript';
import { supportOf, valueTypeIn } from '../../analysis/boundaries/schemas.js';
import { unionPartsOf } from '../../ast/brands.js';
import { receiverOf, unwrapped, withoutParentheses } from '../../ast/expressions.js';
import { lastNameOf, nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { isPlain, typeAt } from '../../frameworks/schemas/helpers.js';
import type { SchemaSupport } from '../../frameworks/schemas/support.js';

export interface FoundPart {
  readonly schema: ts.Expression;
  /** The assertion around it, by which an earlier run gave it the type. */
  readonly assertion?: ts.AsExpression;
  /** Whether an earlier run gave it the type, in that way or another. */
  readonly isTyped: boolean;
  readonly isBare: boolean;
  /** The values that wrappers around it use in its place: `'none'` in `.nullable().default('none')`. */
  readonly defaults: readonly SchemaDefault[];
}

export interface SchemaDefault {
  readonly value: ts.Expression;
  /** Whether it also stands in for a value that fails a check. */
  readonly isFallback: boolean;
}

/** The default that a wrapper gives, if any, and the schema that it wraps. */
function unwrap(
  checker: ts.TypeChecker,
  support: SchemaSupport,
  schema: ts.Expression,
): { readonly inner?: ts.Expression; readonly defaults: SchemaDefault[] } {
  if (!ts.isCallExpression(schema)) return { defaults: [] };
  const name = lastNameOf(schema.expression) ?? '';
  const [inner, value] = support.wrappers?.test(name) ? operandsOf(checker, schema) : [];
  const isFallback = support.wrappersWithFallback?.test(name) ?? false;
  return { inner, defaults: value && support.wrappersWithDefault?.test(name) ? [{ value, isFallback }] : [] };
}

/** Whether a default lies below wrappers that keep their schema's type, so that a type and a check can go inside it. */
function wrapsDefault(checker: ts.TypeChecker, support: SchemaSupport, schema: ts.Expression): boolean {
  const { inner, defaults } = unwrap(checker, support, schema);
  if (!inner || nameOfValue(schema)?.startsWith('pipe')) return false;
  return defaults.length > 0 || wrapsDefault(checker, support, withoutParentheses(inner));
}

/** The defaults in a part that cannot be taken apart: below a brand or a pipe, or in a constant that others share. */
export function defaultsWithin(
  checker: ts.TypeChecker,
  support: SchemaSupport,
  part: ts.Expression,
): SchemaDefault[] {
  const found: SchemaDefault[] = [];
  const seen = new Set<ts.Node>();
  for (let schema: ts.Expression | undefined = unwrapped(part); schema && !seen.has(schema);) {
    seen.add(schema);
    const { inner, defaults } = unwrap(checker, support, schema);
    found.push(...defaults);
    const next: ts.Expression | undefined = ts.isCallExpression(schema)
      ? (inner ?? receiverOf(schema.expression))
      : (symbolAt(checker, schema)?.valueDeclaration as Partial<ts.VariableDeclaration> | undefined)
          ?.initializer;
    schema = next && unwrapped(next);
  }
  return found;
}

/** The outermost part that yields the bare primitive, or else the innermost that can be reached. */
export function findPart(
  checker: ts.TypeChecker,
  support: SchemaSupport,
  whole: ts.Expression,
  type: string,
): FoundPart | undefined {
  const outputOf = (schema: ts.Expression): ts.Type | undefined => typeAt(checker, schema, support.outputAt);
  const defaults: SchemaDefault[] = [];
  for (let schema = withoutParentheses(whole); ;) {
    if (
      ts.isAsExpression(schema) &&
      schema.type
        .getText()
        .split(/[^\p{ID_Continue}$]+/u)
        .includes(type)
    ) {
      const inner = unwrapped(schema);
      return { schema: inner, assertion: schema, isTyped: true, isBare: isPlain(outputOf(inner)), defaults };
    }
    const call = ts.isCallExpression(schema) ? schema : undefined;
    if (call && support.givesType(call, type)) return { schema, isTyped: true, isBare: true, defaults };
    const output = outputOf(schema);
    const name = (call && lastNameOf(call.expression)) ?? '';
    // Without strictNullChecks an optional schema's output looks bare too.
    if (isPlain(output) && !/^(optional|null)/.test(name) && !wrapsDefault(checker, support, schema))
      return { schema, isTyped: false, isBare: true, defaults };

    const { inner, defaults: given } = unwrap(checker, support, schema);
    if (!inner || (name.startsWith('pipe') && outputOf(inner) !== output))
      return isPlain(valueTypeIn(checker, output))
        ? { schema, isTyped: false, isBare: false, defaults }
        : undefined;
    defaults.push(...given);
    schema = withoutParentheses(inner);
  }
}

/** A wrapper's schema and further arguments, whether it is a method or a function. */
function operandsOf(checker: ts.TypeChecker, call: ts.CallExpression): readonly ts.Expression[] {
  const callee = call.expression;
  const isMethod = ts.isPropertyAccessExpression(callee) && supportOf(checker, callee.expression);
  return isMethod ? [callee.expression, ...call.arguments] : call.arguments;
}

/** A type as code, with the brand in place of its primitive: `UserId[] | null` for `string[] | null`. */
export function withBrand(checker: ts.TypeChecker, type: ts.Type, brand: string): string {
  const isAbsent = ({ flags }: ts.Type): number =>
    Number(Boolean(flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
  const parts = unionPartsOf(type)
    .toSorted((a, b) => isAbsent(a) - isAbsent(b))
    .map((part) => {
      if (isAbsent(part)) return checker.typeToString(part);
      const element = checker.isArrayType(part) ? part.getNumberIndexType() : undefined;
      if (!element) return brand;
      const text = withBrand(checker, element, brand);
      return `${part.symbol.name === 'ReadonlyArray' ? 'readonly ' : ''}${text === brand ? text : `(${text})`}[]`;
    });
  return [...new Set(parts)].join(' | ');
}
