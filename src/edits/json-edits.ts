import { createScanner, type Node } from 'jsonc-parser';
import type { TextEdit } from './text-edit.js';

/** The white space of a JSON file. */
export interface JsonLayout {
  readonly lineEnd: string;
  /** One level. */
  readonly indent: string;
}

export function layoutOf(text: string): JsonLayout {
  return { lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? '\n', indent: /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ' };
}

/** Prints as Prettier would: an object has a line for each key, and a list of words stays on one. */
export function printJson(value: unknown, layout: JsonLayout): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const isList = Array.isArray(value);
  const items = isList ? value.map((item) => printJson(item, layout)) : printProperties(value, layout);
  if (isList && value.every((item) => typeof item !== 'object')) return `[${items.join(', ')}]`;
  const body = indented(layout.lineEnd + items.join(`,${layout.lineEnd}`), layout);
  return isList ? `[${body}${layout.lineEnd}]` : `{${body}${layout.lineEnd}}`;
}

export function printProperties(object: object, layout: JsonLayout): string[] {
  return Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${JSON.stringify(key)}: ${printJson(value, layout)}`);
}

/** Adds printed items to the end of an array or object, laid out like the items that it has. */
export function appendItems(text: string, container: Node, items: readonly string[]): TextEdit[] {
  if (items.length === 0) return [];
  const { lineEnd, indent } = layoutOf(text);
  const insert = (at: number, added: string): TextEdit => ({ start: at, end: at, text: added });
  const last = container.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  const closing = container.offset + container.length - 1;

  const hasLines = /[\r\n]/.test(text.slice(container.offset, last?.offset ?? closing));
  const needsLines = !last && items.some((item) => item.includes(lineEnd)) && /[\r\n]./.test(text);
  if (!hasLines && !needsLines) {
    const flat = items.map((item) => item.replace(/[\r\n]+\s*/g, ' '));
    return [insert(lastEnd, (last ? ', ' : '') + flat.join(', '))];
  }

  const outer = marginAt(text, container.offset);
  const inner = { lineEnd, indent: last ? marginAt(text, last.offset) : outer + indent };
  const lines = indented(lineEnd + items.join(`,${lineEnd}`), inner);
  if (!hasLines) return [{ start: closing, end: closing, text: lines + lineEnd + outer }];
  // After any comment, which belongs to the item before it.
  const afterComments = lastEnd + text.slice(lastEnd, closing).trimEnd().length;
  if (hasCommaAt(text, lastEnd)) return [insert(afterComments, `${lines},`)];
  return [...(last ? [insert(lastEnd, ',')] : []), insert(afterComments, lines)];
}

function indented(lines: string, { lineEnd, indent }: JsonLayout): string {
  return lines.replaceAll(lineEnd, lineEnd + indent);
}

function marginAt(text: string, offset: number): string {
  const line =
    text
      .slice(0, offset)
      .split(/[\r\n]/)
      .at(-1) ?? '';
  return line.slice(0, line.length - line.trimStart().length);
}

function hasCommaAt(text: string, offset: number): boolean {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',';
}
