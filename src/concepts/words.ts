const WORD = /\p{Lu}{2,}s(?!\p{Ll})|\p{Lu}+(?!\p{Ll})\d*|\p{Lu}?[\p{Ll}\p{Lo}]+\d*|\d+/gu;
const CACHE_LIMIT = 50_000;
const cache = new Map<string, readonly string[]>();

/** The lower-case words of a name in any spelling: `userIDs`, `user_ids` and `USER_IDS` give `user`, `ids`. */
export function wordsOf(name: string): readonly string[] {
  let words = cache.get(name);
  if (!words) {
    words = (name.match(WORD) ?? []).map((word) => word.toLowerCase());
    if (cache.size >= CACHE_LIMIT) cache.clear();
    cache.set(name, words);
  }
  return words;
}

export function singular(word: string): string {
  if (/(series|species|news|status|alias|canvas|ss|us|is)$/.test(word) && word !== 'uris') return word;
  if (/(movies|cookies)$/.test(word)) return word.slice(0, -1);
  if (/[^aeiou]ies$/.test(word)) return `${word.slice(0, -3)}y`;
  if (/(ss|x|sh|[^a]ch|status|alias)es$/.test(word)) return word.slice(0, -2);
  return word.length > 2 && word.endsWith('s') ? word.slice(0, -1) : word;
}

export function pascalCase(words: readonly string[]): string {
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}

/** A vocabulary, written as words with blank space between them. */
export function wordSet(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}
