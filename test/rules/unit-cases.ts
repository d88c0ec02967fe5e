import { describe, expect, test } from 'vitest';
import { lintInMemory } from './lint-in-memory.js';

export const PRELUDE = `import * as lib from '../fixtures/units/elsewhere'; declare const any: any, n: number, f: () => void;
declare const ttlSeconds: number, timeoutMs: number, hours: number, angleDeg: number, priceCents: number, sizeKb: number;\n`;

export const lint = (codes, modules = []) =>
  lintInMemory([
    ...codes.map((code) => ({ code, rules: ['no-mixed-units'] })),
    ...modules.map((code) => ({ code, extension: 'd.ts', rules: [] })),
  ]).slice(0, codes.length);

/** One case a line; each report is marked «like this». `head` goes before each, and `modules` beside them. */
export function cases(title, text, { head = '', modules = [] } = {}) {
  const lines = text.trim().split(/\n\s*/);
  const codes = lines.map((line) => line.replace(/[«»]/g, ''));
  let results;
  describe(title, () => {
    test.each(lines.map((line, index) => [line, index]))('%s', (line, index) => {
      results ??= lint(
        codes.map((code) => `${head}\n${PRELUDE}${code}`),
        modules,
      );
      const reported = results[index].map(({ column, endColumn, fatal, message }) =>
        fatal ? message : codes[index].slice(column - 1, endColumn - 1),
      );
      expect(reported).toEqual([...line.matchAll(/«(.*?)»/g)].map(([, value]) => value));
    });
  });
}
