import { expect, test } from 'vitest';
import { useProjects } from './project.js';

const projectOf = useProjects();
const INSTANT = { type: 'Instant' };

const SOURCE = `declare const performance: { now(): number };
export interface Token { createdAt: number; issuedAt: number; expiresAtSeconds: number; seenAt: number }
export interface Trace { startedAt: number }

export const trace = (): Trace => ({ startedAt: performance.now() });
const dateOf = (expiresAtSeconds: number) => new Date(expiresAtSeconds * 1000).toISOString();
const isPast = (deadlineMs: number) => deadlineMs < 1500;

export function run(date: Date, size: number) {
  const token: Token = { createdAt: Date.now(), issuedAt: Math.floor(date.getTime() / 1000), expiresAtSeconds: size, seenAt: 0 };
  return [dateOf(token.expiresAtSeconds), dateOf(1700000000), isPast(date.getTime()), token.issuedAt];
}
`;

test('seconds are converted or left, and never taken for milliseconds', () => {
  const project = projectOf({ 'src/a.ts': SOURCE });
  const result = () => project.load('src/a.ts').run(new Date(2500), 16.1);
  const before = result();
  const { report } = project.brand(INSTANT);

  expect(result()).toEqual(before);
  for (const text of [
    'createdAt: Instant; issuedAt: number; expiresAtSeconds: number; seenAt: number',
    '(expiresAt: Instant) => new Date(Instant.toEpochMilliseconds(expiresAt))',
    'createdAt: Instant.now()',
    'dateOf(Instant.fromEpochSeconds(1700000000)), isPast(Instant.fromDate(date))',
  ])
    expect(project.read('src/a.ts')).toContain(text);
  expect(Object.fromEntries(report.heldBack.map(({ name, reason }) => [name, reason]))).toEqual({
    'Token.issuedAt': expect.stringContaining('it is in seconds'),
    'Token.expiresAtSeconds': expect.stringContaining('it is in seconds'),
    'Token.seenAt': 'its unit is unknown',
    'Trace.startedAt': expect.stringContaining('does not count from 1970'),
  });
  expect(project.brand(INSTANT).changes).toEqual([]);
});

test('seconds passed for milliseconds are reported', () => {
  const source = `const show = (sentAtMs: number) => new Date(sentAtMs);
export const run = (token: { expiresAtSeconds: number }) => show(token.expiresAtSeconds);
`;
  const project = projectOf({ 'src/a.ts': source });
  expect(project.brand(INSTANT).report.suspectedBugs).toMatchObject([{ line: 2 }]);
  expect(project.read('src/a.ts')).toBe(source);
});

test('a value in seconds is never given the type', () => {
  const source = `export interface Row { savedAt: number; sentAtMs: number }
export const one: Row = { savedAt: Date.now(), sentAtMs: Date.now() };
export const other: Row = { savedAt: Math.floor(Date.now() / 1000), sentAtMs: Math.floor(Date.now() / 1000) };
`;
  const project = projectOf({ 'src/a.ts': source });
  expect(project.brand(INSTANT).report.suspectedBugs).toMatchObject([{ line: 3 }]);
  expect(project.read('src/a.ts')).toBe(source);
});

test("a new Instant works with the project's Duration, and needs none", () => {
  const files = { 'src/a.ts': 'export const f = (sentAtMs: number, delayMs: number) => sentAtMs + delayMs;' };
  const [alone, both] = [projectOf(files), projectOf(files)];
  expect(alone.load(alone.brand(INSTANT).module).Instant.add).toBeUndefined();
  both.brand();
  expect(both.load(both.brand(INSTANT).module).Instant.since(5, 2)).toBe(3);
});

test('a bare brand from release 0.1.0 spreads by casts, to milliseconds only', () => {
  const project = projectOf({
    'primitive-obsession.json': JSON.stringify({
      version: 1,
      concepts: [{ type: 'Instant', kind: 'id', module: 'src/instant.ts' }],
    }),
    'src/instant.ts': 'export type Instant = number & { readonly __brand: { readonly Instant: true } };\n',
    'src/a.ts': `const f = (sentAtMs: number, seenAtSeconds: number) => sentAtMs - seenAtSeconds * 1000;
export const gap = f(5, 1);`,
  });
  project.brand(INSTANT);
  expect(project.read('src/a.ts')).toContain('(sentAt: Instant, seenAtSeconds: number)');
  expect(project.read('src/a.ts')).toContain('f(5 as Instant, 1)');
});
