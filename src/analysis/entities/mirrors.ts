// Finds the table that a hand-written type or schema repeats, as `IPage` and `zPageSchema` repeat `pages`.
import { isQualifier } from '../../concepts/phrases.js';
import { endsWith, idPhraseOf, spellingOf } from '../../kinds/id/table-names.js';
import { wordSet, wordsOf } from '../../concepts/words.js';
import type { Entity, NameAnswer, Table } from './model.js';
import { columnNamed } from './tables.js';
import { onlyOf } from './vocabulary.js';

/** Endings that name a form of a row and never another thing. */
export const FORMS = wordSet(`
  dto schema entity row type interface response payload input output request params args body json attributes
  fields shape validator vo
`);

/** Endings that may also name another thing: a `CarModel` is no car. */
const LOOSE_FORMS = wordSet(
  'model record document doc data info detail details summary item result view ref basic base node list',
);

const PREFIXES = wordSet(
  'get update edit patch delete revoke upsert create insert select bare public basic db api',
);

/** The words of a type's or schema's name, without the `I` of `IPage`, the `z` of `zPage` and the `WithStats`. */
export function wordsOfTypeName(typeName: string): readonly string[] {
  const all = wordsOf(typeName);
  const words = all.length > 1 && /^[itzv]$/.test(all[0] ?? '') ? all.slice(1) : all;
  return words.indexOf('with') > 0 ? words.slice(0, words.indexOf('with')) : words;
}

interface Reading {
  readonly words: readonly string[];
  readonly isLoose: boolean;
}

/** Each way to read a name, the longest first. */
function readingsOf(typeName: string): Reading[] {
  const readings: Reading[] = [{ words: wordsOfTypeName(typeName), isLoose: false }];
  for (const { words, isLoose } of readings) {
    const [first = '', last = ''] = [words[0], words.at(-1)];
    if (words.length < 2) continue;
    if (FORMS.has(last) || LOOSE_FORMS.has(last))
      readings.push({ words: words.slice(0, -1), isLoose: isLoose || !FORMS.has(last) });
    if (PREFIXES.has(first) || isQualifier(first))
      readings.push({ words: words.slice(1), isLoose: isLoose || !PREFIXES.has(first) });
  }
  return readings;
}

/** The share of a type's other members that are columns of a table, or undefined if it has too few to tell. */
function overlapOf({ columns }: Table, members: readonly string[]): number | undefined {
  const others = members.filter((name) => !/^(_?id|(created|updated|deleted)_?at)$/i.test(name));
  const shared = others.filter((name) => columnNamed(columns, name) ?? columnNamed(columns, `${name}Id`));
  return others.length >= 3 || shared.length > 0 ? shared.length / others.length : undefined;
}

export function createMemberReader(
  entities: readonly Entity[],
  tables: readonly Table[],
  typeOfName: (name: string) => NameAnswer,
): (typeName: string, memberName: string, allMembers?: readonly string[]) => NameAnswer {
  function findTable(typeName: string): { table: Table; isLoose: boolean } | undefined {
    const readings = readingsOf(typeName);
    for (const { words, isLoose } of readings) {
      const spelling = spellingOf(words);
      const named = entities.find(({ type, shortNames }) =>
        [spellingOf(idPhraseOf(type)?.subject ?? []), ...shortNames.map(spellingOf)].includes(spelling),
      );
      const table =
        tables.find((one) => [one.words, one.name].some((name) => spellingOf(name) === spelling)) ??
        named?.table;
      if (table) return { table, isLoose };
    }
    const table = readings
      .map(({ words }) => onlyOf(tables.filter((one) => endsWith(one.words, words))))
      .find(Boolean);
    return table && { table, isLoose: true };
  }

  return (typeName, memberName, allMembers = []) => {
    const found = findTable(typeName);
    const isBare = idPhraseOf(memberName)?.subject.length === 0;
    const column =
      found &&
      (columnNamed(found.table.columns, memberName) ??
        (spellingOf(memberName) === 'id'
          ? entities.find(({ table }) => table === found.table)?.key
          : undefined));
    if (!found || !column?.isIdLike || !column.primitive) return typeOfName(memberName);
    const overlap = overlapOf(found.table, allMembers);
    const isMirror = found.isLoose ? (overlap ?? 0) >= 1 / 2 : (overlap ?? 1) >= 1 / 4;
    if (!isMirror)
      return isBare && column.type && overlap === undefined
        ? { kind: 'unknown', likely: column.type }
        : typeOfName(memberName);
    if (column.type) return { kind: 'id', type: column.type, via: isBare ? 'entity' : 'role' };
    const byName = typeOfName(memberName);
    return column.reason && (isBare || byName.kind !== 'unknown')
      ? { kind: 'other', reason: column.reason }
      : byName;
  };
}
