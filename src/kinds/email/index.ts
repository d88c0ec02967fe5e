import { endsWith, phraseOf } from '../../concepts/phrases.js';
import type { Kind } from '../kind.js';

export const email: Kind<'email'> = {
  name: 'email',
  primitives: ['string'],
  soleType: 'Email',
  readName({ name }) {
    const phrase = phraseOf(name);
    return phrase && endsWith(phrase, / email$|^e mail$|^e?mail addr(?:ess)?$/)
      ? { family: 'email', type: 'Email' }
      : undefined;
  },
  checksFormat: () => true,
};
