import type { Framework } from './framework.js';

export const valibot: Framework = {
  name: 'valibot',
  docs: 'https://valibot.dev/guides/introduction/',
  packages: ['valibot'],
  boundaries: [{ kind: 'schema', values: { 'parse safeParse parseAsync safeParseAsync': 'schema' } }],
};
