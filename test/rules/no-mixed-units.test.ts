import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { lintInMemory } from './lint-in-memory.js';

const PRELUDE = `import * as lib from '../fixtures/units/elsewhere'; declare const any: any, n: number, f: () => void;
declare const ttlSeconds: number, timeoutMs: number, hours: number, angleDeg: number, priceCents: number, sizeKb: number;\n`;

const lint = (codes) => lintInMemory(codes.map((code) => ({ code, rules: ['no-mixed-units'] })));

/** One case a line; each report is marked «like this». */
function cases(title, text) {
  const lines = text.trim().split(/\n\s*/);
  const codes = lines.map((line) => line.replace(/[«»]/g, ''));
  let results;
  describe(title, () => {
    test.each(lines.map((line, index) => [line, index]))('%s', (line, index) => {
      results ??= lint(codes.map((code) => PRELUDE + code));
      const reported = results[index].map(({ column, endColumn, fatal, message }) =>
        fatal ? message : codes[index].slice(column - 1, endColumn - 1),
      );
      expect(reported).toEqual([...line.matchAll(/«(.*?)»/g)].map(([, value]) => value));
    });
  });
}

cases(
  'places',
  `setTimeout(f, «ttlSeconds»);
  Date.now() + «ttlSeconds»;
  if («ttlSeconds» < Date.now()) f();
  const delayMs = «ttlSeconds»;
  let waitMs = 0; waitMs += «ttlSeconds»;
  any.retryMs = «ttlSeconds»;
  const options = { timeoutMs: «ttlSeconds» };
  function getDelayMs() { return «ttlSeconds»; }
  function poll(everyMs = «ttlSeconds») {}
  Math.min(timeoutMs, «ttlSeconds»);
  setTimeout(f, any.delayMs ?? «ttlSeconds»);
  \`waited \${«timeoutMs»} seconds\`;
  'max-age=' + «timeoutMs»;
  \`rotate(\${«Math.atan2(n, n)»}deg)\`;
  const sizeBytes = «sizeKb»; const copyBytes = sizeBytes; const copyKb = sizeBytes;
  Math.sin(«angleDeg»);
  const priceDollars = «priceCents»;
  any.paymentIntents.create({ amount: «any.totalDollars» });
  declare const file: File; file.size > «any.maxSizeMb»;`,
);

cases(
  'scaling',
  `setTimeout(f, «ttlSeconds / 1000»);
  setTimeout(f, «timeoutMs * 1000»);
  setTimeout(f, «hours * 60 * 1000»);
  setTimeout(f, «ttlSeconds * 60 * 1000»);
  const shown = «ttlSeconds / 1000»;
  const left = «timeoutMs / (60 * 60 * 24)»;
  any.format(«any.bytes / 1000», 'megabyte');
  function toMs(unit: string) { switch (unit) { case 's': return n * 1000; case 'h': return «n * 60 * 1000»; } }
  const turned = «angleDeg * 180 / Math.PI»;
  const limitBytes = «any.limitMb * 1024»;
  new Date(Date.now() + «24 * 60 * 60»);
  new Date(Date.now() + «n * 86400»);
  const CACHE_SECONDS = «5 * 60 * 1000»;
  setTimeout(f, «5»); // 5 seconds
  const SECONDS_PER_HOUR = 3600; Date.now() + «2 * SECONDS_PER_HOUR»;
  const ONE_HOUR = 3600; setTimeout(f, «ONE_HOUR»);
  function retry(attempt: number) { setTimeout(f, «2 ** attempt»); }
  function retry(attempt: number) { setTimeout(f, «ttlSeconds * 2 ** attempt»); }
  let time = Date.now(); time /= 1000; new Date(«time»);`,
);

