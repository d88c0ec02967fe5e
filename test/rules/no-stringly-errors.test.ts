import { describe, expect, test } from 'vitest';
import { reportsOf } from './reports-of.js';

const lint = (code, options?, record?) => reportsOf('no-stringly-errors', code, options, record);

describe.each(
  Object.entries({
    packed: [
      "throw new Error('ERR_TOO_LONG: the name is too long');",
      'throw new ValidationError(`[E1042] Bad name`);',
      "throw new Error('NOT_FOUND');",
      'throw new Error(`${code}: ${reason}`);',
      'throw new Error(`${ErrorCode.Required}|name`);',
      "errors.push(field + ': is required');",
      "errors.push('email:required');",
      'throw new Error(`Bad input (field=${name})`);',
      'throw new Error(JSON.stringify({ code, detail }));',
      "function validateName(name) { return 'NAME_EMPTY: enter a name'; }",
      'const failure = { message: `${fieldName}|${errorCode}` };',
    ],
    parsed: [
      "const [code, field] = error.message.split(':');",
      'try {} catch (problem) { /field (\\w+)/.exec(problem.message); }',
      'JSON.parse((err as Error).message);',
      "errors.map((text) => text.split(':')[0]);",
    ],
    matched: [
      "error.message.includes('not found');",
      "run().catch((e) => e.message === 'Timed out');",
      "const text = err instanceof Error ? err.message : String(err); text.toLowerCase().startsWith('denied');",
      "switch (error.message) { case 'Gone': break; }",
      '/timed out/.test(String(error));',
      "const { message } = error; message.includes('gone');",
    ],
  }),
)('%s', (messageId, snippets) => {
  test.each(snippets)('%s', (code) => {
    expect(lint(code).map((report) => report.messageId)).toEqual([messageId]);
  });
});

test.each([
  'throw new Error(`${field} is required`);',
  "throw new Error('TODO: write this');",
  "throw new Error('API_KEY is not set');",
  'throw new Error(`${functionName}: bad argument`);',
  "throw new AppError('NOT_FOUND', 'No such user');",
  'throw new Error(`Exited with code ${code}`);',
  'throw new Error(`${host}:${port}`);',
  "error.code === 'ENOENT';",
  "problems.filter(({ level }) => level === 'fatal');",
  "typeof error.message === 'string';",
  "error.message === '';",
  "error.message.split('\\n')[0];",
  "chat.message.includes('hello');",
  "events.filter((e) => e.message.includes('hello'));",
  "expect(error.message.includes('gone')).toBe(true);",
])('accepts %s', (code) => {
  expect(lint(code)).toEqual([]);
});

test('allowMatching leaves recognition alone, but not extraction', () => {
  expect(lint('error.message.includes("gone")', { allowMatching: true })).toEqual([]);
  expect(lint('error.message.split(":")', { allowMatching: true })).toHaveLength(1);
});
