import { parse } from '@typescript-eslint/parser';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rules } from './load-rule.js';
import { examplesIn, pageOf } from '../docs/rule-pages.js';
import { lintInMemory } from './lint-in-memory.js';

const MUTANTS_PER_RULE = 25;

/** What an editor sends while a name, a type or an argument is still missing. */
const UNFINISHED = [
  'function load(userId, { url }, [timeoutMs], ...ids) {}',
  'function load({}: {}, []: [], ...[]: []): Promise {}',
  'function load(userIds: Array, postIds: Set, url: Missing.Type): typeof missing {}',
  'type UserId = UserId; type A = B; type B = A | A[]; function load(userId: UserId, postId: A) {}',
  'interface User { id; [key]: string; (); new (); get url(); set url() }',
  'abstract class extends_ { constructor(private userId, readonly url?) {} abstract find(id); accessor ttl; static {} }',
  'export default class { #userId: string; "post-id": string; 1: number; [Symbol.iterator](id: string) {} }',
  'export default function (id: string): string {}',
  'setTimeout(); new Date(); new URL(); path.join(); url.split(); url.startsWith(); id.split()[0]; ids.sort();',
  'loadUser(...ids); loadUser(missing.id, ); const { userId = missing } = missing;',
  'const url = ``; const other = `${url}`; url + ""; let a = a, b = c, c = b; setTimeout(f, a + b);',
  'throw new Error(); throw new Error(...parts); error.message.includes(); x as Missing; <Missing>x;',
  'function validateUserId() {} function compareUserIds(a) { return } const equalUserIds = () => {};',
  'declare module "x"; declare function f(); namespace A.B {} enum E {} import {} from ""; export {};',
];

function parses(code: string, extension: string) {
  try {
    return Boolean(parse(code, { filePath: `file.${extension}`, range: true }));
  } catch {
    return false;
  }
}

/** The code without a run of one to three tokens, wherever that still parses: only such code reaches a rule. */
function mutantsOf(code: string, extension: string) {
  const tokens = [...code.matchAll(/[\w$]+|\S/g)];
  return tokens.flatMap((token, index) =>
    tokens.slice(index, index + 3).map((last) => ({
      code: code.slice(0, token.index) + code.slice(last.index + last[0].length),
      extension,
    })),
  );
}

function halfTypedExamples(rule: string) {
  const mutants = examplesIn(pageOf(rule))
    .filter(({ code }) => !code.includes('/* eslint'))
    .flatMap(({ code, extension }) => mutantsOf(code, extension));
  if (mutants.length === 0) return [];
  const parsing = [];
  for (const mutant of fc.sample(fc.constantFrom(...mutants), { seed: 1, numRuns: MUTANTS_PER_RULE * 5 })) {
    if (parsing.length < MUTANTS_PER_RULE && parses(mutant.code, mutant.extension)) parsing.push(mutant);
  }
  return parsing;
}

test('no rule crashes on half-typed code, and its suggestions leave code that parses', () => {
  const names = rules.map(({ name }) => name);
  const sources = [
    ...UNFINISHED.map((code) => ({ code, extension: 'ts' })),
    ...names.flatMap(halfTypedExamples),
  ].map((source) => ({ ...source, rules: names }));

  const results = lintInMemory(sources);

  expect(sources.filter((_, index) => results[index].some(({ fatal }) => fatal))).toEqual([]);
  results.forEach((messages, index) => {
    const { code, extension } = sources[index];
    for (const { fix } of messages.flatMap(({ suggestions = [] }) => suggestions)) {
      const changed = code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
      expect(parses(changed, extension), changed).toBe(true);
    }
  });
});
