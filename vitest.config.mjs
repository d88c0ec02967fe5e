import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '#typescript': 'typescript' } },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/fixtures/**', '**/node_modules/**'],
    // Test files share one loaded compiler and its parsed libraries, which is most of their cost.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
