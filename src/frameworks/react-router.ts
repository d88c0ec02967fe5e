import type { Framework } from './framework.js';

export const reactRouter: Framework = {
  name: 'React Router and Remix',
  docs: 'https://reactrouter.com/start/declarative/url-values',
  packages: [
    'react-router',
    'react-router-dom',
    '@remix-run/react',
    '@remix-run/router',
    '@remix-run/server-runtime',
  ],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: { 'useParams *.params': 'route parameter', useSearchParams: 'query parameter' },
    },
  ],
};
