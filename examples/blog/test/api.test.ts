import assert from 'node:assert/strict';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { test, type TestContext } from 'node:test';
import { createApp } from '../src/app.js';
import { createServices } from '../src/services.js';

async function start(context: TestContext) {
  const services = createServices();
  const server = createApp(services).listen(0, '127.0.0.1');
  context.after(() => server.close());
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;

  async function send(method: string, route: string, token?: string, body?: object) {
    const response = await fetch(new URL(route, `http://127.0.0.1:${port}`), {
      method,
      headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
      body: body && JSON.stringify(body),
    });
    return { status: response.status, body: JSON.parse((await response.text()) || 'null') };
  }

  async function register(name: string) {
    const webhookUrl = `https://${name}.example.com/hook`;
    return (await send('POST', '/users', undefined, { name, webhookUrl })).body;
  }

  const outbox = () => JSON.parse(JSON.stringify(services.notifier.outbox));
  return { send, register, outbox };
}

test('a profile counts followers and posts', async (context) => {
  const { send, register } = await start(context);
  const [writer, reader] = [await register('writer'), await register('reader')];
  await send('POST', `/users/${writer.id}/followers`, reader.token);
  await send('POST', '/posts', writer.token, { title: 'Hello' });

  assert.deepEqual((await send('GET', `/users/${writer.id}`)).body, {
    name: 'writer',
    followers: 1,
    posts: 1,
  });
  assert.deepEqual((await send('GET', `/users/${reader.id}/posts`)).body, []);
  assert.equal((await send('GET', '/users/usr_00000000')).status, 404);
});

test('followers and mentioned users hear of a post', async (context) => {
  const { send, register, outbox } = await start(context);
  const [writer, reader] = [await register('writer'), await register('reader')];
  await send('POST', `/users/${writer.id}/followers`, reader.token);
  const post = (await send('POST', '/posts', writer.token, { title: 'Hello' })).body;
  await send('POST', `/posts/${post.id}/comments`, reader.token, {
    text: `Thanks, @${writer.id} and @everyone`,
  });

  assert.deepEqual(outbox(), [
    {
      webhookUrl: 'https://reader.example.com/hook',
      link: `https://blog.example.com/posts/${post.id}?reader=${reader.id}`,
    },
    {
      webhookUrl: 'https://writer.example.com/hook',
      link: `https://blog.example.com/posts/${post.id}?reader=${writer.id}`,
    },
  ]);
});

test('series ignore case and sort by volume', async (context) => {
  const { send, register } = await start(context);
  const { token } = await register('writer');
  for (const seriesId of ['types-10', 'Types-9', 'types-9'])
    await send('POST', '/posts', token, { title: 'Part', seriesId });

  assert.deepEqual((await send('GET', '/series')).body, ['types-9', 'types-10']);
  assert.equal((await send('GET', '/series/TYPES-9')).body.length, 2);
  assert.equal((await send('GET', '/series/types')).status, 400);
});

test('only its author changes a comment, and only for five minutes', async (context) => {
  context.mock.timers.enable({ apis: ['Date'] });
  const { send, register } = await start(context);
  const [writer, reader] = [await register('writer'), await register('reader')];
  const post = (await send('POST', '/posts', writer.token, { title: 'Hello' })).body;
  const comment = (await send('POST', `/posts/${post.id}/comments`, reader.token, { text: 'Frist' })).body;
  const editAs = async (token: string) =>
    (await send('PUT', `/comments/${comment.id}`, token, { text: 'First' })).status;

  assert.equal(await editAs(writer.token), 403);
  context.mock.timers.tick(300_000);
  assert.equal(await editAs(reader.token), 200);
  context.mock.timers.tick(1);
  assert.equal(await editAs(reader.token), 409);
});

test('a session lasts half an hour', async (context) => {
  context.mock.timers.enable({ apis: ['Date'] });
  const { send, register } = await start(context);
  const { token } = await register('writer');

  context.mock.timers.tick(1_800_000);
  assert.equal((await send('POST', '/posts', token, { title: 'In time' })).status, 201);
  context.mock.timers.tick(1);
  assert.equal((await send('POST', '/posts', token, { title: 'Too late' })).status, 401);
});
