const WINDOW = 100;
const BASE = 37n;
const END_OF_FILE = '\uffff';

/**
 * Gives a line's `primaryLocationLineHash`, by which GitHub knows an alert again after lines have moved. It is the
 * value that GitHub's upload action computes, since that warns of any other.
 */
export function lineHashOf(text: string, line: number): string {
  const lines = text.replace(/[ \t]/g, '').split(/\r\n?|\n/);
  const packed = lines.join('\n') + END_OF_FILE + '\0'.repeat(WINDOW);
  let start = 0;
  const windows = lines.slice(0, line).map(({ length }) => {
    const window = packed.slice(start, start + WINDOW);
    start += length + 1;
    return window;
  });
  const own = windows.at(-1) ?? '';
  const hash = own
    .split('')
    .reduce((sum, unit) => BigInt.asUintN(64, sum * BASE + BigInt(unit.charCodeAt(0))), 0n);
  return `${hash.toString(16)}:${windows.filter((window) => window === own).length}`;
}
