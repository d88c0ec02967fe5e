// Where a new import goes. Sorting tools can be configured without end, so the order is learned from the imports
// that the package has, starting from the one that Biome, import/order and simple-import-sort have in common.
import { oncePer } from '../concepts/memo.js';
import { skimImports, type FileImports, type ImportedName, type ImportStatement } from './import-syntax.js';
import { hasBlankLine } from './text-edit.js';

type Line = Pick<ImportStatement, 'specifier' | 'isType'>;
type Name = Pick<ImportedName, 'exported' | 'isType'>;
type Compare<Item> = (a: Item, b: Item) => number;

/** A sample of a package's files. */
export type Examples = readonly FileImports[];

const SAMPLED_FILES = 300;

/** Reads enough of a package's files, evenly spread, to tell its habits. */
export function examplesAmong<File>(files: readonly File[], textOf: (file: File) => string): Examples {
  const stride = Math.ceil(files.length / SAMPLED_FILES);
  return files.filter((_, index) => index % stride === 0).map((file) => skimImports(textOf(file)));
}

const by =
  (keyOf: (text: string) => string): Compare<string> =>
  (a, b) => {
    const [first, second] = [keyOf(a), keyOf(b)];
    return first < second ? -1 : Number(first > second);
  };

const bySegment = (text: string): string => text.replaceAll('/', '\0');
/** Puts `v2` before `v10`, and punctuation in the given order before digits and letters. */
const natural = (text: string, punctuation: string): string =>
  text
    .replace(/\d+/g, (digits) => digits.padStart(12, '0'))
    .replace(/[/._@-]/g, (mark) => String.fromCharCode(punctuation.indexOf(mark)));

const ALPHABETS: readonly Compare<string>[] = [
  // simple-import-sort
  by((text) => natural(text.toLowerCase(), './_-@')),
  // Biome, where A < a < B
  by((text) => natural(text, '/_-.@').replace(/[a-z]/gi, (one) => one.toLowerCase() + Number(one > 'Z'))),
  // import/order, with and without caseInsensitive
  by((text) => bySegment(text.toLowerCase())),
  by(bySegment),
  // Prettier's sort plugins
  by((text) => text.toLowerCase()),
  by((text) => text),
];

const NAME_ORDERS: readonly Compare<Name>[] = [0, 1, -1].flatMap((typesLast) =>
  ALPHABETS.map(
    (alphabet): Compare<Name> =>
      (a, b) =>
        typesLast * (Number(a.isType) - Number(b.isType)) || alphabet(a.exported, b.exported),
  ),
);

const neighboursIn = <Item>(items: readonly Item[]): [Item, Item][] =>
  items.slice(1).map((item, index) => [items[index] as Item, item]);

const faultsOf = <Item>(order: Compare<Item>, pairs: readonly (readonly [Item, Item])[]): number =>
  pairs.filter(([a, b]) => order(a, b) > 0).length;

/** The orders from the one that the pairs break least. */
function ranked<Item>(orders: readonly Compare<Item>[], pairs: readonly [Item, Item][]): Compare<Item>[] {
  const faults = new Map(orders.map((order) => [order, faultsOf(order, pairs)]));
  return orders.toSorted((a, b) => (faults.get(a) ?? 0) - (faults.get(b) ?? 0));
}

const nameOrdersOf = oncePer((examples: Examples) =>
  ranked(
    NAME_ORDERS,
    examples.flatMap(({ statements }) => statements.flatMap(({ names }) => neighboursIn<Name>(names))),
  ),
);

/** The order that a list of names is in. Undefined if it is not sorted. */
export function orderOfNames(names: readonly Name[], examples: Examples): Compare<Name> | undefined {
  return nameOrdersOf(examples).find((order) => faultsOf(order, neighboursIn(names)) === 0);
}

