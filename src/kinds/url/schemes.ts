// The one list of URL schemes, grouped by what the tools need to know of each.

/** What an `HttpUrl` holds. */
export const WEB_SCHEMES: readonly string[] = ['http', 'https'];

export const SOCKET_SCHEMES: readonly string[] = ['ws', 'wss'];

/** Servers whose address is written `scheme://user:password@host:port/path`, as the `URL` class reads it. */
const SERVER_SCHEMES =
  'ftp ftps postgres postgresql mysql mongodb mongodb+srv redis rediss amqp amqps smtp smtps'.split(' ');

/** Services whose address may have another form, such as Kafka's list of hosts. */
const OTHER_SERVICE_SCHEMES = 'sqlite mariadb mssql neo4j memcached valkey kafka nats mqtt imap ldap'.split(
  ' ',
);

/** Schemes that do not make an object named for them a connection: a `GitProvider.url` may be a web address. */
const OTHER_SCHEMES = 'jdbc at mxc otpauth mailto s3 ssh git sftp stun turn'.split(' ');

/** Services that are reached over a protocol of their own. */
export const SERVICE_SCHEMES: readonly string[] = [
  ...SOCKET_SCHEMES,
  ...SERVER_SCHEMES,
  ...OTHER_SERVICE_SCHEMES,
];

export const NON_WEB_SCHEMES: readonly string[] = [...SERVICE_SCHEMES, ...OTHER_SCHEMES];

const PARSED_SCHEMES = new Set([...WEB_SCHEMES, ...SOCKET_SCHEMES, ...SERVER_SCHEMES, 'file']);

/** The lower-case scheme that a text starts with. The text may be only the start of a URL, which `URL` cannot parse. */
export function leadingSchemeOf(text: string): string | undefined {
  return /^[a-z][a-z\d+.-]*(?=:)/i.exec(text)?.[0].toLowerCase();
}

/** Whether a text starts a URL that the `URL` class takes apart into user, host, port and path. */
export function startsWithScheme(text: string): boolean {
  return PARSED_SCHEMES.has(leadingSchemeOf(text) ?? '');
}
