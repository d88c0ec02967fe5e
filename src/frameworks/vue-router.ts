import type { Framework } from './framework.js';

export const vueRouter: Framework = {
  name: 'Vue Router',
  docs: 'https://router.vuejs.org/guide/essentials/dynamic-matching.html',
  packages: ['vue-router'],
  boundaries: [
    {
      kind: 'http',
      isUnnamed: true,
      values: { '*.params': 'route parameter', '*.query': 'query parameter' },
    },
  ],
};
