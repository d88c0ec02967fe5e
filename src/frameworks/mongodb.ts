import type { Framework } from './framework.js';

export const mongodb: Framework = {
  name: 'MongoDB',
  docs: 'https://www.mongodb.com/docs/drivers/node/current/',
  packages: ['mongodb'],
  boundaries: [
    {
      kind: 'database',
      isUnnamed: true,
      values: { '*.execute *.find *.findOne *.aggregate': 'database row' },
      typeArguments: { 'Collection Db.collection': 'database row' },
    },
  ],
};
