import { expect, test } from 'vitest';
import { cases, lint, PRELUDE } from './unit-cases.js';

cases(
  'libraries with their real types',
  `sign({}, '', { expiresIn: «15 * 60 * 1000» }); sign({ expiresIn: timeoutMs }, '', { expiresIn: ttlSeconds });
  check('', '', { clockTolerance: «timeoutMs» });
  const options: SignOptions = { expiresIn: «timeoutMs» };
  const options = { expiresIn: «timeoutMs» }; sign({}, '', options);
  const options = { expiresIn: timeoutMs }; options.expiresIn /= 1000; sign({}, '', options);
  const options = { expiresIn: timeoutMs }; sign({}, '', { ...options, expiresIn: options.expiresIn / 1000 });
  sign({}, '', { expiresIn: «String(ttlSeconds) as any» }); sign({}, '', { expiresIn: String(timeoutMs) as any });
  sign({}, '', { expiresIn: any.LIFE || «'3600'» }); sign({}, '', { expiresIn: '1h' });
  createVerifier({ key: '', clockTolerance: «ttlSeconds» }); createVerifier({ key: '', clockTolerance: timeoutMs });
  const jwt = { verify: createVerifier }; jwt.verify({ key: '', clockTolerance: 5 * 60 * 1000 });
  store.expire('key', «timeoutMs»); setTimeout(f, «await store.ttl('key')»);
  store.multi([['set', 'key', 1, 'PX', «ttlSeconds»], ['expire', 'key', «timeoutMs»], ['incrby', 'key', timeoutMs]]);
  const steps = []; steps.push(['pexpire', 'key', «ttlSeconds»]); store.pipeline(steps);
  store.call('EXPIRE', 'key', «timeoutMs»); any.log(['expire', 'key', timeoutMs]);
  dayjs().add(«ttlSeconds», 'm').subtract(«timeoutMs», 'h').add(hours, 'h').add(hours, 'M'); any.add(hours, 'm');
  dayjs().diff(any) > «ttlSeconds»; dayjs().diff(any) > timeoutMs; dayjs().diff(any, 'week') > hours;
  setTimeout(f, «dayjs().diff(any, 'm')»); const nowSeconds = «dayjs().valueOf()»;
  dayjs(«any.exp»); dayjs.unix(«Date.now()»);
  \`\${n}/\${«dayjs().month()»}/\${n}\`;
  execSync('ls', { timeout: «ttlSeconds» }); http.get({ timeout: «ttlSeconds» }); http.get({ timeout: timeoutMs });
  http.createServer().headersTimeout = «ttlSeconds»;
  await pause(«ttlSeconds»); await pause(timeoutMs, ttlSeconds);
  res.cookie('id', '', { maxAge: «60 * 60 * 24» });
  function g(options: { /** In seconds. */ maxAge: number }) { res.cookie('id', '', «options»); }
  function g(options: { maxAge: number }) { options.maxAge *= 1000; res.cookie('id', '', options); }
  function g(options: { maxAge: number }) { const copy = { ...options }; copy.maxAge = options.maxAge * 1000; any(copy); res.cookie('id', '', options); }
  setCookie(any, 'id', '', { maxAge: «timeoutMs» });`,
  {
    head: `import { sign, verify as check, type SignOptions } from 'jsonwebtoken'; import { createVerifier } from 'fast-jwt';
    import Redis from 'ioredis'; import dayjs from 'dayjs'; import { execSync } from 'node:child_process';
    import http from 'node:http'; import { setTimeout as pause } from 'node:timers/promises';
    import type { Response } from 'express'; import { setCookie } from 'hono/cookie';
    declare const store: Redis, res: Response;`,
  },
);

