import ts from '#typescript';
import { walk } from '../../ast/walk.js';
import { applyEdits, replacement } from '../changes.js';
import type { FileStyle } from '../file-style.js';
import type { TextEdit } from '../text-edit.js';
import { parseCode, rewrite } from './template.js';

/** Changes a literal's quotes and keeps its escapes. One that holds a quote is left in the form that needs none. */
function requote(node: ts.Node, { quote }: FileStyle): TextEdit | undefined {
  if (!ts.isStringLiteral(node) || node.text.includes(quote)) return undefined;
  return replacement(node, quote + node.getText().slice(1, -1) + quote);
}

const isPadded = (node: ts.Node): boolean =>
  [ts.isObjectLiteralExpression, ts.isTypeLiteralNode, ts.isObjectBindingPattern, ts.isNamedImports].some(
    (is) => is(node),
  ) && /^\{ .* \}$/.test(node.getText());

function withoutPadding(code: string): string {
  const spaces: number[] = [];
  walk(parseCode(code), (node) => {
    if (isPadded(node)) spaces.push(node.getStart() + 1, node.end - 2);
  });
  return applyEdits(
    code,
    spaces.map((start) => ({ start, end: start + 1, text: '' })),
  );
}

/** Turns code that is formatted like the templates into a project's style. */
export function restyle(code: string, style: FileStyle): string {
  const requoted = rewrite(style.bracePadding ? code : withoutPadding(code), (node) => requote(node, style));
  const compact = requoted
    .replace(/\n{3,}/g, '\n\n')
    .replace(/\{\n\n/g, '{\n')
    .replace(/\n\n\}/g, '\n}');
  return `${compact.trim()}\n`
    .replace(/;(?=$| \/\/ [\w -]+\.$)/gm, style.semicolon)
    .replace(/^(?: {2})+/gm, (spaces) => style.indent.repeat(spaces.length / 2))
    .replaceAll('\n', style.lineEnd);
}
