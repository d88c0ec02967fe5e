import type { Framework } from '../framework.js';
import { zodSchemas } from './schemas.js';
import { readObjectSchemas } from '../data-model/object-schemas.js';

export const zod: Framework = {
  name: 'zod',
  docs: 'https://zod.dev/api',
  packages: ['zod'],
  boundaries: [{ kind: 'schema', values: { '*.parse *.safeParse *.parseAsync *.safeParseAsync': 'schema' } }],
  schemas: zodSchemas,
  dataModel: { readTables: (source) => readObjectSchemas(source, 'zod'), isFallback: true },
};
