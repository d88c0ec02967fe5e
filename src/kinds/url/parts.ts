import { oncePerName } from '../../concepts/memo.js';
import { nameOfResult, phraseOf } from '../../concepts/phrases.js';
import { isUrlName } from './names.js';
import { wordSet, wordsOf } from '../../concepts/words.js';

/** The part of a URL that a string holds. A `link` may be a URL, and counts as one only beside syntax such as `?`. */
export type UrlPart = 'url' | 'link' | 'origin' | 'host' | 'query';

const URLS = wordSet('referer referrer');
const LINKS = wordSet('link endpoint src redirect webhook website');
const DESTINATIONS = /^(redirect|return|back|continue|forward) (to|path|target|location)$/;
const BASES = /(^| )(api|url|server|cdn|app|site|asset) (base|root)$|(^| )(url|uri) prefix$/;
const QUERIES = /^(qs|search|querystring)$|(^| )(query (string|str|text)|(url|search|query) params)$/;

export const urlPartOfName = oncePerName((name): UrlPart | undefined => {
  const phrase = phraseOf(name);
  if (!phrase) return undefined;
  const words = wordsOf(name).join(' ');
  if (QUERIES.test(words)) return 'query';
  if (phrase.plural) return undefined;
  if (isUrlName(name)) return /\b(data|base64)\b/.test(words) ? undefined : 'url';
  if (URLS.has(phrase.head) || BASES.test(words) || DESTINATIONS.test(words)) return 'url';
  if (phrase.head === 'origin') return 'origin';
  if (/(^| )(host|hostname|host name)$/.test(words)) return 'host';
  return LINKS.has(phrase.head) ? 'link' : undefined;
});

export function urlPartOfResult(functionName: string): UrlPart | undefined {
  const name = nameOfResult(functionName);
  return name === undefined ? undefined : urlPartOfName(name);
}

/** Whether text is evidently a host name, such as `example.com`, and not a file name or a dotted key. */
export function isHostText(text: string): boolean {
  return /^\.?([a-z\d-]+\.)+(com|net|org|io|gov|edu|co|dev|app|ai|tv|be|ly|me|uk|de|fr|cn|jp|ru)(\/|$)/.test(
    text,
  );
}
