import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

export const RULE_DOCS = path.resolve(import.meta.dirname, '../../docs/rules');

export interface Example {
  readonly verdict: 'correct' | 'incorrect';
  readonly code: string;
  readonly extension: string;
  /** From a `json` block that holds a `version`, earlier in the same section: `primitive-obsession.json`. */
  readonly record?: object;
}

export function pageOf(rule: string) {
  const file = path.join(RULE_DOCS, `${rule}.md`);
  return existsSync(file) ? readFileSync(file, 'utf8') : '';
}

/**
 * A `ts` or `tsx` block is an example when the heading or the line above it says "Incorrect" or "Correct".
 * It sets options the way users do, with an `eslint` comment.
 */
export function examplesIn(page: string) {
  const examples: Example[] = [];
  let verdict: Example['verdict'] | undefined;
  let record: object | undefined;
  for (const [line, language, code] of page.matchAll(/^```(\w*).*\n([^]*?)^```$|^.+$/gm)) {
    if (code === undefined) {
      const said = /^(?:#.*|\W*|Examples of \W*)\b(incorrect|correct)\b/i.exec(line)?.[1];
      if (line.startsWith('## ')) record = undefined;
      if (said || line.startsWith('#')) verdict = said?.toLowerCase() as Example['verdict'];
    } else if (language === 'json' && code.includes('"version"')) {
      record = JSON.parse(code);
    } else if (verdict && /^tsx?$/.test(language)) {
      examples.push({ verdict, code, extension: language, record });
    }
  }
  return examples;
}
