import { expect, test } from 'vitest';
import { CLUSTERS, NO_CLUSTERS } from './fixtures.js';
import { reportsOf } from './reports-of.js';

const lint = (code, options?, record?) => reportsOf('no-utility-cluster', code, options, record);

test.each(CLUSTERS)('reports %s', (code) => {
  expect(lint(code).map((report) => report.messageId)).toEqual(['cluster']);
});

test.each(NO_CLUSTERS)('accepts %s', (code) => {
  expect(lint(code)).toEqual([]);
});

const SCATTERED = [
  'export function ValidateSeriesId(seriesId: string): void {}',
  'export function CompareSeriesIds(left: string, right: string): number { return 0; }',
  'export function EqualSeriesIds(left: string, right: string): boolean { return true; }',
  'export function CanonicalId(seriesId: string): string { return seriesId; }',
].join('\nexport function other(count: number) {}\n');

test('one report, on the first name, lists every function and the type', () => {
  const [report, ...others] = lint(SCATTERED);
  expect(others).toEqual([]);
  expect(report).toMatchObject({ line: 1, column: 17, endColumn: 33 });
  expect(report.message).toMatch(
    /`ValidateSeriesId`, `CompareSeriesIds`, `EqualSeriesIds` and `CanonicalId`.*`SeriesId`/,
  );
});

test('options set the size and exempt names', () => {
  expect(lint(SCATTERED, { minFunctions: 5 })).toEqual([]);
  expect(lint(SCATTERED, { ignoreNames: ['seriesId'] })).toEqual([]);
  expect(lint(SCATTERED, { ignoreNames: ['canonical*'] })[0].message).not.toContain('CanonicalId');
});
