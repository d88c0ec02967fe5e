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
    .replace(/[\W_]/g, (mark) =>
      punctuation.includes(mark) ? String.fromCharCode(punctuation.indexOf(mark)) : mark,
    );

const ALPHABETS: readonly Compare<string>[] = [
  // simple-import-sort
  by((text) => natural(text.toLowerCase(), './_-@')),
  // Biome, where A < a < B
  by((text) => natural(text, '/._-').replace(/[a-z]/gi, (one) => one.toLowerCase() + Number(one > 'Z'))),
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

interface LineOrder {
  readonly grouped: Compare<Line>;
  /** Prettier's sort plugins put `@/lib` among the packages, unless they are told of it. */
  readonly ungrouped: Compare<Line>;
}

const LINE_ORDERS = [1, -1].flatMap((typesFirst) =>
  ALPHABETS.map((alphabet): LineOrder => {
    const isRelative = (line: Line): number => Number(line.specifier.startsWith('.'));
    const ungrouped: Compare<Line> = (a, b) =>
      isRelative(a) - isRelative(b) ||
      levelsUp(b) - levelsUp(a) ||
      alphabet(a.specifier, b.specifier) ||
      typesFirst * (Number(b.isType) - Number(a.isType));
    return { ungrouped, grouped: (a, b) => groupOf(a) - groupOf(b) || ungrouped(a, b) };
  }),
);

/** `@acme`, `react`, `@` or `../..` */
const rootOf = (line: Line): string => line.specifier.split(/[/:]/, levelsUp(line) || 1).join('/');

/** What a tool may group two lines by, the most specific first. `type @acme` is followed by any type from a package. */
function labelsOf(a: Line, b: Line): string[] {
  const [rootA, rootB] = [rootOf(a), rootOf(b)];
  const [groupA, groupB, types] = [groupOf(a), groupOf(b), `${a.isType} ${b.isType}`];
  const isSameRoot = rootA === rootB;
  const pairs = [`${rootA} ${rootB}`, `${rootA} #${groupB}`, `#${groupA} ${rootB}`, `#${groupA} #${groupB}`];
  return pairs.flatMap((pair) => [`${pair} ${isSameRoot} ${types}`, `${pair} ${isSameRoot}`]);
}

const sortable = ({ statements }: FileImports): ImportStatement[] =>
  statements.filter(({ isBare }) => !isBare);

interface LineHabits {
  readonly compare: Compare<Line>;
  /** Whether a blank line stands between such lines. Undefined if they never meet. */
  areApart(a: Line, b: Line): boolean | undefined;
}

const lineHabitsOf = oncePer((examples: Examples): LineHabits => {
  const neighbours = examples.flatMap((file) => neighboursIn<Line>(sortable(file)));
  const [best] = ranked(
    LINE_ORDERS.map(({ grouped }) => grouped),
    neighbours,
  );
  const alphabetical = LINE_ORDERS.filter(({ grouped }) => grouped === best).flatMap((one) => [
    one.grouped,
    one.ungrouped,
  ]);
  // Two sorts of line are sorted among each other, or one sort always comes first. Each label counts what was seen.
  const explanations: readonly Compare<Line>[] = [...alphabetical, () => -1, () => 1];
  const agreements = new Map<string, number[]>();
  const blankLines = new Map<string, number>();
  function learn(a: Line, b: Line, sign: number): void {
    const agrees = explanations.map((order) => Number(order(a, b) * sign >= 0));
    for (const label of labelsOf(a, b)) {
      const counts = agreements.get(label);
      agreements.set(
        label,
        agrees.map((one, index) => one + (counts?.[index] ?? 0)),
      );
    }
  }
  for (const file of examples) {
    const lines = sortable(file);
    for (const [index, a] of lines.entries()) {
      for (const b of lines.slice(index + 1, index + 6)) {
        learn(a, b, -1);
        learn(b, a, 1);
      }
    }
    for (const [a, b] of neighboursIn(lines)) {
      const vote = hasBlankLine(file.text.slice(a.end, b.start)) ? 1 : -1;
      for (const label of [...labelsOf(a, b), ...labelsOf(b, a)])
        blankLines.set(label, (blankLines.get(label) ?? 0) + vote);
    }
  }
  return {
    compare(a, b) {
      const isSameSort = rootOf(a) === rootOf(b) && a.isType === b.isType;
      let likeliest = [...(isSameSort ? alphabetical : explanations).keys()];
      for (const counts of labelsOf(a, b).map((label) => agreements.get(label) ?? [])) {
        // That one sort comes first is believed only if it clearly does.
        const [first = 0, last = 0] = counts.slice(alphabetical.length);
        const scores = [...counts.slice(0, alphabetical.length), first - 2 * last, last - 2 * first];
        const most = Math.max(...likeliest.map((index) => scores[index] ?? 0));
        if (counts.length > 0) likeliest = likeliest.filter((index) => scores[index] === most);
      }
      return explanations[likeliest[0] ?? 0]?.(a, b) ?? 0;
    },
    areApart(a, b) {
      const vote = labelsOf(a, b)
        .map((label) => blankLines.get(label))
        .find(Boolean);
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
  const orders = lines.map((other) => -habits.compare(line, other));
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
    habits.areApart(line, other) ??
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
