const GENERATED_FOLDER =
  /(?:^|[\\/])(?:_*generated_*|\.generated|\.next|\.nuxt|\.svelte-kit|node_modules)[\\/]/i;
const GENERATED_NAME =
  /(?:(?:^|[\\/._])generated|(?:^|[\\/])next-env|\.gen|[._]pb|_pb_service)(?:\.d)?\.[cm]?[jt]sx?$/i;

/** Blank space, a shebang, a comment, or a directive such as `'use client'`. */
const HEADER_PART = /\s+|#!.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|(['"])use [\w ]+\1;?/y;
const HEADER_LIMIT = 4096;

const anyOf = (...patterns: RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), 'im');

const NOTICE = anyOf(
  /@(?:auto-?)?generated\b|<auto-?generated/,
  /\bdo(?: not|n't) (?:edit|modify|change)(?:\s*(?:[.!*,;:-]|$)| (?:this file|manually|directly|by hand)\b)/,
  /\b(?:this|the following) (?:\w+ )?(?:file|code|module) (?:is|was|has been) (?:\w+[ -]?)?generated\b/,
);

/** In the documentation of a declaration, these words would be about a value and not about the file. */
const WEAK_NOTICE = anyOf(
  /^[ \t/*!]*(?:(?:machine|code|file)[ -]?)?generated(?: (?:by|from|with|using|code|file)\b|\W*$)/,
  /^[ \t/*!]*auto(?:matically)?[ -]?generated\b/,
);

function hasNotice(text: string): boolean {
  const start = text.slice(0, HEADER_LIMIT);
  if (!/generated|do not|don't/i.test(start)) return false;
  let end = 0;
  for (HEADER_PART.lastIndex = 0; HEADER_PART.test(start);) end = HEADER_PART.lastIndex;
  const header = start.slice(0, end);
  const endsInDocs = /\*\/\r?\n?$/.test(header) && header.includes('/**') && !start.startsWith('import', end);
  return (
    NOTICE.test(header) || WEAK_NOTICE.test(endsInDocs ? header.slice(0, header.lastIndexOf('/**')) : header)
  );
}

/**
 * Whether a tool wrote the file, going by its name and by the comments above its first statement.
 * `name` should start at the project's root, and `text` may be the whole file or just its start.
 */
export function isGenerated(name: string, text: string): boolean {
  return GENERATED_FOLDER.test(name) || GENERATED_NAME.test(name) || hasNotice(text);
}
