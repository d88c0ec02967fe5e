import type { Framework } from './framework.js';

export const pg: Framework = {
  name: 'pg',
  docs: 'https://node-postgres.com/apis/result',
  packages: ['pg'],
  boundaries: [
    {
      kind: 'database',
      values: { '*.query *.rows': 'row' },
      typeArguments: { QueryResult: 'row' },
    },
  ],
};
