import type { Framework } from './framework.js';

export const got: Framework = {
  name: 'got',
  docs: 'https://github.com/sindresorhus/got',
  packages: ['got'],
  boundaries: [{ kind: 'json', isUnnamed: true, values: { 'Response.body *.json': 'response body' } }],
};
