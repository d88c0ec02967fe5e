import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { isNodeOfTypes } from '@typescript-eslint/utils/ast-utils';
import type { Primitive } from '../../concepts/primitive.js';
import { declarationIn } from '../syntax/expressions.js';

/** The primitive in a type or a default value. */
export interface Held {
  readonly primitive: Primitive;
  /** The keywords, or references to a plain alias, that a better type would replace. */
  readonly leaves: readonly TSESTree.TypeNode[];
  readonly collection: boolean;
  /** The file's own alias that the primitive hides behind. */
  readonly alias?: string | undefined;
}

export type Aliases = (name: string) => TSESTree.TSTypeAliasDeclaration | undefined;

const COLLECTIONS = new Set(['Array', 'ReadonlyArray', 'Set', 'ReadonlySet', 'Iterable', 'AsyncIterable']);
const WRAPPERS = new Set(['Promise', 'PromiseLike', 'Readonly', 'Awaited', 'Nullable', 'Maybe', 'Optional']);
const ALIAS_DEPTH_LIMIT = 8;

const isAbsent = isNodeOfTypes([T.TSNullKeyword, T.TSUndefinedKeyword, T.TSVoidKeyword]);

const asCollection = (held: Held | undefined): Held | undefined => held && { ...held, collection: true };

function heldByUnion({ types }: TSESTree.TSUnionType, aliases: Aliases, depth: number): Held | undefined {
  let union: Held | undefined;
  for (const member of types) {
    if (isAbsent(member)) continue;
    const held = heldBy(member, aliases, depth);
    if (!held) return undefined;
    union = union
      ? {
          primitive: held.primitive === 'string' ? 'string' : union.primitive,
          leaves: [...union.leaves, ...held.leaves],
          collection: union.collection || held.collection,
          alias: union.alias ?? held.alias,
        }
      : held;
  }
  return union;
}

function heldByReference(node: TSESTree.TSTypeReference, aliases: Aliases, depth: number): Held | undefined {
  if (node.typeName.type !== T.Identifier) return undefined;
  const { name } = node.typeName;
  const argument = node.typeArguments?.params[0];
  if (argument) {
    if (COLLECTIONS.has(name)) return asCollection(heldBy(argument, aliases, depth));
    return WRAPPERS.has(name) ? heldBy(argument, aliases, depth) : undefined;
  }
  const alias = depth < ALIAS_DEPTH_LIMIT ? aliases(name) : undefined;
  const held = alias && heldBy(alias.typeAnnotation, aliases, depth + 1);
  return held && { ...held, leaves: [node], alias: name };
}

/** The primitive in a type such as `Promise<string[] | null>`, also behind a plain alias. `string | URL` has none. */
export function heldBy(node: TSESTree.TypeNode, aliases: Aliases, depth = 0): Held | undefined {
  switch (node.type) {
    case T.TSStringKeyword:
      return { primitive: 'string', leaves: [node], collection: false };
    case T.TSNumberKeyword:
      return { primitive: 'number', leaves: [node], collection: false };
    case T.TSBigIntKeyword:
      return { primitive: 'bigint', leaves: [node], collection: false };
    case T.TSArrayType:
      return asCollection(heldBy(node.elementType, aliases, depth));
    case T.TSTypeOperator:
      return node.operator === 'readonly' && node.typeAnnotation
        ? heldBy(node.typeAnnotation, aliases, depth)
        : undefined;
    case T.TSUnionType:
      return heldByUnion(node, aliases, depth);
    case T.TSTypeReference:
      return heldByReference(node, aliases, depth);
    default:
      return undefined;
  }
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
  return primitive && { primitive, leaves: [], collection: false };
}

/** Looks up the type aliases at the top of a file. */
export function aliasesIn(program: TSESTree.Program): Aliases {
  const aliases = new Map<string, TSESTree.TSTypeAliasDeclaration>();
  for (const node of program.body.map(declarationIn)) {
    if (node.type === T.TSTypeAliasDeclaration) aliases.set(node.id.name, node);
  }
  return (name) => aliases.get(name);
}
