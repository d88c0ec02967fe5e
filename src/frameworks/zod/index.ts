import type { Framework } from '../framework.js';
import { zodSchemas } from './schemas.js';

export const zod: Framework = {
  name: 'zod',
  docs: 'https://zod.dev/api',
  packages: ['zod'],
  boundaries: [{ kind: 'schema', values: { '*.parse *.safeParse *.parseAsync *.safeParseAsync': 'schema' } }],
  schemas: zodSchemas,
};
