// Decides the type of every column. Evidence counts in this order: the config, a brand, a key, a name.
import { didYouMean } from '../../concepts/did-you-mean.js';
import { isGenericHolder, isUserRole } from '../../concepts/entities.js';
import { groupBy } from '../../concepts/group-by.js';
import { matchesAnyName } from '../../concepts/name-patterns.js';
import { idPhraseOf, isPartOf, spellingOf } from '../../kinds/id/table-names.js';
import { isIdentifier } from '../../concepts/type-name.js';
import { pascalCase, wordsOf } from '../../concepts/words.js';
import type { ProjectRecord } from '../../configs/record.js';
import type { Reason } from '../propagation/reason.js';
import { entryName, readCorrections, type Corrections } from './corrections.js';
import type { Evidence } from './model.js';
import * as reasons from './reasons.js';
import { keyOf, type OpenColumn, type OpenTable } from './tables.js';
import { createVocabulary, keyInFamily, onlyOf, type Vocabulary } from './vocabulary.js';

/** The columns that define the entities, by type. Tables of one name in two databases share the first. */
type Keys = Map<string, OpenColumn>;

const isDecided = ({ type, reason }: OpenColumn): boolean => type !== undefined || reason !== undefined;

function give(column: OpenColumn, type: string, evidence: Evidence, keys: Keys): void {
  if (column.brand !== undefined && column.brand !== type) column.reason = reasons.otherBrand(column.brand);
  else if (keys.get(type)?.primitive !== column.primitive)
    column.reason = reasons.otherPrimitive(column, type);
  else Object.assign(column, { type, evidence, isIdLike: true });
}

function define(key: OpenColumn, type: string, evidence: Evidence, keys: Keys): void {
  if (!keys.has(type)) keys.set(type, key);
  give(key, type, evidence, keys);
}

/** `UserId` for `users.id` and `users.userId`. A natural key such as `countries.code` needs a reference to it. */
function nameForKey(key: OpenColumn, referrers: readonly OpenColumn[]): string | undefined {
  const { words } = key.table;
  const subject = (idPhraseOf(key.name) ?? idPhraseOf(key.facts.storedName ?? ''))?.subject;
  const isId = subject && (subject.length === 0 || isPartOf(subject, words));
  if (!isId && referrers.length === 0) return undefined;
  const isCalledId = subject !== undefined || referrers.some(({ name }) => idPhraseOf(name));
  const ending = isCalledId ? ['id'] : wordsOf(key.name).filter((word) => !words.includes(word));
  const type = pascalCase([...words, ...(ending.length > 0 ? ending : ['key'])]);
  return isIdentifier(type) ? type : `_${type}`;
}

/** A type that an earlier run made under the name that the foreign keys use: `ListId` for `bookmarkLists`. */
function recordedName(
  type: string,
  key: OpenColumn,
  referrers: readonly OpenColumn[],
  record: ProjectRecord | undefined,
): string | undefined {
  const recorded = record?.concepts.map((concept) => concept.type) ?? [];
  const isShortName = (name: string): boolean =>
    isPartOf(idPhraseOf(name)?.subject ?? [], key.table.words) &&
    referrers.some((column) => spellingOf(column.name) === spellingOf(name));
  return recorded.includes(type) ? type : onlyOf(recorded.filter(isShortName));
}