cases(
  'sources',
  `type Seconds = number; declare const age: Seconds; setTimeout(f, «age»);
  declare const age: number & { __brand: 'Seconds' }; setTimeout(f, «age»);
  /** @param life - how long, in seconds */ declare function keep(life: number): void; keep(«timeoutMs»);
  interface Options { /** Lifetime (seconds). Defaults to 5 minutes. */ life: number } const o: Options = { life: «timeoutMs» };
  /** Returns the age in seconds. */ declare function age(): number; setTimeout(f, «age()»);
  declare function addDays(date: Date, amount: number): Date; addDays(new Date(), «hours»);
  declare function msToSeconds(value: number): number; msToSeconds(«ttlSeconds»);
  setTimeout(f, Number(«any.env.POLL_SECONDS» ?? 5));
  setTimeout(f, «any.get('poll_seconds')»);
  const { exp } = any; new Date(«exp»);
  any.sign({ exp: «Date.now() + timeoutMs» }, 'jwt');
  any.jwt.sign({}, '', { expiresIn: «15 * 60 * 1000» });
  Date.now() + «any.token.expiresIn»;
  setTimeout(f, «Number(any.headers['retry-after'])»);
  «Number(any.headers.get('X-RateLimit-Reset'))» - Date.now();
  any.setHeader('Retry-After', «String(timeoutMs)»);
  any.redis.expire('key', «timeoutMs»);
  any.set('key', 'value', 'EX', «timeoutMs»);
  any.set('key', 'value', { PX: «ttlSeconds» });
  any.res.cookie('id', '', { maxAge: «60 * 60 * 24» });
  any.setCookie('id', '', { maxAge: «timeoutMs» });
  new Date(«any.current_period_end»);
  declare const video: HTMLVideoElement; video.currentTime = «timeoutMs»;
  const [whole, rest] = any.hrtime(); const tookMs = whole * 1000 + «rest / 1000»;
  any.add(«timeoutMs», 'seconds');
  const day = new Date(); day.setSeconds(day.getSeconds() + «timeoutMs»);`,
);

cases(
  'travel',
  `const wait = ttlSeconds; const same = wait; setTimeout(f, «same»);
  let wait = 500; if (n) wait = «ttlSeconds»; setTimeout(f, wait);
  class A { until = 0; set() { this.until = any.exp; } get over() { return Date.now() > «this.until»; } }
  class A { constructor(private pause: number) {} run() { setTimeout(f, this.pause); } } new A(«ttlSeconds»);
  function pause() { if (n) return «ttlSeconds»; return 1000; } setTimeout(f, pause());
  const clamp = (x: number) => Math.max(0, x); setTimeout(f, «clamp(ttlSeconds)»);
  function cache(ttl: number) { any.redis.expire('key', ttl); } cache(«timeoutMs»);
  function after(delay: number) { setTimeout(f, delay * 1000); } after(«timeoutMs»);
  function cache(ttl: number) { any.setex('key', «ttl»); return Date.now() + ttl; }
  function g(ttl: number) { f('for ' + ttl + ' secs'); return Date.now() + «ttl»; }
  interface Session { expiresAt: number } const s: Session = { expiresAt: «any.exp» }; new Date(s.expiresAt);
  const config = { lifetime: 60 * 60 * 24 }; Date.now() + «config.lifetime»;
  async function age() { return ttlSeconds; } async function g() { setTimeout(f, «await age()»); }`,
);

cases(
  'other modules',
  `lib.unixTime() + «hours * 60 * 60 * 1000»;
  lib.sleep(«ttlSeconds»);
  Date.now() + «lib.SESSION_LENGTH»;
  any.redis.expire('key', «n * lib.DAY»);
  «lib.readJwt('')!.exp!» > Date.now();
  class Stored extends lib.Sampler { keep() { lib.expireAfter(«this.span»); } }`,
);

