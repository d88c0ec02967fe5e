import type { Framework } from './framework.js';

export const expressSession: Framework = {
  name: 'express-session',
  docs: 'https://github.com/expressjs/session',
  packages: ['express-session', 'cookie-session'],
  units: {
    options: [{ names: 'session cookieSession', keys: 'maxAge', unit: 'milliseconds', source: 'sessions' }],
  },
};
