import { SubjectError, type Absent } from '../../templates/outcomes.js';
import { Text as Subject, unwrap } from '../../templates/placeholders.js';

// #if declareUrl
/** The global class, for which this project loads no types. */
declare class URL {
  constructor(text: string);
  readonly href: string;
  readonly origin: string;
  readonly protocol: string;
  readonly hostname: string;
  readonly port: string;
  pathname: string;
  readonly search: string;
  readonly hash: string;
  readonly searchParams: {
    get(name: string): string | null;
    set(name: string, value: string): void;
  };
}
// #end

export interface SubjectParts {
  readonly origin: string;
  readonly protocol: string;
  readonly hostname: string;
  readonly port: string;
  readonly pathname: string;
  readonly search: string;
  readonly hash: string;
}

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'invalid-segment'; readonly segment: string }
  // #if brand
  | { readonly code: 'misspelled' }
  // #end
  | { readonly code: 'not-absolute' }
  | { readonly code: 'wrong-protocol'; readonly protocol: string }
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
);

/** An absolute http or https URL. `parse` spells it as `URL` does. */
export function check(value: unknown): string | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  try {
    const { protocol, href } = new URL(value);
    if (protocol === 'http:' || protocol === 'https:') return href;
    const message = 'Subject must use http or https';
    return { code: 'wrong-protocol', protocol, message };
  } catch {
    const message = 'Subject must be a valid, absolute URL';
    return { code: 'not-absolute', message };
  }
}

// #if brand
/** `URL` drops line breaks and mends slashes, where other readers do not. */
function isWellSpelled(text: string): boolean {
  const hasStray = /[^ -~\u0080-\uffff]| $/.test(text);
  return !hasStray && /^[a-z]+:\/{2}[^/\\][^\\?#]*(?:[?#]|$)/i.test(text);
}
// #end

function encodeSegment(segment: string): string {
  if (!/^\.{0,2}$/.test(segment)) return encodeURIComponent(segment);
  const message = 'A path segment must not be empty, one dot or two';
  throw new SubjectError({ code: 'invalid-segment', segment, message });
}

export const operations = {
  // #if brand
  /** Checks like `parse` but keeps the text, as a signed URL needs. */
  parseVerbatim: (value: unknown): Subject => {
    Subject.parse(value);
    if (isWellSpelled(String(value))) return value as Subject;
    const message = 'Subject has a stray space, slash or control character';
    throw new SubjectError({ code: 'misspelled', message });
  },

  parseOptionalVerbatim: <Input>(value: Input): Subject | Absent<Input> => {
    if (value === null || value === undefined) return value as Absent<Input>;
    return Subject.parseVerbatim(value);
  },

  is: (value: unknown): value is Subject => {
    return typeof check(value) === 'string' && isWellSpelled(String(value));
  },

  equals: (left: Subject, right: Subject): boolean => {
    return new URL(unwrap(left)).href === new URL(unwrap(right)).href;
  },

  compare: (left: Subject, right: Subject): number => {
    const first = new URL(unwrap(left)).href;
    const second = new URL(unwrap(right)).href;
    return first < second ? -1 : first > second ? 1 : 0;
  },
  // #end

  parts: (url: Subject): SubjectParts => {
    const parsed = new URL(unwrap(url));
    const { origin, protocol, hostname, port, pathname, search, hash } = parsed;
    return { origin, protocol, hostname, port, pathname, search, hash };
  },

  queryParam: (url: Subject, name: string): string | undefined => {
    return new URL(unwrap(url)).searchParams.get(name) ?? undefined;
  },

  /** Each argument is encoded as one segment, even if it holds a slash. */
  appendPath: (url: Subject, ...segments: readonly string[]): Subject => {
    const result = new URL(unwrap(url));
    for (const segment of segments) {
      const slash = result.pathname.endsWith('/') ? '' : '/';
      result.pathname += slash + encodeSegment(segment);
    }
    return Subject.parse(result.href);
  },

  /** Replaces any values that the parameter had. */
  withQueryParam: (
    url: Subject,
    name: string,
    value: string | number | boolean,
  ): Subject => {
    const result = new URL(unwrap(url));
    result.searchParams.set(name, String(value));
    return Subject.parse(result.href);
  },

  /** A new `URL` each time, so changing it changes nothing here. */
  toUrl: (url: Subject): URL => new URL(unwrap(url)),
};
