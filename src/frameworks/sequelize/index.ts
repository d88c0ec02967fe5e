import { retypeMembers } from '../data-model/retype-members.js';
import type { Framework } from '../framework.js';
import { ignoresMetadata, readSequelizeTables } from './read-tables.js';

export const sequelize: Framework = {
  name: 'Sequelize',
  docs: 'https://sequelize.org/docs/v6/other-topics/typescript/',
  packages: ['sequelize', 'sequelize-typescript'],
  dataModel: { readTables: readSequelizeTables, typeColumns: retypeMembers, ignoresMetadata },
};
