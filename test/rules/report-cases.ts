import { beforeAll, expect, test } from 'vitest';
import { lintInMemory } from './lint-in-memory.js';

export interface Case {
  /** Each report's range is marked «like this». Code without marks must get none. */
  readonly code: string;
  readonly extension?: string;
  readonly record?: object;
  /** Of the first report. */
  readonly message?: string;
  /** The code after the first report's suggestion; null where there must be none. */
  readonly suggested?: string | null;
}

const unmarked = (code: string) => code.replace(/[«»]/g, '');

function marked(code: string, messages) {
  const lines = code.split('\n');
  const marks = messages.flatMap(({ line, column, endLine, endColumn }) => [
    [line, column, '«'],
    [endLine, endColumn, '»'],
  ]);
  for (const [line, column, mark] of marks.sort((a, b) => b[1] - a[1])) {
    lines[line - 1] = lines[line - 1].slice(0, column - 1) + mark + lines[line - 1].slice(column - 1);
  }
  return lines.join('\n');
}

/** One test for each case. All share one program, with the modules that they import. */
export function testReports(
  rule: string,
  cases: Record<string, Case | string>,
  modules: Record<string, string> = {},
) {
  const list = Object.values(cases).map((one): Case => (typeof one === 'string' ? { code: one } : one));
  let results;
  beforeAll(() => {
    results = lintInMemory([
      ...list.map((one) => ({ ...one, code: unmarked(one.code), rules: [rule] })),
      ...Object.entries(modules).map(([name, code]) => ({ name, code, rules: [rule] })),
    ]);
  });

  test.each(Object.keys(cases).map((title, index) => [title, index] as const))('%s', (_, index) => {
    const { code, message, suggested } = list[index];
    const [plain, messages] = [unmarked(code), results[index]];
    expect(messages.filter(({ fatal }) => fatal)).toEqual([]);
    expect(marked(plain, messages)).toBe(code);
    if (message) expect(messages[0].message).toBe(message);
    if (suggested === undefined) return;
    const fix = messages[0].suggestions?.[0].fix;
    expect(fix ? plain.slice(0, fix.range[0]) + fix.text + plain.slice(fix.range[1]) : null).toBe(suggested);
  });

  if (Object.keys(modules).length > 0) {
    test('the imported modules get no report', () => expect(results.slice(list.length).flat()).toEqual([]));
  }
}
