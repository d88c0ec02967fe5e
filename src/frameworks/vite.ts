import type { Framework } from './framework.js';

export const vite: Framework = {
  name: 'Vite',
  docs: 'https://vite.dev/guide/env-and-mode',
  packages: ['vite'],
  boundaries: [
    {
      kind: 'environment',
      isUnnamed: true,
      values: { 'ImportMeta.env': 'environment variable' },
    },
  ],
};
