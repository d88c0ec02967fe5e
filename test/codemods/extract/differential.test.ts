import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorsIn, extract, load, outcomeOf, projectWith } from './extracting.js';

const CLUSTER = [
  `import { FormatError } from './errors';

// Eight hexadecimal digits, then a version.
const SERIES_ID = /^[0-9a-f]{8}-\\d+$/i;
`,
  `/** Throws unless the text is a series id. */
export function validateSeriesId(seriesId: string): void {
  if (seriesId === '') throw new RangeError('A series id is required');
  if (!SERIES_ID.test(seriesId)) throw new FormatError(\`Not a series id: \${seriesId}\`);
}
`,
  `function versionOf(text: string): number {
  return Number(text.slice(9));
}

export function compareSeriesIds(left: string, right: string): number {
  validateSeriesId(left);
  validateSeriesId(right);
  // Version 10 comes after version 9.
  const [a, b] = [canonicalId(left).slice(0, 8), canonicalId(right).slice(0, 8)];
  return a < b ? -1 : a > b ? 1 : versionOf(left) - versionOf(right);
}
`,
  `export const equalSeriesIds = (left: string, right: string): boolean => compareSeriesIds(left, right) === 0;

export function labelOf(seriesId: string): string {
  return \`Series \${canonicalId(seriesId)}\`;
}
`,
  `export function canonicalId(seriesId: string): string {
  validateSeriesId(seriesId);
  return \`\${seriesId.slice(0, 8).toUpperCase()}-\${versionOf(seriesId)}\`;
}
`,
];

const filler = (section) =>
  Array.from(
    { length: 200 },
    (_, n) => `/**
 * Scales an amount.
 *
 * @example
 * const scaled = scale${section}x${n}(1);
 *
 * @param amount - Any finite number.
 * @returns The amount, ${n} times over.
 * @see scale${section}x0
 */
export function scale${section}x${n}(amount: number): number {
  const factor = ${n};
  return amount * factor;
}
`,
  ).join('\n');

const FILES = {
  'src/errors.ts': 'export class FormatError extends Error {}\n',
  'src/utilities.ts': CLUSTER.map((code, section) => `${code}\n${filler(section)}`).join('\n'),
  'src/index.ts': `export * from './utilities';\nexport * from './catalog';\nexport * from './shelf';\nexport * from './report';\n`,
  'src/catalog.ts': `import { compareSeriesIds, scale0x2, validateSeriesId as check } from './utilities';

export function sorted(seriesIds: string[]): string[] {
  return [...seriesIds].sort(compareSeriesIds);
}

export function weightOf(seriesId: string): number {
  check(seriesId);
  return scale0x2(seriesId.length);
}
`,
  'src/shelf.ts': `import * as utilities from './utilities';

export function holds(seriesIds: string[], seriesId: string): boolean {
  return seriesIds.some((other) => utilities.equalSeriesIds(other, seriesId));
}
`,
  'src/report.ts': `import { canonicalId } from './utilities';

const formats = { canonicalId };

export function heading(seriesIds: string[]): string {
  return seriesIds.map((seriesId) => formats.canonicalId(seriesId)).join(', ');
}
`,
};

const seriesIds = fc.oneof(
  { weight: 6, arbitrary: fc.stringMatching(/^[aAb]{2}0{6}-0?[129]0?$/) },
  { weight: 1, arbitrary: fc.string({ maxLength: 10 }) },
);

function outcomesOf(api, [a, b, c]) {
  return [
    () => api.validateSeriesId(a),
    () => api.compareSeriesIds(a, b),
    () => api.equalSeriesIds(a, b),
    () => api.canonicalId(a),
    () => api.labelOf(a),
    () => api.sorted([a, b, c]),
    () => api.weightOf(a),
    () => api.holds([a, b], c),
    () => api.heading([a, b]),
  ].map(outcomeOf);
}

test('a cluster scattered through 15,000 lines gives the same results and errors once extracted', () => {
  expect(FILES['src/utilities.ts'].split('\n').length).toBeGreaterThanOrEqual(15_000);
  const root = projectWith(FILES);
  const before = load(root, 'index');

  const { files, module } = extract(root);

  expect(errorsIn(root)).toEqual([]);
  const after = load(root, 'index');
  const { SeriesId } = load(root, 'series-id');
  const seen = new Set();
  for (const inputs of fc.sample(fc.tuple(seriesIds, seriesIds, seriesIds), { seed: 5, numRuns: 500 })) {
    const expected = outcomesOf(before, inputs);
    expect(outcomesOf(after, inputs)).toEqual(expected);
    expect(outcomeOf(() => SeriesId.parse(inputs[0]))).toEqual(expected[3]);
    expect(SeriesId.safeParse(inputs[0]).value).toBe(expected[3].value);
    expect(SeriesId.is(inputs[0])).toBe(expected[3].value === inputs[0]);
    expect(SeriesId['~standard'].validate(inputs[0]).issues?.[0].message).toBe(expected[3].message);
    seen.add(expected[2].thrown ?? expected[2].value);
  }
  expect(seen).toEqual(new Set([true, false, 'RangeError', 'FormatError']));

  expect(module).toBe('src/series-id.ts');
  expect(files[module]).toContain('// Eight hexadecimal digits, then a version.\nconst SERIES_ID');
  expect(files[module]).toContain('// Version 10 comes after version 9.');
  expect(files[module]).toContain('function compareSeriesIds(left: SeriesId, right: SeriesId): number {');
  expect(files['src/utilities.ts']).not.toMatch(/SERIES_ID|versionOf|FormatError/);
  expect(files['src/utilities.ts']).toContain(
    '/** @deprecated Use `SeriesId.compare`. */\nexport function compareSeriesIds(left: string, right: string): number {',
  );
  expect(files['src/catalog.ts']).toContain('.sort(SeriesId.compare)');
  expect(files['src/catalog.ts']).toContain('weightOf(seriesId: SeriesId)');
  expect(files['src/shelf.ts']).not.toContain('utilities');
  expect(files['src/report.ts']).toContain('{ canonicalId: SeriesId.canonical }');
});
