import ts from '#typescript';
import { hasModifier } from '../../ast/declarations.js';
import { walk } from '../../ast/walk.js';
import { applyEdits } from '../../edits/changes.js';
import { indentOf } from '../../edits/file-style.js';
import { FILE_HEADER } from '../../edits/import-editor.js';
import { endOfLine } from '../../edits/project-imports.js';
import { removeLines, type TextEdit } from '../../edits/text-edit.js';
import type { Piece } from './pieces.js';

/** A node with the comments right above it and the one that ends its line. */
export function rangeWithComments(node: ts.Node): ts.TextRange {
  const { text } = node.getSourceFile();
  let pos = node.getStart();
  for (const comment of (ts.getLeadingCommentRanges(text, node.pos) ?? []).toReversed()) {
    const isDocumentation = pos === node.getStart() && text.startsWith('/**', comment.pos) && node.pos > 0;
    const isDetached = !isDocumentation && /\n\s*\n/.test(text.slice(comment.end, pos));
    if (isDetached || (node.pos === 0 && FILE_HEADER.test(text.slice(comment.pos, comment.end)))) break;
    pos = comment.pos;
  }
  return { pos, end: endOfLine(node) };
}

/** Removes stretches of a text with their lines, and leaves no run of blank lines behind. */
export function removals(text: string, ranges: readonly ts.TextRange[]): TextEdit[] {
  return removeLines(
    text,
    ranges.map(({ pos, end }) => ({ start: pos, end })),
  );
}

/** Takes a nested piece's indentation off its lines, except where the spaces belong to a string. */
function outdenting(piece: Piece, { pos, end }: ts.TextRange): TextEdit[] {
  const indent = indentOf(piece);
  if (indent === '') return [];
  const strings: ts.Node[] = [];
  walk(
    piece,
    (node) => void (ts.isTemplateLiteralToken(node) || ts.isStringLiteral(node) ? strings.push(node) : 0),
  );
  return [
    ...piece
      .getSourceFile()
      .text.slice(pos, end)
      .matchAll(new RegExp(`\n${indent}`, 'g')),
  ]
    .map(({ index }) => pos + index + 1)
    .filter((start) => !strings.some((node) => node.getStart() < start && start < node.end))
    .map((start) => ({ start, end: start + indent.length, text: '' }));
}

/** Turns the start of a piece into that of a top-level declaration. */
function heading(piece: Piece, isExported: boolean): TextEdit {
  const start = piece.getStart();
  const prefix = isExported ? 'export ' : '';
  if (ts.isClassElement(piece)) {
    const keyword = ts.isMethodDeclaration(piece) ? `function${piece.asteriskToken ? '*' : ''} ` : 'const ';
    const isAsync = hasModifier(piece, ts.SyntaxKind.AsyncKeyword);
    return {
      start,
      end: piece.name?.getStart() ?? start,
      text: prefix + (isAsync ? 'async ' : '') + keyword,
    };
  }
  const exporting = /^(export\s+(default\s+)?)?/.exec(piece.getText())?.[0] ?? '';
  return { start, end: start + exporting.length, text: prefix };
}

/** A piece's text, comments included, as it stands at the top of the type's module. */
export function excerptOf(piece: Piece, renamings: readonly TextEdit[], isExported: boolean): string {
  const range = rangeWithComments(piece);
  const edits = [heading(piece, isExported), ...renamings];
  const spaces = outdenting(piece, range).filter(
    ({ start }) => !edits.some((edit) => edit.start < start && start < edit.end),
  );
  return applyEdits(
    piece.getSourceFile().text.slice(range.pos, range.end),
    [...edits, ...spaces].map(({ start, end, text }) => ({
      start: start - range.pos,
      end: end - range.pos,
      text,
    })),
  );
}

/** Puts other text in the place of a mention, which in `{ name }` is the property's name as well. */
export function replaceMention(expression: ts.Node, text: string): TextEdit {
  const key = ts.isShorthandPropertyAssignment(expression.parent) ? `${expression.getText()}: ` : '';
  return { start: expression.getStart(), end: expression.end, text: key + text };
}
