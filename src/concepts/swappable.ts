// Values such as passwords and ports. No other rule asks for a type for them, but swapping two is a bug.
import { phraseOf } from './phrases.js';
import { pascalCase, wordSet } from './words.js';

const TEXTS = wordSet(`
  password passphrase username secret salt signature nonce otp slug locale timezone currency hostname
`);
const NUMBERS = wordSet('latitude longitude altitude port quantity percentage');

const COMPOUNDS =
  /^(?:(?:access|refresh|id|auth|api|csrf|session) token|(?:api|public|private|secret|signing) key|client secret|(?:mime|content) type|user (?:name|agent)|(?:host|file) name|time zone|ip address)$/;

const SHORT_FORMS = new Map([
  ['lat', 'latitude'],
  ['lng', 'longitude'],
  ['lon', 'longitude'],
  ['pwd', 'password'],
  ['qty', 'quantity'],
]);

/** A name for the type of a well-known value: `newPassword` gives `Password`. `name`, `key` and `value` give none. */
export function wellKnownTypeOf(name: string, holds: 'text' | 'number'): string | undefined {
  const phrase = phraseOf(name);
  if (!phrase || phrase.plural) return undefined;
  const head = SHORT_FORMS.get(phrase.head) ?? phrase.head;
  if (holds === 'number') return NUMBERS.has(head) ? pascalCase([head]) : undefined;
  const lastTwo = [phrase.modifiers.at(-1) ?? '', head];
  if (COMPOUNDS.test(lastTwo.join(' '))) return pascalCase(lastTwo);
  return TEXTS.has(head) ? pascalCase([head]) : undefined;
}
