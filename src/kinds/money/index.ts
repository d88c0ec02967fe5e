import { phraseOf, type Phrase } from '../../concepts/phrases.js';
import { dimensionOf, unitOfName } from '../../concepts/units.js';
import { wordSet } from '../../concepts/words.js';
import type { Kind } from '../kind.js';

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

export const money: Kind<'money'> = {
  name: 'money',
  primitives: ['number', 'bigint'],
  readName({ name, siblings = (): string[] => [] }) {
    const phrase = phraseOf(name);
    if (!phrase) return undefined;
    const unit = unitOfName(name);
    const holdsMoney = (unit && dimensionOf(unit) === 'money') || isMoney(phrase, siblings);
    return holdsMoney ? { family: 'money', type: 'Money' } : undefined;
  },
  typeWords: /\bmoney$/,
  recipe: () => ({ primitive: 'number', unit: 'cents' }),
  checksFormat: ({ unit }) => unit === 'cents',
};
