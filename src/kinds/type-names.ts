// The one place where a type's name gives its kind, for `generate`, `brand` and `scan` alike.
import type { Primitive } from '../concepts/primitive.js';
import { wordsOf } from '../concepts/words.js';
import { conceptOf } from './concept.js';
import { kindNamed, KINDS, type ConceptKind } from './index.js';

function readTypeName(type: string): ConceptKind | undefined {
  const concept =
    conceptOf({ name: type, primitive: 'string' }) ?? conceptOf({ name: type, primitive: 'number' });
  return KINDS.find(({ soleType }) => soleType === type)?.name ?? concept?.kind;
}

export function kindOfTypeName(type: string): ConceptKind | undefined {
  const words = wordsOf(type).join(' ');
  return readTypeName(type) ?? KINDS.find(({ typeWords }) => typeWords?.test(words))?.name;
}

/**
 * The kind under which a type is migrated: that of its name, unless the name is misleading. `AvatarUrl` and
 * `RoutePath` must not take over every URL and file path, and a `StatusCode` may be a number. Those count as ids.
 */
export function kindToMigrate(type: string, primitive?: Primitive): ConceptKind {
  // A last word alone is too weak a sign while the primitive is unknown.
  const kind = kindNamed((primitive ? kindOfTypeName(type) : readTypeName(type)) ?? 'id');
  const isNarrower =
    kind.soleType !== undefined && (kind.isNarrower?.(type) ?? readTypeName(type) === undefined);
  const fits = kind.primitives.some((one) => one === (primitive ?? one));
  return isNarrower || !fits ? 'id' : kind.name;
}
