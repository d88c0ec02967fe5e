import { describe, expect, test } from 'vitest';
import { LEFT_ALONE, OTHER_CONCEPTS, OTHER_USER_IDS, USER_ID_FORMS } from './fixtures.js';
import { lint, underlined } from './declaration-rules.js';

describe('every form of declaration gets one report, on its name or type', () => {
  test.each(USER_ID_FORMS)('%s', (code) => expect(underlined(code)).toEqual(['userId']));

  test.each(OTHER_USER_IDS)('%s', (code, text) => {
    expect(underlined(code)).toEqual([text]);
    expect(lint(code)[0].message).toContain('branded UserId type');
  });
});

test.each(LEFT_ALONE)('%s is left alone', (code) => expect(lint(code)).toEqual([]));

test.each(['src/a.d.ts', 'src/generated/a.ts'])('%s is left alone', (file) => {
  expect(lint('export interface A { userId: string }', { file })).toEqual([]);
});

test('a JavaScript file, which cannot name a type, is left alone', () => {
  expect(lint('export function f(timeout = 5) {}', { file: 'a.js' })).toEqual([]);
});

test.each(OTHER_CONCEPTS)('%s', (parameters, rule, message) => {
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
