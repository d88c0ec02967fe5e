import type { Framework } from './framework.js';

export const nest: Framework = {
  name: 'NestJS',
  docs: 'https://docs.nestjs.com/controllers',
  packages: [
    '@nestjs/common',
    '@nestjs/graphql',
    '@nestjs/config',
    '@nestjs/microservices',
    '@nestjs/websockets',
  ],
  boundaries: [
    {
      kind: 'http',
      values: {
        'Param HostParam': 'route parameter',
        Query: 'query parameter',
        'Body RawBody': 'request body',
        Headers: 'request header',
        Session: 'session',
        Args: 'GraphQL argument',
        createParamDecorator: 'request value',
      },
    },
    {
      kind: 'environment',
      isUnnamed: true,
      values: { 'ConfigService.get ConfigService.getOrThrow': 'environment variable' },
    },
    { kind: 'message', isUnnamed: true, values: { 'Payload MessageBody': 'message' } },
  ],
};
