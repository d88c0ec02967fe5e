import { oncePerName } from './memo.js';
import { isTimeUnit, unitOfName, unitWordsOf, type TimeUnit } from './units.js';
import { singular, wordSet } from './words.js';

/** What a name says about the time that its number holds. */
export interface TimeName {
  readonly kind: 'duration' | 'instant';
  /** Absent where the name does not say: `timeout`, `createdAt`. */
  readonly unit: TimeUnit | undefined;
}

const DURATIONS = wordSet(`
  timeout duration delay ttl latency uptime downtime lifetime lifespan cooldown debounce backoff elapsed
  rtt leeway timespan wait
`);
const DURATION_ENDINGS =
  /(?:^| )(?:max age|(?:expires?|retry) (?:in|after)|time (?:to live|span)|grace period|clock (?:skew|tolerance)|stale while revalidate)$/;
/** A period may be of anything; after these words it is one of time. */
const RECURRING = wordSet('poll polling refresh retry heartbeat time retention rotation wait cooldown');
/** Before `interval`, these make it a count or a distance. */
const OTHER_INTERVALS = wordSet(
  'confidence page step line axis label grid snap row batch frame billing recurrence',
);

const INSTANTS = wordSet('timestamp ts now deadline atime mtime ctime birthtime');
/** With `time` or `date` after them, these name a moment. */
const MOMENTS = wordSet(`
  expiry expiration expire expires creation created modified updated issued birth unix epoch last start end
`);
/** With `time` after them, these name a length of time. */
const SPANS = wordSet(`
  elapsed wait waiting idle sleep remaining total delay debounce throttle stale cache retry execution
  processing trip timeout life cooldown backoff hold window await
`);
/** Verbs before `at` that do not end in -ed. */
const EVENTS = wordSet(`
  expires expire starts start ends end sent seen read due built run ran retry reset resets active begun began
  written paid made left send publish execute refresh remind
`);
/** Before `at`, these name a position in a text or list, not a time: `insertedAt`. */
const POSITIONS = wordSet('inserted located positioned truncated matched');

/** A name that starts with one of these is a flag or a count. */
const NOT_A_VALUE = wordSet('is has should can num number count');

function isInstant(words: readonly string[]): boolean {
  const [before = '', last = ''] = [words.at(-2), words.at(-1)];
  if (INSTANTS.has(singular(last)) || last === 'ts')
    return !(last === 'now' && words.length > 1 && before !== 'time');
  if (last === 'at') return EVENTS.has(before) || (before.endsWith('ed') && !POSITIONS.has(before));
  if (last === 'stamp') return before === 'time';
  // A bare `date` may be the day of the month.
  if (last === 'date') return words.length > 1 && !/^(?:to|utc)$/.test(before);
  if (last === 'epoch') return before === 'since' || before === 'unix';
  return last === 'time' && (MOMENTS.has(before) || (words[0] === 'last' && !SPANS.has(before)));
}

function isDuration(words: readonly string[]): boolean {
  const [before = '', last = ''] = [words.at(-2), words.at(-1)];
  const head = singular(last);
  if (DURATIONS.has(head) || DURATION_ENDINGS.test(words.join(' '))) return true;
  if (head === 'interval') return !OTHER_INTERVALS.has(before);
  if (head === 'period') return RECURRING.has(before);
  return last === 'time' && (words[0] === 'max' || (SPANS.has(before) && words[0] !== 'last'));
}

/** `startMs` and `timeMs` may be a moment or an offset. */
const EITHER = wordSet(
  'time start end begin from to at since until before after expiry expiration expires current last',
);

/** Whether a number of this name is a length of time or a moment. Undefined if it is neither, or may be either. */
export const readTimeName = oncePerName((name): TimeName | undefined => {
  const all = unitWordsOf(name);
  if (all.length > 1 && NOT_A_VALUE.has(all[0] ?? '')) return undefined;
  const named = unitOfName(name);
  if (named !== undefined && !isTimeUnit(named)) return undefined;
  const unitIsLast = named !== undefined && unitOfName(all.slice(0, -1).join('_')) === undefined;
  const words = unitIsLast ? all.slice(0, all.at(-2) === 'in' && all.at(-3) !== 'expires' ? -2 : -1) : all;

  if (isDuration(words)) return { kind: 'duration', unit: named };
  if (named !== undefined && (all.includes('epoch') || all.includes('unix')))
    return { kind: 'instant', unit: named };
  if (isInstant(words)) return { kind: 'instant', unit: named };
  // `daysInMonth` counts days.
  if (
    named === undefined ||
    EITHER.has(words.at(-1) ?? '') ||
    /^in (?:week|month|year)$/.test(all.slice(-2).join(' '))
  )
    return undefined;
  return { kind: 'duration', unit: named };
});

const CLOCK_PART = /^(?:utc_)?(?:years?|months?|days?|hours?|min(?:ute)?s?|sec(?:ond)?s?|milliseconds?|ms)$/;

/** `hours` beside `minutes`, or the result of `getHours`, is one part of a date or a time and no length of its own. */
function isClockPart(name: string, isResult: boolean, siblings: () => readonly string[]): boolean {
  return (
    CLOCK_PART.test(name) &&
    (isResult || siblings().some((other) => other !== name && CLOCK_PART.test(other)))
  );
}

/** Like `readTimeName`, but not for one part of a date or a time. */
export function readTime(declared: {
  readonly name: string;
  readonly isResult?: boolean | undefined;
  readonly siblings?: (() => readonly string[]) | undefined;
}): TimeName | undefined {
  const { name, isResult = false, siblings = (): string[] => [] } = declared;
  return isClockPart(name, isResult, siblings) ? undefined : readTimeName(name);
}
