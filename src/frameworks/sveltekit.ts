import type { Framework } from './framework.js';

export const sveltekit: Framework = {
  name: 'SvelteKit',
  docs: 'https://svelte.dev/docs/kit/load',
  packages: ['@sveltejs/kit'],
  boundaries: [{ kind: 'http', isUnnamed: true, values: { '*.params': 'route parameter' } }],
};
