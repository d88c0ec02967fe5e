import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import tseslint from 'typescript-eslint';
import primitiveObsession from './dist/index.mjs';

/** Imports point one way: each folder may import only those before it. `oxlint` checks for cycles within them. */
const LAYERS = [
  'concepts',
  'files',
  'kinds',
  'ast',
  'frameworks',
  'configs',
  'project',
  'analysis',
  'edits',
  'planner',
  'codemods',
  'scan',
  'cli',
];
const above = (layer) => [...LAYERS.slice(LAYERS.indexOf(layer) + 1), 'rules'];

/** The folders that some files must not import. Later entries overrule earlier ones. */
const forbiddenFolders = [
  ...LAYERS.map((layer) => [[`src/${layer}/**/*.ts`], above(layer)]),
  [['src/kinds/migrations.ts', 'src/kinds/*/migration/*.ts'], above('planner')],
  [['src/configs/presets.ts'], above('configs').slice(0, -1)],
  [['src/rules/**/*.ts'], above('edits').slice(0, -1)],
];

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
  forbiddenFolders.map(([files, forbidden]) => ({
    files,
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
