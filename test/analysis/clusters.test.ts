import ts from 'typescript';
import { expect, test } from 'vitest';
import { findUtilityClusters } from '../../src/analysis/types/clusters.js';

function clustersIn(files) {
  const parsed = Object.entries(files).map(([name, text]) => ts.createSourceFile(name, text, 99, true));
  return findUtilityClusters(parsed).map(
    ({ type, members }) =>
      `${type}: ${members.map(({ signature, operation }) => signature.name + (operation ? `/${operation}` : '')).join(' ')}`,
  );
}

test('a cluster spans files and function forms', () => {
  expect(
    clustersIn({
      'a.ts': `export function ValidateSeriesId(seriesId: string): void {}
               export const compareSeriesIds = (left: string, right: string) => 0;`,
      'b.ts': `export class Tools { static equalSeriesIds(a: string, b: string) { return true; } }
               export namespace Ids { export function canonicalId(seriesId: string) { return seriesId; } }
               export function createSeriesId(hexa: string, version: number) { return hexa + version; }`,
    }),
  ).toEqual([
    'SeriesId: ValidateSeriesId/validate compareSeriesIds/compare equalSeriesIds/equals canonicalId/canonical createSeriesId',
  ]);
});

test('calls between functions say whose id a bare id is', () => {
  expect(
    clustersIn({
      'a.ts': `function isArchivedId(id: string) { return id.startsWith('old/'); }
               function getLiveId(id: string) { return isArchivedId(id) ? id.slice(4) : id; }
               function sameTicketId(ticketId: string, other: string) { return getLiveId(ticketId) === getLiveId(other); }
               function isShortId(id: string) { return id.length < 4; }`,
    }),
  ).toEqual(['TicketId: isArchivedId getLiveId sameTicketId/equals']);
});

test('words that mean different things in different files do not join them', () => {
  const on = (name) => `export function ${name}(token: string) { return token.startsWith('x'); }`;
  expect(
    clustersIn({ 'a.ts': on('isBearerToken'), 'b.ts': on('isKeywordToken') + on('isNumberToken') }),
  ).toEqual([]);
});

test('functions in the module of their type, deprecated ones and lookups are no cluster', () => {
  const functions = (prefix) =>
    ['validate', 'normalize', 'parse']
      .map((verb) => `${prefix} function ${verb}Isbn(isbn: string) {}`)
      .join('\n');
  expect(clustersIn({ 'a.ts': functions('') })).toHaveLength(1);
  expect(clustersIn({ 'a.ts': `type Isbn = string & { brand: 1 };\n${functions('')}` })).toEqual([]);
  expect(clustersIn({ 'a.ts': functions('/** @deprecated */') })).toEqual([]);
  expect(clustersIn({ 'a.ts': functions('async') })).toEqual([]);
  const lookups = ['Team', 'Org', 'Plan'].map(
    (what) => `function get${what}Id(userId: string) { return map.get(userId); }`,
  );
  expect(clustersIn({ 'a.ts': lookups.join('\n') })).toEqual([]);
});
