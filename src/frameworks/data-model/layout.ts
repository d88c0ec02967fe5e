import ts from '#typescript';
import { FilePath } from '../../files/file-path.js';
import type { Style, TypingContext } from './typing.js';

export const fileOf = (node: ts.Node): FilePath => FilePath.resolve(node.getSourceFile().fileName);

/** The line break and indentation before a node, if it starts its line. */
export function lineStartOf(node: ts.Node): string | undefined {
  return /\r?\n[ \t]*$/.exec(node.getSourceFile().text.slice(node.pos, node.getStart()))?.[0];
}

/** A name as the key of a property. */
export function keyFor(name: string, style: Style): string {
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : stringFor(name, style);
}

export function stringFor(text: string, { quote }: Style): string {
  return quote + text.replace(/\\/g, '\\\\').replaceAll(quote, `\\${quote}`) + quote;
}

/** Adds a line at the start or the end of a class, an interface or a namespace. */
export function addToBlock(
  context: TypingContext,
  items: ts.NodeArray<ts.Node>,
  owner: ts.Node,
  line: string,
  side: 'start' | 'end',
): void {
  const { lineEnd, indent, semicolon } = context.styleOf(fileOf(owner));
  const { text } = owner.getSourceFile();
  const outer = /[ \t]*$/.exec(text.slice(0, owner.getStart()))?.[0] ?? '';
  const gap = (items[0] && lineStartOf(items[0])) ?? lineEnd + outer + indent;
  const isOnOneLine = !text.slice(items.pos, owner.end).includes('\n');
  const last = items.at(-1);
  if (isOnOneLine) return context.edit(fileOf(owner), items.pos, items.pos, ` ${line};`);
  const offset =
    side === 'end' && last
      ? last.end + (/^[ \t]*\/\/[^\r\n]*/.exec(text.slice(last.end))?.[0].length ?? 0)
      : items.pos;
  const isSpaced =
    side === 'start' && ts.isClassLike(owner) && /\n\s*\n/.test(text.slice(items.pos, items.end));
  context.edit(fileOf(owner), offset, offset, gap + line + semicolon + (isSpaced ? lineEnd : ''));
}
