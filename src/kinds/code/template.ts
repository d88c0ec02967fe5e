// #if pattern
const PATTERN = /^pattern$/;
// #end

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'empty' }
  // #if pattern
  | { readonly code: 'pattern-mismatch'; readonly pattern: string }
  // #end
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
);

/** Read in either case, and held in upper case with no space around it. */
export function check(value: unknown): string | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  const text = value.trim().toUpperCase();
  if (!/\S/.test(text)) {
    return { code: 'empty', message: 'Subject must not be empty' };
  }
  // #if pattern
  if (!PATTERN.test(text)) {
    const message = `Subject must match ${PATTERN.source}`;
    return { code: 'pattern-mismatch', pattern: PATTERN.source, message };
  }
  // #end
  return text;
}