cases(
  'right code',
  `setTimeout(f, ttlSeconds * 1000); setTimeout(f, 0.9 * ttlSeconds * 1000); setTimeout(f, ttlSeconds * 900);
  setTimeout(f, timeoutMs / 2); setTimeout(f, timeoutMs * 60); setTimeout(f, 1000 / 60); setTimeout(f, n * 60);
  setTimeout(f, 24 * 1000); setTimeout(f, 1000 * 1000); setTimeout(f, 3600); setTimeout(f, 5000); // 5 seconds
  const SECOND = 1000, MINUTE = 60 * SECOND, HOUR = 60 * MINUTE; setTimeout(f, hours * HOUR + 7 * MINUTE);
  const MS_PER_SECOND = 1000; const aSeconds = timeoutMs / MS_PER_SECOND; const bMs = ttlSeconds * MS_PER_SECOND;
  const KEEP_DAYS = 30, DAY_MS = 86_400_000; Date.now() - KEEP_DAYS * DAY_MS;
  const TICK_MS = 4; const leftSeconds = timeoutMs / TICK_MS;
  const startMicros = Date.now() * 1000; const spanMs = n / 1000; const roundedHours = Math.round(n * 1000) / 1000;
  const totalMinutes = hours * 60 + any.minutes; const packed = hours * 100 + any.minutes;
  if (any.days + hours + any.minutes > 0) f();
  const latitude = angleDeg + any.minutes / 60 + any.seconds / 3600;
  Math.cos(angleDeg * Math.PI / 180); Math.cos(angleDeg / 360 * 2 * Math.PI); Math.sin(Math.PI / 2);
  const feeCents = priceCents * 5 / 100; const taxCents = priceCents * n / 100; const dollars = priceCents / 100;
  const bytes = sizeKb * 1024; const sameBytes = sizeKb * 1000; const maxKb = 5 * 1024;
  let wait = ttlSeconds; wait *= 1000; setTimeout(f, wait);
  let wait = ttlSeconds; wait = timeoutMs; setTimeout(f, wait);
  function g(waitSeconds: number) { waitSeconds = waitSeconds * 1000; setTimeout(f, waitSeconds); }
  let at = any.exp; if (at < 1e12) at *= 1000; new Date(at);
  new Date(any.exp > 1e12 ? any.exp : any.exp * 1000);
  function toMs(delay: number, unit: string) { if (unit === 's') return delay * 1000; return delay; } toMs(ttlSeconds, 's');
  function inUnit(unit: string) { switch (unit) { case 's': return ttlSeconds; default: return timeoutMs; } } setTimeout(f, inUnit('ms'));
  function toMs(unit: string) { switch (unit) { case 'ms': return n; case 's': return n * 1000; case 'd': return n * 864e5; } }
  function as(unit: string) { switch (unit) { case 's': return n / 1000; case 'm': return n / 60000; } }
  const own = { exp: Date.now() + timeoutMs }; any.exp < Date.now();
  Date.now() + any.options.expiresIn; new Date(any.expires_at);
  declare function seconds(n: number): number; setTimeout(f, seconds(5));
  declare function addDays(time: number, amount: number): number; new Date(addDays(Date.now(), 3));
  declare function roundToMinutes(time: number): number; new Date(roundToMinutes(Date.now()));
  function setCookie(options: { maxAge: number }) {} setCookie({ maxAge: timeoutMs });
  declare const label: string; label + ttlSeconds + timeoutMs; \`\${hours}:\${any.seconds} min\`; \`\${sizeKb} MB/s\`;
  interface Box { value: number } const a: Box = { value: ttlSeconds }; declare const b: Box; setTimeout(f, b.value);
  const TIMEOUT = 5 * 60 * 1000; setTimeout(f, TIMEOUT); // in minutes
  function retry(attempt: number) { setTimeout(f, Math.min(2 ** attempt, 1000)); setTimeout(f, 100 * 2 ** attempt); }
  lib * 1000; lib = timeoutMs;
  new Date(any.headers.get('Retry-After')); const partSeconds = timeoutMs * 10 ** (n - 3);
  const MINUTES_IN_TWO_MONTHS = 86400; any.minutes < MINUTES_IN_TWO_MONTHS;
  const SECONDS_PER_HOUR = 3600, HOURS_PER_DAY = 24; setTimeout(f, HOURS_PER_DAY * SECONDS_PER_HOUR * 1000);
  declare const items: number, secondItem: number, minLength: number; Date.now() + items + secondItem + minLength;
  function a(): number { return b(); } function b(): number { return a(); } setTimeout(f, a());`,
);

