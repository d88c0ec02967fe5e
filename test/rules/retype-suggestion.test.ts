import { expect, test } from 'vitest';
import { temporaryFolder } from '../files/temporary-folder.js';
import { errorsOf, programOf } from '../templates/compile.js';
import { lint } from './declaration-rules.js';

const concepts = [
  { type: 'UserId', kind: 'id', module: 'src/types/user-id.ts' },
  { type: 'Duration', kind: 'duration', module: 'src/types/index.ts' },
  { type: 'Instant', kind: 'instant', module: 'src/types/index.ts' },
  { type: 'Angle', kind: 'number', module: 'src/types/index.ts' },
  {
    type: 'OrderId',
    kind: 'id',
    module: 'ids/order-id.ts',
    workspace: { name: '@shop/ids', folder: '/project/ids' },
  },
];

function suggested(code: string, file = 'src/a.ts') {
  const [{ suggestions }] = lint(code, { settings: { concepts }, file });
  const fix = suggestions?.[0].fix;
  return fix && code.slice(0, fix.range[0]) + fix.text + code.slice(fix.range[1]);
}

const PLAIN = 'function f(userId: string) {}';
const TYPED = 'function f(userId: UserId) {}';
const IMPORT = "import type { UserId } from './types/user-id";

test.each([
  ['', `${IMPORT}.js';\n\n`],
  ["import { a } from './b';\n", `import { a } from './b';\n${IMPORT}';\n`],
  ["import { a } from './b.ts' // why\n", `import { a } from './b.ts' // why\n${IMPORT}.ts'\n`],
  ["import { a } from './b'; ", `import { a } from './b';\n${IMPORT}'; `],
  [
    'import a from "./b.js";\r\n',
    'import a from "./b.js";\r\nimport type { UserId } from "./types/user-id.js";\r\n',
  ],
  ["'use client';\n", `'use client';\n\n${IMPORT}.js';\n\n`],
  ['#!/usr/bin/env node\n', `#!/usr/bin/env node\n\n${IMPORT}.js';\n\n`],
  ['// Licence\n\n/** Docs. */\n', `// Licence\n\n${IMPORT}.js';\n\n/** Docs. */\n`],
  ['// @ts-nocheck\n', `// @ts-nocheck\n\n${IMPORT}.js';\n\n`],
  ["import { parse } from './types/user-id';\n", "import { parse, type UserId } from './types/user-id';\n"],
  ["import type { A } from './types/user-id';\n", "import type { A, UserId } from './types/user-id';\n"],
  ["import { UserId } from '@/types';\n", "import { UserId } from '@/types';\n"],
])('after %j the import follows the file', (before, after) => {
  expect(suggested(before + PLAIN)).toBe(after + TYPED);
});

test.each([
  ['(userIds?: readonly string[] | null)', '(userIds?: readonly UserId[] | null)'],
  ['(userId: string | string[])', '(userId: UserId | UserId[])'],
  ["(userId: string = 'me')", "(userId: UserId = 'me' as UserId)"],
  ['(userIds: string[] = [])', '(userIds: UserId[] = [])'],
])('%s keeps its shape', (before, after) => {
  expect(suggested(`function f${before} {}`)).toContain(`function f${after} {}`);
});

test('the specifier suits the place of the file', () => {
  expect(suggested(PLAIN, 'test/deep/a.ts')).toContain("'../../src/types/user-id.js'");
  expect(suggested("import './b';\nfunction f(timeoutMs: number) {}")).toContain(
    "{ Duration } from './types';",
  );
  expect(suggested('function f(orderId: string) {}')).toContain("from '@shop/ids'");
  expect(suggested('function f(orderId: string) {}', 'ids/a.ts')).toContain("from './order-id.js'");
});

test.each([
  ['the type does not exist', 'function f(postId: string) {}'],
  ['its name is taken', `class UserId {} ${PLAIN}`],
  ['a package has its name', `import { UserId } from 'other'; ${PLAIN}`],
  ['a type parameter hides it', 'function f<UserId>(userId: string) {}'],
  ['the default needs converting', 'function f(timeoutMs: number = 5) {}'],
  [
    'the number is in seconds',
    'function f(now: Date, ttlSeconds: number) { return +now + ttlSeconds * 1000; }',
  ],
  ['the unit of a duration is unknown', 'function f(timeout: number) {}'],
  ['the unit of an instant is unknown', 'function f(createdAt: number) {}'],
  ['the unit of the type is unknown', 'function f(angleDegrees: number) {}'],
  ['two primitives are allowed', 'function f(userId: string | number) {}'],
])('there is no suggestion when %s', (_, code) => expect(suggested(code)).toBeUndefined());

