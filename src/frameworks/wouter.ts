import type { Framework } from './framework.js';

export const wouter: Framework = {
  name: 'wouter',
  docs: 'https://github.com/molefrog/wouter',
  packages: ['wouter'],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: { 'useParams *.params': 'route parameter', 'useSearchParams useSearch': 'query parameter' },
    },
  ],
};
