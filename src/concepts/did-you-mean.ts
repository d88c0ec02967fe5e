/** The candidate that a mistyped word most likely stands for, if any is close. Case and `-` or `_` do not count. */
export function closestTo(typed: string, candidates: Iterable<string>): string | undefined {
  const word = normalised(typed);
  let closest: string | undefined;
  let least = Math.min(3, Math.max(1, Math.floor(word.length / 3))) + 1;
  for (const candidate of candidates) {
    const distance = editDistance([word, normalised(candidate)]);
    if (candidate !== typed && distance < least) [closest, least] = [candidate, distance];
  }
  return closest;
}

/** ` Did you mean X?` to end a message with, or nothing where no candidate is close. */
export function didYouMean(typed: string, candidates: Iterable<string>): string {
  const closest = closestTo(typed, candidates);
  return closest === undefined ? '' : ` Did you mean ${closest}?`;
}

function normalised(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, '');
}

/** The fewest insertions, deletions, substitutions and swaps of neighbours between two words. */
function editDistance([left, right]: readonly [string, string]): number {
  const rows: number[][] = [];
  const at = (i: number, j: number): number => rows[i]?.[j] ?? Infinity;
  for (let i = 0; i <= left.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= right.length; j++) {
      const isSwap = left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      row[j] = Math.min(
        at(i - 1, j) + 1,
        at(i, j - 1) + 1,
        at(i - 1, j - 1) + (left[i - 1] === right[j - 1] ? 0 : 1),
        isSwap ? at(i - 2, j - 2) + 1 : Infinity,
      );
    }
  }
  return at(left.length, right.length);
}
