import { describe, expect, test } from 'vitest';
import { reportsOf } from './reports-of.js';

const lint = (code, options?, record?) => reportsOf('no-utility-cluster', code, options, record);

describe.each(
  Object.entries({
    cluster: [
      'class SeriesIdUtils { static validate(id: string) {} static compare(a: string, b: string) {} static normalize = (id: string) => id; }',
      "const isValidEmail = (value: string) => true, normalizeEmail = (raw: string) => raw; function domainOf(email: string) { return email.split('@')[1]; }",
      'type Sku = string; function parse(a: Sku) {} function validate(b: Sku) {} function canonical(c: Sku) {}',
      'export namespace angles { export function normalizeAngle(angle: number) {} export function anglesEqual(a: number, b: number) {} export function formatAngle(angle: number) {} }',
      'function is_isbn(value: unknown) {} function normalize_isbn(isbn?: string) {} function isbn_to_year(text: string) { return text.slice(3); }',
    ],
  }),
)('%s', (messageId, snippets) => {
  test.each(snippets)('%s', (code) => {
    expect(lint(code).map((report) => report.messageId)).toEqual([messageId]);
  });
});

test.each([
  'class Users { load(userId: string) {} save(userId: string) {} validateUserId(userId: string) {} }',
  'function loadUser(userId: string) {} function deleteUser(userId: string) {} function isAdmin(userId: string) { return admins.has(userId); }',
  'function findByUserId(userId: string) {} function setUserId(userId: string) {} function trackUserId(userId: string) {}',
  'function validateUserId(id: string) {} function validatePostId(id: string) {} function validateOrderId(id: string) {}',
  'function isUserId(id: string) { return isId(id); } function isPostId(id: string) { return isId(id); } function isId(id: string) { return id.length > 0; }',
  'function capitalize(text: string) { return text[0]; } function truncate(text: string) { return text.slice(1); } function normalizeText(text: string) {}',
  'function validateSeriesId(id: SeriesId) {} function compareSeriesIds(a: SeriesId, b: SeriesId) {} function canonicalSeriesId(id: SeriesId) {}',
  'function validateSeriesId(seriesId: string) {} function compareSeriesIds(a: string, b: string) {}',
])('accepts %s', (code) => {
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
