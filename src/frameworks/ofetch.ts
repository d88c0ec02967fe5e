import type { Framework } from './framework.js';

export const ofetch: Framework = {
  name: 'ofetch',
  docs: 'https://github.com/unjs/ofetch',
  packages: ['ofetch'],
  boundaries: [{ kind: 'json', isUnnamed: true, values: { 'ofetch $fetch': 'response body' } }],
};
