import path from 'node:path';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { binOf, createUserProject, REPOSITORY } from './user-project.js';

const project = createUserProject({
  'primitive-obsession.json': '{ "version": 1 }',
  'load.cjs': `
    const plugin = require('eslint-plugin-primitive-obsession');
    plugin.loadSettings();
    if (process.argv[2]) Object.values(plugin.rules);
    console.log(JSON.stringify(Object.keys(require.cache)));`,
  'eslint.config.mts': `
    import { defineConfig } from 'eslint/config';
    import plugin, { configs, loadSettings } from 'eslint-plugin-primitive-obsession';
    export default defineConfig(configs.strict, { plugins: { plugin }, settings: loadSettings({ from: '.' }) });
    // @ts-expect-error
    configs.missing;`,
  'eslint.config.cts': `
    import config = require('eslint/config');
    import plugin = require('eslint-plugin-primitive-obsession');
    export = config.defineConfig(plugin.configs.recommended, { settings: plugin.loadSettings() });
    // @ts-expect-error
    plugin.loadSettings({ onlyExistingTypes: 'yes' });`,
});
afterAll(project.remove);

const modulesLoaded = (...args) =>
  JSON.parse(project.run('load.cjs', ...args).stdout).map((file) => file.replaceAll(path.sep, '/'));

test('a rule is loaded only when it is asked for', () => {
  expect(modulesLoaded().filter((file) => /\/dist\/(?:rules\/no-|analysis)/.test(file))).toEqual([]);
});

test('the command line loads nothing of ESLint or typescript-eslint', () => {
  project.write('src/a.ts', 'export const load = (userId: string) => userId;\n');
  project.write(
    'list.cjs',
    `process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));`,
  );
  const { status, stderr } = project.run(
    '--require=./list.cjs',
    binOf(REPOSITORY, 'primitive-obsession'),
    'scan',
  );
  expect(status).toBe(0);
  expect(stderr).toMatch(/node_modules.typescript/);
  expect(stderr).not.toMatch(/node_modules.(eslint\b(?!-plugin-primitive)|@typescript-eslint)/);
});

test('the plugin with all its rules loads neither the compiler, ESLint, jscodeshift, the codemods nor the CLI', () => {
  const loaded = modulesLoaded('rules');
  const packages = loaded.flatMap((file) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? []);
  expect([...new Set(packages)].sort()).toEqual([
    '@eslint-community/eslint-utils',
    '@typescript-eslint/types',
    '@typescript-eslint/utils',
    'eslint-visitor-keys',
  ]);
  expect(loaded.filter((file) => /\/dist\/(?:cli|codemods|templates)\//.test(file))).toEqual([]);
});

test('ESM and CommonJS configs type-check', () => {
  const configs = ['eslint.config.mts', 'eslint.config.cts'].map((name) => path.join(project.folder, name));
  const program = ts.createProgram(configs, {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: [],
  });
  // The types of `@typescript-eslint/utils` need the compiler's, which TypeScript 7 lacks.
  expect(
    program.getSourceFiles().filter(({ fileName }) => fileName.includes('/@typescript-eslint/')),
  ).toEqual([]);
  const errors = configs.flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name)));
  expect(errors.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))).toEqual([]);
});
