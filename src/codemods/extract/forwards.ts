import ts from '#typescript';
import { hasModifier } from '../../ast/declarations.js';
import type { FileStyle } from '../../edits/file-style.js';
import { indentOf } from '../../edits/file-style.js';
import { rangeWithComments } from './excerpts.js';
import type { Operation } from './naming.js';
import { type Piece } from './pieces.js';

/** What stands in a moved function's place for callers that cannot be rewritten. */
export interface Forward {
  readonly text: string;
  /** The parts of the old declaration that it repeats. */
  readonly kept: readonly ts.Node[];
}

const RELEASE_TAGS = /@(public|internal|alpha|beta|experimental|hidden)\b/g;

function noticeFor(piece: Piece, target: string): string[] {
  const comments = piece.getSourceFile().text.slice(rangeWithComments(piece).pos, piece.getStart());
  const tags = [...new Set(comments.match(RELEASE_TAGS)), `@deprecated Use \`${target}\`.`];
  return tags.length === 1 ? [`/** ${tags.join()} */`] : ['/**', ...tags.map((tag) => ` * ${tag}`), ' */'];
}

function modifiersOf(piece: Piece): string {
  const modifiers = ts.canHaveModifiers(piece) ? (ts.getModifiers(piece) ?? []) : [];
  return modifiers.map((modifier) => `${modifier.getText()} `).join('');
}

/** A default stays with the moved function, so here the parameter only becomes optional. */
function parameterOf(
  parameter: ts.ParameterDeclaration,
  index: number,
  all: readonly ts.ParameterDeclaration[],
): [string, string] {
  const { dotDotDotToken, questionToken, initializer, type } = parameter;
  const isNameFree = !all.some(
    (other) => other.name.getText() === 'options' || (other !== parameter && !ts.isIdentifier(other.name)),
  );
  const name = ts.isIdentifier(parameter.name)
    ? parameter.name.text
    : isNameFree
      ? 'options'
      : `options${index}`;
  const argument = dotDotDotToken ? `...${name}` : name;
  if (!type) return [parameter.getText(), argument];
  const isTrailing = all
    .slice(index)
    .every((later) => later.questionToken ?? later.initializer ?? later.dotDotDotToken);
  if (initializer && !isTrailing) return [`${name}: (${type.getText()}) | undefined`, argument];
  return [`${argument}${(questionToken ?? initializer) ? '?' : ''}: ${type.getText()}`, argument];
}

/** The forward keeps the old signature, so that callers with plain values still compile. */
export function forwardOf({ member, pieces, key }: Operation, type: string, style: FileStyle): Forward {
  const { node, name } = member.signature;
  const piece = pieces.at(-1) as Piece;
  const [first = piece] = pieces;
  const target = `${type}.${key}`;
  const notice = noticeFor(first, target);
  const lines = (...code: readonly string[]): string =>
    [...notice, ...code].join(style.lineEnd + indentOf(piece));
  const isStatic = ts.isClassElement(piece);

  const isSimple =
    pieces.length === 1 &&
    !node.asteriskToken &&
    node.parameters.every((one) => one.type ?? ts.isIdentifier(one.name));
  if (!isSimple && !hasModifier(piece, ts.SyntaxKind.DefaultKeyword)) {
    const head = `${modifiersOf(piece)}${isStatic ? '' : 'const '}${name}`;
    return { text: lines(`${head}: typeof ${target} = ${target}${style.semicolon}`), kept: [] };
  }

  const parameters = node.parameters.map(parameterOf);
  const generics = node.typeParameters
    ? `<${node.typeParameters.map((one) => one.getText()).join(', ')}>`
    : '';
  const result = node.type?.getText();
  const start = `${modifiersOf(piece).replace('readonly ', '')}${isStatic ? '' : 'function '}${name}${generics}(`;
  const end = `)${result === undefined ? '' : `: ${result}`} {`;
  const declared = parameters.map(([text]) => text);
  const wasWrapped = node.getSourceFile().text.slice(node.parameters.pos, node.parameters.end).includes('\n');
  const head = wasWrapped
    ? [start, ...declared.map((text) => `${style.indent}${text}${text.startsWith('...') ? '' : ','}`), end]
    : [start + declared.join(', ') + end];
  const call = `${target}(${parameters.map(([, argument]) => argument).join(', ')})${style.semicolon}`;
  const returns = result === undefined || !/^(void$|asserts )/.test(result);
  return {
    text: lines(...head, `${style.indent}${returns ? 'return ' : ''}${call}`, '}'),
    kept: [
      ...(node.typeParameters ?? []),
      ...node.parameters.map((one) => one.type ?? one),
      ...(node.type ? [node.type] : []),
    ],
  };
}
