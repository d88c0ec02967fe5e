// What the schema libraries have in common.
import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { lastNameOf } from '../../ast/names.js';
import type { SchemaEdit } from './support.js';

/** The type at the first path of properties that a node's type has. */
export function typeAt(
  checker: ts.TypeChecker,
  node: ts.Node,
  paths: readonly (readonly string[])[],
): ts.Type | undefined {
  for (const path of paths) {
    const found = path.reduce<ts.Type | undefined>((type, name) => {
      const property = type?.getNonNullableType().getProperty(name);
      return property && checker.getTypeOfSymbol(property);
    }, checker.getTypeAtLocation(node));
    if (found) return found;
  }
  return undefined;
}

export const isPlain = (type: ts.Type | undefined): boolean =>
  Boolean(type && type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt));

export const admitsUndefined = (type: ts.Type | undefined): boolean =>
  unionPartsOf(type).some(({ flags }) => flags & (ts.TypeFlags.Undefined | ts.TypeFlags.Unknown));

/** The first type argument of a call to the function or method of that name. */
export function typeArgumentOf(schema: ts.Expression, name: string): ts.TypeNode | undefined {
  const isNamed = ts.isCallExpression(schema) && lastNameOf(schema.expression) === name;
  return isNamed ? schema.typeArguments?.[0] : undefined;
}

/** Replaces the primitive in `custom<string>()` or `$type<string[]>()`. */
export function replaceTypeArgument(
  checker: ts.TypeChecker,
  given: ts.TypeNode,
  type: string,
): SchemaEdit[] | undefined {
  const element = ts.isArrayTypeNode(given) ? given.elementType : given;
  return isPlain(checker.getTypeFromTypeNode(element))
    ? [{ kind: 'replace', start: element.getStart(), end: element.end, text: type }]
    : undefined;
}

/** The edits, perhaps none, that make `custom<string>()` a `custom<UserId>()`. Undefined for any other schema. */
export function typeCustom(
  checker: ts.TypeChecker,
  schema: ts.Expression,
  type: string,
): SchemaEdit[] | undefined {
  const given = typeArgumentOf(schema, 'custom');
  return given && (given.getText() === type ? [] : replaceTypeArgument(checker, given, type));
}

export const chained = (calls: string): SchemaEdit => ({ kind: 'chain', calls });

export const piped = (pipe: string, steps: string): SchemaEdit => ({
  kind: 'wrap',
  before: `${pipe}(`,
  after: `, ${steps})`,
});

export const acceptedBy = (type: string): string => `(value) => ${type}.safeParse(value).success`;
export const parsedBy = (type: string): string => `(value) => ${type}.parse(value)`;
