import ts from '#typescript';
import { hasModifier, namesIn } from '../../ast/declarations.js';
import { walk } from '../../ast/walk.js';
import { readsTheWorld, runsStatements } from './dependencies.js';
import { isTopLevel, type Piece, type Use } from './pieces.js';

function isAssigned({ expression }: Use): boolean {
  const { parent } = expression;
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return (
      parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
    );
  }
  const kind = ts.isBinaryExpression(parent) && parent.left === expression ? parent.operatorToken.kind : 0;
  return kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;
}

/** Code that means something else in another file, or outside its class. */
function placeBoundCodeIn(piece: Piece, uses: readonly Use[]): string | undefined {
  let found: string | undefined;
  walk(piece, (node) => {
    const isRelativeLoad =
      (ts.isImportTypeNode(node) ||
        (ts.isCallExpression(node) && /^(import|require)$/.test(node.expression.getText()))) &&
      !/^\w+\(\s*['"][^.]/.test(node.getText().replace(/^typeof /, ''));
    const isLocation = ts.isIdentifier(node)
      ? /^__(dir|file)name$/.test(node.text)
      : ts.isMetaProperty(node) && !/\.env\b/.test(node.parent.getText());
    const isClassItself =
      (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword) &&
      ts.isClassElement(piece) &&
      !uses.some(
        ({ expression, pieces }) => expression === node.parent && pieces[0]?.parent === piece.parent,
      );
    if (isRelativeLoad || isLocation || isClassItself || ts.isDecorator(node))
      found ??= `uses \`${node.getText()}\``;
    if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node))
      found ??= 'contains JSX';
  });
  return found;
}

function initializersOf(piece: Piece): ts.Expression[] {
  const declarations = ts.isVariableStatement(piece)
    ? piece.declarationList.declarations
    : ts.isPropertyDeclaration(piece)
      ? [piece]
      : [];
  return declarations.flatMap(({ initializer }) => initializer ?? []);
}

export interface Surroundings {
  /** What the piece mentions. */
  readonly uses: readonly Use[];
  /** Every mention of the piece, and those of them in code that stays. */
  readonly mentions: readonly Use[];
  readonly outside: readonly Use[];
  readonly isMember: boolean;
}

/** Why a piece would not behave the same in another module, as a clause that follows its name. */
export function obstacleTo(
  piece: Piece,
  { uses, mentions, outside, isMember }: Surroundings,
): string | undefined {
  const sourceFile = piece.getSourceFile();
  if (!ts.isExternalModule(sourceFile)) return 'is in a script, which cannot import';
  const isMovable =
    !ts.isImportEqualsDeclaration(piece) && !ts.isModuleDeclaration(piece) && !ts.isAccessor(piece);
  if (!isMovable || namesIn(piece).length === 0) return 'is a kind of declaration that is not moved';
  if (isMember && namesIn(piece).length > 1) return 'shares its statement with other declarations';
  if (!isMember && hasModifier(piece, ts.SyntaxKind.DefaultKeyword)) return "is its file's default export";
  if (!isMember && !isTopLevel(piece) && outside.length > 0)
    return 'is also used by code that stays in its class or namespace';
  if ((ts.isClassElement(piece) ? mentions : outside).some(isAssigned)) return 'is assigned to by other code';

  const values = initializersOf(piece).filter((value) => !ts.isFunctionLike(value));
  if (values.length > 0 && runsStatements(sourceFile)) {
    const isMutable = values.some(
      (value) => !ts.isLiteralExpression(value) && !ts.isTemplateExpression(value),
    );
    const mayBeSetUp = isMutable && outside.length > 0;
    if (mayBeSetUp || values.some(readsTheWorld))
      return 'may depend on statements that run when its file loads';
  }
  return placeBoundCodeIn(piece, uses);
}