function defineEntities(
  tables: readonly OpenTable[],
  corrections: Corrections,
  record: ProjectRecord | undefined,
): Keys {
  const keys: Keys = new Map();
  const columns = tables.flatMap((table) => table.columns);
  const tableNames = new Set(tables.map(({ words }) => spellingOf(words)));
  const candidates = tables.flatMap((table) => keyOf(table) ?? []).filter((key) => !isDecided(key));
  // `userSettings.userId` extends a user, and so has no id of its own.
  const isBorrowed = ({ name, table, targets }: OpenColumn): boolean => {
    const subject = spellingOf(idPhraseOf(name)?.subject ?? []);
    return targets.length > 0 || (tableNames.has(subject) && subject !== spellingOf(table.words));
  };
  const own = candidates.filter(
    (key) => corrections.entities.has(key) || !(isBorrowed(key) || corrections.columns.has(key)),
  );
  for (const key of own) {
    const referrers = columns.filter(({ targets }) => targets.includes(key));
    const configured = corrections.entities.get(key);
    const isGeneral = (brand: string): boolean =>
      own.some(
        (other) => other.brand === brand && spellingOf(other.table.words) !== spellingOf(key.table.words),
      ) && !idPhraseOf(brand)?.subject.length;
    const brand = key.brand ?? onlyOf(referrers.flatMap((column) => column.brand ?? []));
    const name = nameForKey(key, referrers);
    const short = name && recordedName(name, key, referrers, record);
    const isTaken = short && tableNames.has(spellingOf(idPhraseOf(short)?.subject ?? []));
    if (key.brand && isGeneral(key.brand)) key.reason = reasons.otherBrand(key.brand);
    else if (configured) define(key, key.brand ?? configured, 'config', keys);
    else if (brand && idPhraseOf(brand)?.subject.length !== 0) define(key, brand, 'brand', keys);
    else if (name) define(key, (!isTaken && short) || name, 'primary key', keys);
    else key.reason = reasons.naturalKey(key);
  }
  return keys;
}

function applyCorrections(corrections: Corrections, keys: Keys, record: ProjectRecord | undefined): void {
  for (const [column, type] of corrections.columns) {
    if (type === false) continue;
    const entry = entryName('columns', reasons.pathOfColumn(column));
    if (keys.has(type)) give(column, type, 'config', keys);
    else if (column === keyOf(column.table) || record?.concepts.some((concept) => concept.type === type))
      define(column, type, 'config', keys);
    else
      corrections.problems.push(
        `${entry}: no table has the id ${type}.${didYouMean(type, keys.keys())} For a type without a table, add it to concepts.`,
      );
    if (column.reason) corrections.problems.push(`${entry}: ${column.reason.text}. ${column.reason.wayOut}`);
  }
}

/** The `entityType` or `entityKind` that says which table an `entityId` points at. */
function discriminatorOf({ name, table }: OpenColumn): OpenColumn | undefined {
  const subject = spellingOf(idPhraseOf(name)?.subject ?? []);
  const endings = subject ? ['type', 'kind', 'table', 'model', 'class'] : [];
  // `shares.entityId` may go with `shareType`.
  const starts = subject === 'entity' ? [subject, spellingOf(table.words), ''] : [subject];
  const names = starts.flatMap((start) => endings.map((ending) => start + ending));
  return table.columns.find((other) => names.includes(spellingOf(other.name)));
}

/** Gives foreign keys the type of what they reference, through any number of steps. */
function followReferences(columns: readonly OpenColumn[], keys: Keys): void {
  const isReady = (column: OpenColumn): boolean =>
    !isDecided(column) && column.targets.length > 0 && column.targets.every(isDecided);
  for (let ready = columns.filter(isReady); ready.length > 0; ready = columns.filter(isReady)) {
    for (const column of ready) {
      const [first = column, ...others] = column.targets;
      const subject = idPhraseOf(column.name)?.subject ?? [];
      const discriminator =
        column.isLoose && !isPartOf(subject, first.table.words) ? discriminatorOf(column) : undefined;
      if (others.some(({ type }) => type !== first.type))
        column.reason = reasons.polymorphic(column.targets.map(({ table }) => table.name).join(', '));
      else if (discriminator) column.reason = reasons.polymorphic(`${discriminator.name} says which`);
      else if (first.type) give(column, first.type, 'foreign key', keys);
      else column.reason = reasons.referencesPrimitive(first);
    }
  }
}

interface Names {
  readonly keys: readonly OpenColumn[];
  readonly vocabulary: Vocabulary;
  /** The declared foreign keys, by the spelling of their names. */
  readonly foreignKeys: ReadonlyMap<string, readonly OpenColumn[]>;
}

