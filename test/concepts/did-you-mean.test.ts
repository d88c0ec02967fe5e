import { expect, it } from 'vitest';
import { closestTo } from '../../src/concepts/did-you-mean.js';

it.each([
  ['UsreId', 'UserId'],
  ['user_id', 'UserId'],
  ['PostIds', 'PostId'],
  ['sacn', 'scan'],
  ['RoomId', undefined],
  ['x', undefined],
])('takes %s for %s', (typed, meant) => {
  expect(closestTo(typed, ['PostId', 'UserId', 'scan'])).toBe(meant);
});
