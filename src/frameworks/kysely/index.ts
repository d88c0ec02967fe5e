import type { Framework } from '../framework.js';
import { readKyselyTables } from './read-tables.js';
import { typeKyselyColumns } from './type-columns.js';

export const kysely: Framework = {
  name: 'Kysely',
  docs: 'https://kysely.dev/docs/getting-started',
  packages: ['kysely'],
  boundaries: [
    {
      kind: 'database',
      values: { '*.execute *.executeTakeFirst *.executeTakeFirstOrThrow *.executeQuery *.stream': 'row' },
      typeArguments: { 'Kysely Transaction Selectable': 'row' },
    },
  ],
  dataModel: { readTables: readKyselyTables, typeColumns: typeKyselyColumns },
};
