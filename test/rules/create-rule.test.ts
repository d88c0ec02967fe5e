import json from '@eslint/json';
import { Linter } from 'eslint';
import { afterEach, expect, test, vi } from 'vitest';
import { plugin } from '../../src/plugin.js';
import { createRule } from '../../src/rules/setup/create-rule.js';

function run(name: string, docs = {}, file = 'a.js') {
  const rule = createRule({
    name,
    meta: { type: 'problem', docs: { description: '', ...docs }, schema: [], messages: { seen: 'seen' } },
    create: (context) => ({
      Identifier(node) {
        if (node.name === 'bad') throw new Error('broken');
        context.report({ node, messageId: 'seen' });
      },
    }),
  });
  const config = { files: [file], plugins: { test: { rules: { rule } } }, rules: { 'test/rule': 'error' } };
  return new Linter().verify('bad; bad; good;', config, file);
}

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

test('a fault costs one node, and is told once', () => {
  vi.stubEnv('PRIMITIVE_OBSESSION_DEBUG', '');
  vi.stubEnv('DEBUG', 'eslint:other');
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(run('faulty')).toMatchObject([{ column: 11 }]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/faulty .*broken/), expect.anything());
});

test.each([
  ['DEBUG', 'primitive-obsession'],
  ['DEBUG', 'app:*,primitive-obsession'],
  ['PRIMITIVE_OBSESSION_DEBUG', '1'],
])('a fault is thrown with %s=%s', (name, value) => {
  vi.stubEnv('PRIMITIVE_OBSESSION_DEBUG', '');
  vi.stubEnv(name, value);
  expect(() => run('debugged')).toThrow('broken');
});

test('a typed rule says that it skipped a TypeScript file without types, and nothing about a script', () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  expect(run('typed', { requiresTypeChecking: true })).toEqual([]);
  expect(warn).not.toHaveBeenCalled();
  expect(run('typed', { requiresTypeChecking: true }, 'a.ts')).toEqual([]);
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('projectService'), expect.anything());
});

test.each(Object.keys(plugin.configs))('the preset %s passes over a file in another language', (preset) => {
  const forJson = {
    files: ['**/*.json'],
    plugins: { json },
    language: 'json/json',
    rules: { 'json/no-duplicate-keys': 'error' },
  };
  const reports = new Linter().verify(
    '{ "userId": 1, "userId": 2 }',
    [plugin.configs[preset], forJson],
    'a.json',
  );
  expect(reports.map(({ ruleId }) => ruleId)).toEqual(['json/no-duplicate-keys']);
});