cases(
  'libraries whose types are missing, by their import',
  `import { createClient } from 'redis'; const db = await createClient().connect(); db.expire('key', «timeoutMs»);
  import type { RedisClientType } from 'redis'; class A { constructor(private db: RedisClientType) {} m() { this.db.expire('key', «timeoutMs»); } }
  const { JwtService } = require('@nestjs/jwt'); new JwtService().sign({}, { expiresIn: «timeoutMs» });
  import Stripe from 'stripe/node'; new Stripe('').charges.list({ created: { gte: «Date.now()» } });
  import axios from 'axios'; axios.get('/', { timeout: «ttlSeconds» }); axios.post('/', { timeout: ttlSeconds });
  import { Interval } from '@nestjs/schedule'; class A { @Interval('sweep', «24 * 60 * 60») sweep() {} }
  import { PutCommand } from '@aws-sdk/lib-dynamodb'; new PutCommand({ Item: { ttl: «Date.now() + timeoutMs», cache: { ttl: timeoutMs }, at: Date.now() } });
  import { PutItemCommand } from '@aws-sdk/client-dynamodb'; const input = { Item: { TTL: { N: «String(Date.now())» } } }; new PutItemCommand(input);
  import AWS from 'aws-sdk'; new AWS.DynamoDB.DocumentClient().update({ ExpressionAttributeValues: { ':ttl': «Date.now()» } });`,
);

cases(
  'libraries whose types the project declares',
  `import type { Invoice } from 'stripe'; declare const bill: Invoice; new Date(«bill.due_date»); new Date(«bill.created»); new Date(bill.last_seen_at);
  import type { Invoice } from 'stripe'; declare const bill: Invoice; const dueDollars = «bill.amount_due»; const cutDollars = bill.amount_percent;
  import type { Invoice } from 'stripe'; const bill: Partial<Invoice> = { due_date: «Date.now()», amount_due: «any.totalDollars» };
  import type { Block } from 'ethers'; declare const head: Block; new Date(«head.timestamp»);
  import type { DateTime } from 'luxon'; declare const day: DateTime; new Date(n, «day.month», n);`,
  {
    modules: [
      `declare module 'stripe' { interface Invoice { created: number; due_date: number; last_seen_at: number; amount_due: number; amount_percent: number } }
      declare module 'ethers' { interface Block { timestamp: number } }
      declare module 'luxon' { interface DateTime { month: number } }`,
    ],
  },
);

cases(
  'what only looks like a known API',
  `interface Block { timestamp: number } declare const block: Block; new Date(block.timestamp); new Date(any.block.timestamp);
  Number(any.headers.get('X-RateLimit-Reset')) - Date.now();
  any.redis.expire('key', timeoutMs); any.jwt.sign({}, '', { expiresIn: timeoutMs }); any.ctx.rotate(angleDeg);
  any.res.cookie('id', '', { maxAge: ttlSeconds }); Date.now() + any.token.expiresIn;
  any.put({ Item: { ttl: Date.now() } }); const job = { timeout: ttlSeconds };
  interface Plan { trial_end: number } const plan: Plan = { trial_end: Date.now() }; new Date(plan.trial_end);`,
);

cases(
  'months',
  `const d = new Date(); \`\${d.getFullYear()}-\${«d.getMonth()»}-\${d.getDate()}\`;
  const d = new Date(); const month = String(d.getMonth()).padStart(2, '0'); n + '/' + «month» + '/' + n;
  [n, ('0' + «new Date().getUTCMonth()»).slice(-2), n].join('.');
  const [year, month, day] = any.split('-').map(Number); new Date(year, «month», day);
  const [, mm] = any.split('/'); new Date().setMonth(Number(«mm»)); «new Date().getMonth()» === 12;
  const d = new Date(); \`\${n}-\${d.getMonth() + 1}-\${n}\`; new Date(n, d.getMonth() + 1, 0); d.getMonth() === 11;
  let month = new Date().getMonth(); month++; \`\${n}-\${month}-\${n}\`;
  const d = new Date(); const dayKey = \`\${n}-\${d.getMonth()}-\${n}\`; any.get(\`\${n}-\${d.getMonth()}-\${n}\`);
  const [year, month] = any.split('-').map(Number); new Date(year, month, 0);
  const [year, month] = any.split('-').map(Number); [new Date(year, month - 1), new Date(year, month)];`,
);

test('a suggestion moves a month by one', () => {
  const code = `${PRELUDE}n + '-' + new Date().getMonth() + '-' + n;`;
  expect(lint([code])[0][0].suggestions[0].fix.text).toBe('(new Date().getMonth() + 1)');
});
