const FORMAT = /^(?:\+|\(\+)?[\d ()./-]*\d\)?$/;
const MIN_DIGITS = 7;
const MAX_DIGITS = 15;

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'not-a-phone-number' }
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
);

/** Digits, after a `+` if it is international. No numbering plan is checked. */
export function check(value: unknown): string | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  const text = value.trim();
  // The 0 in `+44 (0)20` is not dialled from abroad.
  const dialled = text.replace(/(\+\d+ ?)\(0\)/, '$1');
  const digits = dialled.replace(/\D/g, '');
  const fits = digits.length >= MIN_DIGITS && digits.length <= MAX_DIGITS;
  if (!fits || !FORMAT.test(text)) {
    const message = 'Subject must look like +1 202 555 0123';
    return { code: 'not-a-phone-number', message };
  }
  return text.includes('+') ? `+${digits}` : digits;
}
