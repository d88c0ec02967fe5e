import ts from '#typescript';
import { oncePer } from '../concepts/memo.js';
import type { Primitive } from '../concepts/primitive.js';

/** A primitive intersected with a marker object, whichever library or hand wrote it. */
export interface Brand {
  /** The most specific name that the type or its marker gives. */
  readonly name: string | undefined;
  readonly primitive: Primitive;
  /** The names in the marker; several where brands are stacked. */
  readonly tags: readonly string[];
  /** Whether the marker is optional (a "flavour"), so that plain values pass without a cast. */
  readonly isFlavour: boolean;
  /** The branded type itself, without `null` and `undefined`. */
  readonly type: ts.IntersectionType;
}

/** Marker keys that name the mechanism, not the concept. */
const MECHANISM = /^(brand(ed)?(type)?(id)?|tags?|type(id|name)?|kind|opaque(type)?|nominal|flavou?r)$/i;

const brandOfIntersection = oncePer((type: ts.IntersectionType, checker: ts.TypeChecker) =>
  readBrand(checker, type),
);

/** The brand that a type has, looking through `null`, `undefined` and a type parameter's constraint. */
export function brandOf(checker: ts.TypeChecker, type: ts.Type): Brand | undefined {
  if (type.isIntersection()) return brandOfIntersection(type, checker);
  if (type.isUnion()) {
    const [only, ...others] = presentPartsOf(type);
    return only && others.length === 0 ? brandOf(checker, only) : undefined;
  }
  const constraint = type.flags & ts.TypeFlags.TypeParameter && checker.getBaseConstraintOfType(type);
  return constraint && constraint !== type ? brandOf(checker, constraint) : undefined;
}

/** The primitive behind a plain, literal or branded type, looking through `null` and `undefined`. */
export function primitiveOf(type: ts.Type): Primitive | undefined {
  if (type.isUnion()) {
    const [first, ...others] = presentPartsOf(type).map(primitiveOf);
    return others.every((other) => other === first) ? first : undefined;
  }
  if (type.isIntersection()) return type.types.map(primitiveOf).find(Boolean);
  if (type.flags & ts.TypeFlags.StringLike) return 'string';
  if (type.flags & ts.TypeFlags.NumberLike) return 'number';
  return type.flags & ts.TypeFlags.BigIntLike ? 'bigint' : undefined;
}

/** The members of a union; any other type is its own only part. */
export function unionPartsOf(type: ts.Type | undefined): readonly ts.Type[] {
  if (!type) return [];
  return type.isUnion() ? type.types : [type];
}

/** The members of a union other than `null`, `undefined` and `void`. */
export function presentPartsOf(type: ts.Type): readonly ts.Type[] {
  const absent = ts.TypeFlags.Null | ts.TypeFlags.Undefined | ts.TypeFlags.Void;
  return unionPartsOf(type).filter((part) => !(part.flags & absent));
}

function readBrand(checker: ts.TypeChecker, type: ts.IntersectionType): Brand | undefined {
  const primitive = primitiveOf(type);
  if (!primitive) return undefined;
  const markers = type.types
    .filter((part) => part.flags & ts.TypeFlags.Object)
    .flatMap((part) => checker.getPropertiesOfType(part));
  if (markers.length === 0) return undefined;

  const tags = [...new Set(markers.flatMap((marker) => tagsOf(checker, marker)))];
  const alias = type.aliasTypeArguments ? undefined : type.aliasSymbol?.name;
  const isFlavour = markers.every((marker) => marker.flags & ts.SymbolFlags.Optional);
  return { name: alias ?? tags.at(-1), primitive, tags, isFlavour, type };
}

/** A marker holds its name as a literal, as the keys of a map, in a tuple, or in its own key. */
function tagsOf(checker: ts.TypeChecker, marker: ts.Symbol): string[] {
  const tags = presentPartsOf(checker.getTypeOfSymbol(marker)).flatMap((value) => {
    if (checker.isTupleType(value)) return literalsIn(checker.getTypeArguments(value as ts.TypeReference));
    if (value.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) {
      return checker.getPropertiesOfType(value).map(plainNameOf);
    }
    return literalsIn([value]);
  });
  if (tags.length > 0) return tags;
  const key = plainNameOf(marker);
  return MECHANISM.test(key) ? [] : [key.replace(/_?(brand|tag|symbol)$/i, '')];
}

function literalsIn(types: readonly ts.Type[]): string[] {
  return types.flatMap((type) => (type.isStringLiteral() ? [type.value] : []));
}

/** The compiler spells a symbol key `__@name@12`. */
function plainNameOf(property: ts.Symbol): string {
  return property.name.replace(/^[_@$~\s]+|(@\d+|_+)$/g, '');
}
