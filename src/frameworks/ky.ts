import type { Framework } from './framework.js';

export const ky: Framework = {
  name: 'ky',
  docs: 'https://github.com/sindresorhus/ky',
  packages: ['ky'],
  boundaries: [{ kind: 'json', isUnnamed: true, values: { '*.json': 'response body' } }],
};
