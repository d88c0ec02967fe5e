import { LANGUAGE, WEB } from '../ast/packages.js';
import type { Framework } from './framework.js';

const GLOBAL = /^(|window|globalThis|global|self|(node:)?timers)$/;
const CANVAS = /^Canvas/;
const MEDIA = /^(HTML(Media|Video|Audio)Element|BaseAudioContext|AudioBuffer)$/;

export const platform: Framework = {
  name: 'JavaScript, the web platform and Node.js',
  docs: 'https://developer.mozilla.org/docs/Web/API',
  packages: [
    LANGUAGE,
    WEB,
    'web',
    'node',
    'undici',
    'undici-types',
    'node-fetch',
    'bun-types',
    '@cloudflare/workers-types',
  ],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: {
        'Request.json Request.text Request.formData': 'request body',
        'URLSearchParams.get URLSearchParams.getAll URLSearchParams.entries URL.searchParams':
          'URL query parameter',
        'URL.pathname Location.pathname Location.search Location.hash Location.href': 'URL',
        'Request.url IncomingMessage.url': 'request path',
        'FormData.get FormData.getAll FormData.entries': 'form field',
        'Headers.get Headers.entries IncomingMessage.headers IncomingHttpHeaders.*': 'HTTP header',
      },
    },
    {
      kind: 'json',
      isUnnamed: true,
      values: {
        'JSON.parse': 'parsed JSON',
        'Response.json Body.json BodyMixin.json Body.text BodyMixin.text XMLHttpRequest.response':
          'response body',
      },
    },
    {
      kind: 'environment',
      isUnnamed: true,
      values: {
        'Process.env ProcessEnv.* ImportMeta.env': 'environment variable',
        'Process.argv parseArgs': 'command-line argument',
      },
    },
    {
      kind: 'storage',
      isUnnamed: true,
      values: {
        'Storage.*': 'web storage',
        'Document.cookie': 'cookie',
        'IDBRequest.result IDBCursorWithValue.value': 'IndexedDB record',
      },
    },
    {
      kind: 'message',
      isUnnamed: true,
      values: { 'MessageEvent.data ExtendableMessageEvent.data workerData': 'message' },
      callbacks: {
        'MessagePort.on MessagePort.once Worker.on Worker.once WebSocket.on WebSocket.once': 'message',
        'Process.on ChildProcess.on Socket.on Socket.once': 'message',
      },
      typeArguments: { MessageEvent: 'message' },
    },
  ],
  units: {
    results: [
      { names: 'now parse UTC', of: /^Date$/, unit: 'milliseconds' },
      { names: 'now', of: /^performance$/i, unit: 'milliseconds' },
      { names: 'getTime', reach: 'anywhere', unit: 'milliseconds' },
      { names: 'getTimezoneOffset', reach: 'anywhere', unit: 'minutes' },
      { names: 'getMonth getUTCMonth', of: /^Date$/, unit: 'months from 0' },
      { names: 'getDate getUTCDate', of: /^Date$/, unit: 'days' },
      { names: 'uptime', of: /^(node:)?(process|os)$/i, unit: 'seconds' },
      { names: 'bigint', of: /^hrtime$/i, unit: 'nanoseconds' },
      { names: 'asin acos atan atan2', of: /^Math$/, unit: 'radians' },
    ],
    arguments: [
      { names: 'setTimeout setInterval', of: GLOBAL, positions: [1], unit: 'milliseconds' },
      {
        names: 'setTimeout setInterval',
        of: /^(node:)?timers\/promises$/,
        positions: [0],
        unit: 'milliseconds',
      },
      { names: 'setTimeout', of: /^(Socket|Server|ClientRequest)$/, positions: [0], unit: 'milliseconds' },
      { names: 'Date', of: GLOBAL, positions: [0], argumentCount: 1, unit: 'milliseconds' },
      { names: 'setTime', of: /^Date$/, positions: [0], unit: 'milliseconds' },
      { names: 'setDate setUTCDate', of: /^Date$/, positions: [0], unit: 'days' },
      { names: 'Date UTC', of: /^DateConstructor$/, positions: [1], unit: 'months from 0' },
      { names: 'setMonth setUTCMonth', of: /^Date$/, positions: [0], unit: 'months from 0' },
      { names: 'sin cos tan', of: /^Math$/, positions: [0], unit: 'radians' },
      { names: 'rotate', of: CANVAS, positions: [0], unit: 'radians' },
      { names: 'arc', of: CANVAS, positions: [3, 4], unit: 'radians' },
    ],
    options: [
      {
        names:
          'exec execSync execFile execFileSync spawn spawnSync fork request get connect createServer Agent',
        keys: 'timeout requestTimeout headersTimeout keepAliveTimeout handshakeTimeout',
        unit: 'milliseconds',
      },
    ],
    fields: [
      { names: 'currentTime duration', of: MEDIA, unit: 'seconds', source: 'media elements' },
      { names: 'size', of: /^(Blob|File|Stats|StatsBase)$/, unit: 'bytes', source: 'files' },
    ],
  },
};
