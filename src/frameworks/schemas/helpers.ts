// What the schema libraries have in common.
import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { lastNameOf } from '../../ast/names.js';
import type { SchemaEdit, SchemaPart } from './support.js';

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

const isDefault = ({ defaults }: SchemaPart): string =>
  defaults.map((code) => `value === ${code}`).join(' || ');

const orDefault = (part: SchemaPart, test: string): string =>
  [isDefault(part), test].filter(Boolean).join(' || ');

/** These three are functions, as code. */
export function guardOf(part: SchemaPart): string {
  const { type } = part.request;
  return isDefault(part)
    ? `(value): value is ${type} => ${orDefault(part, `${type}.is(value)`)}`
    : `${type}.is`;
}

export const acceptedBy = (part: SchemaPart): string =>
  `(value) => ${orDefault(part, `${part.request.type}.safeParse(value).success`)}`;

export function parsedBy(part: SchemaPart): string {
  const { type } = part.request;
  const parsed = `${type}.parse(value)`;
  return `(value) => ${isDefault(part) ? `(${isDefault(part)} ? (value as ${type}) : ${parsed})` : parsed}`;
}
