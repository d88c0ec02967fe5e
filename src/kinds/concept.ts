// The one place where a declaration gets its concept, so that rules, `scan` and the codemods agree.
import { matchesAnyName } from '../concepts/name-patterns.js';
import type { Owner } from '../concepts/owners.js';
import { nameOfResult, phraseOf } from '../concepts/phrases.js';
import type { Primitive } from '../concepts/primitive.js';
import { isClockPart, readTimeName } from '../concepts/time.js';
import { unitOfName, type TimeUnit } from '../concepts/units.js';
import { readValueName, type ValueFamily } from '../concepts/values.js';
import { idTypeOf, isSpellingOf, readIdName } from './id/names.js';
import type { ConceptKind } from './index.js';
import { isHttpUrlName, isUrlOfOtherProtocol } from './url/names.js';

/** `custom` is a project's own concept of no built-in family. */
export type Family = 'id' | 'duration' | 'instant' | 'url' | ValueFamily | 'custom';

export interface Concept {
  readonly family: Family;
  readonly kind: ConceptKind;
  /** The name of the type that should hold it. */
  readonly type: string;
  /** For a duration or an instant whose name gives one. */
  readonly unit?: TimeUnit | undefined;
}

export interface Declared {
  /** The declaration's name, or the function's where `isResult` is set. */
  readonly name: string;
  /** What it holds, past arrays, promises, `null` and `undefined`. */
  readonly primitive: Primitive;
  /** Whether it holds several. If it is known not to, a plural name means a count or a joined list. */
  readonly collection?: boolean | undefined;
  readonly owner?: Owner | undefined;
  /** The names declared beside it, asked for only where they decide: an `amount` beside a `currency` is money. */
  readonly siblings?: (() => readonly string[]) | undefined;
  /** The declaration is a function's return type. */
  readonly isResult?: boolean | undefined;
}

/** A concept that the project has named, as in `primitive-obsession.json`. */
export interface KnownConcept {
  readonly type: string;
  /** Without one, it can be held by any primitive. */
  readonly kind?: ConceptKind | undefined;
  readonly names?: readonly string[] | undefined;
}

const KIND_OF_VALUE: Record<ValueFamily, ConceptKind> = {
  email: 'email',
  phone: 'code',
  path: 'path',
  money: 'number',
  angle: 'number',
  code: 'code',
  html: 'html',
};

/** Kinds with one type for a whole project, whatever the project calls it. */
const ONE_PER_PROJECT = ['duration', 'instant', 'url', 'email', 'path', 'html'] as const;

function readId({ name, primitive, owner }: Declared): Concept | undefined {
  const id = readIdName(name);
  if (!id) return undefined;
  const isUuid = id.marker === 'uuid' || id.marker === 'guid';
  const type = idTypeOf(name, owner) ?? (isUuid && id.bare && primitive === 'string' ? 'Uuid' : undefined);
  return type === undefined
    ? undefined
    : { family: 'id', kind: isUuid && primitive === 'string' ? 'uuid' : 'id', type };
}

function readBuiltIn(declared: Declared): Concept | undefined {
  const { name, primitive, isResult = false, siblings = (): string[] => [] } = declared;
  const id = readId(declared);
  if (id) return id;
  if (primitive === 'string') {
    if (isHttpUrlName(name) && !isUrlOfOtherProtocol(name, declared.owner))
      return { family: 'url', kind: 'url', type: 'HttpUrl' };
  } else if (!isClockPart(name, isResult, siblings)) {
    const time = readTimeName(name);
    if (time) return { ...time, family: time.kind, type: time.kind === 'duration' ? 'Duration' : 'Instant' };
  }
  const value = readValueName(name, primitive === 'string' ? 'text' : 'number', siblings);
  return value && { ...value, kind: KIND_OF_VALUE[value.family] };
}

function isPlural(name: string): boolean {
  return Boolean(phraseOf(name)?.plural) && unitOfName(name) === undefined;
}

function familyOf({ type, kind }: KnownConcept, primitive: Primitive): Family {
  if (kind === 'id' || kind === 'uuid' || readIdName(type)) return 'id';
  const single = ONE_PER_PROJECT.find((family) => family === kind);
  return single ?? readValueName(type, primitive === 'string' ? 'text' : 'number')?.family ?? 'custom';
}

function canHold({ kind }: KnownConcept, primitive: Primitive): boolean {
  if (kind === undefined) return true;
  if (kind === 'validation-result') return false;
  const isNumeric = kind === 'number' || kind === 'duration' || kind === 'instant';
  return kind === 'id' || isNumeric === (primitive !== 'string');
}

/** The concept that a declaration of a primitive type holds. A project's own concepts come before the built-in ones. */
export function conceptOf(declared: Declared, known: readonly KnownConcept[] = []): Concept | undefined {
  const name = declared.isResult ? nameOfResult(declared.name) : declared.name;
  if (name === undefined) return undefined;
  const builtIn = readBuiltIn({ ...declared, name });
  if (declared.collection === false && (builtIn || known.length > 0) && isPlural(name)) return undefined;
  if (known.length === 0) return builtIn;

  const candidates = known.filter((concept) => canHold(concept, declared.primitive));
  const own =
    candidates.find(({ names }) => matchesAnyName(name, names)) ??
    candidates.find(({ type }) => isSpellingOf(name, type, declared.owner)) ??
    candidates.find(
      ({ kind }) => kind === builtIn?.kind && ONE_PER_PROJECT.some((single) => single === kind),
    );
  if (!own) return builtIn;
  const kind = own.kind ?? (declared.primitive === 'string' ? 'code' : 'number');
  return { family: familyOf(own, declared.primitive), kind, type: own.type, unit: builtIn?.unit };
}

/** The built-in concept that a type's name suggests, whichever primitive it would have. */
export function conceptOfTypeName(type: string): Concept | undefined {
  return conceptOf({ name: type, primitive: 'string' }) ?? conceptOf({ name: type, primitive: 'number' });
}
