import type { Framework } from './framework.js';
import { GLOBAL } from './known-units.js';

export const dayjs: Framework = {
  name: 'Day.js and Moment',
  docs: 'https://day.js.org/docs/en/parse/unix-timestamp',
  packages: ['dayjs', 'moment'],
  units: {
    results: [{ names: 'unix', unit: 'seconds' }],
    arguments: [
      { names: 'dayjs moment', of: GLOBAL, positions: [0], argumentCount: 1, unit: 'milliseconds' },
      { names: 'unix', of: /^(dayjs|moment)$/i, positions: [0], unit: 'seconds' },
    ],
  },
};
