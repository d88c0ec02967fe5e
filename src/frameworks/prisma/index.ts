import type { Framework } from '../framework.js';
import { readPrismaTables } from './read-tables.js';
import { typePrismaColumns } from './type-columns.js';

export const prisma: Framework = {
  name: 'Prisma',
  docs: 'https://www.prisma.io/docs/orm/prisma-schema/overview',
  packages: ['.prisma', '@prisma/client'],
  boundaries: [{ kind: 'database', values: { '*.*': 'row' } }],
  dataModel: { readTables: readPrismaTables, typeColumns: typePrismaColumns },
};
