import type { Framework } from './framework.js';

export const luxon: Framework = {
  name: 'Luxon',
  docs: 'https://moment.github.io/luxon/api-docs/index.html',
  packages: ['luxon'],
  units: {
    fields: [{ names: 'month', unit: 'months from 1', source: 'Luxon' }],
  },
};
