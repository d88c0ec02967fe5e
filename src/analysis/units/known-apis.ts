// Units that a platform, library or protocol fixes, and that its names do not show.
import type { Unit } from '../../concepts/units.js';

export interface KnownUnit {
  readonly names: string;
  readonly unit: Unit;
  /** Who fixes the unit, for messages. */
  readonly source?: string;
  /** What the receiver, its declaring type or its package must be called. A plain function has an empty receiver. */
  readonly of?: RegExp;
}

export interface KnownArgument extends KnownUnit {
  readonly positions: readonly number[];
  /** For a function whose other overloads mean something else. */
  readonly argumentCount?: number;
}

export interface KnownOption extends KnownUnit {
  /** The keys, in any object among the arguments. */
  readonly keys: string;
}

const GLOBAL = /^(|window|globalThis|global|self)$/;
const REDIS = /redis|valkey|^(kv|multi|pipeline)$/i;
const JWT = /^(jwt|jsonwebtoken|jwtService|jose)$/i;
const CANVAS = /^Canvas|^(ctx|context)$/;
const DATE_LIBRARY = /^(dayjs|moment)$/i;
const MEDIA = /^(HTML(Media|Video|Audio)Element|BaseAudioContext|AudioBuffer)$/;

export const KNOWN_RESULTS: readonly KnownUnit[] = [
  { names: 'now parse UTC', of: /^Date$/, unit: 'milliseconds' },
  { names: 'now', of: /^performance$/i, unit: 'milliseconds' },
  { names: 'getTime', unit: 'milliseconds' },
  { names: 'getTimezoneOffset', unit: 'minutes' },
  { names: 'getDate getUTCDate', of: /^Date$/, unit: 'days' },
  { names: 'uptime', of: /^(process|os)$/, unit: 'seconds' },
  { names: 'bigint', of: /^hrtime$/, unit: 'nanoseconds' },
  { names: 'asin acos atan atan2', of: /^Math$/, unit: 'radians' },
  { names: 'unix getUnixTime', unit: 'seconds' },
  { names: 'ttl', of: REDIS, unit: 'seconds', source: 'Redis' },
  { names: 'pttl pTTL', of: REDIS, unit: 'milliseconds', source: 'Redis' },
];

export const KNOWN_ARGUMENTS: readonly KnownArgument[] = [
  { names: 'setTimeout setInterval', of: GLOBAL, positions: [1], unit: 'milliseconds' },
  { names: 'setTimeout setInterval', of: /^(node:)?timers\/promises$/, positions: [0], unit: 'milliseconds' },
  { names: 'setTimeout', of: /^(Socket|socket)$/, positions: [0], unit: 'milliseconds' },
  { names: 'Date', of: GLOBAL, positions: [0], argumentCount: 1, unit: 'milliseconds' },
  { names: 'setTime', of: /^Date$/, positions: [0], unit: 'milliseconds' },
  { names: 'setDate setUTCDate', of: /^Date$/, positions: [0], unit: 'days' },
  { names: 'sin cos tan', of: /^Math$/, positions: [0], unit: 'radians' },
  { names: 'rotate', of: CANVAS, positions: [0], unit: 'radians' },
  { names: 'arc', of: CANVAS, positions: [3, 4], unit: 'radians' },
  { names: 'dayjs moment', of: GLOBAL, positions: [0], argumentCount: 1, unit: 'milliseconds' },
  { names: 'unix', of: DATE_LIBRARY, positions: [0], unit: 'seconds' },
  { names: 'fromUnixTime', positions: [0], unit: 'seconds' },
  {
    names: 'timer interval delay debounceTime throttleTime',
    of: /^rxjs$/,
    positions: [0],
    unit: 'milliseconds',
  },
  { names: 'setExpirationTime setNotBefore', positions: [0], unit: 'seconds', source: 'JWT' },
  { names: 'setex setEx', positions: [1], unit: 'seconds', source: 'Redis' },
  {
    names: 'psetex pSetEx pexpire pExpire pexpireat pExpireAt',
    positions: [1],
    unit: 'milliseconds',
    source: 'Redis',
  },
  { names: 'expire expireat expireAt', of: REDIS, positions: [1], unit: 'seconds', source: 'Redis' },
];

export const KNOWN_OPTIONS: readonly KnownOption[] = [
  { names: 'cookie', of: /^(res|response)$/, keys: 'maxAge', unit: 'milliseconds', source: 'Express' },
  { names: 'session', of: GLOBAL, keys: 'maxAge', unit: 'milliseconds', source: 'express-session' },
  { names: 'set', of: /^@types\/cookies$/, keys: 'maxAge', unit: 'milliseconds', source: 'Koa' },
  {
    names: 'set',
    of: /^(next|@edge-runtime\/cookies|cookieStore)$/,
    keys: 'maxAge',
    unit: 'seconds',
    source: 'cookies',
  },
  { names: 'setCookie setSignedCookie serialize', keys: 'maxAge', unit: 'seconds', source: 'cookies' },
  {
    names: 'sign signAsync verify',
    of: JWT,
    keys: 'expiresIn notBefore clockTolerance',
    unit: 'seconds',
    source: 'JWT',
  },
  { names: 'getSignedUrl', of: GLOBAL, keys: 'expiresIn', unit: 'seconds', source: 'AWS' },
  {
    names: 'axios create request get post put patch delete',
    of: /^axios$/,
    keys: 'timeout',
    unit: 'milliseconds',
  },
  {
    names: 'create update',
    of: /^(paymentIntents|charges|refunds)$/,
    keys: 'amount',
    unit: 'cents',
    source: 'Stripe',
  },
];

/** Words that give the unit of the argument after them, or of their value as a key. */
export const KNOWN_FLAGS: readonly KnownUnit[] = [
  { names: 'EX EXAT', unit: 'seconds', source: 'Redis' },
  { names: 'PX PXAT', unit: 'milliseconds', source: 'Redis' },
];

export const JWT_CLAIMS: KnownUnit = { names: 'exp iat nbf', unit: 'seconds', source: 'JWT' };

export const KNOWN_FIELDS: readonly KnownUnit[] = [
  JWT_CLAIMS,
  ...KNOWN_FLAGS,
  { names: 'expires_in', unit: 'seconds', source: 'OAuth 2.0' },
  {
    names: 'expiresIn',
    of: /(token|grant|oauth)s?(response|result|set|data)?$/i,
    unit: 'seconds',
    source: 'OAuth 2.0',
  },
  { names: 'retry_after', unit: 'seconds', source: 'rate limits' },
  { names: 'current_period_start current_period_end trial_end', unit: 'seconds', source: 'Stripe' },
  { names: 'unit_amount', unit: 'cents', source: 'Stripe' },
  { names: 'timestamp', of: /^(latest)?block$/i, unit: 'seconds', source: 'Ethereum' },
  { names: 'currentTime duration', of: MEDIA, unit: 'seconds', source: 'media elements' },
  { names: 'size', of: /^(Blob|File|Stats|StatsBase)$/, unit: 'bytes', source: 'files' },
];

/** In lower case; headers match in any. */
export const KNOWN_HEADERS: readonly KnownUnit[] = [
  {
    names: 'retry-after ratelimit-reset x-ratelimit-reset access-control-max-age',
    unit: 'seconds',
    source: 'HTTP',
  },
  { names: 'content-length', unit: 'bytes', source: 'HTTP' },
];
