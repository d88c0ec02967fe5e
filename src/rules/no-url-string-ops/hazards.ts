import type { TSESTree } from '@typescript-eslint/utils';

export const MESSAGES = {
  queryValue:
    'The query takes {{values}} unencoded: an `&`, `#`, `+` or `%` there changes the URL. Use `url.searchParams.set()` or `URLSearchParams`.',
  pathSegment:
    'The URL path takes {{values}} unencoded: a `/`, `?` or `#` there leads somewhere else. Use `encodeURIComponent()`.',
  appendQuery:
    'Appending a query or fragment to `{{value}}` as text breaks when it has one already. Use `url.searchParams` and `url.hash` on a `URL`.',
  join: 'Joining a URL as text at `{{value}}` can double or drop a slash, or put the path inside a query. Use `new URL(path, base)` or set `url.pathname`.',
  authority:
    "`{{value}}` goes into a URL's host or credentials as text: an IPv6 address, `@`, `/` or `:` in it changes where the URL points. Set `host`, `username` or `password` on a `URL`.",
  fileUrl:
    'Converting `{{value}}` between a path and a file URL as text breaks on spaces, `#`, `%` and Windows drives. Use `pathToFileURL()` or `fileURLToPath()` with a `URL`.',
  split:
    'Cutting `{{value}}` up as text goes wrong when it has a fragment, a port or a second delimiter. Read `pathname`, `searchParams` or `hash` from a `URL`.',
  splitQuery:
    'Reading the query in `{{value}}` as text mishandles `+`, escapes, `=` in values and look-alike keys. Use `URLSearchParams`.',
  splitHost:
    'Splitting `{{value}}` on ":" breaks on IPv6 addresses. Read `hostname` and `port` from `new URL("http://" + {{value}})`.',
  scheme:
    'Handling the scheme of `{{value}}` as text misses "HTTP:" and "//host", and can match other text. Use `protocol` on a `URL`.',
  hostCheck:
    'A text match on `{{value}}` also accepts look-alikes such as "example.com.evil.test" or "evilexample.com". Compare the whole `hostname` or `origin` of a `URL`.',
  localCheck:
    'A leading "/" does not make `{{value}}` local: "//evil.test" names another host. Resolve it with `new URL(value, base)` and compare `origin`.',
  substring:
    'Searching `{{value}}` as text matches in its host, path, query and fragment alike. Test `pathname` or `searchParams` of a `URL`.',
  suffix: 'The end of `{{value}}` may be a query or a fragment. Test `pathname` of a `URL`.',
  replace:
    'Replacing text in `{{value}}` can hit the wrong part of the URL, or miss it behind a query. Set `protocol`, `host`, `pathname` or `searchParams` on a `URL`.',
  regex:
    'A regular expression reads `{{value}}` differently from a browser: ports, credentials, case and escapes slip through. Parse it with `URL` and test the part that you mean.',
  pathModule:
    'File path functions mangle the URL in `{{value}}`: they collapse "//", keep the query and use "\\" on Windows. Use `new URL(path, base)` or the `pathname` of a `URL`.',
  requestUrl:
    '`{{value}}` includes the query, so this stops matching once one is added. Compare `new URL({{value}}, base).pathname`.',
};

export type Hazard = keyof typeof MESSAGES;

export interface Fault {
  readonly hazard: Hazard;
  /** The value that the message names. */
  readonly value: TSESTree.Node;
  /** Set where the code works for the values that it is likely to meet. Only the option `strict` reports it. */
  readonly isUnlikely?: boolean;
}
