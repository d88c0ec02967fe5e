import type { Framework } from './framework.js';

export const hono: Framework = {
  name: 'Hono',
  docs: 'https://hono.dev/docs/api/request',
  packages: ['hono'],
  boundaries: [
    {
      kind: 'http',
      values: {
        'HonoRequest.param': 'route parameter',
        'HonoRequest.query HonoRequest.queries': 'query parameter',
        'HonoRequest.json HonoRequest.parseBody HonoRequest.formData HonoRequest.text': 'request body',
        'HonoRequest.valid': 'validated input',
        'HonoRequest.header': 'request header',
        'getCookie getSignedCookie': 'cookie',
      },
    },
  ],
  units: {
    options: [{ names: 'setCookie setSignedCookie', keys: 'maxAge', unit: 'seconds', source: 'Hono' }],
  },
};
