import { oncePerName } from './memo.js';
import { wordSet, wordsOf } from './words.js';

export type Dimension = 'time' | 'data' | 'angle' | 'money' | 'share' | 'month';

export type TimeUnit =
  'nanoseconds' | 'microseconds' | 'milliseconds' | 'seconds' | 'minutes' | 'hours' | 'days';
export type Unit =
  | TimeUnit
  | 'bytes'
  | 'kilobytes'
  | 'megabytes'
  | 'gigabytes'
  | 'degrees'
  | 'radians'
  | 'cents'
  | 'whole currency'
  | 'percent'
  | 'fractions of 1'
  | 'months from 0'
  | 'months from 1';

interface UnitFacts {
  readonly dimension: Dimension;
  /** In the dimension's smallest unit; data sizes in powers of 1024. */
  readonly size: number;
  /** Absent where names cannot be trusted: a `percentage` is as often 0.5 as 50. */
  readonly spellings?: string;
  /** Words that also mean something else, and so count only in `timeoutMin` or `expiresInMin`. */
  readonly weakSpellings?: string;
}

const FACTS: Record<Unit, UnitFacts> = {
  nanoseconds: {
    dimension: 'time',
    size: 1,
    spellings: 'nanoseconds nanos nanosecs nsec nsecs',
    weakSpellings: 'ns nano nanosecond',
  },
  microseconds: {
    dimension: 'time',
    size: 1e3,
    spellings: 'microseconds micros microsecs usec usecs',
    weakSpellings: 'us micro microsecond',
  },
  milliseconds: {
    dimension: 'time',
    size: 1e6,
    spellings: 'milliseconds miliseconds millis millisecs millisec ms msec msecs',
    weakSpellings: 'milli millisecond',
  },
  seconds: { dimension: 'time', size: 1e9, spellings: 'seconds secs sec', weakSpellings: 's second' },
  minutes: { dimension: 'time', size: 60e9, spellings: 'minutes mins', weakSpellings: 'min minute' },
  hours: { dimension: 'time', size: 3600e9, spellings: 'hours hrs', weakSpellings: 'hr hour' },
  days: { dimension: 'time', size: 86_400e9, spellings: 'days', weakSpellings: 'day' },
  bytes: { dimension: 'data', size: 1, spellings: 'bytes', weakSpellings: 'byte' },
  kilobytes: { dimension: 'data', size: 2 ** 10, spellings: 'kilobytes kilobyte kibibytes kbytes kb kib' },
  megabytes: { dimension: 'data', size: 2 ** 20, spellings: 'megabytes megabyte mebibytes mbytes mb mib' },
  gigabytes: { dimension: 'data', size: 2 ** 30, spellings: 'gigabytes gigabyte gibibytes gb gib' },
  degrees: { dimension: 'angle', size: 1, spellings: 'degrees deg degs', weakSpellings: 'degree' },
  radians: { dimension: 'angle', size: 180 / Math.PI, spellings: 'radians radian rad rads' },
  cents: { dimension: 'money', size: 1, spellings: 'cents pence pennies', weakSpellings: 'cent' },
  'whole currency': {
    dimension: 'money',
    size: 100,
    spellings: 'dollars euros',
    weakSpellings: 'dollar euro',
  },
  percent: { dimension: 'share', size: 1 },
  'fractions of 1': { dimension: 'share', size: 100 },
  'months from 0': { dimension: 'month', size: 1 },
  'months from 1': { dimension: 'month', size: 1 },
};

export const UNITS = Object.keys(FACTS) as readonly Unit[];

const indexBy = (key: 'spellings' | 'weakSpellings'): ReadonlyMap<string, Unit> =>
  new Map(UNITS.flatMap((unit) => FACTS[unit][key]?.split(' ').map((word) => [word, unit] as const) ?? []));

const SPELLINGS = indexBy('spellings');
const WEAK_SPELLINGS = indexBy('weakSpellings');
/** Abbreviations that are no unit even beside another unit: `minSeconds`, `usDollars`. */
const EVERYDAY_WORDS = wordSet('min s us ns');
/** After these, even `s`, `us` and `ns` are units. */
const TIME_WORDS = wordSet(
  'timeout duration delay interval ttl elapsed latency timestamp time uptime age expiry lifetime period wait',
);
/** After these, `min` may be a minimum and `hour` a time of day, but `in min` and `in hour` are still units. */
const ONLY_AFTER_IN = wordSet('min second minute hour day');
const NUMBER_WORD =
  /^(an?|half|one|two|three|four|five|six|seven|eight|nine|ten|twelve|fifteen|twenty|thirty|forty|fifty|sixty|ninety|hundred|(last|past|next|in|every)?\d+)$/;
/** What may follow a unit that still describes the whole name: `msUntilExpiry`, `daysLeft`, `delayMsOverride`. */
const TRAILING_WORDS = wordSet(
  'until till since before after between to from for of per in at ago left remaining elapsed passed spent ' +
    'old late overdue read written sent received used loaded total override parsed raw value default param ' +
    'option limit threshold delay timeout duration interval offset diff delta timestamp time now',
);
const MULTIPLE_WORDS = new Map(
  Object.entries({
    'milli seconds': 'milliseconds',
    'mili seconds': 'milliseconds',
    'milli secs': 'milliseconds',
    'm sec': 'msec',
    'm secs': 'msec',
    'micro seconds': 'microseconds',
    'nano seconds': 'nanoseconds',
    'kilo bytes': 'kilobytes',
    'k bytes': 'kilobytes',
    'mega bytes': 'megabytes',
    'giga bytes': 'gigabytes',
    'ki b': 'kib',
    'mi b': 'mib',
    'gi b': 'gib',
    'minor units': 'cents',
    'major units': 'dollars',
    'byte length': 'bytes',
    'byte size': 'bytes',
    'byte count': 'bytes',
  }),
);

