import type { Framework } from '../framework.js';
import { valibotSchemas } from './schemas.js';
import { readObjectSchemas } from '../data-model/object-schemas.js';

export const valibot: Framework = {
  name: 'valibot',
  docs: 'https://valibot.dev/guides/introduction/',
  packages: ['valibot'],
  boundaries: [{ kind: 'schema', values: { 'parse safeParse parseAsync safeParseAsync': 'schema' } }],
  schemas: valibotSchemas,
  dataModel: { readTables: (source) => readObjectSchemas(source, 'valibot'), isFallback: true },
};
