import { endsWith, phraseOf } from '../../concepts/phrases.js';
import type { Kind } from '../kind.js';
import { textRecipe } from '../recipes.js';

const PHONE = / (?:(?:tele)?phone|msisdn)$|^(?:(?:tele)?phone|mobile|fax) (?:number|no)$/;

export const phone: Kind<'phone'> = {
  name: 'phone',
  primitives: ['string'],
  readName({ name }) {
    const phrase = phraseOf(name);
    return phrase && endsWith(phrase, PHONE) ? { family: 'phone', type: 'PhoneNumber' } : undefined;
  },
  takesPattern: true,
  // A pattern describes the number as it is written, so its separators must stay.
  recipe: (options) =>
    options.pattern === undefined
      ? { primitive: 'string' }
      : { ...textRecipe(options, ['i']), template: 'code' },
  checksFormat: () => true,
};
