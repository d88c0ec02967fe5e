// What comments, documentation and printed text say about a number's unit.
import { convertedBy, type Unit, unitOfWord, unitWordsOf } from './units.js';

const UNIT =
  '(?:nano|micro|mill?i)?sec(?:ond)?s|millis|ms|minutes|mins|hours|days|' +
  '(?:kilo|mega|giga)?bytes|[kmg]i?b|degrees|radians|cents|dollars';
const STATEMENTS = [
  `\\b(?:in|(?:number|amount) of|how many|epoch|unix) (?:whole |epoch |unix )?(${UNIT})\\b`,
  `\\((${UNIT})\\)`,
  `(?:^|\\bthe )(${UNIT})(?:\\.?$| (?:since|until|to wait|before|after|between|from)\\b)`,
].map((pattern) => new RegExp(pattern));
const ANY_UNIT = new RegExp(`(?<![a-z])(?:${UNIT}|currency)(?![a-z])`, 'i');
const MENTION = new RegExp(`(?<![\\w-])(${UNIT})\\b`, 'g');
const COUNTS = new Map(
  Object.entries({
    half: 0.5,
    a: 1,
    an: 1,
    one: 1,
    two: 2,
    three: 3,
    four: 4,
    five: 5,
    six: 6,
    seven: 7,
    ten: 10,
    twelve: 12,
    fifteen: 15,
    twenty: 20,
    thirty: 30,
    sixty: 60,
    ninety: 90,
  }),
);
const AMOUNT = new RegExp(
  `(?<![\\w.])(\\d+(?:\\.\\d+)? ?|(?:${[...COUNTS.keys()].join('|')}) )([a-z]+)\\b`,
  'g',
);
const RATE = /\bper\b|\/ ?s(ec)?\b/;

const plain = (text: string): string => text.toLowerCase().replace(/[*_`]/g, '').replace(/\s+/g, ' ').trim();

export const mentionsUnit = (text: string): boolean => ANY_UNIT.test(text);

/** The unit in "How long to wait, in seconds". An amount ("defaults to 5 minutes") states none. */
export function unitOfDoc(doc: string): Unit | undefined {
  if (!mentionsUnit(doc)) return undefined;
  const text = plain(doc).replace(AMOUNT, (amount, _count, word: string) =>
    unitOfWord(word) ? '#' : amount,
  );
  if (/smallest currency unit/.test(text)) return 'cents';
  const statements = text.split('. ').filter((part) => STATEMENTS.some((pattern) => pattern.test(part)));
  const mentioned = new Set([...statements.join(' ').matchAll(MENTION)].map(([word]) => unitOfWord(word)));
  // Further down, a comment is about details and examples.
  const isUpFront = text.split('. ', 2).includes(statements[0] ?? '');
  return mentioned.size === 1 && isUpFront && !RATE.test(statements[0] ?? '') ? [...mentioned][0] : undefined;
}

function unitOfAmount(count: number, word: string, value: number): Unit | undefined {
  const isWeeks = /^weeks?$/.test(word);
  const unit = isWeeks ? 'days' : unitOfWord(word);
  return unit && convertedBy(unit, value / (isWeeks ? count * 7 : count));
}

/** The unit of a number, from its comment: `300 // 5 minutes` is in seconds. */
export function unitOfCommentedValue(comment: string, value: number): Unit | undefined {
  const text = plain(comment);
  const [amount, ...others] = [...text.matchAll(AMOUNT)].filter(([, , word = '']) =>
    unitOfWord(word.replace(/^week/, 'day')),
  );
  if (!amount || others.length > 0 || RATE.test(text)) return undefined;
  const [, count = '', word = ''] = amount;
  return unitOfAmount(COUNTS.get(count.trim()) ?? Number(count), word, value);
}

/** The unit of a constant, from its name: `ONE_HOUR = 3600` is in seconds, and `minute = 60_000` in milliseconds. */
export function unitOfNamedValue(name: string, value: number): Unit | undefined {
  const words = unitWordsOf(name);
  // `SECONDS_PER_DAY` is a day, in seconds.
  const [first = '', link] = words;
  const isRatio =
    (link === 'per' || link === 'in') &&
    /^(second|minute|hour|day|week|month|year)s?$/.test(words.at(-1) ?? '');
  if (isRatio && first.endsWith('s')) return unitOfWord(first);
  const count = COUNTS.get(first);
  const [word = '', ...rest] = count === undefined ? words : words.slice(1);
  const isAmount = count !== undefined || (/^(second|minute|hour|day|week)$/.test(word) && value !== 1);
  const hasOnlyUnitLeft = rest.every((other) => other === 'in' || unitOfWord(other));
  return isAmount && hasOnlyUnitLeft ? unitOfAmount(count ?? 1, word, value) : undefined;
}

const LABEL = new RegExp(`^(?: ?(${UNIT}|secs?|min|deg|rad)|(s))(?![\\w/-]| per\\b)`, 'i');

/** The unit of a number printed between two texts, as in `max-age=${n}`, `${n}ms` and `${n} seconds`. */
export function unitOfLabel(before: string, after: string): Unit | undefined {
  if (/\b(max-age|s-maxage|stale-while-revalidate|stale-if-error)=$/i.test(before)) return 'seconds';
  if (/^ ?%(?!\w)/.test(after)) return 'percent';
  const [, word, letter] = LABEL.exec(after) ?? [];
  // In `1.${fraction}s` and `${minutes}:${seconds} min` the label belongs to the whole.
  return /[\d.:]$/.test(before) ? undefined : unitOfWord((word ?? letter ?? '').toLowerCase());
}