export function dimensionOf(unit: Unit): Dimension {
  return FACTS[unit].dimension;
}

export function isTimeUnit(unit: Unit | undefined): unit is TimeUnit {
  return unit !== undefined && dimensionOf(unit) === 'time';
}

/** What to multiply a number in `from` by to have it in `to`. */
export function factorBetween(from: Unit, to: Unit): number {
  return FACTS[from].size / FACTS[to].size;
}

const nearly = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-4;

/** The unit of a number in `unit` once multiplied by `factor`, if that is a conversion. A kilobyte may be 1000 bytes. */
export function convertedBy(unit: Unit, factor: number): Unit | undefined {
  return UNITS.find((other) => {
    if (dimensionOf(other) !== dimensionOf(unit)) return false;
    const exact = factorBetween(unit, other);
    return (
      nearly(exact, factor) ||
      (dimensionOf(unit) === 'data' && nearly(1000 ** (Math.log2(exact) / 10), factor))
    );
  });
}

/** The unit that a word means where a unit is expected: `ms`, `sec`, `minute`. */
export function unitOfWord(word: string): Unit | undefined {
  return SPELLINGS.get(word) ?? WEAK_SPELLINGS.get(word);
}

/** A name's words, with each unit as one word: `delayMilliSeconds` gives `delay`, `milliseconds`. */
export function unitWordsOf(name: string): readonly string[] {
  const joined: string[] = [];
  for (const word of wordsOf(name)) {
    const whole = MULTIPLE_WORDS.get(`${joined.at(-1)} ${word}`);
    if (whole) joined[joined.length - 1] = whole;
    else joined.push(word);
  }
  return joined;
}

function unitAt(words: readonly string[], index: number): Unit | undefined {
  const [before = '', word = '', after] = [words[index - 1], words[index], words[index + 1]];
  if (before === 'per' || NUMBER_WORD.test(before)) return undefined;
  if (after !== undefined && before !== 'in' && !TRAILING_WORDS.has(after)) return undefined;
  const unit = SPELLINGS.get(word);
  if (unit || after !== undefined) return unit;
  const weak = WEAK_SPELLINGS.get(word);
  if (before === 'in') return word === 'day' || word === 'hour' ? undefined : weak;
  return isTimeUnit(weak) && TIME_WORDS.has(before) && !ONLY_AFTER_IN.has(word) ? weak : undefined;
}

const isUnitLike = (word: string): boolean =>
  (unitOfWord(word) !== undefined && !EVERYDAY_WORDS.has(word)) || /^(week|month|year)s?$/.test(word);

/** A name without its unit, in the same spelling: `ttlSeconds` gives `ttl`. Empty if the unit was all of it. */
export function withoutUnit(name: string): string {
  const unit = unitOfName(name);
  const prefix = /^[_#$]*/.exec(name)?.[0] ?? '';
  const isUnit = (text: string): boolean => {
    const [word = '', ...others] = unitWordsOf(text).filter((part, at) => at > 0 || part !== 'in');
    return others.length === 0 && unitOfWord(word) === unit;
  };
  if (!unit) return name;
  const cuts = [...name.matchAll(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|(?<=[^_])_/g)].map(
    ({ index }) => index,
  );
  // In `expiresInSeconds` the `in` belongs to the verb.
  const keepsIn = (cut: number): boolean => /(expires?|retry|starts|ends|due)$/i.test(name.slice(0, cut));
  const cut = cuts.find((at) => isUnit(name.slice(at)) && !(keepsIn(at) && /^_?in/i.test(name.slice(at))));
  if (cut !== undefined) return name.slice(0, cut);
  if (isUnit(name)) return '';
  // Elsewhere in the name, `time` takes its place: `msUntilExpiry` gives `timeUntilExpiry`.
  const bounds = [prefix.length, ...cuts, name.length];
  const at = bounds.findIndex((start, index) => isUnit(name.slice(start, bounds[index + 1])));
  const [start = 0, end = 0] = [bounds[at], bounds[at + 1]];
  const part = name.slice(start, end);
  const stand = !/[a-z]/.test(name) ? 'TIME' : /^_?[A-Z]/.test(part) ? 'Time' : 'time';
  const replacement = namesQuantity(name.slice(0, start)) ? '' : (part.startsWith('_') ? '_' : '') + stand;
  return at < 0 ? name : name.slice(0, start) + replacement + name.slice(end);
}

const QUANTITY_WORDS = wordSet(
  'at ts date deadline expires expiration exp since until backoff window cooldown angle rotation heading',
);

/** Whether a name stands for one quantity wherever it is used, as `ttl` does and `value` or `count` do not. */
export function namesQuantity(name: string): boolean {
  return wordsOf(name).some((word) => TIME_WORDS.has(word) || QUANTITY_WORDS.has(word));
}

/**
 * The unit that a name says its number is in: `timeoutMs`, `TTL_SECONDS`, `daysLeft`, `sizeInKb`.
 * A rate (`framesPerSecond`), an amount (`FIVE_MINUTES`) and a name with two units (`MS_PER_DAY`) have none.
 */
export const unitOfName = oncePerName((name): Unit | undefined => {
  const words = unitWordsOf(name);
  const units = words.filter(isUnitLike).length > 1 ? [] : words.flatMap((_, at) => unitAt(words, at) ?? []);
  return units.length === 1 ? units[0] : undefined;
});
