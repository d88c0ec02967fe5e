import { oncePerName } from './memo.js';

const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu;
/** The same for ASCII names, which it reads several times faster. */
const ASCII_WORD = /[A-Z]{2,}s(?![a-z])|[A-Z]+(?![a-z])\d*|[A-Z]?[a-z]+\d*|\d+/g;
/** The lower-case words of a name in any spelling: `userIDs`, `user_ids` and `USER_IDS` give `user`, `ids`. */
export const wordsOf = oncePerName((name): readonly string[] =>
  (name.match(/^[ -~]*$/.test(name) ? ASCII_WORD : WORD) ?? []).map((word) => word.toLowerCase()),
);

export function singular(word: string): string {
  if (!word.endsWith('s')) return word;
  if (/(series|species|news|status|alias|canvas|ss|us|is)$/.test(word) && word !== 'uris') return word;
  if (/(movies|cookies)$/.test(word)) return word.slice(0, -1);
  if (/[^aeiou]ies$/.test(word)) return `${word.slice(0, -3)}y`;
  if (/(ss|x|sh|[^a]ch|status|alias)es$/.test(word)) return word.slice(0, -2);
  return word.length > 2 ? word.slice(0, -1) : word;
}

export function pascalCase(words: readonly string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** A vocabulary, written as words with blank space between them. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
