import { expect, test } from 'vitest';
import { cases, lint, PRELUDE } from './unit-cases.js';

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
  setTimeout(f, «Number(any.headers['retry-after'])»);
  any.setHeader('Retry-After', «String(timeoutMs)»);
  any.set('key', 'value', 'EX', «timeoutMs»);
  any.set('key', 'value', { expiration: { type: 'EX', value: «timeoutMs» } });
  interface TokenResponse { expiresIn: number } declare const reply: TokenResponse; Date.now() + «reply.expiresIn»;
  new Date(«1672531200»); new Date(1672531200000); setTimeout(f, 1814400000); setTimeout(f, 2147483647);
  any.set('key', 'value', { PX: «ttlSeconds» });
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
  function cache(ttl: number) { any.setex('key', ttl); } cache(«timeoutMs»);
  function after(delay: number) { setTimeout(f, delay * 1000); } after(«timeoutMs»);
  function cache(ttl: number) { any.setex('key', «ttl»); return Date.now() + ttl; }
  function g(ttl: number) { f('for ' + ttl + ' secs'); return Date.now() + «ttl»; }
  interface Session { expiresAt: number } const s: Session = { expiresAt: «any.exp» }; new Date(s.expiresAt);
  const waits = [1, 2].map((step) => ttlSeconds * 2 ** step); for (const wait of waits) setTimeout(f, «wait»); setTimeout(f, «waits[n]»);
  const done = (n / any.total) * 100; \`\${«done * 100»}%\`; \`\${Math.round(done * 100) / 100}%\`;
  const show = (x: number, unit: string) => (unit === '%' ? \`\${x * 100}%\` : x); show(«n / any.total * 100», '%'); show(n / any.all * 100, 'pp');
  const config = { lifetime: 60 * 60 * 24 }; Date.now() + «config.lifetime»;
  async function age() { return ttlSeconds; } async function g() { setTimeout(f, «await age()»); }`,
);

cases(
  'other modules',
  `lib.unixTime() + «hours * 60 * 60 * 1000»;
  lib.sleep(«ttlSeconds»);
  Date.now() + «lib.SESSION_LENGTH»;
  any.setex('key', «n * lib.DAY»);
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
  const parts = [hours, timeoutMs]; setTimeout(f, parts[1]); declare const days: number[]; days.map((day) => new Date(day));
  lib * 1000; lib = timeoutMs;
  new Date(any.headers.get('Retry-After')); const partSeconds = timeoutMs * 10 ** (n - 3);
  const MINUTES_IN_TWO_MONTHS = 86400; any.minutes < MINUTES_IN_TWO_MONTHS;
  const SECONDS_PER_HOUR = 3600, HOURS_PER_DAY = 24; setTimeout(f, HOURS_PER_DAY * SECONDS_PER_HOUR * 1000);
  declare const items: number, secondItem: number, minLength: number; Date.now() + items + secondItem + minLength;
  function a(): number { return b(); } function b(): number { return a(); } setTimeout(f, a());`,
);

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
