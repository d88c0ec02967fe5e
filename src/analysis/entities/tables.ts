// Turns what the readers found into tables whose references are resolved.
import ts from '#typescript';
import { brandOf, presentPartsOf } from '../../ast/brands.js';
import { groupBy } from '../../concepts/group-by.js';
import { idPhraseOf, rowWordsOf, spellingOf } from '../../kinds/id/table-names.js';
import { wordSet, wordsOf } from '../../concepts/words.js';
import type { ColumnFacts, Reference, TableFacts } from '../../frameworks/data-model/facts.js';
import type { Framework } from '../../frameworks/framework.js';
import type { Reason } from '../propagation/reason.js';
import type { Column, Evidence, Table } from './model.js';

/** A column while its type is being decided. */
export interface OpenColumn extends Column {
  readonly table: OpenTable;
  isIdLike: boolean;
  type: string | undefined;
  evidence: Evidence | undefined;
  reason: Reason | undefined;
  /** Why its values can have no brand, whatever they refer to. */
  readonly obstacle: Reason | undefined;
  /** The columns that it references. */
  targets: OpenColumn[];
  /** A table that it references but that no reader found, such as a provider's `auth.users`. */
  outsideTable?: Reference['table'];
  /** It is unsure that `targets` are all: no constraint says so. */
  isLoose?: boolean;
}

export interface OpenTable extends Table {
  readonly columns: OpenColumn[];
}

export interface Reading {
  readonly library: Framework | undefined;
  readonly tables: readonly TableFacts[];
  /** What one row is, where the name is not that of a table. */
  readonly wordsOf?: (table: TableFacts) => readonly string[];
}

type Values = Pick<OpenColumn, 'primitive' | 'isList' | 'brand' | 'obstacle'>;

const unbrandable = (what: string): Reason => ({
  text: `its type is ${what}, and only a plain string or number gets a brand`,
  cause: 'it is no plain string or number',
  wayOut: 'Make it a string or a number, and run again.',
});

function valuesOf(checker: ts.TypeChecker, facts: ColumnFacts): Values {
  const { writtenType, obstacle, isList = false } = facts;
  const none = { primitive: undefined, isList, brand: undefined };
  if (obstacle) return { ...none, obstacle };
  if (!writtenType) {
    const { primitive, brand } = facts;
    if (primitive !== 'string' && primitive !== 'number')
      return { ...none, obstacle: unbrandable(primitive ?? 'something else') };
    return /^[\w$]*$/.test(brand ?? '')
      ? { primitive, isList, brand, obstacle }
      : { ...none, obstacle: unbrandable(brand ?? '') };
  }
  const [whole = writtenType, ...others] = presentPartsOf(writtenType);
  const element = checker.isArrayType(whole) ? whole.getNumberIndexType() : undefined;
  const value = others.length > 0 ? writtenType : (element ?? whole);
  const brand = brandOf(checker, value);
  const primitive =
    value.flags & ts.TypeFlags.String
      ? 'string'
      : value.flags & ts.TypeFlags.Number
        ? 'number'
        : brand?.primitive;
  // `Id<'users'>` has no name of its own that other columns could be given.
  const isNamed =
    !brand || (brand.name !== undefined && (!value.aliasTypeArguments || idPhraseOf(brand.name)));
  return primitive && primitive !== 'bigint' && isNamed
    ? { primitive, isList: isList || element !== undefined, brand: brand?.name, obstacle }
    : { ...none, obstacle: unbrandable(checker.typeToString(value)) };
}

/** Words that say how a table is declared, where its name in the database lacks them: `usersTable`. */
const AFFIXES = wordSet('table tbl schema entity model row record document doc db sql t');

function wordsOfTable({ name, storedName }: TableFacts, all: readonly TableFacts[]): string[] {
  const stored = storedName === undefined ? undefined : wordsOf(storedName);
  const isHabit = (word: string): boolean => {
    const count = all.filter((other) => wordsOf(other.name).at(-1) === word).length;
    return count > all.length / 2 && (count > 1 || word === 'entity');
  };
  const isAffix = (word = ''): boolean =>
    AFFIXES.has(word) &&
    (stored ? !spellingOf(stored).includes(word) || word === 't' : word === 'table' || isHabit(word));
  let words = wordsOf(name);
  // drizzle-kit names the table `users` of the schema `auth` `usersInAuth`.
  if (
    stored &&
    words[stored.length] === 'in' &&
    spellingOf(words.slice(0, stored.length)) === spellingOf(stored)
  )
    words = stored;
  while (words.length > 1 && isAffix(words.at(-1))) words = words.slice(0, -1);
  if (words.length > 1 && /^(tbl|t|db)$/.test(words[0] ?? '') && stored?.[0] !== 'db') words = words.slice(1);
  return rowWordsOf(words);
}

