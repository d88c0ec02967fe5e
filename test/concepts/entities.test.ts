import { expect, test } from 'vitest';
import { areDifferentEntities } from '../../src/concepts/entities.js';

const differ = (left: string, right: string, synonyms?) => [
  areDifferentEntities(left.split(' '), right.split(' '), synonyms),
  areDifferentEntities(right.split(' '), left.split(' '), synonyms),
];

test.each([
  ['post', 'user'],
  ['author', 'recipe'],
  ['user', 'organization'],
  ['user group', 'user role'],
])('%s and %s are different', (left, right) => expect(differ(left, right)).toEqual([true, true]));

test.each([
  ['author', 'user'],
  ['sender', 'team'],
  ['target', 'post'],
  ['selected', 'post'],
  ['stripe customer', 'customer'],
  ['person suggestion', 'member'],
  ['org', 'organization'],
  ['msg', 'message'],
  ['txn', 'transaction'],
  ['pr', 'pull request'],
  ['', 'user'],
])('%s and %s are no evident mix-up', (left, right) => expect(differ(left, right)).toEqual([false, false]));

test('declared synonyms count in any spelling', () => {
  expect(differ('sales lead', 'user', [['SalesLeadId', 'users']])).toEqual([false, false]);
  expect(differ('post', 'user', [['SalesLeadId', 'users']])).toEqual([true, true]);
});
