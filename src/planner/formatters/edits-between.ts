import { diffArrays } from 'diff';
import type { TextEdit } from '../../edits/text-edit.js';

const LINES = /[^\n]*\n|[^\n]+/g;
const WORDS = /[\p{L}\p{N}_$]+|\s+|./gsu;
/** Past this many differences a comparison gets slow, and the stretch is replaced as a whole. */
const MAX_DIFFERENCES = 2000;

function compare(before: string, after: string, pieces: RegExp, offset: number): TextEdit[] {
  const parts = diffArrays<string>(before.match(pieces) ?? [], after.match(pieces) ?? [], {
    maxEditLength: MAX_DIFFERENCES,
  });
  if (!parts) return [{ start: offset, end: offset + before.length, text: after }];
  const edits: TextEdit[] = [];
  let position = offset;
  for (const { added, removed, value } of parts) {
    const text = value.join('');
    const end = added ? position : position + text.length;
    if (added || removed) {
      const adjoining = edits.at(-1)?.end === position ? edits.pop() : undefined;
      edits.push({
        start: adjoining?.start ?? position,
        end,
        text: (adjoining?.text ?? '') + (added ? text : ''),
      });
    }
    position = end;
  }
  return edits;
}

/** Edits from one text to another, word by word, so that a place can be followed through them. */
export function editsBetween(before: string, after: string): TextEdit[] {
  return compare(before, after, LINES, 0).flatMap(({ start, end, text }) =>
    compare(before.slice(start, end), text, WORDS, start),
  );
}
