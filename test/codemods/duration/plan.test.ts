import { describe, expect, test } from 'vitest';
import { useProjects } from './project.js';

const projectOf = useProjects();
const reasonsIn = ({ report }) =>
  Object.fromEntries(report.heldBack.map(({ name, reason }) => [name, reason]));

const SOURCES = {
  'src/cache.ts': `export interface Options {
  timeoutMs: number;
  ttlSeconds: number;
  leases: number;
}

const RETRY_DELAY_MS = 5 * 60 * 1000;
const DEFAULT_TTL_SECONDS = 3600;
export const SHORT_TTL_SECONDS = 30;

/**
 * @param ttlSeconds - how long to keep it, in seconds
 */
export function entryFor(now: number, ttlSeconds: number = DEFAULT_TTL_SECONDS) {
  return { expiresAt: now + ttlSeconds * 1000, ttlSeconds, label: \`\${ttlSeconds}s\` };
}

export function wait(timeoutMs: number) {
  return [setTimeout(() => {}, timeoutMs), { timeoutMs }];
}

export function waitLong(delayMinutes?: number) {
  if (delayMinutes === undefined) return wait(RETRY_DELAY_MS);
  return wait(delayMinutes * 60 * 1000);
}

export function hold(holdSeconds?: number) {
  return (holdSeconds ?? 90) / 60;
}

export function endOf(now: number, leaseHours: number) {
  return now + leaseHours * 60 * 60 * 1000;
}

export class Lease {
  #graceMinutes = 1.5;

  endsAt(now: number) {
    return this.#graceMinutes > 0 ? entryFor(now, this.#graceMinutes * 60).expiresAt : now;
  }
}
`,
  'src/main.ts': `import { endOf, entryFor, hold, Lease, type Options, SHORT_TTL_SECONDS, wait, waitLong } from './cache';

export function run(text: string, size: number) {
  const options = JSON.parse(text) as Options;
  return [
    entryFor(1, SHORT_TTL_SECONDS),
    entryFor(2),
    endOf(3, options.leases + size),
    wait(options.timeoutMs),
    wait(size + 1),
    wait(1500),
    waitLong(),
    waitLong(Number(size)),
    hold(),
    hold(45),
    new Lease().endsAt(4),
  ];
}
`,
};

describe('a whole migration', () => {
  const inputs = [0, 7, -1, 0.25, 4.35, 1 / 3, Infinity, NaN].map((size) => [
    '{"timeoutMs":4500,"ttlSeconds":30,"leases":2}',
    size,
  ]);
  let project, plan, before;

  test('every value stays the same at run time', () => {
    project = projectOf(SOURCES);
    const results = () => inputs.map((input) => project.load('src/main.ts').run(...input));
    before = results();
    plan = project.brand();
    expect(results()).toEqual(before);
    expect(before[1][7]).toEqual([420_000, { timeoutMs: 420_000 }]);
  });

  test.each([
    'const RETRY_DELAY = Duration.fromMinutes(5);',
    'const DEFAULT_TTL = Duration.fromHours(1);',
    '@param ttl - how long to keep it\n',
    'entryFor(now: number, ttl: Duration = DEFAULT_TTL)',
    'now + Duration.toMilliseconds(ttl), ttlSeconds: Duration.toSeconds(ttl)',
    'setTimeout(() => {}, Duration.toMilliseconds(timeout)), { timeoutMs: timeout }',
    'return wait(delay);',
    'Duration.toMinutes(holdDuration ?? Duration.fromSeconds(90))',
    'this.#graceDuration > 0 ? entryFor(now, this.#graceDuration)',
    'timeoutMs: Duration;\n  ttlSeconds: number;',
    'entryFor(1, Duration.fromSeconds(SHORT_TTL_SECONDS))',
    'endOf(3, Duration.fromMilliseconds((options.leases + size) * 60 * 60 * 1000))',
    'wait(Duration.fromMilliseconds(size + 1))',
  ])('it writes %s', (text) => {
    expect(project.read('src/cache.ts') + project.read('src/main.ts')).toContain(text);
  });

  test('it says what it left, and a second run changes nothing', () => {
    expect(reasonsIn(plan)).toEqual({
      'Options.ttlSeconds': expect.stringContaining('keeps its name and unit'),
      SHORT_TTL_SECONDS: expect.stringContaining('an export'),
    });
    expect(plan.report.retyped).toHaveLength(9);
    expect(plan.report.progress).toEqual({ branded: 9, total: 9, declarations: 11 });
    expect(project.brand()).toMatchObject({ changes: [], report: { progress: plan.report.progress } });
  });

  test('going by steps ends with the same code', () => {
    for (const first of [
      { scope: ['src/main.ts'], from: ['wait.timeoutMs'] },
      { scope: ['src/main.ts'], from: ['waitLong.delayMinutes'] },
      { depth: 0 },
    ]) {
      const stepped = projectOf(SOURCES);
      const { progress } = stepped.brand(first).report;
      expect(progress.branded).toBeLessThan(progress.total);
      expect(stepped.load('src/main.ts').run(...inputs[1])).toEqual(before[1]);
      stepped.brand();
      for (const file of Object.keys(SOURCES)) expect(stepped.read(file)).toBe(project.read(file));
    }
  });
});

