import type { Framework } from './framework.js';

export const betterSqlite3: Framework = {
  name: 'better-sqlite3',
  docs: 'https://github.com/WiseLibs/better-sqlite3',
  packages: ['better-sqlite3'],
  boundaries: [
    {
      kind: 'database',
      isUnnamed: true,
      values: { 'Statement.get Statement.all': 'database row' },
      typeArguments: { 'Database.prepare<1>': 'database row' },
    },
  ],
};
