import type { Framework } from './framework.js';

export const solidRouter: Framework = {
  name: 'Solid Router',
  docs: 'https://docs.solidjs.com/solid-router',
  packages: ['@solidjs/router'],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: { 'useParams *.params': 'route parameter', 'useSearchParams *.query': 'query parameter' },
    },
  ],
};
