import { retypeMembers } from '../data-model/retype-members.js';
import type { Framework } from '../framework.js';
import { ignoresMetadata, readMongooseTables } from './read-tables.js';

export const mongoose: Framework = {
  name: 'Mongoose',
  docs: 'https://mongoosejs.com/docs/typescript.html',
  packages: ['mongoose', '@nestjs/mongoose'],
  boundaries: [
    {
      kind: 'database',
      isUnnamed: true,
      values: { '*.find *.findOne *.findById *.aggregate': 'database row' },
      typeArguments: { 'Collection Model<0>': 'database row' },
    },
  ],
  dataModel: { readTables: readMongooseTables, typeColumns: retypeMembers, ignoresMetadata },
};
