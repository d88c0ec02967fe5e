// How a report quotes and underlines code.
import type { TSESTree } from '@typescript-eslint/utils';
import type { Source } from './expressions.js';

type Node = TSESTree.Node;

/** Code for a message: on one line and short. */
export function excerptOf(node: Node, source: Source): string {
  const text = source.getText(node).replace(/\s+/g, ' ');
  return text.length > 48 ? `${text.slice(0, 47)}…` : text;
}

/** Where to underline: a long expression only on its first line. */
export function firstLineOf({ loc }: Node, source: Source): TSESTree.SourceLocation {
  const { line } = loc.start;
  return line === loc.end.line
    ? loc
    : { start: loc.start, end: { line, column: source.lines[line - 1]?.length ?? 0 } };
}

/** Names for a message: "`a`, `b` and `c`". */
export function listOf(names: readonly string[]): string {
  const quoted = names.map((name) => `\`${name}\``);
  return [quoted.slice(0, -1).join(', '), quoted.at(-1)].filter(Boolean).join(' and ');
}