test('a number whose scale cannot safely change stays as it is, with the reason', () => {
  const source = `export function unknown(timeout: number) { return timeout; }
export function later(waitSeconds: number) { return waitSeconds; }
export const all = [1, 2].map(later);
function double(stepSeconds: number) { stepSeconds *= 2; return stepSeconds; }
function pass(spareSeconds?: number) { return { spareSeconds }; }
export function formatSeconds(seconds: number) { return seconds + 's'; }
export function at(hours: number, minutes: number) { return hours * 60 + minutes; }
export function getGraceSeconds(): number { return 5; }
export const MAX_AGE_DAYS = 30;
export interface Store { keep(lifeSeconds: number): number }
export class Memory { keep(ageSeconds: number) { return ageSeconds; } }
export const store: Store = new Memory();
export class Saved { private idleMinutes: number = 5; get idle() { return this.idleMinutes; } }
export const text = JSON.stringify({ saved: new Saved() });
export function unused(pauseSeconds: number) { return pauseSeconds; }
function label(spanSeconds: number) { return spanSeconds + 's'; }
function loose(looseSeconds: number) { return looseSeconds * 1000; }
function pick(pickedSeconds: number) { return pickedSeconds * 1000; }
function orElse(limitSeconds = 5) { return limitSeconds * 1000; }
function tiny(tickMicros: number) { return tickMicros; }
export const run = (size: number, data: any, table: Record<string, number>, saved: { size: number }) =>
  [double(1), pass(), label(size), loose(data.size), pick(table.a), orElse(saved.size), tiny(5), byScript(1)];
export function byScript(restSeconds: number) { return restSeconds; }
`;
  const project = projectOf({ 'src/a.ts': source, 'script.js': "import { byScript } from './src/a';" });
  const plan = project.brand();
  const expected = {
    'unknown(timeout)': 'unit is unknown',
    'later(waitSeconds)': 'cannot be followed',
    'double(stepSeconds)': 'computed in place',
    'pass(spareSeconds)': 'may be absent',
    'formatSeconds(seconds)': 'about that unit',
    'getGraceSeconds()': 'unit of its result',
    MAX_AGE_DAYS: 'an export',
    'Store.keep(lifeSeconds)': 'cannot all be seen',
    'Memory.keep(ageSeconds)': 'a type of the same shape',
    'Saved.idleMinutes': 'may be serialised',
    'unused(pauseSeconds)': 'nothing in the project calls it',
    'label(spanSeconds)': 'might not keep its exact value',
    'loose(looseSeconds)': '`data.size` at src/a.ts:22 may be absent or no number',
    'pick(pickedSeconds)': '`table.a` at',
    'orElse(limitSeconds)': '`saved.size` at',
    'tiny(tickMicros)': 'cannot give that unit back exactly',
    'byScript(restSeconds)': 'does not check',
  };
  const patterns = Object.entries(expected).map(([name, text]) => [name, expect.stringContaining(text)]);
  expect(reasonsIn(plan)).toEqual(Object.fromEntries(patterns));
  expect(plan.changes).toEqual([]);
});

test('a wrong unit is reported, and no conversion hides it', () => {
  const source = `function wait(delayMs: number) { return delayMs; }
export function retry(pauseSeconds: number) { return wait(pauseSeconds); }
`;
  const project = projectOf({ 'src/a.ts': source });
  const { report } = project.brand();
  expect(report.suspectedBugs).toMatchObject([
    { line: 2, message: expect.stringContaining('is in seconds') },
  ]);
  expect(project.read('src/a.ts')).toBe(source);
});

