import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import primitiveObsession from './dist/index.mjs';

/** Imports point one way: each layer lists the layers that it must not know. */
const forbiddenLayers = {
  concepts: ['analysis', 'cli', 'codemods', 'configs', 'edits', 'files', 'rules', 'scan'],
  files: ['analysis', 'cli', 'codemods', 'configs', 'edits', 'rules', 'scan'],
  edits: ['analysis', 'cli', 'codemods', 'configs', 'rules', 'scan'],
  configs: ['analysis', 'cli', 'codemods', 'scan'],
  analysis: ['cli', 'codemods', 'rules', 'scan'],
  rules: ['cli', 'codemods', 'scan'],
  codemods: ['cli', 'rules', 'scan'],
  scan: ['cli', 'rules'],
  cli: ['rules'],
};

const heavyImports = [
  { name: 'typescript', message: "Import '#typescript', which loads the compiler on first use." },
  {
    name: '@typescript-eslint/utils',
    allowTypeImports: true,
    message: "It loads ESLint. Use its /ast-utils or /eslint-utils, or '@typescript-eslint/types'.",
  },
];

export default defineConfig(
  globalIgnores(['dist', '.corpus', '**/fixtures', 'examples/*/dist']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { 'no-undef': 'off' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,mts}'],
    extends: [tseslint.configs.recommendedTypeChecked, primitiveObsession.configs.strict],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  Object.entries(forbiddenLayers).map(([layer, forbidden]) => ({
    files: [`src/${layer}/**/*.ts`],
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          paths: heavyImports,
          patterns: [
            {
              regex: `^(\\.\\./)+(${forbidden.join('|')})/`,
              message: 'See docs/architecture.md for the layers.',
            },
          ],
        },
      ],
    },
  })),
);