/** The type of a column that has no foreign key, or why its name is not enough. */
function typeByName(column: OpenColumn, { keys, vocabulary, foreignKeys }: Names): string | Reason {
  const { name, table, facts } = column;
  const phrase = idPhraseOf(name);
  const namesakes = foreignKeys.get(spellingOf(name)) ?? [];
  const role = onlyOf(namesakes.map(({ type }) => type));
  if (!phrase)
    return (
      (wordsOf(name).at(-1) === 'by' && role) ||
      (column.isIdLike ? reasons.unexplained(column) : reasons.NO_ID)
    );

  const { subject } = phrase;
  const [ownKey, named, discriminator] = [keyOf(table), vocabulary.readName(phrase), discriminatorOf(column)];
  const isPosition = isGenericHolder(subject) && subject.at(-1) !== 'by';
  if (discriminator && (!named || isPosition || isUserRole(subject)))
    return reasons.polymorphic(`${discriminator.name} says which`);
  if (
    ownKey?.type &&
    ownKey !== column &&
    ownKey.evidence !== 'foreign key' &&
    spellingOf(subject) === spellingOf(table.words.slice(-subject.length)) &&
    (!named || named.type === ownKey.type) &&
    !column.isList
  )
    return reasons.namedForOwnTable(column);
  if (named?.via === 'entity') return named.type;
  // The root of a tree has no parent, whereas a row that belongs to a row of another table must have one.
  if (spellingOf(subject) === 'parent')
    return (facts.isNullable && ownKey?.type) || reasons.unexplained(column);
  if (namesakes.length > 0 && (!isPosition || subject.at(-1) === 'owner'))
    return role ?? reasons.unexplained(column);
  return keyInFamily(column, subject, keys)?.type ?? named?.type ?? reasons.unexplained(column);
}

export interface Assignment {
  readonly keys: ReadonlyMap<string, OpenColumn>;
  readonly vocabulary: Vocabulary;
  readonly problems: readonly string[];
}

export function assignTypes(tables: readonly OpenTable[], record: ProjectRecord | undefined): Assignment {
  const columns = tables.flatMap((table) => table.columns);
  const corrections = readCorrections(tables, record);
  for (const column of columns) {
    const configured = corrections.columns.get(column) ?? corrections.entities.get(column);
    if (configured === false || (!configured && matchesAnyName(column.name, record?.ignoreNames)))
      column.reason = reasons.CONFIGURED;
    else if (column.obstacle) column.reason = column.isIdLike ? column.obstacle : reasons.NO_ID;
  }
  const keys = defineEntities(tables, corrections, record);
  applyCorrections(corrections, keys, record);
  for (const column of columns.filter((one) => !isDecided(one))) {
    const concepts = record?.concepts.filter(({ type }) => keys.has(type)) ?? [];
    const named = concepts.find(({ names }) => matchesAnyName(column.name, names));
    if (column.brand && keys.has(column.brand)) give(column, column.brand, 'brand', keys);
    else if (concepts.some(({ ignoreNames }) => matchesAnyName(column.name, ignoreNames)))
      column.reason = reasons.CONFIGURED;
    else if (named && column.targets.length === 0) give(column, named.type, 'config', keys);
    else if (column.outsideTable && column.targets.length === 0) {
      // A profile's key stands in for the provider's table of users that it references.
      column.targets = [...keys.values()].filter(({ outsideTable }) => outsideTable === column.outsideTable);
      if (column.targets.length === 0) column.reason = reasons.referencesOutside(column);
    }
  }
  followReferences(columns, keys);

  const keyColumns = [...keys.values()];
  const foreignKeys = groupBy(columns, ({ name, targets, type }) =>
    targets.length > 0 && type ? spellingOf(name) : undefined,
  );
  const names = { keys: keyColumns, vocabulary: createVocabulary(keyColumns, columns, record), foreignKeys };
  for (const column of columns.filter((one) => !isDecided(one) && one.targets.length === 0)) {
    const found = typeByName(column, names);
    if (typeof found === 'string') give(column, found, 'name', keys);
    else column.reason = column.brand && column.isIdLike ? reasons.otherBrand(column.brand) : found;
  }
  followReferences(columns, keys);
  // What is left references itself in a circle.
  for (const column of columns)
    if (!isDecided(column)) column.reason = reasons.referencesPrimitive(column.targets[0] ?? column);
  return { keys, vocabulary: createVocabulary(keyColumns, columns, record), problems: corrections.problems };
}
