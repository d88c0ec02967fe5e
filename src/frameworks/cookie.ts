import type { Framework } from './framework.js';

export const cookie: Framework = {
  name: 'cookie',
  docs: 'https://github.com/jshttp/cookie',
  packages: ['cookie', 'cookie-es', '@fastify/cookie', 'cookies-next', 'nookies', 'h3'],
  units: {
    options: [{ names: 'setCookie serialize', keys: 'maxAge', unit: 'seconds', source: 'cookies' }],
  },
};
