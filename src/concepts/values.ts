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
  file dir directory folder config output tmp temp executable binary bin cert tsconfig disk fs
`);
const DISK_WORDS = wordSet('filepath dirpath dirname cwd workdir outdir tmpdir rootdir');
const NOT_A_FOLDER = wordSet('sort order text scroll swipe flex layout writing move pagination');

const MONEY = wordSet('price subtotal salary wage fee');
const AMOUNTS_OF_MONEY = wordSet(
  'payment refund tax discount invoice charge price fee loan deposit order shipping',
);

/** Codes that a protocol or a program defines, source code, and secrets for one use. */
const NOT_DOMAIN_CODES = wordSet(`
  error err status exit response http key char close reason result return event op byte source js javascript
  ts typescript css html sql inline qr bar hash auth authorization authorisation verification confirmation
  otp totp mfa recovery backup reset access security device user sms pin pass login activation secret
  short hex color colour ansi escape unicode scan failure success message diagnostic warning signal type
  fault server client script custom example test pkce oauth challenge expression function rpc grpc
`);

function endsWith({ modifiers, head }: Phrase, ending: RegExp): boolean {
  return ending.test(`${modifiers.at(-1) ?? ''} ${head}`);
}

function codeType({ modifiers, head }: Phrase): string | undefined {
  if (head === 'postcode' || head === 'zipcode') return pascalCase([head.slice(0, -4), 'code']);
  if (head !== 'code') return undefined;
  const noun = nounsOf(modifiers).at(-1);
  return noun === undefined || noun.length < 3 || NOT_DOMAIN_CODES.has(noun)
    ? undefined
    : pascalCase([noun, 'code']);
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

function readNumber(name: string, { modifiers, head }: Phrase): ValueName | undefined {
  const unit = unitOfName(name);
  const dimension = unit && dimensionOf(unit);
  if (
    dimension === 'money' ||
    MONEY.has(head) ||
    (head === 'amount' && AMOUNTS_OF_MONEY.has(modifiers.at(-1) ?? ''))
  ) {
    return { family: 'money', type: 'Money' };
  }
  const isTemperature = modifiers.some((word) => word.startsWith('temp'));
  if (head === 'angle' || (dimension === 'angle' && !isTemperature))
    return { family: 'angle', type: 'Angle' };
  return undefined;
}

export function readValueName(name: string, holds: 'text' | 'number'): ValueName | undefined {
  const phrase = phraseOf(name);
  if (!phrase || phrase.modifiers.at(-1) === 'by') return undefined;
  return holds === 'text' ? readText(phrase) : readNumber(name, phrase);
}