function openTable(checker: ts.TypeChecker, facts: TableFacts, reading: Reading): OpenTable {
  const { name, location, primaryKey } = facts;
  const words = reading.wordsOf?.(facts) ?? wordsOfTable(facts, reading.tables);
  const table: OpenTable = {
    name,
    library: reading.library,
    location,
    words,
    columns: [],
    facts,
  };
  for (const column of facts.columns)
    table.columns.push({
      table,
      name: column.name,
      location: column.location,
      ...valuesOf(checker, column),
      isIdLike:
        primaryKey.join() === column.name ||
        column.references.length > 0 ||
        idPhraseOf(column.name) !== undefined,
      type: undefined,
      evidence: undefined,
      reason: undefined,
      targets: [],
      facts: column,
    });
  return table;
}

export function columnNamed<Found extends Column>(
  columns: readonly Found[],
  name: string,
): Found | undefined {
  const isSpelled = (other = ''): boolean => wordsOf(other).join('') === wordsOf(name).join('');
  return (
    columns.find((column) => column.name === name) ??
    columns.find((column) => isSpelled(column.name)) ??
    columns.find(({ facts }) => isSpelled(facts.storedName))
  );
}

/** The column that identifies a row, where one does so alone or within a parent: `id` in `(pageId, id)`. */
export function keyOf({ columns, facts: { primaryKey }, words }: OpenTable): OpenColumn | undefined {
  const declared = columns.filter(({ name }) => primaryKey.includes(name));
  if (declared.length === 1) return declared[0];
  const candidates = declared.length > 0 ? declared : columns;
  const named = (name: string): OpenColumn | undefined =>
    candidates.find((column) => !column.isList && spellingOf(column.name) === name);
  return named('id') ?? named(`${spellingOf(words)}id`) ?? named('uuid');
}

/** Of two columns that hold the same values, the key is referenced. Of two keys, the one that more columns point at. */
function orient(
  links: readonly (readonly [OpenColumn, OpenColumn])[],
  declared: readonly OpenColumn[],
): void {
  const ends = groupBy([...links.flat(), ...declared], (column) => column);
  const rank = (column: OpenColumn): number =>
    keyOf(column.table) === column
      ? 1 + (ends.get(column)?.length ?? 0) + 1 / (1 + column.table.name.length)
      : 0;
  for (const [one, other] of links) {
    const [from, to] = rank(one) > rank(other) ? [other, one] : [one, other];
    if (to.targets.includes(from) || from.targets.includes(to) || (from.targets.length > 0 && !from.isLoose))
      continue;
    from.targets.push(to);
    from.isLoose = from.isIdLike = true;
  }
}

export function linkTables(checker: ts.TypeChecker, reading: Reading): OpenTable[] {
  const tables = reading.tables.map((facts) => openTable(checker, facts, reading));
  const byHandle = new Map(tables.map((table) => [table.facts.handle, table]));
  const tableOf = (handle: Reference['table']): OpenTable | undefined => {
    const isNamed = (name: string | undefined): boolean =>
      typeof handle === 'string' &&
      name !== undefined &&
      [name, wordsOf(name).join('')].some((one) => spellingOf(one) === spellingOf(handle));
    return (
      byHandle.get(handle) ??
      tables.find(({ name }) => isNamed(name)) ??
      tables.find(({ facts, words }) => isNamed(facts.storedName) || isNamed(words.join('_')))
    );
  };
  const undirected: [OpenColumn, OpenColumn][] = [];
  const columns = tables.flatMap((table) => table.columns);
  for (const column of columns) {
    for (const reference of column.facts.references) {
      const table = tableOf(reference.table);
      const target =
        table && (reference.column ? columnNamed(table.columns, reference.column) : keyOf(table));
      if (!table) column.outsideTable = reference.table;
      if (!target || target === column) continue;
      if (reference.isUndirected) undirected.push([column, target]);
      else if (!column.targets.includes(target)) column.targets.push(target);
    }
  }
  orient(
    undirected,
    columns.flatMap(({ targets }) => targets),
  );
  return tables;
}
