import type { Framework } from './framework.js';

export const http: Framework = {
  name: 'HTTP',
  docs: 'https://developer.mozilla.org/docs/Web/HTTP/Reference/Headers',
  packages: [],
  units: {
    fields: [{ names: 'retry_after', reach: 'anywhere', unit: 'seconds', source: 'rate limits' }],
    // `X-RateLimit-Reset` is left out: each service gives it a unit of its own.
    headers: [
      { names: 'retry-after ratelimit-reset access-control-max-age', unit: 'seconds', source: 'HTTP' },
      { names: 'content-length', unit: 'bytes', source: 'HTTP' },
    ],
  },
};
