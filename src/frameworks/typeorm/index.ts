import { retypeMembers } from '../data-model/retype-members.js';
import type { Framework } from '../framework.js';
import { ignoresMetadata, readTypeormTables } from './read-tables.js';

export const typeorm: Framework = {
  name: 'TypeORM',
  docs: 'https://typeorm.io/docs/entity/entities',
  packages: ['typeorm'],
  boundaries: [
    {
      kind: 'database',
      values: {
        '*.find *.findBy *.findOne *.findOneBy *.findOneOrFail *.findOneByOrFail *.findAndCount': 'row',
        '*.findAndCountBy *.getOne *.getOneOrFail *.getMany *.getManyAndCount *.getRawOne *.getRawMany':
          'row',
        '*.query *.save Entity ViewEntity': 'row',
      },
      typeArguments: { Repository: 'row' },
    },
  ],
  dataModel: { readTables: readTypeormTables, typeColumns: retypeMembers, ignoresMetadata },
};