describe('bugs that projects shipped', () => {
  const folder = path.join(import.meta.dirname, 'fixtures/units');
  const names = readdirSync(folder).filter((name) => /\.(bug|fixed)\.ts$/.test(name));
  const codes = names.map((name) => readFileSync(path.join(folder, name), 'utf8'));
  let results;
  test.each(names.map((name, index) => [name, index]))('%s', (_name, index) => {
    results ??= lint(codes);
    const faulty = codes[index].split('\n').flatMap((line, at) => (line.endsWith('// BUG') ? [at + 1] : []));
    expect(results[index].map(({ line }) => line)).toEqual(faulty);
  });
});

test('the message says where each unit came from', () => {
  const [[report]] = lint([`${PRELUDE}const life = any.expires_in;\nDate.now() + life;`]);
  expect(report.message).toBe(
    '`life` is in seconds (from `expires_in` in OAuth 2.0, line 3) but is in a sum with milliseconds (from `Date.now()`).',
  );
});

test('a suggestion converts, and ends the report', () => {
  const fixes = {
    'setTimeout(f, ttlSeconds + 1)': 'setTimeout(f, (ttlSeconds + 1) * 1000)',
    'setTimeout(f, ttlSeconds / 1000)': 'setTimeout(f, ttlSeconds * 1000)',
    'setTimeout(f, timeoutMs * 1000)': 'setTimeout(f, timeoutMs)',
    'setTimeout(f, hours)': 'setTimeout(f, hours * 60 * 60 * 1000)',
    'setTimeout(f, 5 * 60)': 'setTimeout(f, 5 * 60 * 1000)',
    'const EX = timeoutMs; any({ EX })': 'const EX = timeoutMs; any({ EX: EX / 1000 })',
    'Math.sin(angleDeg)': 'Math.sin(angleDeg * Math.PI / 180)',
    'declare const tookMs: bigint; const tookNanos = tookMs':
      'declare const tookMs: bigint; const tookNanos = tookMs * 1000000n',
  };
  const before = Object.keys(fixes).map((code) => PRELUDE + code);
  const after = lint(before).map(([report], index) => {
    const { range, text } = report?.suggestions?.[0].fix ?? { range: [0, 0], text: '' };
    return before[index].slice(0, range[0]) + text + before[index].slice(range[1]);
  });
  expect(after).toEqual(Object.values(fixes).map((code) => PRELUDE + code));
  expect(lint(after).flat()).toEqual([]);
});

test('there is no suggestion where arithmetic would not compile', () => {
  const [[report]] = lint([
    'declare const waitSeconds: number | undefined; setTimeout(() => {}, waitSeconds);',
  ]);
  expect(report.suggestions).toBeUndefined();
});

test('ignoreNames exempts a name that misleads', () => {
  const code = `${PRELUDE}setTimeout(f, ttlSeconds); setTimeout(f, hours);`;
  const option = '/* eslint primitive-obsession/no-mixed-units: [2, { ignoreNames: ["ttl*"] }] */';
  expect(lint([option + code])[0].map(({ message }) => message.split(' ')[0])).toEqual(['`hours`']);
});

test('long chains of terms and variables end', () => {
  const aliases = Array.from({ length: 300 }, (_, at) => `const v${at + 1} = v${at};`).join('');
  const code = `${PRELUDE}const v0 = ttlSeconds; ${aliases} setTimeout(f, v300${' + n * n + timeoutMs'.repeat(100)});`;
  expect(lint([`${code} setTimeout(f, v3);`])[0]).toHaveLength(1);
});
