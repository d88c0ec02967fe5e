import { endsWith, phraseOf } from '../../concepts/phrases.js';
import type { Kind } from '../kind.js';

export const html: Kind<'html'> = {
  name: 'html',
  primitives: ['string'],
  soleType: 'SafeHtml',
  readName({ name }) {
    const phrase = phraseOf(name);
    return phrase && endsWith(phrase, / html$|^html (?:content|string|body|fragment|snippet)$/)
      ? { family: 'html', type: 'SafeHtml' }
      : undefined;
  },
  isClass: true,
  changesCode: true,
};
