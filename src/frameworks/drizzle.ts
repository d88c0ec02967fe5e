import type { Framework } from './framework.js';

export const drizzle: Framework = {
  name: 'Drizzle',
  docs: 'https://orm.drizzle.team/docs/sql-schema-declaration',
  packages: ['drizzle-orm'],
  boundaries: [
    {
      kind: 'database',
      values: {
        '*.select *.selectDistinct *.selectDistinctOn *.returning *.findMany *.findFirst *.execute': 'row',
      },
    },
  ],
};
