import { PREPOSITIONS } from './phrases.js';
import { pascalCase, singular, wordsOf } from './words.js';

export const camelCase = ([first = '', ...rest]: readonly string[]): string => first + pascalCase(rest);

/**
 * A function's name as a member of the type, without what the type already says: `seriesIdToPath` gives `toPath`
 * and `isDraftId` gives `isDraft`. `getDraftId` stays, since `getDraft` would promise a draft.
 */
export function memberNameOf(functionName: string, type: string): string {
  const words = wordsOf(functionName);
  const concept = wordsOf(type);
  const spells = (wanted: readonly string[], at: number): boolean =>
    wanted.every((word, index) => word === words[at + index] || word === singular(words[at + index] ?? ''));

  let start = words.findIndex((_, at) => spells(concept, at));
  let length = concept.length;
  if (start < 0) {
    length = 1;
    start = words.findIndex((_, at) => spells(concept.slice(-1), at));
    const isSubject = start === 0 || words[0] === 'is' || PREPOSITIONS.has(words[start - 1] ?? '');
    if (start < 0 || !isSubject) return camelCase(words);
  }
  const isLast = start + length === words.length;
  const end = isLast && start > 1 && PREPOSITIONS.has(words[start - 1] ?? '') ? start - 1 : start;
  const rest = [...words.slice(0, end), ...words.slice(start + length)];
  return rest.length === 0 || /^(get|to|as|\d.*)$/.test(rest.join(' ')) ? camelCase(words) : camelCase(rest);
}
