import type { Framework } from './framework.js';

const CLIENT = /redis|valkey|^(kv|multi|pipeline)$/i;

export const redis: Framework = {
  name: 'Redis',
  docs: 'https://redis.io/docs/latest/commands/expire/',
  packages: ['redis', '@redis/client', 'ioredis'],
  units: {
    results: [
      { names: 'ttl', of: CLIENT, unit: 'seconds', source: 'Redis' },
      { names: 'pttl pTTL', of: CLIENT, unit: 'milliseconds', source: 'Redis' },
    ],
    arguments: [
      { names: 'setex setEx', positions: [1], unit: 'seconds', source: 'Redis' },
      {
        names: 'psetex pSetEx pexpire pExpire pexpireat pExpireAt',
        positions: [1],
        unit: 'milliseconds',
        source: 'Redis',
      },
      { names: 'expire expireat expireAt', of: CLIENT, positions: [1], unit: 'seconds', source: 'Redis' },
    ],
    flags: [
      { names: 'EX EXAT', unit: 'seconds', source: 'Redis' },
      { names: 'PX PXAT', unit: 'milliseconds', source: 'Redis' },
    ],
  },
};
