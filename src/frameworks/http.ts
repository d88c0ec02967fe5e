import type { Framework } from './framework.js';

export const http: Framework = {
  name: 'HTTP',
  docs: 'https://developer.mozilla.org/docs/Web/HTTP/Reference/Headers',
  packages: [],
  units: {
    options: [
      { names: 'setCookie setSignedCookie serialize', keys: 'maxAge', unit: 'seconds', source: 'cookies' },
    ],
    fields: [{ names: 'retry_after', unit: 'seconds', source: 'rate limits' }],
    headers: [
      {
        names: 'retry-after ratelimit-reset x-ratelimit-reset access-control-max-age',
        unit: 'seconds',
        source: 'HTTP',
      },
      { names: 'content-length', unit: 'bytes', source: 'HTTP' },
    ],
  },
};
