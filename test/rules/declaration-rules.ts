import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { plugin } from '../../src/plugin.js';

export const DECLARATION_RULES = [
  'no-primitive-id',
  'no-primitive-time',
  'no-string-url',
  'no-primitive-concept',
  'no-swappable-parameters',
];

const linter = new Linter({ cwd: '/project' });

/** Lints without types. `rules` maps each rule to its options. */
export function lint(
  code: string,
  { rules = undefined, settings = {}, file = 'src/a.ts', cwd = '/project' } = {},
) {
  const entries = rules ? Object.entries(rules) : DECLARATION_RULES.map((name) => [name, {}]);
  const messages = (cwd === '/project' ? linter : new Linter({ cwd })).verify(
    code,
    {
      files: ['**/*.{ts,tsx,mts,js}'],
      languageOptions: file.endsWith('.js') ? {} : { parser },
      plugins: { po: plugin },
      settings: { 'primitive-obsession': settings },
      rules: Object.fromEntries(entries.map(([name, options]) => [`po/${name}`, ['error', options]])),
    },
    `${cwd}/${file}`,
  );
  const failure = messages.find(({ ruleId }) => !ruleId);
  if (failure) throw new Error(failure.message);
  return messages;
}

/** The text under each report. */
export function underlined(code: string, setup = {}) {
  const lines = code.split('\n');
  return lint(code, setup).map(({ line, column, endColumn }) =>
    lines[line - 1].slice(column - 1, endColumn - 1),
  );
}
