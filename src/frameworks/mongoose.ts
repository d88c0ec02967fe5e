import type { Framework } from './framework.js';

export const mongoose: Framework = {
  name: 'Mongoose',
  docs: 'https://mongoosejs.com/docs/typescript.html',
  packages: ['mongoose'],
  boundaries: [
    {
      kind: 'database',
      isUnnamed: true,
      values: { '*.find *.findOne *.findById *.aggregate': 'database row' },
      typeArguments: { 'Collection Model<0>': 'database row' },
    },
  ],
};
