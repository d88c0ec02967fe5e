// The concepts besides ids, times and URLs.
import { nounsOf, phraseOf, type Phrase } from './phrases.js';
import { dimensionOf, unitOfName } from './units.js';
import { pascalCase, wordSet } from './words.js';

export const VALUE_FAMILIES = ['email', 'phone', 'path', 'money', 'angle', 'code', 'html'] as const;
export type ValueFamily = (typeof VALUE_FAMILIES)[number];

export interface ValueName {
  readonly family: ValueFamily;
  readonly type: string;
}

/** Before `path`, these make it one in the file system, where a bare `path` may lead through a URL or an object. */
const ON_DISK = wordSet(`
  file dir directory folder config output tmp temp executable binary bin cert tsconfig disk fs absolute abs repo pkg
  cache log dest out install
`);
const DISK_WORDS = wordSet('filepath dirpath dirname cwd workdir outdir tmpdir rootdir');
const NOT_A_FOLDER = wordSet('sort order text scroll swipe flex layout writing move pagination');

const MONEY = wordSet('price subtotal salary wage fee');
/** These are money in a name such as `refundAmount`, or beside a `currency`. */
const SUMS = wordSet('amount total cost balance');
const TRADE = wordSet(`
  payment refund tax vat discount invoice charge price fee loan deposit withdrawal order shipping cart account
  wallet payout grand net gross unit
`);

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

function endsWith({ modifiers, head }: Phrase, ending: RegExp): boolean {
  return ending.test(`${modifiers.at(-1) ?? ''} ${head}`);
}

function codeType({ modifiers, head }: Phrase): string | undefined {
  if (head === 'postcode' || head === 'zipcode') return pascalCase([head.slice(0, -4), 'code']);
  if (head !== 'code') return undefined;
  const nouns = nounsOf(modifiers).slice(/^cent(?:re|er)$/.test(modifiers.at(-1) ?? '') ? -2 : -1);
  return CODED.has(nouns.at(-1) ?? '') ? pascalCase([...nouns, 'code']) : undefined;
}

function isDiskPath({ modifiers, head }: Phrase): boolean {
  const before = modifiers.at(-1);
  if (DISK_WORDS.has(head)) return true;
  if (head === 'path') return before !== undefined && ON_DISK.has(before);
  if (head === 'directory') return true;
  return head === 'dir' && before !== undefined && !NOT_A_FOLDER.has(before);
}

function readText(phrase: Phrase): ValueName | undefined {
  if (endsWith(phrase, / email$|^e mail$|^e?mail addr(?:ess)?$/)) return { family: 'email', type: 'Email' };
  if (endsWith(phrase, / (?:(?:tele)?phone|msisdn)$|^(?:(?:tele)?phone|mobile|fax) (?:number|no)$/)) {
    return { family: 'phone', type: 'PhoneNumber' };
  }
  if (endsWith(phrase, / html$|^html (?:content|string|body|fragment|snippet)$/)) {
    return { family: 'html', type: 'SafeHtml' };
  }
  if (isDiskPath(phrase)) return { family: 'path', type: 'FilePath' };
  const code = codeType(phrase);
  return code === undefined ? undefined : { family: 'code', type: code };
}

function isMoney({ modifiers, head }: Phrase, siblings: () => readonly string[]): boolean {
  if (!SUMS.has(head)) return MONEY.has(head);
  return TRADE.has(modifiers.at(-1) ?? '') || siblings().some((name) => /^currency(?:_?code)?$/i.test(name));
}

function readNumber(name: string, phrase: Phrase, siblings: () => readonly string[]): ValueName | undefined {
  const { modifiers, head } = phrase;
  const unit = unitOfName(name);
  const dimension = unit && dimensionOf(unit);
  if (dimension === 'money' || isMoney(phrase, siblings)) return { family: 'money', type: 'Money' };
  const isTemperature = modifiers.some((word) => word.startsWith('temp'));
  if (head === 'angle' || (dimension === 'angle' && !isTemperature))
    return { family: 'angle', type: 'Angle' };
  return undefined;
}

export function readValueName(
  name: string,
  holds: 'text' | 'number',
  siblings: () => readonly string[] = () => [],
): ValueName | undefined {
  const phrase = phraseOf(name);
  if (!phrase) return undefined;
  return holds === 'text' ? readText(phrase) : readNumber(name, phrase, siblings);
}
