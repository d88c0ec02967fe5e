import type { Framework } from './framework.js';

export const rxjs: Framework = {
  name: 'RxJS',
  docs: 'https://rxjs.dev/api',
  packages: ['rxjs'],
  units: {
    arguments: [
      {
        names: 'timer interval delay debounceTime throttleTime',
        positions: [0],
        unit: 'milliseconds',
      },
    ],
  },
};
