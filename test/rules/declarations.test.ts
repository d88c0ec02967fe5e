import { describe, expect, test } from 'vitest';
import { lint, underlined } from './declaration-rules.js';

describe('every form of declaration gets one report, on its name or type', () => {
  test.each([
    'function f(userId: string) {}',
    'const f = async (userId?: number) => {};',
    'const f = function (userId: bigint | null) {};',
    'const f = useCallback((userId: string) => {}, []);',
    "function f(userId: string = '') {}",
    "function f(userId = '') {}",
    'function f({ userId }: { userId: string }) {}',
    "function f({ userId = '' } = {}) {}",
    'function f(userId: string | number) {}',
    'function f(userId: Promise<string | undefined>) {}',
    'class A { m(userId: string) {} }',
    'class A { constructor(private readonly userId: string) {} }',
    'class A { userId?: string }',
    "class A { userId = '' }",
    'class A { accessor userId: string }',
    'abstract class A { abstract m(userId: string): void }',
    'abstract class A { abstract userId: string }',
    'interface A { m(userId: string): void }',
    'interface A { (userId: string): void }',
    'interface A { new (userId: string): A }',
    'type A = (userId: string) => void;',
    'const a = { m(userId: string) {} };',
    'items.map(() => { function f(userId: string) {} });',
    "import { B } from './b'; class A implements B { m(userId: string) {} }",
    "import { B } from 'b'; class A implements B { private m(userId: string) {} }",
    "import { OnInit } from 'b'; @Injectable() class A implements OnInit { m(userId: string) {} }",
    'type UserId = string; function f(userId: UserId) {}',
    'type Id = string; function f(userId: Id) {}',
  ])('%s', (code) => expect(underlined(code)).toEqual(['userId']));

  test.each([
    ['function f(...userIds: string[]) {}', 'userIds'],
    ['function f(userIds: readonly string[]) {}', 'userIds'],
    ['function f(userIds: ReadonlySet<string>) {}', 'userIds'],
    ["interface A { 'user-id': string }", "'user-id'"],
    ['class A { #userId: string }', '#userId'],
    ['async function getUserIds(): Promise<string[]> {}', 'Promise<string[]>'],
    ['class A { get userId(): string {} }', 'string'],
    ['interface A { getUserId?: () => string }', 'string'],
    ['class User { getId(): number {} }', 'number'],
    ['interface User { id: number }', 'id'],
    ['type User = Readonly<{ id: number }> & B;', 'id'],
    ['function f(user: { id: number }) {}', 'id'],
    ['function loadUser({ id }: { id: number }) {}', 'id'],
    ['const userRepository = { find: (id: number) => {} };', 'id'],
    ['export type UserId = string;', 'UserId'],
    ['type UserId = string; interface Post { author: UserId }', 'author'],
  ])('%s', (code, text) => {
    expect(underlined(code)).toEqual([text]);
    expect(lint(code)[0].message).toContain('branded UserId type');
  });
});

test.each([
  'const userId: string = read();',
  'function f(userId: UserId, postId: string & Brand, url: string | URL, timeout: 5 | 10) {}',
  'function f(userIds: Map<string, User>, byUser: { [userId: string]: User }) {}',
  'function f({ timeout = 5 }: Options) {}',
  'class A { static readonly TIMEOUT = 5 }',
  'class A { timeout?: number; stop() { clearTimeout(this.timeout); } }',
  'interface Clock { hours: number; minutes: number }',
  'declare function f(userId: string): void;',
  "declare module 'b' { interface Request { userId: string } }",
  'class A extends B { override m(userId: string) {} override url: string }',
  "import type { Adapter } from 'b'; class A implements Adapter { getUser(userId: string) {} }",
  'ids.map((userId: string) => userId);',
  'register({ onLoad(userId: string) {} });',
  'const handler: Handler = (userId: string) => {};',
  'class A { @Column() userId: string; find(@Param() postId: string) {} }',
  'function f<T extends { userId: string }>(value: T) {}',
  'function isUserId(userId: string): userId is UserId {}',
  'function toUserId(userId: string): UserId | undefined {}',
  'class Duration { constructor(readonly ms: number) {} }',
  'function f(rawUrl: string) {}',
  'function isValidEmail(email: string) {} const isAbsoluteUrl = (url: string) => true;',
  'interface RedisOptions { url: string }',
  'interface PostgresqlOptions { url: string }',
  'interface ValkeyOptions { url: string }',
  'function connect(amqpsUrl: string, ftpsUrl: string) {}',
  "import { Strategy } from 'b'; class A extends Strategy(B) { validate(userId: string) {} }",
  '// @generated\nfunction f(userId: string) {}',
])('%s is left alone', (code) => expect(lint(code)).toEqual([]));

