import type { Framework } from './framework.js';

export const dateFns: Framework = {
  name: 'date-fns',
  docs: 'https://date-fns.org/docs',
  packages: ['date-fns'],
  units: {
    results: [
      { names: 'getUnixTime', unit: 'seconds' },
      { names: 'getMonth', unit: 'months from 0' },
    ],
    arguments: [
      { names: 'fromUnixTime', positions: [0], unit: 'seconds' },
      { names: 'setMonth', positions: [1], unit: 'months from 0' },
    ],
  },
};
