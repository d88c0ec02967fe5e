// The units that libraries and protocols fix, gathered from all frameworks.
import { oncePerName } from '../../concepts/memo.js';
import { dimensionOf } from '../../concepts/units.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import type { KnownUnit, KnownUnits } from '../../frameworks/known-units.js';

export interface Known<Entry extends KnownUnit = KnownUnit> {
  readonly entry: Entry;
  readonly packages: readonly string[];
}

type Table<Entry extends KnownUnit> = (name: string) => readonly Known<Entry>[];

const listed = new Set<string>();

/** Whether some API has this very name. Those that match only a pattern do not count. */
export const isKnownName = (name: string): boolean => listed.has(name);

export const isAmong = (name: string, names: string | RegExp): boolean =>
  typeof names === 'string' ? names.split(' ').includes(name) : names.test(name);

function tableOf<Entry extends KnownUnit>(
  entriesOf: (units: KnownUnits) => readonly Entry[] | undefined,
  namesOf: (entry: Entry) => string | RegExp = ({ names }) => names,
): Table<Entry> {
  const all = FRAMEWORKS.flatMap(({ units = {}, packages }) =>
    (entriesOf(units) ?? []).map((entry) => ({ entry, packages })),
  );
  const byName = new Map<string, Known<Entry>[]>();
  const byPattern = all.filter(({ entry }) => typeof namesOf(entry) !== 'string');
  for (const known of all) {
    const names = namesOf(known.entry);
    for (const name of typeof names === 'string' ? names.split(' ') : []) {
      byName.set(name, [...(byName.get(name) ?? []), known]);
      listed.add(name);
    }
  }
  return oncePerName((name) => [
    ...(byName.get(name) ?? []),
    ...byPattern.filter(({ entry }) => isAmong(name, namesOf(entry))),
  ]);
}

const isMonth = ({ unit }: KnownUnit): boolean => dimensionOf(unit) === 'month';
const isAmount = (entry: KnownUnit): boolean => !isMonth(entry);

export const RESULTS = tableOf(({ results }) => results?.filter(isAmount));
export const ARGUMENTS = tableOf((units) => units.arguments?.filter(isAmount));
export const FIELDS = tableOf(({ fields = [], flags = [] }) => [...fields, ...flags].filter(isAmount));
export const OPTIONS = tableOf(
  ({ options }) => options?.filter(({ keys }) => typeof keys === 'string'),
  ({ keys }) => keys,
);
export const FLAGS = tableOf(({ flags }) => flags);
export const SPELLINGS = tableOf(({ spellings }) => spellings);
export const HEADERS = tableOf(({ headers }) => headers);

/** Months differ by an offset and not by a factor, so they are kept out of the arithmetic of other units. */
export const MONTH_RESULTS = tableOf(({ results }) => results?.filter(isMonth));
export const MONTH_ARGUMENTS = tableOf((units) => units.arguments?.filter(isMonth));
export const MONTH_FIELDS = tableOf(({ fields }) => fields?.filter(isMonth));

/** The options that are known by their path within an argument. */
export const OPTIONS_BY_PATH = FRAMEWORKS.flatMap(({ units, packages }) =>
  (units?.options ?? []).flatMap((entry) => (typeof entry.keys === 'string' ? [] : { entry, packages })),
);
