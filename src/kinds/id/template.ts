import {
  projectAssertion,
  projectPredicate,
  type Primitive,
} from '../../templates/placeholders.js';

// #if pattern
const PATTERN = /^pattern$/;
// #end

// prettier-ignore
export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
  // #if nonEmpty
  | { readonly code: 'empty' }
  // #end
  // #if finite
  | { readonly code: 'not-finite' }
  // #end
  // #if pattern
  | { readonly code: 'pattern-mismatch'; readonly pattern: string }
  // #end
  // #if predicate
  | { readonly code: 'rejected' }
  // #end
);

export function check(value: unknown): Primitive | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  // #if nonEmpty
  if (value === '') {
    return { code: 'empty', message: 'Subject must not be empty' };
  }
  // #end
  // #if finite
  if (!Number.isFinite(value)) {
    return { code: 'not-finite', message: 'Subject must be finite' };
  }
  // #end
  // #if pattern
  if (!PATTERN.test(value)) {
    const message = `Subject must match ${PATTERN.source}`;
    return { code: 'pattern-mismatch', pattern: PATTERN.source, message };
  }
  // #end
  // #if predicate
  if (!projectPredicate(value)) {
    return { code: 'rejected', message: 'Subject is not valid' };
  }
  // #end
  // #if assertion
  projectAssertion(value);
  // #end
  return value;
}
