// Programs in which a careless change of unit compiles and gives another value.
import { expect, test } from 'vitest';
import { useProjects } from './project.js';

const projectOf = useProjects();
const reasonsIn = ({ report }) =>
  Object.fromEntries(report.heldBack.map(({ name, reason }) => [name, reason]));

const LOCK = `export function lock(holdSeconds: number) { return 'lock ' + holdSeconds * 1000 + ' ms'; }
export const first = lock(1);
`;

test.each([
  [
    'a script and a component outside the program',
    {
      'src/player.ts': `export class Player { skip(skipSeconds: number) { return skipSeconds * 1000; } }`,
      'src/store.ts': `import { Player } from './player';\nexport const player = new Player();`,
      'src/lock.ts': LOCK,
      'src/App.vue': `<script setup lang="ts">\nimport { player } from './store';\nplayer.skip(10);\n</script>`,
      'scripts/run.js': `exports.result = [require('../dist/store').player.skip(10), require('../dist/lock').lock(60)];`,
    },
    [10_000, 'lock 60000 ms'],
    { 'Player.skip(skipSeconds)': 'can be reached unseen', 'lock(holdSeconds)': 'scripts/run.js' },
  ],
  [
    'a script that computes the name, through a barrel',
    {
      'src/lock.ts': LOCK,
      'src/index.ts': `export * from './lock';`,
      '.github/run.js': `exports.result = require('../dist/index.js')['lo' + 'ck'](60);`,
    },
    'lock 60000 ms',
    { 'lock(holdSeconds)': '.github/run.js takes the whole module' },
  ],
  [
    'a namespace that is indexed',
    {
      'src/lock.ts': LOCK,
      'src/main.ts': `import * as locks from './lock';\nexport const result = (locks as any)['lo' + 'ck'](60);`,
    },
    'lock 60000 ms',
    { 'lock(holdSeconds)': 'src/main.ts takes the whole module' },
  ],
  [
    'a class of the same shape',
    {
      'src/main.ts': `class RedisCache { set(key: string, ttlSeconds: number) { return key + ' EX ' + ttlSeconds; } }
class MemoryCache { set(key: string, ttl: number) { return key + ' expires in ' + ttl; } }
function remember(cache: RedisCache) { return cache.set('a', 60); }
export const result = [remember(new RedisCache()), remember(new MemoryCache())];`,
    },
    ['a EX 60', 'a expires in 60'],
    { 'RedisCache.set(ttlSeconds)': 'the same shape', 'MemoryCache.set(ttl)': '' },
  ],
  [
    'a spy',
    {
      'src/cache.ts': `export class Cache { set(key: string, ttlSeconds: number) { return key + ttlSeconds; } }
export function remember(cache: Cache, key: string) { return cache.set(key, 60); }`,
      'src/main.ts': `import { Cache, remember } from './cache';
export const result: unknown[] = [];
function spyOn(target: any, name: string) { target[name] = (...given: unknown[]) => result.push(given); }
const cache = new Cache();
spyOn(cache, 'set');
remember(cache, 'a');`,
    },
    [['a', 60]],
    { 'Cache.set(ttlSeconds)': 'a spy' },
  ],
  [
    "a library's private field",
    {
      'package.json': '{ "name": "lib", "main": "dist/index.js" }',
      'src/index.ts': `export class Policy {
  private ttlSeconds: number;
  constructor(options: { ttlSeconds: number }) { this.ttlSeconds = options.ttlSeconds; }
  expiry(now: number) { return now + this.ttlSeconds * 1000; }
}`,
      'consumer.js': `exports.result = JSON.stringify(new (require('./dist/index').Policy)({ ttlSeconds: 5 }));`,
    },
    '{"ttlSeconds":5}',
    { 'Policy.ttlSeconds': 'may be serialised' },
  ],
])('the unit stays for %s', (_, files, result, reasons) => {
  const project = projectOf(files);
  const patterns = Object.entries(reasons).map(([name, text]) => [name, expect.stringContaining(text)]);
  expect(reasonsIn(project.brand())).toMatchObject(Object.fromEntries(patterns));
  expect(project.load(Object.keys(files).at(-1)).result).toEqual(result);
});

test.each(['brand', 'generate'])('fractions keep every digit, with a type from %s', (command) => {
  const project = projectOf({
    'src/main.ts': `function expire(ttlHours: number) { return ttlHours * 60 * 60; }
function abort(timeoutSeconds: number) { return timeoutSeconds * 1000; }
export const run = (size: number) => [expire(1.1), expire(2.2), expire(4.35), abort(16.1), abort(size)];`,
  });
  if (command === 'generate') project.generate();
  expect(project.brand().report.retyped).toHaveLength(2);
  expect(project.load('src/main.ts').run(1.005)).toEqual([
    ...[1.1, 2.2, 4.35].map((hours) => hours * 60 * 60),
    16.1 * 1000,
    1.005 * 1000,
  ]);
});
