import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: {
    alias: {
      '#typescript': 'typescript',
      './rules/load-rule.js': `${import.meta.dirname}/test/rules/load-rule.ts`,
    },
  },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/fixtures/**', '**/node_modules/**'],
    // A fault in a rule must fail its test, not be survived.
    env: { PRIMITIVE_OBSESSION_DEBUG: '1' },
    // Test files share one loaded compiler and its parsed libraries, which is most of their cost.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 240_000,
  },
});
