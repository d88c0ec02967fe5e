import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createServices } from '../src/services.js';

test('following twice counts once', () => {
  const { users } = createServices();
  const [writer, reader] = [users.register('writer'), users.register('reader')];
  users.follow(reader, writer.id);
  users.follow(reader, writer.id);
  assert.deepEqual(users.listFollowers(writer.id), [reader]);
});

test('nobody follows themselves or a stranger', () => {
  const { users } = createServices();
  const reader = users.register('reader');
  assert.throws(() => users.follow(reader, reader.id), { status: 400 });
  assert.throws(() => users.follow(reader, 'usr_00000000'), { status: 404 });
});
