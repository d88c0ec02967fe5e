import { expect, test } from 'vitest';
import { migrate } from './project.js';

const ban = 'declare function ban(userId: string): string;\n';
const times = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index));

test('a 10,000-term concatenation gets one cast', () => {
  // The compiler itself takes longer for each name the deeper it lies, so most terms are literals.
  const terms = times(10_000, (index) => (index % 50 === 0 ? 'text' : "'a'"));
  const { report } = migrate(`${ban}export const f = (text: string) => ban(${terms.join(' + ')});\n`);
  expect(report.casts).toHaveLength(1);
});

test('an id is followed through 2,000 calls', () => {
  const chain = times(
    2000,
    (index) => `export function f${index + 1}(id: string): string { return f${index}(id); }`,
  );
  const { report } = migrate(`${ban}const f0 = (id: string): string => ban(id);\n${chain.join('\n')}\n`);
  expect([report.retyped.length, report.casts.length]).toEqual([2002, 0]);
});

test('cyclic types and flows come to an end', () => {
  const { report } = migrate(`
    interface Tree<T> { value: T; children: Tree<T[]>[]; parent?: Tree<T> }
    interface Node { userId: string; next: Node }
    interface Link { userId: string; next: Link }
    type Json = string | Json[] | { [key: string]: Json };
    export function ping(userId: string, tree: Tree<string>): string { return pong(userId, tree); }
    export function pong(id: string, tree: Tree<string>): string { return ping(id, tree.parent ?? tree); }
    export const linkOf = (node: Node, json: Json): [Link, Json] => [node, [json]];`);
  expect(report.retyped.map(({ name }) => name)).toEqual([
    'Node.userId',
    'Link.userId',
    'ping(userId)',
    'pong(id)',
  ]);
});

test('code that nests past the limit is refused by name', () => {
  expect(() => migrate(`${ban}export const f = ban('')${'.trim()'.repeat(600)};\n`)).toThrow(
    /src\/app\.ts nests code deeper/,
  );
});

test('a source that is longer than the limit is refused by name', () => {
  expect(() => migrate(ban + ' '.repeat(20_000_000))).toThrow(/src\/app\.ts is over the limit of 20 million/);
});
