import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { heldIn, type HeldIn, type TypeForm } from '../../concepts/held.js';
import type { Primitive } from '../../concepts/primitive.js';
import { declarationIn } from '../syntax/expressions.js';

export type Held = HeldIn<TSESTree.TypeNode>;

export type Aliases = (name: string) => TSESTree.TSTypeAliasDeclaration | undefined;

function formOf(node: TSESTree.TypeNode): TypeForm<TSESTree.TypeNode> {
  switch (node.type) {
    case T.TSStringKeyword:
      return { form: 'string' };
    case T.TSNumberKeyword:
      return { form: 'number' };
    case T.TSBigIntKeyword:
      return { form: 'bigint' };
    case T.TSNullKeyword:
    case T.TSUndefinedKeyword:
    case T.TSVoidKeyword:
      return { form: 'absent' };
    case T.TSArrayType:
      return { form: 'array', inner: node.elementType };
    case T.TSUnionType:
      return { form: 'union', members: node.types };
    case T.TSTypeOperator:
      return node.operator === 'readonly' && node.typeAnnotation
        ? { form: 'same', inner: node.typeAnnotation }
        : { form: 'other' };
    case T.TSTypeReference:
      return node.typeName.type === T.Identifier
        ? { form: 'reference', name: node.typeName.name, argument: node.typeArguments?.params[0] }
        : { form: 'other' };
    default:
      return { form: 'other' };
  }
}

export function heldBy(node: TSESTree.TypeNode, aliases: Aliases): Held | undefined {
  return heldIn(node, { formOf, aliased: (name) => aliases(name)?.typeAnnotation });
}

function primitiveOfValue(value: TSESTree.Node): Primitive | undefined {
  let node = value;
  // Arithmetic leans left, so a loop reaches its first operand however long it is.
  while (node.type === T.BinaryExpression && (node.operator === '*' || node.operator === '/')) {
    node = node.left;
  }
  if (node.type === T.UnaryExpression && node.operator === '-') node = node.argument;
  if (node.type === T.TemplateLiteral) return 'string';
  if (node.type !== T.Literal) return undefined;
  const primitive = typeof node.value;
  return primitive === 'string' || primitive === 'number' || primitive === 'bigint' ? primitive : undefined;
}

/** What the compiler infers from a literal default, such as `timeout = 5 * 1000`. */
export function heldByDefault(value: TSESTree.Node): Held | undefined {
  const primitive = primitiveOfValue(value);
  return primitive && { primitive, leaves: [], collection: false, isDirect: true };
}

/** Looks up the type aliases at the top of a file. */
export function aliasesIn(program: TSESTree.Program): Aliases {
  const aliases = new Map<string, TSESTree.TSTypeAliasDeclaration>();
  for (const node of program.body.map(declarationIn)) {
    if (node.type === T.TSTypeAliasDeclaration) aliases.set(node.id.name, node);
  }
  return (name) => aliases.get(name);
}
