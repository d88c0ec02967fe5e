import type { Owner } from '../../concepts/owners.js';
import { phraseOf } from '../../concepts/phrases.js';
import { NON_WEB_SCHEMES, SERVICE_SCHEMES } from './schemes.js';
import { wordSet, wordsOf } from '../../concepts/words.js';

const URL_WORDS = wordSet('url uri href permalink baseurl');

/** Words for a service with its own protocol: its scheme, or what people call it. */
const OTHER_PROTOCOLS = new Set([
  ...SERVICE_SCHEMES,
  ...wordSet('mongo pg database db rabbit rabbitmq websocket socket'),
]);

/** Before `url` or `uri`, these name another scheme or a piece of a URL, which `HttpUrl` cannot hold. */
const NOT_HTTP = new Set([
  ...NON_WEB_SCHEMES,
  ...OTHER_PROTOCOLS,
  ...wordSet('relative partial connection datasource mq otp totp namespace'),
]);

/** These rule out `HttpUrl` only right before `url`: a `blobUrl` is a `blob:` URL, but a `blobStoreUrl` is a service's address. */
const NOT_HTTP_IF_LAST = wordSet('data blob object file path');

/** A URI can be any name, such as a URN; after these words it is a web address. */
const WEB_URIS = wordSet(`
  redirect callback return base endpoint jwks logo tos policy client authorization token verification
  issuer request server service api web http https login logout webhook consent
`);

/** Whether a name holds a URL of any scheme, absolute or not: `baseUrl`, `redirect_uri`, `hrefs`, `urlString`. */
export function isUrlName(name: string): boolean {
  const phrase = phraseOf(name);
  if (!phrase) return false;
  const { modifiers, head } = phrase;
  const before = modifiers.at(-1) ?? '';
  if (modifiers.includes('base64')) return false;
  if (head === 'string' || head === 'str') return URL_WORDS.has(before);
  return URL_WORDS.has(head);
}

/** Whether a URL's name gives it another scheme than http(s), or says that it is only a piece: `mongoUrl`, `relativeUrl`. */
export function isOtherUrlName(name: string): boolean {
  const modifiers = (isUrlName(name) && phraseOf(name)?.modifiers) || [];
  const last = modifiers.findLast((word) => !URL_WORDS.has(word)) ?? '';
  return (
    (NOT_HTTP_IF_LAST.has(last) || modifiers.some((word) => NOT_HTTP.has(word))) &&
    !modifiers.includes('http')
  );
}

/** Whether a name holds a URL that nothing in the name marks as other than a whole http(s) address. */
export function isHttpUrlName(name: string): boolean {
  const phrase = phraseOf(name);
  if (!phrase || !isUrlName(name) || isOtherUrlName(name)) return false;
  return phrase.head !== 'uri' || phrase.modifiers.some((word) => WEB_URIS.has(word));
}

/** Whether a bare `url` belongs to a service with its own protocol, as in `RedisOptions.url`. */
export function isUrlOfOtherProtocol(
  name: string,
  { functionName = '', typeName = '' }: Owner = {},
): boolean {
  const words = [...wordsOf(functionName), ...wordsOf(typeName)];
  return wordsOf(name).length === 1 && words.some((word) => OTHER_PROTOCOLS.has(word));
}

const GENERAL_TYPE_WORDS = wordSet('http https web absolute full url uri string');

/** Whether a type's name is for every web address (`HttpUrl`), rather than for one use of them (`AvatarUrl`). */
export function isGeneralUrlType(type: string): boolean {
  return wordsOf(type).every((word) => GENERAL_TYPE_WORDS.has(word)) && isUrlName(type);
}
