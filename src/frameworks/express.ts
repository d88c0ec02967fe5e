import type { Framework } from './framework.js';

export const express: Framework = {
  name: 'Express',
  docs: 'https://expressjs.com/en/5x/api.html',
  packages: ['express', 'express-serve-static-core', 'qs'],
  boundaries: [
    {
      kind: 'http',
      values: {
        'Request.params ParamsDictionary.* ParamsFlatDictionary.*': 'route parameter',
        'Request.query ParsedQs.*': 'query parameter',
        'Request.body': 'request body',
        'Request.get Request.header': 'request header',
        'Request.cookies Request.signedCookies': 'cookie',
        'Request.path Request.originalUrl': 'request path',
      },
      callbacks: { 'IRouter.param Application.param': 'route parameter' },
      typeArguments: {
        'Request<0,2,3> RequestHandler<0,2,3> IRouter.get<0,2,3> IRouter.delete<0,2,3>': 'request',
        'IRouter.post<0,2,3> IRouter.put<0,2,3> IRouter.patch<0,2,3> Application.get<0,2,3>': 'request',
      },
    },
  ],
  units: {
    options: [{ names: 'cookie', keys: 'maxAge', unit: 'milliseconds', source: 'Express' }],
  },
};
