import { inOrder, type FileChange } from './changes.js';
import type { TextEdit } from './text-edit.js';

/** A stretch of the original text, or new text. */
type Run = { readonly start: number; readonly end: number } | string;

function runsOf(edits: readonly TextEdit[]): Run[] {
  const runs: Run[] = [];
  let copiedTo = 0;
  for (const { start, end, text } of inOrder(edits)) {
    runs.push({ start: copiedTo, end: start }, text);
    copiedTo = end;
  }
  return [...runs, { start: copiedTo, end: Infinity }];
}

const lengthOf = (run: Run): number => (typeof run === 'string' ? run.length : run.end - run.start);

function cut(run: Run, at: number): [Run, Run] {
  if (typeof run === 'string') return [run.slice(0, at), run.slice(at)];
  return [
    { start: run.start, end: run.start + at },
    { start: run.start + at, end: run.end },
  ];
}

/** The edits that do at once what `second` does to the result of `first`. */
export function composeEdits(first: readonly TextEdit[], second: readonly TextEdit[]): TextEdit[] {
  const pending = runsOf(first).reverse();
  function take(length: number): Run[] {
    const taken: Run[] = [];
    for (let left = length; left > 0;) {
      const run = pending.pop() ?? '';
      const [head, tail] = cut(run, Math.min(left, lengthOf(run)));
      taken.push(head);
      if (lengthOf(tail) > 0) pending.push(tail);
      left -= lengthOf(head);
    }
    return taken;
  }

  const runs: Run[] = [];
  let offset = 0;
  for (const { start, end, text } of inOrder(second)) {
    runs.push(...take(start - offset), text);
    take(end - start);
    offset = end;
  }

  const edits: TextEdit[] = [];
  let [copiedTo, added] = [0, ''];
  for (const run of [...runs, ...pending.reverse()]) {
    if (typeof run === 'string') added += run;
    else if (lengthOf(run) > 0) {
      if (added !== '' || run.start > copiedTo) edits.push({ start: copiedTo, end: run.start, text: added });
      [copiedTo, added] = [run.end, ''];
    }
  }
  return edits;
}

/** One change for each file, where `second` was planned on the result of `first`. */
export function composeChanges(first: readonly FileChange[], second: readonly FileChange[]): FileChange[] {
  const changes = new Map(first.map((change) => [change.file, change]));
  for (const change of second) {
    const earlier = changes.get(change.file);
    changes.set(
      change.file,
      earlier ? { ...earlier, edits: composeEdits(earlier.edits, change.edits) } : change,
    );
  }
  return [...changes.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}
