import { LANGUAGE, WEB } from '../ast/packages.js';
import type { Framework } from './framework.js';
import { GLOBAL } from './known-units.js';

const CANVAS = /^Canvas|^(ctx|context)$/;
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
      { names: 'getTime', unit: 'milliseconds' },
      { names: 'getTimezoneOffset', unit: 'minutes' },
      { names: 'getDate getUTCDate', of: /^Date$/, unit: 'days' },
      { names: 'uptime', of: /^(process|os)$/, unit: 'seconds' },
      { names: 'bigint', of: /^hrtime$/, unit: 'nanoseconds' },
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
      { names: 'setTimeout', of: /^(Socket|socket)$/, positions: [0], unit: 'milliseconds' },
      { names: 'Date', of: GLOBAL, positions: [0], argumentCount: 1, unit: 'milliseconds' },
      { names: 'setTime', of: /^Date$/, positions: [0], unit: 'milliseconds' },
      { names: 'setDate setUTCDate', of: /^Date$/, positions: [0], unit: 'days' },
      { names: 'sin cos tan', of: /^Math$/, positions: [0], unit: 'radians' },
      { names: 'rotate', of: CANVAS, positions: [0], unit: 'radians' },
      { names: 'arc', of: CANVAS, positions: [3, 4], unit: 'radians' },
    ],
    fields: [
      { names: 'currentTime duration', of: MEDIA, unit: 'seconds', source: 'media elements' },
      { names: 'size', of: /^(Blob|File|Stats|StatsBase)$/, unit: 'bytes', source: 'files' },
    ],
  },
};
