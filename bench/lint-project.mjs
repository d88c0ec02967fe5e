// Lints the files of the tsconfig.json in the current folder with one setup, and prints the reports per rule.
import { createRequire } from 'node:module';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';

const require = createRequire(import.meta.url);
const ts = require('typescript');
const ours = () => require('../dist/index.js');
const theirs = () => require('typescript-eslint').configs.recommendedTypeChecked;
const typed = {
  languageOptions: { parserOptions: { project: 'tsconfig.json', tsconfigRootDir: process.cwd() } },
};

/** Both plugins are loaded on both sides, so that only the rules differ. */
const alone = (rule) => [
  typed,
  {
    plugins: { 'primitive-obsession': ours(), sonarjs: require('eslint-plugin-sonarjs') },
    rules: { [rule]: 'error' },
  },
];

const SETUPS = {
  'empty-rule': () => [
    { plugins: { bench: { rules: { empty: { create: () => ({}) } } } }, rules: { 'bench/empty': 'error' } },
  ],
  recommended: () => [ours().configs.recommended],
  'typescript-eslint': () => [...theirs(), typed],
  'typescript-eslint-and-ours': () => [...theirs(), ours().configs['recommended-type-checked'], typed],
  'arguments-order': () => alone('sonarjs/arguments-order'),
  'no-mixed-ids': () => alone('primitive-obsession/no-mixed-ids'),
  strict: () => [ours().configs.strict, typed],
};

// A rule that crashes must fail the run rather than look fast.
process.env.PRIMITIVE_OBSESSION_DEBUG = '1';

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, path.resolve());
const eslint = new ESLint({
  overrideConfigFile: true,
  allowInlineConfig: false,
  overrideConfig: [
    { files: ['**/*.{ts,tsx,mts,cts}'], languageOptions: { parser } },
    ...SETUPS[process.argv[2]](),
  ],
});

const counts = {};
for (const { filePath, messages } of await eslint.lintFiles(fileNames)) {
  for (const { ruleId, fatal, message } of messages) {
    if (fatal) throw new Error(`${filePath}: ${message}`);
    if (ruleId) counts[ruleId] = (counts[ruleId] ?? 0) + 1;
  }
}
console.log(JSON.stringify(Object.fromEntries(Object.entries(counts).sort())));
