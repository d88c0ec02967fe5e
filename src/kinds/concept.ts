// The one place where a declaration gets its concept, so that rules, `scan` and the codemods agree.
import { matchesAnyName } from '../concepts/name-patterns.js';
import { ownerBeside } from '../concepts/owners.js';
import { nameOfResult, phraseOf } from '../concepts/phrases.js';
import type { Primitive } from '../concepts/primitive.js';
import { unitOfName } from '../concepts/units.js';
import { isSpellingOf, readIdName } from './id/names.js';
import { kindNamed, KINDS, type ConceptKind } from './index.js';
import type { Declared, NameReading } from './kind.js';

/** Its `family` is `custom` for a project's own concept of no built-in family. */
export interface Concept extends NameReading {
  readonly kind: ConceptKind;
}

/** A concept that the project has named, as in `primitive-obsession.json`. */
export interface KnownConcept {
  readonly type: string;
  /** Without one, it can be held by any primitive. */
  readonly kind?: ConceptKind | undefined;
  readonly names?: readonly string[] | undefined;
}

function readBuiltIn(declared: Declared): Concept | undefined {
  for (const kind of KINDS) {
    const reading = kind.primitives.includes(declared.primitive) ? kind.readName?.(declared) : undefined;
    if (reading) return { ...reading, kind: kind.name };
  }
  return undefined;
}

const hasSoleType = (kind: ConceptKind | undefined): kind is ConceptKind =>
  kind !== undefined && kindNamed(kind).soleType !== undefined;

function familyOf({ type, kind }: KnownConcept, primitive: Primitive): string {
  if (kind === 'id' || kind === 'uuid' || readIdName(type)) return 'id';
  if (hasSoleType(kind)) return kind;
  const byName = readBuiltIn({ name: type, primitive });
  // A project's own `AvatarUrl` or `CacheTtl` is reported as its own concept, not as every URL or duration is.
  return byName && !/^(url|duration|instant)$/.test(byName.family) ? byName.family : 'custom';
}

const canHold = ({ kind }: KnownConcept, primitive: Primitive): boolean =>
  kind === undefined || kindNamed(kind).primitives.includes(primitive);

/** `userIds: string` is a joined list, and `timeouts: number` is a count. */
export function isCountOrJoinedList({ name, collection }: Pick<Declared, 'name' | 'collection'>): boolean {
  return collection === false && Boolean(phraseOf(name)?.plural) && unitOfName(name) === undefined;
}

/** The concept that a declaration of a primitive type holds. A project's own concepts come before the built-in ones. */
export function conceptOf(declared: Declared, known: readonly KnownConcept[] = []): Concept | undefined {
  const { alias, primitive, collection } = declared;
  const byAlias = alias === undefined ? undefined : conceptOf({ name: alias, primitive }, known);
  const name = declared.isResult ? nameOfResult(declared.name) : declared.name;
  if (byAlias || !name) return byAlias;
  const owner = declared.owner && ownerBeside(declared.owner, () => declared.siblings?.() ?? []);
  const builtIn = readBuiltIn({ ...declared, name, owner });
  if (!builtIn && known.length === 0) return undefined;

  const candidates = known.filter((concept) => canHold(concept, primitive));
  const listed = candidates.find(({ names }) => matchesAnyName(name, names));
  // A name that the user lists exactly counts even if it is a plural.
  if (isCountOrJoinedList({ name, collection }) && !listed?.names?.includes(name)) return undefined;
  const own =
    listed ??
    candidates.find(({ type }) => isSpellingOf(name, type, owner)) ??
    candidates.find(({ kind }) => kind === builtIn?.kind && hasSoleType(kind));
  if (!own) return builtIn;
  const kind = own.kind ?? (declared.primitive === 'string' ? 'code' : 'number');
  return { family: familyOf(own, declared.primitive), kind, type: own.type, unit: builtIn?.unit };
}
