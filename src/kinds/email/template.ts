import { type Text as Subject, unwrap } from '../../templates/placeholders.js';

// What a browser's email field takes, but with a dot in the domain.
const LOCAL_PART = /^[\w.!#$%&'*+/=?^`{|}~-]+$/;
const DOMAIN_LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
const MAX_LENGTH = 254;

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'not-an-email' }
  | { readonly code: 'too-long'; readonly maxLength: number }
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
);

/** Only the domain is put in lower case: a server may tell `Ann` from `ann`. */
export function check(value: unknown): string | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  const text = value.trim();
  if (text.length > MAX_LENGTH) {
    const message = 'Subject is too long';
    return { code: 'too-long', maxLength: MAX_LENGTH, message };
  }
  const at = Math.max(text.indexOf('@'), 0);
  const labels = text.slice(at + 1).split('.');
  if (
    !LOCAL_PART.test(text.slice(0, at)) ||
    labels.length < 2 ||
    !labels.every((label) => DOMAIN_LABEL.test(label))
  ) {
    const message = 'Subject must look like name@example.com';
    return { code: 'not-an-email', message };
  }
  return text.slice(0, at) + text.slice(at).toLowerCase();
}

export const operations = {
  localPart: (email: Subject): string => {
    return unwrap(email).slice(0, unwrap(email).indexOf('@'));
  },

  domain: (email: Subject): string => {
    return unwrap(email).slice(unwrap(email).indexOf('@') + 1);
  },
};
