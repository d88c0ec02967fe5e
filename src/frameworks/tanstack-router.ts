import type { Framework } from './framework.js';

export const tanstackRouter: Framework = {
  name: 'TanStack Router',
  docs: 'https://tanstack.com/router/latest/docs/framework/react/guide/path-params',
  packages: ['@tanstack/react-router'],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: {
        'useParams *.useParams *.params': 'route parameter',
        'useSearch *.useSearch': 'query parameter',
      },
    },
  ],
};
