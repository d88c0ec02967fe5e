import type { Owner } from './owners.js';
import { phraseOf } from './phrases.js';
import { wordSet, wordsOf } from './words.js';

const URL_WORDS = wordSet('url uri href permalink baseurl');

/** Before `url` or `uri`, these name another scheme or a piece, which `HttpUrl` cannot hold. */
const NOT_HTTP = wordSet(`
  relative partial mongo mongodb redis postgres postgresql pg mysql sqlite amqp smtp
  database db connection jdbc ws wss websocket socket at mxc otp otpauth totp mailto namespace s3 ssh git
  rabbit rabbitmq mq kafka nats mqtt imap ldap ftp sftp stun turn memcached valkey mariadb mssql neo4j datasource
`);

/** These do so only right before it: a `blobUrl` is a `blob:` URL, but a `blobStoreUrl` is a service's address. */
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

/** Services that are reached over their own protocol. */
const OTHER_PROTOCOLS = wordSet(`
  mongo mongodb redis postgres pg mysql sqlite database db amqp rabbit rabbitmq kafka nats mqtt smtp imap ldap
  ws websocket socket
`);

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
