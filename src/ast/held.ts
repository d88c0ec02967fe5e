import ts from '#typescript';
import { heldIn, type HeldIn, type TypeForm } from '../concepts/held.js';
import { oncePer } from '../concepts/memo.js';
import type { Primitive } from '../concepts/primitive.js';

function formOf(node: ts.TypeNode): TypeForm<ts.TypeNode> {
  if (ts.isUnionTypeNode(node)) return { form: 'union', members: node.types };
  if (ts.isArrayTypeNode(node)) return { form: 'array', inner: node.elementType };
  const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
  if (isReadonly || ts.isParenthesizedTypeNode(node)) return { form: 'same', inner: node.type };
  if (ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName))
    return { form: 'reference', name: node.typeName.text, argument: node.typeArguments?.[0] };
  const keyword = ts.tokenToString(ts.isLiteralTypeNode(node) ? node.literal.kind : node.kind);
  if (keyword === 'string' || keyword === 'number' || keyword === 'bigint') return { form: keyword };
  return { form: keyword === 'null' || keyword === 'undefined' || keyword === 'void' ? 'absent' : 'other' };
}

const aliasesIn = oncePer(
  ({ statements }: ts.SourceFile) =>
    new Map(statements.filter(ts.isTypeAliasDeclaration).map(({ name, type }) => [name.text, type])),
);

/** The primitive in a written type, by its syntax alone. `known` is a brand to read as its primitive. */
export function heldByType(
  type: ts.TypeNode,
  known?: { readonly type: string; readonly primitive: Primitive },
): HeldIn<ts.TypeNode> | undefined {
  return heldIn(type, {
    formOf: (node) =>
      known && ts.isTypeReferenceNode(node) && node.getText() === known.type
        ? { form: known.primitive }
        : formOf(node),
    aliased: (name) => aliasesIn(type.getSourceFile()).get(name),
  });
}
