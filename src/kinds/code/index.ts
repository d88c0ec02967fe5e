import { nounsOf, phraseOf, type Phrase } from '../../concepts/phrases.js';
import { pascalCase, wordSet } from '../../concepts/words.js';
import type { Kind } from '../kind.js';
import { textRecipe } from '../recipes.js';

/** Things that have codes, as in `countryCode`. A list, since most other codes are source code, statuses or one-time secrets. */
const CODED = wordSet(`
  organisation organization org company business tenant department division branch office site location store
  shop warehouse plant facility school course subject programme faculty hospital clinic diagnosis procedure
  customer employee member vendor supplier merchant partner agent agency carrier airline airport station port
  country region state province county city district area territory market postal zip post dial calling
  currency language lang locale bank swift sort tax vat account ledger centre center fund cost
  product item article material part brand category series asset project contract policy plan tariff
  commodity unit order booking flight route job position role industry iso iata icao
  coupon promo promotion discount voucher referral invite invitation campaign affiliate tracking
`);

function codeType({ modifiers, head }: Phrase): string | undefined {
  if (head === 'postcode' || head === 'zipcode') return pascalCase([head.slice(0, -4), 'code']);
  if (head !== 'code') return undefined;
  const nouns = nounsOf(modifiers).slice(/^cent(?:re|er)$/.test(modifiers.at(-1) ?? '') ? -2 : -1);
  return CODED.has(nouns.at(-1) ?? '') ? pascalCase([...nouns, 'code']) : undefined;
}

export const code: Kind<'code'> = {
  name: 'code',
  primitives: ['string'],
  readName({ name }) {
    const phrase = phraseOf(name);
    const type = phrase && codeType(phrase);
    return type === undefined ? undefined : { family: 'code', type };
  },
  typeWords: /\bcode$/,
  takesPattern: true,
  hasNoFormat: true,
  recipe: (options) => textRecipe(options, ['i']),
  checksFormat: () => true,
};
