import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openDatabase } from '../src/db/database.js';
import { PostRepository } from '../src/posts/post-repository.js';

test('the database refuses a post whose author does not exist', () => {
  const posts = new PostRepository(openDatabase());
  assert.throws(() => posts.add('usr_00000000', 'Hello'), /FOREIGN KEY/);
});
