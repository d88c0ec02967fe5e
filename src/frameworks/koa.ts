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
    'cookies',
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
    options: [{ names: 'set', keys: 'maxAge', unit: 'milliseconds', source: 'Koa' }],
  },
};
