import { oncePer } from './memo.js';
import { singular, wordsOf } from './words.js';

const lettersOf = (name: string): string => wordsOf(name).join('');

const compile = oncePer((patterns: readonly string[]): RegExp => {
  const choices = patterns.map((pattern) => pattern.split(/\*+/).map(lettersOf).join('.*'));
  return new RegExp(`^(?:${choices.join('|')})$`, 'u');
});

/** Whether a user's list covers a name: `userId` covers `user_id` and `userIDs`, and `*` stands for any text. */
export function matchesAnyName(name: string, patterns: readonly string[] | undefined): boolean {
  if (!patterns?.length) return false;
  const expression = compile(patterns);
  const words = wordsOf(name);
  const last = words.at(-1);
  if (last === undefined) return false;
  return expression.test(words.join('')) || expression.test(words.slice(0, -1).join('') + singular(last));
}
