import ts from '#typescript';
import { walk } from '../../ast/walk.js';
import { applyEdits } from '../changes.js';
import { membersOf } from './assemble.js';
import { parseCode } from './template.js';

function nameOf(node: ts.Node): string | undefined {
  const declaration = ts.isVariableStatement(node)
    ? node.declarationList.declarations[0]
    : (node as ts.Declaration);
  const name = ts.getNameOfDeclaration(declaration);
  if (!name || !(ts.isIdentifier(name) || ts.isStringLiteral(name))) return undefined;
  return ts.isObjectLiteralElement(node) ? `Subject.${name.text}` : name.text;
}

/** Cuts an assembled brand down to some members of its companion, and what those need. */
export function keepOnly(code: string, members: readonly string[]): string {
  const pieces = parseCode(code).statements.flatMap(
    (statement): readonly ts.Node[] => membersOf(statement, 'Subject') ?? [statement],
  );
  const needed = new Set(['Subject', ...members.map((member) => `Subject.${member}`)]);
  for (const name of needed) {
    for (const piece of pieces.filter((one) => nameOf(one) === name)) {
      walk(piece, (node) => {
        if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node)) needed.add(node.getText());
      });
    }
  }
  const removals = pieces
    .filter((piece) => !needed.has(nameOf(piece) ?? ''))
    .map((piece) => ({ start: piece.pos, end: piece.end + (code[piece.end] === ',' ? 1 : 0), text: '' }));
  return applyEdits(code, removals);
}
