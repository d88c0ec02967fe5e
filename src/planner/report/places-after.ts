import { applyEdits } from '../../edits/changes.js';
import type { TextEdit } from '../../edits/text-edit.js';
import { FilePath, type RelativePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import type { Place, Plan, Report } from '../plan/index.js';

type Position = Pick<Place, 'line' | 'column'>;

/** As in "given to it at src/users.ts:12". */
const MENTIONED_LINE = /(?<=^|[\s(`'"])([^\s:(`'"][^\s:]*):(\d+)(?!:?\d)/g;

const lineStartsOf = (text: string): number[] => [
  0,
  ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1),
];

/** An offset inside replaced text goes to the start of what replaces it. */
function offsetAfter(edits: readonly TextEdit[], offset: number): number {
  let shift = 0;
  for (const { start, end, text } of edits) {
    if (end > offset) return Math.min(start, offset) + shift;
    shift += text.length - (end - start);
  }
  return offset + shift;
}

function createMover(text: string, edits: readonly TextEdit[]): (position: Position) => Position {
  const [before, after] = [lineStartsOf(text), lineStartsOf(applyEdits(text, edits))];
  return ({ line, column }) => {
    const lineStart = before[line - 1];
    if (lineStart === undefined) return { line, column };
    const offset = offsetAfter(edits, lineStart + column - 1);
    const index = after.findLastIndex((start) => start <= offset);
    return { line: index + 1, column: offset - (after[index] ?? 0) + 1 };
  };
}

const isPlace = (value: unknown): value is Place =>
  typeof value === 'object' && value !== null && 'file' in value && 'line' in value && 'column' in value;

/**
 * A plan's report with every place where it will be once the plan is applied, since new imports and wrapped lines
 * move them. The plan must fit the files, as `writesOf` checks.
 */
export function reportAfter({ changes, report }: Plan, root: FilePath): Report {
  const movers = new Map(
    changes
      .filter(({ hash }) => hash !== null)
      .map(({ file, edits }) => [file, createMover(readText(FilePath.resolve(root, file)), edits)]),
  );
  const moveMention = (mention: string, file: RelativePath, line: string): string => {
    const moved = movers.get(file)?.({ line: Number(line), column: 1 });
    return moved ? `${file}:${moved.line}` : mention;
  };
  return JSON.parse(JSON.stringify(report), (_key, value: unknown) => {
    if (typeof value === 'string') return value.replace(MENTIONED_LINE, moveMention);
    return isPlace(value) ? { ...value, ...movers.get(value.file)?.(value) } : value;
  }) as Report;
}
