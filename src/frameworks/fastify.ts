import type { Framework } from './framework.js';

export const fastify: Framework = {
  name: 'Fastify',
  docs: 'https://fastify.dev/docs/latest/Reference/Request/',
  packages: ['fastify'],
  boundaries: [
    {
      kind: 'http',
      values: {
        'FastifyRequest.params': 'route parameter',
        'FastifyRequest.query': 'query parameter',
        'FastifyRequest.body': 'request body',
        'FastifyRequest.headers': 'request header',
      },
      typeArguments: { 'FastifyRequest<0> RouteHandler<0> FastifyInstance.*<0>': 'request' },
    },
  ],
};
