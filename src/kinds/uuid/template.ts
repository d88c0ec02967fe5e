const PATTERN = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'not-a-uuid' }
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
);

/** A UUID of any version, in lower case. */
export function check(value: unknown): string | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  if (!PATTERN.test(value)) {
    return { code: 'not-a-uuid', message: 'Subject must be a UUID' };
  }
  return value.toLowerCase();
}
