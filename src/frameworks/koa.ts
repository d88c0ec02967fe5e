import type { Framework } from './framework.js';

export const koa: Framework = {
  name: 'Koa',
  docs: 'https://koajs.com/#request',
  packages: [
    'koa',
    'koa__router',
    'koa-router',
    '@koa/router',
    'koa-bodyparser',
    '@koa/bodyparser',
    'koa-body',
  ],
  boundaries: [
    {
      kind: 'http',
      values: {
        '*.params': 'route parameter',
        '*.query': 'query parameter',
        'Request.body': 'request body',
        'ContextDelegatedRequest.get *.headers ContextDelegatedRequest.header': 'request header',
      },
      callbacks: { 'Router.param': 'route parameter' },
    },
  ],
  units: {
    options: [{ names: 'set', of: /^@types\/cookies$/, keys: 'maxAge', unit: 'milliseconds', source: 'Koa' }],
  },
};
