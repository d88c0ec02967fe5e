import type { Framework } from '../framework.js';
import { readDrizzleTables } from './read-tables.js';
import { drizzleColumns } from './schemas.js';
import { typeDrizzleColumns } from './type-columns.js';

export const drizzle: Framework = {
  name: 'Drizzle',
  docs: 'https://orm.drizzle.team/docs/sql-schema-declaration',
  packages: ['drizzle-orm'],
  schemas: drizzleColumns,
  boundaries: [
    {
      kind: 'database',
      values: {
        '*.select *.selectDistinct *.selectDistinctOn *.returning *.findMany *.findFirst *.execute': 'row',
      },
    },
  ],
  dataModel: { readTables: readDrizzleTables, typeColumns: typeDrizzleColumns },
};
