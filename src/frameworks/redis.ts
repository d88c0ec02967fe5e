import type { Framework } from './framework.js';

export const redis: Framework = {
  name: 'Redis',
  docs: 'https://redis.io/docs/latest/commands/expire/',
  packages: ['redis', '@redis/client', 'ioredis', 'iovalkey', '@upstash/redis', '@vercel/kv'],
  units: {
    results: [
      { names: 'ttl', unit: 'seconds', source: 'Redis' },
      { names: 'pttl pTTL', unit: 'milliseconds', source: 'Redis' },
    ],
    arguments: [
      {
        names: 'setex setEx',
        reach: 'anywhere',
        isCommand: true,
        positions: [1],
        unit: 'seconds',
        source: 'Redis',
      },
      {
        names: 'psetex pSetEx pexpire pExpire pexpireat pExpireAt',
        reach: 'anywhere',
        isCommand: true,
        positions: [1],
        unit: 'milliseconds',
        source: 'Redis',
      },
      {
        names: 'expire expireat expireAt',
        isCommand: true,
        positions: [1],
        unit: 'seconds',
        source: 'Redis',
      },
    ],
    options: [
      { names: 'set', keys: 'ex exat', unit: 'seconds', source: 'Redis' },
      { names: 'set', keys: 'px pxat', unit: 'milliseconds', source: 'Redis' },
    ],
    flags: [
      { names: 'EX EXAT', reach: 'anywhere', unit: 'seconds', source: 'Redis' },
      { names: 'PX PXAT', reach: 'anywhere', unit: 'milliseconds', source: 'Redis' },
    ],
  },
};