test('there is no suggestion when the type is a class', () => {
  const root = temporaryFolder({
    'id.ts': 'export class UserId {}',
    'brand.ts': 'export type UserId = never;',
  });
  const suggestionsWith = (module) =>
    lint(PLAIN, {
      cwd: root,
      settings: { concepts: [{ type: 'UserId', kind: 'id', module }] },
    })[0].suggestions;
  expect(suggestionsWith('brand.ts')).toHaveLength(1);
  expect(suggestionsWith('id.ts')).toBeUndefined();
});

/** In each, the first `userId: string` or its like is the declaration to retype. */
const STILL_COMPILES = [
  'export function f(userId: string) { return `${userId}:${userId.length}`; }',
  'export async function f(userId: string) { const user = await load(userId); return user.name; }',
  "export function f(userId: string) { if (userId === 'me') log({ userId }); }",
  'function f(userId: string) {} export const g = (id: UserId) => f(id);',
  'export const f = (userIds: string[]) => userIds.map((id) => id.length);',
  'export function f(userIds: string[]) { for (const id of userIds) log(id); }',
  'export interface Post { userId: string }',
  'interface Props { userId: string } export function f({ userId }: Props) { log(userId); }',
  'export function f(props: { userId: string }) { log(props.userId); }',
  'export class A { f(userId: string) { log(userId); } }',
  'export class A { constructor(private userId: string) {} f() { log(this.userId); } }',
  'export interface Store { find(userId: string): void }',
  'export function getUserId(id: UserId): string { return id; }',
  'export function f(timeoutMs: number) { log(timeoutMs * 2); }',
];
const BREAKS = [
  "function f(userId: string) {} f('a');",
  "function f(userId: string) {} ['a'].map(f);",
  'export function f(userId: string) { userId = userId.trim(); }',
  "export function f(userId: string) { let id = userId; id = 'a'; }",
  "export function f(userId: string) { const all = [userId]; all.push('a'); }",
  "export function f(userId: string) { const row = { userId }; row.userId = 'a'; }",
  "export function f(userId: string) { const [, set] = state(userId); set('a'); }",
  'export function f(userId: string, other: PostId) { return userId === other; }',
  'export function f(userId: string) { return userId as PostId; }',
  "function f(userId: string) { return userId; } let id = f('a' as UserId); id = 'b';",
  "export const f = (userIds: string[]) => userIds.includes('a');",
  "export function f(...userIds: string[]) {} f('a' as UserId, 'b');",
  "interface Post { userId: string } export const post: Post = { userId: 'a' };",
  'interface Post { userId: string } export const get = (): Post => row;',
  "interface Post { userId: string } export function f(post: Post) { post.userId = 'a'; }",
  "interface Post { userId: string } export function f({ userId = 'a' }: Post) {}",
  'function f(props: { userId: string }) {} f(row);',
  "export class A { userId?: string; f() { this.userId = 'a'; } }",
  "export class A { f(userId: string) {} g() { this.f('a'); } }",
  "export class A { constructor(private userId: string) {} } new A('a');",
  "export class A { constructor(private userId: string) {} f() { this.userId = 'a'; } }",
  'export class A implements Taker { take(userId: string) {} }',
  'const a = { take: (userId: string) => {} }; export const b: Taker = a;',
  "export function f(pick: (userId: string) => void) { pick('a'); }",
  "export function f({ pick }: { pick: (userId: string) => void }) { pick('a'); }",
  "export function getUserId(): string { return 'a'; }",
  'export function f(timeoutMs: number) { timeoutMs *= 2; }',
];

test('a suggestion is offered only where the compiler accepts it', () => {
  const all = [...STILL_COMPILES, ...BREAKS];
  const retyped = (code) =>
    code.replace(/(?<=(?:serIds?\??|UserId\(.*\)): )string|(?<=Ms: )number/, (old) =>
      old === 'string' ? 'UserId' : 'Duration',
    );
  const imported = (code) => `import type { Duration, PostId, UserId } from './types';\n${code}`;
  expect(all.filter((code) => suggested(imported(code)))).toEqual(STILL_COMPILES);
  for (const code of STILL_COMPILES) expect(suggested(imported(code))).toBe(imported(retyped(code)));

  const brand = (name, base = 'string') => `export type ${name} = ${base} & { __brand: '${name}' };`;
  const files = new Map([
    ['types.ts', brand('UserId') + brand('PostId') + brand('Duration', 'number')],
    [
      'globals.d.ts',
      `declare function log(value: unknown): void;
       declare function load(id: string): Promise<{ name: string }>;
       declare function state<T>(first: T): [T, (next: T) => void];
       declare const row: { userId: string };
       interface Taker { take: (id: string) => void }`,
    ],
    ...all.flatMap((code, at) => [
      [`before${at}.ts`, imported(code)],
      [`${at}.ts`, imported(retyped(code))],
    ]),
  ]);
  const errors = errorsOf(programOf(files, { strict: true, target: 'es2022', lib: ['es2016'] }));
  expect([...new Set(errors.map((error) => all[parseInt(error)] ?? error))].sort()).toEqual(
    BREAKS.toSorted(),
  );
});
