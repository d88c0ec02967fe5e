import type { Framework } from './framework.js';

export const dayjs: Framework = {
  name: 'Day.js and Moment',
  docs: 'https://day.js.org/docs/en/parse/unix-timestamp',
  packages: ['dayjs', 'moment', 'moment-timezone'],
  units: {
    results: [
      { names: 'unix', unit: 'seconds' },
      { names: 'diff', unit: 'milliseconds' },
      { names: 'month', unit: 'months from 0' },
    ],
    arguments: [
      { names: 'dayjs moment duration add subtract', positions: [0], argumentCount: 1, unit: 'milliseconds' },
      { names: 'unix', positions: [0], unit: 'seconds' },
      { names: 'month', positions: [0], unit: 'months from 0' },
    ],
    spellings: [
      { names: 'm', unit: 'minutes' },
      { names: 'h', unit: 'hours' },
      { names: 'd', unit: 'days' },
    ],
  },
};
