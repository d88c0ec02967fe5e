import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Owner } from '../../concepts/owners.js';

/** Every form of function and signature. */
export type Signature = Extract<TSESTree.Node, { params: TSESTree.Parameter[] }>;

export function isSignature(node: TSESTree.Node): node is Signature {
  return (
    'params' in node &&
    node.type !== AST_NODE_TYPES.TSTypeParameterInstantiation &&
    node.type !== AST_NODE_TYPES.TSTypeParameterDeclaration
  );
}

/** `memoize(f)` and its like take any function, so they do not set the signature of `f`. */
const WRAPPING_CALL =
  /^(?:useCallback|useEffectEvent|useEvent|memoize|memo|debounce|throttle|once|cache|forwardRef)$/;

export function isWrappingCall(node: TSESTree.Node): boolean {
  if (node.type !== AST_NODE_TYPES.CallExpression) return false;
  const callee = node.callee.type === AST_NODE_TYPES.MemberExpression ? node.callee.property : node.callee;
  return callee.type === AST_NODE_TYPES.Identifier && WRAPPING_CALL.test(callee.name);
}

/** The name that a member, variable, function or type is declared with. */
export function declaredName(node: TSESTree.Node): string | undefined {
  if ('computed' in node && node.computed) return undefined;
  const name = 'key' in node ? node.key : 'id' in node ? node.id : node;
  if (name?.type === AST_NODE_TYPES.Identifier || name?.type === AST_NODE_TYPES.PrivateIdentifier)
    return name.name;
  return name?.type === AST_NODE_TYPES.Literal && typeof name.value === 'string' ? name.value : undefined;
}

/** The node that gives a function its name: itself, or the member or variable that holds it. */
export function holderOf(signature: Signature): TSESTree.Node {
  if ('key' in signature || ('id' in signature && signature.id)) return signature;
  let holder: TSESTree.Node = signature.parent;
  while (
    holder.parent &&
    (holder.type === AST_NODE_TYPES.TSTypeAnnotation ||
      holder.type === AST_NODE_TYPES.TSUnionType ||
      isWrappingCall(holder))
  ) {
    holder = holder.parent;
  }
  return holder;
}

/** Whether a type has the members of the object type inside it, as `Partial<{ id: string }>` does. */
function keepsMembers(node: TSESTree.Node): boolean {
  switch (node.type) {
    case AST_NODE_TYPES.TSTypeAnnotation:
    case AST_NODE_TYPES.TSUnionType:
    case AST_NODE_TYPES.TSIntersectionType:
    case AST_NODE_TYPES.TSArrayType:
    case AST_NODE_TYPES.TSTypeOperator:
    case AST_NODE_TYPES.TSTypeParameterInstantiation:
      return true;
    case AST_NODE_TYPES.TSTypeReference:
      return /^(?:Readonly|Partial|Required|Array|ReadonlyArray)$/.test(declaredName(node.typeName) ?? '');
    case AST_NODE_TYPES.TSAsExpression:
    case AST_NODE_TYPES.TSSatisfiesExpression:
      return node.expression.type === AST_NODE_TYPES.ObjectExpression;
    default:
      return false;
  }
}

/** The function whose parameter this is, whether or not it has a default, a modifier or `...`. */
export function signatureOf(parameter: TSESTree.Node): Signature | undefined {
  let node = parameter;
  if (node.parent?.type === AST_NODE_TYPES.AssignmentPattern && node.parent.left === node) node = node.parent;
  if (node.parent?.type === AST_NODE_TYPES.TSParameterProperty) node = node.parent;
  const { parent } = node;
  return parent && isSignature(parent) && parent.params.includes(node as TSESTree.Parameter)
    ? parent
    : undefined;
}

/** The owner of a member of a class, an interface, an object or an object type. */
export function ownerOfMember(member: TSESTree.Node): Owner {
  let holder = member.parent?.parent;
  while (holder && keepsMembers(holder)) holder = holder.parent;
  if (!holder || isSignature(holder)) return {};
  const signature = signatureOf(holder);
  const typeName = declaredName(holder);
  // The members of `{ id }` or `params` are the function's own parameters.
  if (signature && (typeName === undefined || /^(?:params|args|options|opts|input)$/.test(typeName))) {
    return ownerOfSignature(signature);
  }
  return { typeName };
}

export function ownerOfSignature(signature: Signature): Owner {
  const holder = holderOf(signature);
  const isMember = 'key' in holder;
  return {
    functionName: declaredName(holder),
    typeName: isMember ? ownerOfMember(holder).typeName : undefined,
  };
}
