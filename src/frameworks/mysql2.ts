import type { Framework } from './framework.js';

export const mysql2: Framework = {
  name: 'mysql2',
  docs: 'https://sidorares.github.io/node-mysql2/docs',
  packages: ['mysql2'],
  boundaries: [{ kind: 'database', isUnnamed: true, values: { '*.query *.execute': 'database row' } }],
};
