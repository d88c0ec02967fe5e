import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { ownerAt, type Owner } from '../../concepts/owners.js';
import { keepsMembers, wrapsFunction } from '../../concepts/wrappers.js';
import { lastNameOf } from '../syntax/expressions.js';

/** Every form of function and signature. */
export type Signature = Extract<TSESTree.Node, { params: TSESTree.Parameter[] }>;

export function isSignature(node: TSESTree.Node): node is Signature {
  return (
    'params' in node &&
    node.type !== T.TSTypeParameterInstantiation &&
    node.type !== T.TSTypeParameterDeclaration
  );
}

export function isWrappingCall(node: TSESTree.Node): boolean {
  return node.type === T.CallExpression && wrapsFunction(lastNameOf(node.callee));
}

/** The name that a member, variable, function or type is declared with. */
export function declaredName(node: TSESTree.Node): string | undefined {
  if ('computed' in node && node.computed) return undefined;
  const name = 'key' in node ? node.key : 'id' in node ? node.id : node;
  if (name?.type === T.Identifier || name?.type === T.PrivateIdentifier) return name.name;
  return name?.type === T.Literal && typeof name.value === 'string' ? name.value : undefined;
}

/** The node that gives a function its name: itself, or the member or variable that holds it. */
export function holderOf(signature: Signature): TSESTree.Node {
  if ('key' in signature || ('id' in signature && signature.id)) return signature;
  let holder: TSESTree.Node = signature.parent;
  while (
    holder.parent &&
    (holder.type === T.TSTypeAnnotation || holder.type === T.TSUnionType || isWrappingCall(holder))
  ) {
    holder = holder.parent;
  }
  return holder;
}

/** Whether a type has the members of the object type inside it, as `Partial<{ id: string }>` does. */
function hasInnerMembers(node: TSESTree.Node): boolean {
  switch (node.type) {
    case T.TSTypeAnnotation:
    case T.TSUnionType:
    case T.TSIntersectionType:
    case T.TSArrayType:
    case T.TSTypeOperator:
    case T.TSTypeParameterInstantiation:
      return true;
    case T.TSTypeReference:
      return keepsMembers(declaredName(node.typeName));
    case T.TSAsExpression:
    case T.TSSatisfiesExpression:
      return node.expression.type === T.ObjectExpression;
    default:
      return false;
  }
}

/** The function whose parameter this is, whether or not it has a default, a modifier or `...`. */
export function signatureOf(parameter: TSESTree.Node): Signature | undefined {
  let node = parameter;
  if (node.parent?.type === T.AssignmentPattern && node.parent.left === node) node = node.parent;
  if (node.parent?.type === T.TSParameterProperty) node = node.parent;
  const { parent } = node;
  return parent && isSignature(parent) && parent.params.includes(node as TSESTree.Parameter)
    ? parent
    : undefined;
}

/** The owner of a member of a class, an interface, an object or an object type. */
export function ownerOfMember(member: TSESTree.Node): Owner {
  let holder = member.parent?.parent;
  const isVariant =
    holder?.type === T.TSUnionType && holder.types.filter(({ type }) => type === T.TSTypeLiteral).length > 1;
  while (holder && hasInnerMembers(holder)) holder = holder.parent;
  if (!holder || isSignature(holder)) return {};
  const signature = signatureOf(holder);
  const parameterOf = signature && ownerOfSignature(signature);
  return ownerAt({ holderName: declaredName(holder), parameterOf, isVariant });
}

export function ownerOfSignature(signature: Signature): Owner {
  const holder = holderOf(signature);
  const isMember = 'key' in holder;
  return {
    functionName: declaredName(holder),
    typeName: isMember ? ownerOfMember(holder).typeName : undefined,
  };
}
