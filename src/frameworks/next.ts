import type { Framework } from './framework.js';

const named = (names: string): RegExp => new RegExp(`(^|/)(${names})\\.[cm]?tsx?$`);

export const next: Framework = {
  name: 'Next.js',
  docs: 'https://nextjs.org/docs/app/api-reference/file-conventions',
  packages: ['next', '@edge-runtime/cookies'],
  boundaries: [
    {
      kind: 'http',
      values: {
        'useParams GetServerSidePropsContext.params GetStaticPropsContext.params': 'route parameter',
        'useSearchParams *.query': 'query parameter',
        'NextApiRequest.body NextRequest.json NextRequest.text': 'request body',
        'cookies *.cookies': 'cookie',
        headers: 'request header',
        'usePathname NextRequest.nextUrl': 'request path',
      },
      typeArguments: {
        'GetServerSideProps<1> GetServerSidePropsContext<0> GetStaticProps<1>': 'route parameter',
      },
    },
  ],
  units: {
    options: [{ names: 'set', keys: 'maxAge', unit: 'seconds', source: 'Next.js' }],
  },
  reserved: [
    {
      files: named('route'),
      functions: { GET: 1, HEAD: 1, POST: 1, PUT: 1, PATCH: 1, DELETE: 1, OPTIONS: 1 },
      checkedMembers: ['params'],
    },
    { files: named('layout'), functions: { default: 0 }, checkedMembers: ['params'] },
    { files: named('route|layout|page'), functions: { generateStaticParams: 0 }, checkedMembers: ['params'] },
    // Next's route types accept any props for these, so their `params` can have a brand.
    {
      files: named('layout|page|default|template'),
      functions: { default: 0, generateMetadata: 0, generateViewport: 0 },
    },
    {
      files: named('route|layout|page|sitemap|robots|manifest|(apple-)?icon|(opengraph|twitter)-image'),
      constants: ['maxDuration', 'revalidate'],
    },
    { files: /(^|\/)pages\//, constants: ['maxDuration', 'config'] },
  ],
};
