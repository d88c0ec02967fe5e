import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Owner } from '../../concepts/owners.js';
import { heldBy, heldByDefault, type Aliases, type Held } from './annotations.js';
import {
  declaredName,
  holderOf,
  ownerOfMember,
  ownerOfSignature,
  signatureOf,
  type Signature,
} from './owners.js';

/** A parameter, property, return type or alias that holds a primitive. */
export interface Declaration {
  readonly role: 'parameter' | 'property' | 'result' | 'alias';
  /** For a result, the function's. */
  readonly name: string;
  /** The identifier or key; for a result, the return type. */
  readonly node: TSESTree.Node;
  readonly held: Held;
  readonly owner: Owner;
  /** The function of a parameter or result. */
  readonly signature?: Signature | undefined;
  readonly initialValue?: TSESTree.Expression | null | undefined;
}

/** The nodes that `declarationAt` reads. */
export type DeclarationSite =
  | TSESTree.TSTypeAnnotation
  | TSESTree.AssignmentPattern
  | TSESTree.PropertyDefinition
  | TSESTree.TSTypeAliasDeclaration;

function parameter(node: TSESTree.Identifier | TSESTree.RestElement, held: Held): Declaration | undefined {
  const signature = signatureOf(node);
  const identifier = node.type === T.RestElement ? node.argument : node;
  if (!signature || identifier.type !== T.Identifier) return undefined;
  const initialValue = node.parent.type === T.AssignmentPattern ? node.parent.right : undefined;
  const owner = ownerOfSignature(signature);
  return { role: 'parameter', name: identifier.name, node: identifier, held, owner, signature, initialValue };
}

function property(
  node: TSESTree.Node & { key: TSESTree.Node; value?: TSESTree.Expression | null },
  held: Held,
): Declaration | undefined {
  const name = declaredName(node);
  if (name === undefined) return undefined;
  return {
    role: 'property',
    name,
    node: node.key,
    held,
    owner: ownerOfMember(node),
    initialValue: node.value,
  };
}

function result(signature: Signature, node: TSESTree.TypeNode, held: Held): Declaration | undefined {
  const holder = holderOf(signature);
  const name = declaredName(holder);
  if (name === undefined) return undefined;
  return { role: 'result', name, node, held, owner: ownerOfSignature(signature), signature };
}

function annotated(
  { parent, typeAnnotation }: TSESTree.TSTypeAnnotation,
  aliases: Aliases,
): Declaration | undefined {
  const held = heldBy(typeAnnotation, aliases);
  if (!held) return undefined;
  switch (parent.type) {
    case T.Identifier:
    case T.RestElement:
      return parameter(parent, held);
    case T.TSPropertySignature:
    case T.PropertyDefinition:
    case T.AccessorProperty:
    case T.TSAbstractPropertyDefinition:
    case T.TSAbstractAccessorProperty:
      return property(parent, held);
    default:
      return 'returnType' in parent ? result(parent, typeAnnotation, held) : undefined;
  }
}

/** `timeout = 500` and `{ timeout = 500 } = {}`, where no annotation says otherwise. */
function defaulted(node: TSESTree.AssignmentPattern): Declaration | undefined {
  const { left, parent } = node;
  if (left.type !== T.Identifier || left.typeAnnotation) return undefined;
  const held = heldByDefault(node.right);
  if (!held) return undefined;
  if (parent.type !== T.Property) return parameter(left, held);
  const pattern = parent.parent;
  const signature = pattern.type === T.ObjectPattern && !pattern.typeAnnotation && signatureOf(pattern);
  const name = declaredName(parent);
  if (!signature || name === undefined) return undefined;
  return { role: 'parameter', name, node: parent.key, held, owner: ownerOfSignature(signature), signature };
}

export function declarationAt(node: DeclarationSite, aliases: Aliases): Declaration | undefined {
  switch (node.type) {
    case T.TSTypeAnnotation:
      return annotated(node, aliases);
    case T.AssignmentPattern:
      return defaulted(node);
    case T.PropertyDefinition: {
      // A readonly field with a literal is a constant, and its type is that literal.
      const held = !node.typeAnnotation && !node.readonly && node.value && heldByDefault(node.value);
      return held ? property(node, held) : undefined;
    }
    case T.TSTypeAliasDeclaration: {
      const held = heldBy(node.typeAnnotation, aliases);
      return held && { role: 'alias', name: node.id.name, node: node.id, held, owner: {} };
    }
  }
}

/** What to underline: the name alone, although a parameter's node includes its type. */
export function locationOf({ node }: Declaration): TSESTree.SourceLocation {
  if (node.type !== T.Identifier) return node.loc;
  const { start } = node.loc;
  return { start, end: { line: start.line, column: start.column + node.name.length } };
}

function membersOf(holder: TSESTree.Node | undefined): readonly TSESTree.Node[] {
  if (holder?.type === T.TSTypeLiteral) return holder.members;
  return holder?.type === T.TSInterfaceBody || holder?.type === T.ClassBody ? holder.body : [];
}

/** The names of the parameters or members that a declaration stands among. */
export function siblingsOf({ role, node, signature }: Declaration): string[] {
  const siblings = role === 'parameter' ? signature?.params.map(bindingOf) : membersOf(node.parent?.parent);
  return siblings?.flatMap((sibling) => declaredName(sibling) ?? []) ?? [];
}

/** A parameter without its modifiers and its default. */
export function bindingOf(parameter: TSESTree.Node): TSESTree.Node {
  const plain = parameter.type === T.TSParameterProperty ? parameter.parameter : parameter;
  return plain.type === T.AssignmentPattern ? plain.left : plain;
}
