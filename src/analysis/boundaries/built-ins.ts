import { wordSet } from '../../concepts/words.js';

/** Methods of strings, arrays, maps and promises whose result is still (a part of) their receiver. */
export const KEEPS_RECEIVER = wordSet(
  'at find findLast filter slice concat pop shift flat sort toSorted reverse toReversed values keys entries get ' +
    'trim trimStart trimEnd toLowerCase toUpperCase normalize toString valueOf split substring replace replaceAll ' +
    'match catch finally',
);

/** Functions whose result is their first argument in another form. */
export const KEEPS_ARGUMENT = wordSet(
  'Number String BigInt parseInt parseFloat decodeURIComponent decodeURI atob structuredClone ' +
    'from fromEntries entries keys values freeze resolve Set Map',
);

/** Methods whose result holds what their callback returns. */
export const KEEPS_CALLBACK_RESULT = wordSet('map flatMap then');

const GIVES_FIRST = wordSet(
  'map flatMap then forEach filter find findLast findIndex findLastIndex some every',
);

/** Whether a method hands a part of its receiver to its callback's parameter at this position. */
export function givesReceiverTo(method: string, position: number): boolean {
  if (method === 'sort' || method === 'toSorted') return true;
  if (method === 'reduce' || method === 'reduceRight') return position === 1;
  return position === 0 && GIVES_FIRST.has(method);
}