/** Node's modules, packages, aliases, folders above, the file's own folder. */
function groupOf({ specifier }: Line): number {
  if (specifier.startsWith('.')) return specifier.startsWith('..') ? 4 : 5;
  return /^(@\/|[~#$%])/.test(specifier) ? 3 : /^\w+:/.test(specifier) ? 1 : 2;
}

const levelsUp = ({ specifier }: Line): number => specifier.split('/').filter((part) => part === '..').length;

const LINE_ORDERS: readonly Compare<Line>[] = [1, -1].flatMap((typesFirst) =>
  ALPHABETS.map(
    (alphabet): Compare<Line> =>
      (a, b) =>
        groupOf(a) - groupOf(b) ||
        levelsUp(b) - levelsUp(a) ||
        alphabet(a.specifier, b.specifier) ||
        typesFirst * (Number(b.isType) - Number(a.isType)),
  ),
);

/** What a tool may group a line by, the most specific first: `type @acme`, any type from a package, any package. */
function labelsOf(line: Line): string[] {
  const [group, type] = [groupOf(line), line.isType ? 'type ' : ''];
  return [`${type}from ${line.specifier.split('/')[0]}`, `${type}in ${group}`, `any ${group}`];
}

function labelPairsOf(a: Line, b: Line): string[] {
  const second = labelsOf(b);
  return labelsOf(a).map((label, level) => `${label}\n${second[level]}`);
}

const sortable = ({ statements }: FileImports): ImportStatement[] =>
  statements.filter(({ isBare }) => !isBare);

interface LineHabits {
  readonly compare: Compare<Line>;
  /** Whether a blank line stands between such lines. Undefined if they never meet. */
  areApart(a: Line, b: Line): boolean | undefined;
}

const lineHabitsOf = oncePer((examples: Examples): LineHabits => {
  const [usual = () => 0] = ranked(
    LINE_ORDERS,
    examples.flatMap((file) => neighboursIn<Line>(sortable(file))),
  );
  // For each pair of labels: how often the first comes first, and how often it does so against the usual order.
  const [first, against, blank] = [
    new Map<string, number>(),
    new Map<string, number>(),
    new Map<string, number>(),
  ];
  const count = (counts: Map<string, number>, keys: readonly string[], step = 1): void =>
    keys.forEach((key) => counts.set(key, (counts.get(key) ?? 0) + step));
  for (const file of examples) {
    const lines = sortable(file).slice(0, 40);
    for (const [index, a] of lines.entries()) {
      for (const b of lines.slice(index + 1)) {
        const keys = labelPairsOf(a, b);
        count(first, keys);
        if (usual(a, b) > 0) count(against, keys);
      }
    }
    for (const [a, b] of neighboursIn(lines)) {
      const step = hasBlankLine(file.text.slice(a.end, b.start)) ? 1 : -1;
      count(blank, [...labelPairsOf(a, b), ...labelPairsOf(b, a)], step);
    }
  }
  return {
    compare(a, b) {
      const [forwards, backwards] = [labelPairsOf(a, b), labelPairsOf(b, a)];
      for (const [level, key] of forwards.entries()) {
        const reverse = backwards[level] ?? '';
        const [ahead, behind] = [first.get(key) ?? 0, first.get(reverse) ?? 0];
        if (key === reverse) break;
        if ((against.get(key) ?? 0) > 2 * behind) return -1;
        if ((against.get(reverse) ?? 0) > 2 * ahead) return 1;
        // Lines that come in both orders are sorted among each other, by their text alone.
        if (against.has(key) || against.has(reverse)) {
          if (groupOf(a) < 4 && groupOf(b) < 4 && Math.min(ahead, behind) * 10 > ahead + behind)
            return usual({ ...a, specifier: `a${a.specifier}` }, { ...b, specifier: `a${b.specifier}` });
        }
        if (ahead + behind > 0) break;
      }
      return usual(a, b);
    },
    areApart(a, b) {
      const votes = labelPairsOf(a, b).map((key) => blank.get(key) ?? 0);
      const vote = votes.find((one) => one !== 0);
      return vote === undefined ? undefined : vote > 0;
    },
  };
});

export const orderOfLines = (examples: Examples): Compare<Line> => lineHabitsOf(examples).compare;

export interface LinePlace {
  readonly neighbour: ImportStatement;
  readonly side: 'before' | 'after';
  /** Whether the new line starts a group of its own, with a blank line between it and the neighbour. */
  readonly isApart: boolean;
}

/** Where a line goes among a file's statements. Undefined if there are none. */
export function placeLine(file: FileImports, line: Line, examples: Examples): LinePlace | undefined {
  const habits = lineHabitsOf(examples);
  const lines = sortable(file);
  const orders = lines.map((other) => habits.compare(other, line));
  const isNear = (other: Line | undefined): boolean =>
    other !== undefined && groupOf(other) === groupOf(line);
  // In a file that is not sorted, the line still goes beside its like.
  const costAt = (index: number): number =>
    orders.filter((order, other) => (other < index ? order > 0 : order < 0)).length;
  const indexes = [...Array(lines.length + 1).keys()].reverse().sort((a, b) => costAt(a) - costAt(b));
  const index =
    indexes.find((one) => costAt(one) === 0 || isNear(lines[one - 1]) || isNear(lines[one])) ??
    indexes[0] ??
    0;

  const [previous, next] = [lines[index - 1], lines[index]];
  const isBlankBetween = (a: ImportStatement, b: ImportStatement): boolean =>
    hasBlankLine(file.text.slice(a.end, b.start));
  const groupChanges = neighboursIn(lines).filter(([a, b]) => groupOf(a) !== groupOf(b));
  const setsGroupsApart = groupChanges.length > 0 && groupChanges.every(([a, b]) => isBlankBetween(a, b));
  const isApartFrom = (other: Line): boolean =>
    habits.areApart(other, line) ??
    (setsGroupsApart && Math.min(groupOf(other), 4) !== Math.min(groupOf(line), 4));

  if (!previous || !next) {
    const neighbour = previous ?? next ?? file.statements.at(-1);
    return neighbour && { neighbour, side: next ? 'before' : 'after', isApart: isApartFrom(neighbour) };
  }
  const hasGap = isBlankBetween(previous, next);
  const isDivided = hasGap || file.text.slice(previous.end, next.start).includes('import');
  const joinsNext =
    isDivided && !isApartFrom(next) && (isApartFrom(previous) || (isNear(next) && !isNear(previous)));
  return joinsNext
    ? { neighbour: next, side: 'before', isApart: false }
    : { neighbour: previous, side: 'after', isApart: hasGap && isApartFrom(previous) && isApartFrom(next) };
}
