import type { Framework } from './framework.js';

export const idb: Framework = {
  name: 'idb',
  docs: 'https://github.com/jakearchibald/idb',
  packages: ['idb'],
  boundaries: [
    {
      kind: 'storage',
      isUnnamed: true,
      values: { 'IDBPDatabase.get IDBPDatabase.getAll': 'IndexedDB record' },
    },
  ],
};
