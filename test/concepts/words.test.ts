import { expect, test } from 'vitest';
import { wordsOf } from '../../src/concepts/words.js';

test.each(['userIds', 'userIDs', 'user_ids', 'USER_IDS', '#userIds'])('%s is user, ids', (name) => {
  expect(wordsOf(name)).toEqual(['user', 'ids']);
});
