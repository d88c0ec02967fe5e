import { afterAll, expect, test } from 'vitest';
import { plugin } from '../../src/plugin.js';
import { examplesIn, pageOf } from '../docs/rule-pages.js';
import { lint } from '../rules/declaration-rules.js';
import { binOf, createUserProject, documentedConfig, installed } from './user-project.js';

const levels = plugin.configs.recommended.rules;
const names = Object.keys(levels).map((id) => id.split('/')[1]);
const settings = { concepts: [{ type: 'UserId', kind: 'id', module: 'src/user-id.ts' }] };

const sources = Object.fromEntries(
  names
    .flatMap((name) => examplesIn(pageOf(name)))
    .filter(({ code }) => !code.includes('/* eslint'))
    .map(({ code, extension }, index) => [`src/example${index}.${extension}`, code]),
);

const project = createUserProject({
  ...sources,
  'fix/a.ts': 'export function ban(userId: string) {}\n',
  'primitive-obsession.json': JSON.stringify({ version: 1, ...settings }),
  'oxlint.config.mjs': documentedConfig('oxlint.config.mjs'),
});
const oxlint = (...args) =>
  project.run(binOf(installed('oxlint'), 'oxlint'), '--config=oxlint.config.mjs', ...args);
afterAll(project.remove);

test('oxlint gives the same reports as ESLint on the examples of the recommended rules', () => {
  const rules = Object.fromEntries(names.map((name) => [name, {}]));
  const expected = Object.entries(sources).flatMap(([file, code]) =>
    lint(code, { rules, settings, file }).map(
      ({ line, column, message }) => `${file}:${line}:${column} ${message}`,
    ),
  );

  const { diagnostics: all } = JSON.parse(oxlint('src', '--format=json').stdout);

  const diagnostics = all.filter(({ code }) => code.startsWith('primitive-obsession'));

  const found = diagnostics.map(
    ({ filename, labels, message }) =>
      `${filename}:${labels[0]?.span.line}:${labels[0]?.span.column} ${message}`,
  );
  expect(found.sort()).toEqual(expected.sort());
  expect(new Set(diagnostics.map(({ code }) => code)).size).toBe(names.length);
});

test('oxlint applies a suggestion', () => {
  oxlint('fix', '--fix-suggestions');
  expect(project.read('fix/a.ts')).toBe(
    "import type { UserId } from '../src/user-id';\n\nexport function ban(userId: UserId) {}\n",
  );
});
