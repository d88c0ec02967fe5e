/** A `@ts-expect-error` or `@ts-ignore` comment, and the one line of code whose errors it hides. */
const SUPPRESSION = /(?:\/\/|\/\*)[/*\s]*@ts-(?:expect-error|ignore).*\s+(?:\/\/.*\s+)*(.*)/g;

const suppressedCode = (text: string): string =>
  Array.from(text.matchAll(SUPPRESSION), ([, code = '']) => code.replace(/\s/g, '')).join('\n');

/** Whether formatting changed the code that is under a suppression, so that an error may have come out. */
export function rewrapsSuppressedLine(planned: string, formatted: string): boolean {
  return suppressedCode(planned) !== suppressedCode(formatted);
}

const OWN_LINE_SUPPRESSION = /^\s*\/\/+\s*@ts-(?:expect-error|ignore)/;

/** Moves to each line with an error the nearest suppression above it. Lines count from 0. */
export function moveSuppressions(text: string, errorLines: readonly number[]): string {
  const lines = text.split('\n');
  for (const errorLine of new Set(errorLines.toSorted((a, b) => a - b))) {
    const from = lines.slice(0, errorLine).findLastIndex((line) => OWN_LINE_SUPPRESSION.test(line));
    if (from === -1) continue;
    const indent = /^[ \t]*/.exec(lines[errorLine] ?? '')?.[0] ?? '';
    const [comment = ''] = lines.splice(from, 1);
    lines.splice(errorLine - 1, 0, indent + comment.trimStart());
  }
  return lines.join('\n');
}
