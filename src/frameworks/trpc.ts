import type { Framework } from './framework.js';

export const trpc: Framework = {
  name: 'tRPC',
  docs: 'https://trpc.io/docs/server/validators',
  packages: ['@trpc/server'],
  boundaries: [{ kind: 'http', values: { '*.input *.rawInput *.getRawInput': 'input' } }],
};
