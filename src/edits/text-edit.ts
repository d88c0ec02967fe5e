/** Offsets count UTF-16 units of the decoded text, without its byte-order mark. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** How a file is written, so that new code can look the same. */
export interface FileStyle {
  readonly quote: '"' | "'";
  readonly semicolon: ';' | '';
  /** One level. */
  readonly indent: string;
  readonly lineEnd: '\n' | '\r\n';
  /** What stands inside braces: `{ a }` or `{a}`. */
  readonly bracePadding: ' ' | '';
}

export const insertion = (offset: number, text: string): TextEdit => ({ start: offset, end: offset, text });

export const deletion = (start: number, end: number): TextEdit => ({ start, end, text: '' });

export const hasBlankLine = (text: string): boolean => /\n\s*\n/.test(text);

export function quoted(text: string, { quote }: Pick<FileStyle, 'quote'>): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote === '"' ? `"${escaped}"` : `'${escaped.replaceAll('\\"', '"').replaceAll("'", "\\'")}'`;
}

/** The end of the line if only a comment follows the offset, so that the comment stays with the code before it. */
export function afterTrailingComment(text: string, offset: number): number {
  const rest = /^[ \t]*(\/\/.*|\/\*.*?\*\/[ \t]*)?(?=\r?\n|$)/.exec(text.slice(offset, offset + 500));
  return offset + (rest?.[0].length ?? 0);
}

/** Removes stretches of a text with their lines, and leaves no run of blank lines behind. */
export function removeLines(text: string, ranges: readonly Range[]): TextEdit[] {
  const merged: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && text.slice(last.end, start).trim() === '') last.end = end;
    else merged.push({ start, end });
  }
  return merged.map(({ start, end }) => {
    const [before, after] = [text.slice(Math.max(0, start - 200), start), text.slice(end, end + 200)];
    const [gapBefore = '', gapAfter = ''] = [/\s*$/.exec(before)?.[0], /^\s*/.exec(after)?.[0]];
    const linesIn = (gap: string): number => gap.split('\n').length;
    const isFirst = /(^|\{)$/.test(before.trimEnd());
    const isLast = /^($|\})/.test(after.trimStart());
    // Of the two gaps that would meet, the wider stays, except at either end of a block.
    const keepsGapAfter = isLast ? before.trim() !== '' : !isFirst && linesIn(gapAfter) > linesIn(gapBefore);
    return keepsGapAfter ? deletion(start - gapBefore.length, end) : deletion(start, end + gapAfter.length);
  });
}
