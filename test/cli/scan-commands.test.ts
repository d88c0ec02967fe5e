import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project } from '../codemods/brand/project.js';
import { runCli } from './run-cli.js';

const scanned = async (root: string) => JSON.parse((await runCli(root, 'scan --format json')).stdout);
const changesOf = async (root: string, words: string) =>
  JSON.parse((await runCli(root, `${words} --dry-run --json`)).stdout).changes;
const many = (line: (index: number) => string) =>
  Array.from({ length: 30 }, (_, index) => line(index)).join('\n');

describe('scan suggests no command', () => {
  test.each([
    [
      'for URLs that may be relative',
      'HttpUrl',
      `declare function fetch(input: string): void;
       export type Card = { url: string };
       export const get = (url: string) => fetch(url);
       export const open = (url: string) => get(url);`,
    ],
    [
      'for durations of unknown unit',
      'Duration',
      'export interface Options { timeout: number; delay: number }',
    ],
    [
      'for properties in seconds',
      'Duration',
      'export interface Options { ttlSeconds: number; waitSeconds: number }',
    ],
    [
      "for a framework's exports",
      'Duration',
      'export const maxDuration: number = 30;\nexport interface Options { timeout: number }',
    ],
    [
      'where a suspected bug reaches everything',
      'UserId',
      `const log = (userId: string) => userId.length;
       const load = (userId: string) => log(userId);
       export const show = (postId: string) => load(postId);`,
    ],
    [
      'where every signature must agree with a dependency',
      'UserId',
      `import type { Store } from 'store';
       export class A implements Store { drop(userId: string) { void userId; } }
       export class B implements Store { drop(userId: string) { void userId; } }`,
    ],
  ])('%s', async (_, type, source) => {
    const { root } = project({
      'src/route.ts': source,
      'node_modules/store/index.d.ts': 'export interface Store { drop: (key: string) => void }',
    });
    const { concepts } = await scanned(root);
    expect(concepts.find((concept) => concept.type === type)).toMatchObject({ command: null, payoff: 0 });
    expect((await runCli(root, 'scan')).stdout).toMatch(new RegExp(`${type} .*held back`));
    expect(await changesOf(root, `brand ${type}`)).toEqual([]);
  });

  test('that a finished migration would only repeat', async () => {
    const app = project({
      'src/app.ts': `
        const load = (userId: string) => userId.length;
        export const show = (postId: string) => load(postId);
        export const ban = (userId: string) => userId;`,
    });
    expect((await scanned(app.root)).concepts).toMatchObject([
      { command: 'npx primitive-obsession brand UserId' },
    ]);
    app.brand();
    expect((await scanned(app.root)).concepts).toMatchObject([{ branded: 1, command: null }]);
  });

  test('for what an earlier run could not compile, until there is more to do', async () => {
    const app = project({
      'src/app.ts': `
        type Slug = string & { readonly __brand: 'Slug' };
        declare const slug: Slug;
        export const isOwn = (userId: string) => slug === userId;
        export const ban = (userId: string) => userId;`,
    });
    expect(app.brand().heldBack).toMatchObject([{ reason: expect.stringContaining('TS2367') }]);
    const command = async () =>
      (await scanned(app.root)).concepts.find(({ type }) => type === 'UserId').command;
    expect(await command()).toBeNull();
    writeFileSync(`${app.root}/src/more.ts`, 'export const kick = (userId: string) => userId;');
    expect(await command()).toBe('npx primitive-obsession brand UserId');
  });

  test('that would stop', async () => {
    const { root } = project({
      'src/app.ts':
        'export type Duration = number;\nexport const wait = (delayMs: number, limitMs: number) => delayMs + limitMs;',
    });
    expect((await scanned(root)).concepts).toMatchObject([
      { command: null, note: expect.stringContaining('stops') },
    ]);
    expect((await runCli(root, 'brand Duration --dry-run')).exitCode).toBe(2);
  });

  test('for functions that cannot move', async () => {
    const { root } = project({
      'src/series.ts': `
        function validateSeriesId(seriesId: string) { if (seriesId === '') throw new Error('bad'); }
        function canonicalSeriesId(seriesId: string) { return seriesId.toUpperCase(); }
        function compareSeriesIds(left: string, right: string) { return left.localeCompare(right); }`,
    });
    expect((await scanned(root)).clusters).toMatchObject([{ type: 'SeriesId', command: null }]);
    expect((await runCli(root, 'scan')).stdout).toContain('None of these functions can be moved');
  });
});

test.each([
  ['a URL', 'export const call = (webhookUrl: string, url: string) => [webhookUrl, url];', 'brand HttpUrl'],
  [
    'a duration in seconds',
    'const keep = (ttlSeconds: number, timeout: number) => ttlSeconds > timeout;\nexport const a = keep(1, 2);',
    'brand Duration',
  ],
  [
    'a first step',
    `${many((n) => `export const f${n} = (userId: string) => userId;`)}\nexport const a = (text: string) => f0(JSON.parse(text).userId);`,
    'brand UserId --depth 1',
  ],
  [
    'all at once, where no declaration is near the boundary',
    `${many((n) => `export const f${n} = (userId: string) => userId;`)}
     export function a(text: string) { const { userId } = JSON.parse(text); return userId === 1; }`,
    expect.stringMatching(/^brand UserId/),
  ],
])('the command for %s changes something', async (_, source, expected) => {
  const { root } = project({ 'src/app.ts': source });
  const words = (await scanned(root)).concepts[0].command.replace('npx primitive-obsession ', '');
  expect(words).toEqual(expected);
  expect(await changesOf(root, words)).not.toEqual([]);
});

test("the types' own modules are not counted", async () => {
  const { root } = project({ 'src/app.ts': 'export {};' });
  for (const type of ['Instant', 'HttpUrl', 'Email', 'UserId']) await runCli(root, `generate ${type}`);
  expect(await scanned(root)).toMatchObject({ files: 6, concepts: [], clusters: [] });
});

test('code beside a hand-written type is counted, and its companion is not', async () => {
  const { root } = project({
    'src/order.ts': `
      export type OrderId = string & { readonly __brand: 'OrderId' };
      export const OrderId = { parse: (orderId: string) => orderId as OrderId };
      const charge = (orderId: OrderId, userId: string) => [orderId, userId];
      export const pay = (orderId: OrderId, userId: string) => charge(orderId, userId);`,
  });
  const { concepts } = await scanned(root);
  expect(concepts.map(({ type, declarations }) => [type, declarations.length])).toEqual([
    ['UserId', 2],
    ['OrderId', 2],
  ]);
});