test('units also come from documentation and use, for names and places that the user gives', () => {
  const project = projectOf({
    'src/a.ts': `/** @param life - in minutes */
export function keep(life: number) { return { life }; }
export function nap(length: number) { return setTimeout(() => {}, length * 1000); }
export function shade(timeoutMs: number, timeout: string) { return timeoutMs + timeout; }
export const all = [keep(5), nap(2)];
`,
  });
  const { report } = project.brand({ names: ['life'], from: ['src/a.ts:3'], explain: 'src/a.ts:2' });
  expect(project.read('src/a.ts')).toContain(
    'keep(life: Duration) { return { life: Duration.toMinutes(life) }; }',
  );
  expect(project.read('src/a.ts')).toContain('setTimeout(() => {}, Duration.toMilliseconds(length))');
  expect(project.read('src/a.ts')).toContain('shade(timeoutDuration: Duration, timeout: string)');
  expect(report.explanations[0].message).toContain(
    'converted: it is in minutes (from the documentation of `life`)',
  );
});

const FROM_JSON = `function keep(ttlSeconds: number) { return ttlSeconds * 1000; }
export const run = (text: string) => keep((JSON.parse(text) as { ttl: number }).ttl);
`;

test('--validate refuses a bad number at the boundary, and lists the place', () => {
  const project = projectOf({ 'src/a.ts': FROM_JSON });
  expect(project.brand({ validate: true }).report.canThrow).toMatchObject([{ line: 2 }]);
  const { run } = project.load('src/a.ts');
  expect(run('{"ttl":3}')).toBe(3000);
  expect(() => run('{}')).toThrow('must be finite');
});

test('constructors that throw are given only constants', () => {
  const project = projectOf({ 'src/a.ts': `${FROM_JSON}export const fixed = keep(60);\n` });
  project.generate();
  project.brand();
  expect(project.read('src/a.ts')).toContain('.ttl * 1000) as Duration)');
  expect(project.read('src/a.ts')).toContain('keep(Duration.fromMinutes(1))');
  expect(project.load('src/a.ts').run('{}')).toBeNaN();
});

test('a project without durations, or with a Duration of its own, is told the way out', () => {
  expect(() => projectOf({ 'src/a.ts': 'export let count: number;' }).brand()).toThrow('--names');
  const own = projectOf({ 'src/a.ts': 'export type Duration = number; export let delayMs: number;' });
  expect(() => own.brand()).toThrow('choose another name');
});

test('a name that a suspected bug contradicts is kept', () => {
  const source =
    'export const daysIn = (durationMs: number) => { const days = durationMs / 86400; return days; };\n';
  const project = projectOf({ 'src/a.ts': `${source}export const wait = (delayMs: number) => delayMs;\n` });
  const plan = project.brand();
  expect(plan.report.suspectedBugs).toHaveLength(1);
  expect(reasonsIn(plan)['daysIn(durationMs)']).toContain('part of the suspected bug');
  expect(project.read('src/a.ts')).toContain(source);
});

test('a default whose conversion would not compile stays, and holds nothing else back', () => {
  const project = projectOf({
    'src/a.ts': `export {};
function create() {
  const timer = { start: (delayMs = 0) => void delayMs };
  return { timer };
}
const made = create();
type Loose<T> = { [Key in keyof T]: T[Key] };
export const install = (target: Loose<{ start: (size?: number) => void }>) => (target = made.timer);
export const wait = (timeoutMs: number) => timeoutMs;
`,
  });
  project.brand();
  expect(project.read('src/a.ts')).toContain('start: (delayMs = 0)');
  expect(project.read('src/a.ts')).toContain('(timeout: Duration)');
});

test('a decorator holds back only the method that it is on', () => {
  const source = `
declare function logged(target: unknown, context: unknown): void;
@logged
export class Cache {
  start() { return [this.#keep(5), this.#drop(5)]; }
  #keep(forSeconds: number) { return forSeconds * 1000; }
  @logged #drop(idleSeconds: number) { return idleSeconds * 1000; }
}
`;
  const project = projectOf({ 'src/a.ts': source });
  expect(Object.values(reasonsIn(project.brand()))).toEqual([expect.stringContaining('a decorator may')]);
  expect(project.read('src/a.ts')).toMatch(/#keep\(\w+: Duration\)/);
});

test('a function that runs apart from its imports gets casts, not calls', () => {
  const project = projectOf({
    'src/a.ts': `export const open = (page: { evaluate(run: () => unknown): void }) =>
  page.evaluate(() => {
    const pause = (delayMs: number, holdSeconds: number) => delayMs + holdSeconds * 1000;
    return pause(5, 1);
  });
`,
  });
  project.brand();
  expect(project.read('src/a.ts')).toContain('pause(5 as Duration, 1)');
});

test('a new name hides no global', () => {
  const project = projectOf({
    'src/window.d.ts': 'declare const window: object;',
    'src/a.ts': 'export const limit = (windowMs: number) => windowMs;',
  });
  project.brand();
  expect(project.read('src/a.ts')).toContain('(windowDuration: Duration)');
});
