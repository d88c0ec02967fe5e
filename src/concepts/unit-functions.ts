import { dimensionOf, type Unit, unitOfName, unitOfWord, unitWordsOf } from './units.js';
import { wordSet } from './words.js';

/** What a function's name says about the one number that it takes and the number that it gives. */
export interface FunctionUnits {
  readonly argument?: Unit | undefined;
  readonly result?: Unit | undefined;
}

export interface FunctionShape {
  readonly takesNumber: boolean;
  readonly returnsNumber: boolean;
}

/** `addDays(date, n)` takes days, and gives something else. */
const TAKING_VERBS = wordSet('from of add sub subtract plus minus set with sleep wait');
/** `roundToMinutes` and `parseSeconds` name neither what they take nor what they give. */
const VAGUE_VERBS = new Set(
  'round floor ceil trunc truncate snap align parse format humanize pretty'.split(' '),
);
const OPPOSITES: Partial<Record<Unit, Unit>> = {
  degrees: 'radians',
  radians: 'degrees',
  cents: 'whole currency',
  'whole currency': 'cents',
};

function conversionIn(words: readonly string[]): FunctionUnits | undefined {
  const link = words.findIndex((word) => word === 'to' || word === 'as' || word === 'from');
  const left = unitOfWord(words[link - 1] ?? '');
  const right = unitOfWord(words.at(-1) ?? '');
  if (!left || !right || dimensionOf(left) !== dimensionOf(right)) return undefined;
  return words[link] === 'from' ? { argument: right, result: left } : { argument: left, result: right };
}

export function unitsOfFunction(name: string, { takesNumber, returnsNumber }: FunctionShape): FunctionUnits {
  const words = unitWordsOf(name.replace(/(?<=[a-z])2(?=[a-z])/i, '_to_'));
  const conversion = conversionIn(words);
  if (conversion) return conversion;

  const [verb = ''] = words;
  const unit = unitOfName(name);
  if (!unit || VAGUE_VERBS.has(verb)) return {};
  if (TAKING_VERBS.has(verb) || words.at(-2) === 'from') return { argument: unit };
  if (verb === 'to') return { argument: OPPOSITES[unit], result: unit };
  // `seconds(5)` and `daysAgo(3)` take the unit; `daysUntil(date)` gives it.
  const leads = unitOfWord(verb) !== undefined || (verb === 'convert' && !words.includes('to'));
  if (takesNumber && leads) return returnsNumber ? {} : { argument: unit };
  return returnsNumber ? { result: unit } : {};
}
