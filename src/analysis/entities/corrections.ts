// Matches the `dataModel` of primitive-obsession.json to the tables.
import { didYouMean } from '../../concepts/did-you-mean.js';
import type { ProjectRecord } from '../../configs/record.js';
import { columnNamed, keyOf, type OpenColumn, type OpenTable } from './tables.js';

export interface Corrections {
  /** By the key column of a table. */
  readonly entities: ReadonlyMap<OpenColumn, string | false>;
  readonly columns: ReadonlyMap<OpenColumn, string | false>;
  readonly problems: string[];
}

export const entryName = (list: 'entities' | 'columns', key: string): string =>
  `dataModel.${list}[${JSON.stringify(key)}]`;

export function readCorrections(
  tables: readonly OpenTable[],
  record: ProjectRecord | undefined,
): Corrections {
  const [entities, columns] = [new Map<OpenColumn, string | false>(), new Map<OpenColumn, string | false>()];
  const problems: string[] = [];
  const tablesNamed = (name: string, entry: string): OpenTable[] => {
    const found = tables.filter((table) => table.name === name || table.facts.storedName === name);
    const advice =
      didYouMean(
        name,
        tables.map((table) => table.name),
      ) || ' Correct or remove the entry.';
    if (found.length === 0) problems.push(`${entry}: there is no table ${JSON.stringify(name)}.${advice}`);
    return found;
  };

  for (const [name, type] of Object.entries(record?.dataModel?.entities ?? {})) {
    for (const table of tablesNamed(name, entryName('entities', name))) {
      const key = keyOf(table);
      if (key) entities.set(key, type);
      else
        problems.push(
          `${entryName('entities', name)}: no single column identifies a row of ${name}. List its columns in dataModel.columns.`,
        );
    }
  }
  for (const [path, type] of Object.entries(record?.dataModel?.columns ?? {})) {
    const entry = entryName('columns', path);
    const [, tableName, name = ''] = /^(.+)\.([^.]+)$/.exec(path) ?? [];
    if (tableName === undefined) problems.push(`${entry}: name the table too, as in "posts.authorId".`);
    for (const table of tableName === undefined ? [] : tablesNamed(tableName, entry)) {
      const column = columnNamed(table.columns, name);
      const advice =
        didYouMean(
          name,
          table.columns.map((one) => one.name),
        ) || ' Correct or remove the entry.';
      if (!column) problems.push(`${entry}: ${table.name} has no column ${JSON.stringify(name)}.${advice}`);
      else if (type && column.obstacle) problems.push(`${entry}: ${column.obstacle.text}. Remove the entry.`);
      else (column === keyOf(table) && type === false ? entities : columns).set(column, type);
    }
  }
  return { entities, columns, problems };
}
