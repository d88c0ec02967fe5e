import { SubjectError } from '../../templates/outcomes.js';
import { Text as Subject, unwrap } from '../../templates/placeholders.js';

const PATTERN = /^pattern$/;

export interface SubjectParts {
  readonly part: string;
}

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'invalid-part'; readonly part: keyof SubjectParts }
  | { readonly code: 'pattern-mismatch'; readonly pattern: string }
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
);

export function check(value: unknown): string | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  if (!PATTERN.test(value)) {
    const message = `Subject must match ${PATTERN.source}`;
    return { code: 'pattern-mismatch', pattern: PATTERN.source, message };
  }
  return value;
}

function partsOf(text: string): SubjectParts {
  const match = PATTERN.exec(text);
  return {
    part: match?.[1] ?? '',
  };
}

// #if numbered
/** With zeros in front, numbers sort as text does. */
function padded(part: string): string {
  return part.replace(/\d+/g, (digits) => {
    return '0'.repeat(Math.max(32 - digits.length, 0)) + digits;
  });
}

function sortKey(text: string): string {
  const parts = partsOf(text);
  return [padded(parts.part), text].join('\0');
}

/** Part by part, with 2 before 10. */
export function order(left: string, right: string): number {
  const [first, second] = [sortKey(left), sortKey(right)];
  return first < second ? -1 : first > second ? 1 : 0;
}
// #end

export const operations = {
  /** Throws if a part is invalid, or would be read back as another's. */
  fromParts: (parts: SubjectParts): Subject => {
    const text = parts.part;
    const id = Subject.parse(text);
    const read = partsOf(text);
    for (const part of Object.keys(read) as (keyof SubjectParts)[]) {
      if (read[part] === parts[part]) continue;
      const message = `Subject cannot hold this ${part}`;
      throw new SubjectError({ code: 'invalid-part', part, message });
    }
    return id;
  },

  parts: (id: Subject): SubjectParts => partsOf(unwrap(id)),
};