test.each(['src/a.d.ts', 'src/generated/a.ts'])('%s is left alone', (file) => {
  expect(lint('export interface A { userId: string }', { file })).toEqual([]);
});

test('a JavaScript file, which cannot name a type, is left alone', () => {
  expect(lint('export function f(timeout = 5) {}', { file: 'a.js' })).toEqual([]);
});

test.each([
  ['timeoutMs: number', 'no-primitive-time', /holds milliseconds .* one Duration type/],
  ['timeout = 5 * 1000', 'no-primitive-time', /guess its unit.* one Duration type/],
  ['createdAt: number', 'no-primitive-time', /point in time.* Instant/],
  ['redirectUri: string', 'no-string-url', /HttpUrl/],
  ['organisationCode: string', 'no-primitive-concept', /OrganisationCode/],
  ['amount: number, currency: Currency', 'no-primitive-concept', /Money/],
  ['username: string, password: string', 'no-swappable-parameters', /Username and Password/],
])('%s', (parameters, rule, message) => {
  expect(lint(`function f(${parameters}) {}`)).toMatchObject([
    { ruleId: `po/${rule}`, message: expect.stringMatching(message) },
  ]);
});

describe('no-swappable-parameters', () => {
  const alone = { rules: { 'no-swappable-parameters': {} } };

  test('reports only what no other rule reports', () => {
    const code = 'function f(userId: string, postId: string) {}';
    expect(underlined(code, alone)).toEqual(['postId']);
    expect(lint(code).map(({ ruleId }) => ruleId)).toEqual(['po/no-primitive-id', 'po/no-primitive-id']);
    expect(underlined('function f(password: string, email: string, locale: string) {}')).toEqual([
      'password',
      'email',
      'locale',
    ]);
  });

  test.each([
    'a: string, b: string',
    'name: string, value: string',
    'fromUserId: string, toUserId: string',
    'authorId: string, userId: string',
    'userId: string, postId: number',
    'userId: string, postIds: string[]',
    'userId: string, flag: boolean, postId: string',
    'timeoutMs: number, delayMs: number',
  ])('is silent on (%s)', (parameters) => expect(lint(`function f(${parameters}) {}`, alone)).toEqual([]));
});

describe('options and settings', () => {
  const code = 'interface A { userId: string; postId: string; sender: string; timeout: number }';
  const userId = { type: 'UserId', kind: 'id', module: 'src/user-id.ts' };

  test.each([
    [{ concepts: [userId], onlyExistingTypes: true }, ['userId']],
    [{ concepts: [{ type: 'UserId', kind: 'id' }], onlyExistingTypes: true }, []],
    [{ concepts: [{ ...userId, names: ['sender'] }], onlyExistingTypes: true }, ['userId', 'sender']],
    [{ concepts: [{ ...userId, ignoreNames: ['user_id'] }] }, ['postId', 'timeout']],
    [{ concepts: [{ ...userId, ignoreFiles: ['src/**'] }] }, ['postId', 'timeout']],
    [{ concepts: [{ ...userId, module: 'src/a.ts' }] }, ['postId', 'timeout']],
    [{ ignoreNames: ['*Id'] }, ['timeout']],
    [{ ignoreFiles: ['src/a.*'] }, []],
    [{ root: '/project/src', ignoreFiles: ['a.ts'] }, []],
  ])('%j', (settings, expected) => expect(underlined(code, { settings })).toEqual(expected));

  test("a rule's option overrides the setting", () => {
    const rules = { 'no-primitive-time': { onlyExistingTypes: false }, 'no-primitive-id': {} };
    expect(underlined(code, { rules, settings: { onlyExistingTypes: true } })).toEqual(['timeout']);
  });

  test('a name that one rule adds is no longer reported by another', () => {
    const rules = { 'no-primitive-concept': {}, 'no-primitive-id': { names: { LoginId: ['email'] } } };
    expect(lint('function f(email: string) {}', { rules })).toMatchObject([{ ruleId: 'po/no-primitive-id' }]);
  });

  test('each concept has its own switch', () => {
    const rules = { 'no-primitive-concept': { email: false } };
    expect(underlined('function f(email: string, phone: string) {}', { rules })).toEqual(['phone']);
  });
});
