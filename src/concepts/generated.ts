const GENERATED_FOLDER =
  /(?:^|[\\/])(?:_*generated_*|\.generated|\.next|\.nuxt|\.svelte-kit|node_modules)[\\/]/i;
const GENERATED_NAME = /(?:(?:^|[\\/._-])generated|\.gen|[._]pb|_pb_service)(?:\.d)?\.[cm]?[jt]sx?$/i;

/** Blank space, a shebang, a comment, or a directive such as `'use client'`. */
const HEADER_PART = /\s+|#!.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|(['"])use [\w ]+\1;?/y;
const HEADER_LIMIT = 4096;

const NOTICE = new RegExp(
  [
    /@(?:auto-?)?generated\b|<auto-?generated/,
    /\bdo(?: not|n't) (?:edit|modify|change)(?:\s*(?:[.!*,;:-]|$)| (?:it|this file|manually|by hand|directly)\b)/,
    /\bthis (?:\w+ )?(?:file|code|module) (?:is|was|has been) (?:\w+[ -]?)?generated\b/,
    /^\W*(?:(?:auto|automatically|machine|code|file)[ -]?)?generated(?: (?:by|from|with|using|code|file)\b|\W*$)/,
    /^\W*(?:auto-?generated|automatically generated)\b/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'im',
);

function headerOf(text: string): string {
  const start = text.slice(0, HEADER_LIMIT);
  let end = 0;
  for (HEADER_PART.lastIndex = 0; HEADER_PART.test(start);) end = HEADER_PART.lastIndex;
  return start.slice(0, end);
}

/**
 * Whether a tool wrote the file, going by its name and by the comments above its first statement.
 * `name` should start at the project's root, and `text` may be the whole file or just its start.
 */
export function isGenerated(name: string, text: string): boolean {
  return GENERATED_FOLDER.test(name) || GENERATED_NAME.test(name) || NOTICE.test(headerOf(text));
}
