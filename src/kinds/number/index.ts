import { phraseOf, type Phrase } from '../../concepts/phrases.js';
import { dimensionOf, unitOfName } from '../../concepts/units.js';
import { wordSet } from '../../concepts/words.js';
import type { Kind } from '../kind.js';
import { boundedRecipe } from '../recipes.js';

export const USUAL_BOUNDS = new Map([
  ['angle', { min: 0, max: 360 }],
  ['latitude', { min: -90, max: 90 }],
  ['longitude', { min: -180, max: 180 }],
  ['percentage', { min: 0, max: 100 }],
  ['probability', { min: 0, max: 1 }],
]);

const MONEY = wordSet('price subtotal salary wage fee');

/** These are money in a name such as `refundAmount`, or beside a `currency`. */
const SUMS = wordSet('amount total cost balance');

const TRADE = wordSet(`
  payment refund tax vat discount invoice charge price fee loan deposit withdrawal order shipping cart account
  wallet payout grand net gross unit
`);

function isMoney({ modifiers, head }: Phrase, siblings: () => readonly string[]): boolean {
  if (!SUMS.has(head)) return MONEY.has(head);
  return TRADE.has(modifiers.at(-1) ?? '') || siblings().some((name) => /^currency(?:_?code)?$/i.test(name));
}

export const number: Kind<'number'> = {
  name: 'number',
  primitives: ['number', 'bigint'],
  readName({ name, siblings = (): string[] => [] }) {
    const phrase = phraseOf(name);
    if (!phrase) return undefined;
    const unit = unitOfName(name);
    const dimension = unit && dimensionOf(unit);
    if (dimension === 'money' || isMoney(phrase, siblings)) return { family: 'money', type: 'Money' };
    const isTemperature = phrase.modifiers.some((word) => word.startsWith('temp'));
    const isAngle = phrase.head === 'angle' || (dimension === 'angle' && !isTemperature);
    return isAngle ? { family: 'angle', type: 'Angle' } : undefined;
  },
  typeWords: new RegExp(`\\b(money|${[...USUAL_BOUNDS.keys()].join('|')})$`),
  takesBounds: true,
  recipe: ({ min = -Infinity, max = Infinity, ...options }) =>
    boundedRecipe({ ...options, min, max }, Number.isFinite(max - min) ? ['real', 'cyclic'] : ['real']),
};
