import * as parser from '@typescript-eslint/parser';
import { Linter } from 'eslint';
import { plugin } from '../../src/plugin.js';

/** Lints one snippet with one untyped rule. */
export function reportsOf(rule: string, code: string, options = {}, record = {}) {
  const messages = new Linter().verify(
    code,
    {
      files: ['**/*.tsx'],
      languageOptions: { parser },
      plugins: { po: plugin },
      settings: { 'primitive-obsession': record },
      rules: { [`po/${rule}`]: ['error', options] },
    },
    'file.tsx',
  );
  const fatal = messages.find((message) => message.fatal);
  if (fatal) throw new Error(`${fatal.message} in ${code}`);
  return messages;
}
