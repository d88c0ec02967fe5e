import { afterAll, describe, expect, test } from 'vitest';
import { binOf, createUserProject, documentedConfig, installed, REPOSITORY } from './user-project.js';

const SOURCES = {
  'src/users.ts': `export interface User {
  id: string;
  avatarUrl: string;
}

export function findUser(users: User[], userId: string): User | undefined {
  return users.find((user) => user.id === userId);
}
`,
  'src/admin.ts': `import { findUser } from './users';

export const admin = findUser([], 'usr_1');
`,
  'src/posts.ts': `export function like(userId: string, postId: string, timeoutMs: number): string[] {
  return [userId, postId, String(timeoutMs)];
}
`,
};

function eslintIn(project, ...args: string[]) {
  const { status, stdout, stderr } = project.run(
    binOf(installed('eslint'), 'eslint'),
    '.',
    '--format=json',
    ...args,
  );
  const reports = (stdout ? JSON.parse(stdout) : []).flatMap(({ filePath, messages }) =>
    messages.map(
      ({ ruleId, line, column }) =>
        `${filePath.split(/[\\/]/).at(-1)}:${line}:${column} ${ruleId.split('/')[1]}`,
    ),
  );
  return { status, reports, stderr };
}

describe('a legacy project under the strict preset', () => {
  const project = createUserProject({
    ...SOURCES,
    'eslint.config.mjs': documentedConfig('eslint.config.mjs'),
  });
  const eslint = (...args) => eslintIn(project, ...args);
  const debtIn = (file) => JSON.parse(project.read('eslint-suppressions.json'))[file];
  afterAll(project.remove);

  test('records its debt, and passes', () => {
    expect(eslint('--suppress-all')).toMatchObject({ status: 0, reports: [] });
    expect(debtIn('src/posts.ts')).toEqual({
      'primitive-obsession/no-primitive-id': { count: 2 },
      'primitive-obsession/no-primitive-time': { count: 1 },
    });
  });

  test('fails on a new primitive alone, with one thread or two', () => {
    project.write('src/orders.ts', 'export function ship(orderId: string): void {}\n');
    const expected = { status: 1, reports: ['orders.ts:1:22 no-primitive-id'] };
    expect(eslint()).toMatchObject(expected);
    expect(eslint('--concurrency=2')).toMatchObject(expected);
    project.write('src/orders.ts', 'export {};\n');
  });

  test('owes less after a migration, and cannot take the debt up again', () => {
    expect(project.run(binOf(REPOSITORY, 'primitive-obsession'), 'brand', 'UserId').status).toBe(0);
    // The migration's one cast is new debt, and the suppressions that it made needless fail the run.
    expect(project.read('src/admin.ts')).toContain("'usr_1' as UserId");
    expect(eslint('--suppress-rule=primitive-obsession/no-brand-cast')).toMatchObject({
      status: 2,
      reports: [],
      stderr: expect.stringContaining('--prune-suppressions'),
    });
    expect(debtIn('src/admin.ts')).toEqual({ 'primitive-obsession/no-brand-cast': { count: 1 } });

    expect(eslint('--prune-suppressions')).toMatchObject({ status: 0, reports: [] });
    expect(debtIn('src/posts.ts')['primitive-obsession/no-primitive-id']).toEqual({ count: 1 });
    expect(debtIn('src/users.ts')).toEqual({ 'primitive-obsession/no-string-url': { count: 1 } });

    project.write('src/posts.ts', SOURCES['src/posts.ts']);
    expect(eslint().status).toBe(1);
  });
});

test('onlyExistingTypes follows the record, under --cache too', ({ onTestFinished }) => {
  const project = createUserProject({
    ...SOURCES,
    'eslint.config.mjs': `
      import parser from '@typescript-eslint/parser';
      import { configs, loadSettings } from 'eslint-plugin-primitive-obsession';
      export default [
        configs.recommended,
        { files: ['**/*.ts'], languageOptions: { parser }, settings: loadSettings({ onlyExistingTypes: true }) },
      ];`,
  });
  onTestFinished(project.remove);
  expect(eslintIn(project, '--cache').reports).toEqual([]);

  const concepts = [{ type: 'PostId', kind: 'id', module: 'src/post-id.ts' }];
  project.write('primitive-obsession.json', JSON.stringify({ version: 1, concepts }));
  const expected = ['posts.ts:1:38 no-primitive-id'];
  expect(eslintIn(project, '--cache').reports).toEqual(expected);
  expect(eslintIn(project, '--cache').reports).toEqual(expected);
});
