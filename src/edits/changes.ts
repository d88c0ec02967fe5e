import { createHash } from 'node:crypto';
import type ts from '#typescript';
import type { RelativePath } from '../files/file-path.js';
import type { TextEdit } from './text-edit.js';

export interface FileChange {
  readonly file: RelativePath;
  /** The hash of the text that the edits were planned on; null for a file to create. */
  readonly hash: string | null;
  /** In order and without overlaps. */
  readonly edits: readonly TextEdit[];
}

export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** Insertions at one offset keep the order that they were given in, ahead of a replacement that starts there. */
export function inOrder<Edit extends TextEdit>(edits: readonly Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let copiedTo = 0;
  for (const edit of inOrder(edits)) {
    if (edit.start < copiedTo || edit.end < edit.start || edit.end > text.length) {
      throw new RangeError(`The edit at offset ${edit.start} overlaps another or lies outside the text.`);
    }
    result += text.slice(copiedTo, edit.start) + edit.text;
    copiedTo = edit.end;
  }
  return result + text.slice(copiedTo);
}

export function changeToFile(file: RelativePath, original: string, edits: readonly TextEdit[]): FileChange {
  return {
    file,
    hash: hashOf(original),
    edits: inOrder(edits).map(({ start, end, text }) => ({ start, end, text })),
  };
}

export function newFile(file: RelativePath, text: string): FileChange {
  return { file, hash: null, edits: [{ start: 0, end: 0, text }] };
}

/** Where an offset of the edited text was before. One inside new text goes to that side of what it replaced. */
export function offsetBefore(
  orderedEdits: readonly TextEdit[],
  offset: number,
  side: 'start' | 'end',
): number {
  let shift = 0;
  for (const edit of orderedEdits) {
    const start = edit.start + shift;
    if (offset < start || (offset === start && side === 'end')) break;
    if (offset < start + edit.text.length) return edit[side];
    shift += edit.text.length - (edit.end - edit.start);
  }
  return offset - shift;
}

export const replacement = (node: ts.Node, text: string): TextEdit => ({
  start: node.getStart(),
  end: node.end,
  text,
});

export { insertion } from './text-edit.js';
