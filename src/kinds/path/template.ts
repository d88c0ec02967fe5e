import { Text as Subject, unwrap } from '../../templates/placeholders.js';

/** `C:/`, `C:`, `//server/share` or `/`. */
const ROOT = /^(?:[a-z]:\/?|\/\/[^/]+\/+(?!\.\.?(?:\/|$))[^/]+|\/)/i;
/** `C:a` lies in the current folder of a drive, wherever that is. */
const ABSOLUTE = /^(?:[a-z]:)?\//i;

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'empty' }
  | { readonly code: 'null-character' }
  | { readonly code: 'wrong-type'; readonly expected: 'string' }
);

/** A path with forward slashes, in which `.` and `..` are resolved. */
export function check(value: unknown): string | SubjectIssue {
  if (typeof value !== 'string') {
    const message = 'Subject must be a string';
    return { code: 'wrong-type', expected: 'string', message };
  }
  if (value === '') {
    return { code: 'empty', message: 'Subject must not be empty' };
  }
  if (value.includes('\0')) {
    const message = 'Subject must not hold a null character';
    return { code: 'null-character', message };
  }
  return format(resolve(value, []));
}

interface Parts {
  readonly root: string;
  readonly names: readonly string[];
}

function resolve(start: string, more: readonly string[]): Parts {
  const written = ROOT.exec(start.replace(/\\/g, '/'))?.[0] ?? '';
  const root = written.replace(/([^/])\/+/, '$1/');
  const rest = [start.slice(written.length), ...more].join('/');
  const names: string[] = [];
  for (const name of rest.split(/[/\\]/)) {
    if (name === '' || name === '.') continue;
    if (name !== '..') names.push(name);
    else if (names.some((earlier) => earlier !== '..')) names.pop();
    else if (!ABSOLUTE.test(root)) names.push(name);
  }
  return { root, names };
}

function format({ root, names }: Parts): string {
  const rest = names.join('/');
  // A relative path must not come to read as a drive.
  if (root === '' && ROOT.test(rest)) return `./${rest}`;
  if (root.startsWith('//')) return [root, ...names].join('/');
  return root + rest || '.';
}

function lastName(text: string): string {
  return resolve(text, []).names.slice(-1).join('');
}

export const operations = {
  isAbsolute: (path: Subject): boolean => ABSOLUTE.test(unwrap(path)),

  /** A `..` can lead out of the path: check the result with `isWithin`. */
  join: (path: Subject, ...segments: readonly string[]): Subject => {
    return Subject.parse(format(resolve(unwrap(path), segments)));
  },

  parent: (path: Subject): Subject => {
    return Subject.parse(format(resolve(unwrap(path), ['..'])));
  },

  baseName: (path: Subject): string => lastName(unwrap(path)),

  /** With its dot; empty for `README` and `.gitignore`. */
  extension: (path: Subject): string => {
    const name = lastName(unwrap(path));
    const dot = name.lastIndexOf('.');
    return dot > 0 && name !== '..' ? name.slice(dot) : '';
  },

  /** Whether it is the folder or lies in it. Links are not followed. */
  isWithin: (path: Subject, folder: Subject): boolean => {
    const inner = resolve(unwrap(path), []);
    const outer = resolve(unwrap(folder), []);
    return (
      inner.root === outer.root &&
      outer.names.every((name, index) => inner.names[index] === name) &&
      inner.names[outer.names.length] !== '..'
    );
  },
};
