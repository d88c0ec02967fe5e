import type { Framework } from './framework.js';

export const nestSchedule: Framework = {
  name: 'NestJS Schedule',
  docs: 'https://docs.nestjs.com/techniques/task-scheduling',
  packages: ['@nestjs/schedule'],
  units: {
    arguments: [{ names: 'Interval Timeout', positions: [0, 1], unit: 'milliseconds' }],
  },
};
