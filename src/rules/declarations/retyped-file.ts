// Whether a file still compiles with one declaration retyped. Without types, a use that is not evidently safe counts as unsafe.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { enclosingFunctionOf, type Source } from '../syntax/expressions.js';
import { bindingOf, type Declaration } from './declaration.js';
import { mentionsOf } from './mentions.js';
import { declaredName, holderOf, signatureOf, type Signature } from './owners.js';
import { bindingsFit, hasType, resultFits, useFits, type Retyping } from './retyped-uses.js';

type Node = TSESTree.Node;

const isExport = ({ parent }: Node): boolean =>
  parent?.type === T.ExportSpecifier || parent?.type === T.ExportDefaultDeclaration;

function otherMentionsOf({ source }: Retyping, holder: Node, name: string): Node[] {
  const own = 'key' in holder ? holder.key : 'id' in holder ? holder.id : holder;
  return mentionsOf(source, name).filter((mention) => mention !== own && !isExport(mention));
}

/** `a.name` for the `name` in it, and any other mention as it is. */
const accessAt = (mention: Node): Node =>
  mention.parent?.type === T.MemberExpression && mention.parent.property === mention
    ? mention.parent
    : mention;

/** Whether a parameter is given nothing in this file, and so can have any type. */
function isNeverGiven(retyping: Retyping, parameter: Node | undefined): boolean {
  const signature = parameter && signatureOf(parameter);
  if (!signature) return false;
  const { parent } = parameter;
  const fallback = parent?.type === T.AssignmentPattern ? retyping.source.getText(parent.right) : '{}';
  // The members of an object are looked at by their own names.
  const usesFit = parameter.type !== T.Identifier || bindingsFit(retyping, signature, true, parameter);
  return fallback === '{}' && usesFit && callsFit(retyping, signature, () => false);
}

/** Whether nothing in the file asks that a member's type agree with another. */
function standsAlone(retyping: Retyping, member: Node): boolean {
  const body = member.parent;
  const owner = body?.parent;
  if (!body || !owner) return false;
  if (owner.type === T.TSTypeAnnotation) return isNeverGiven(retyping, owner.parent);
  if (owner.type === T.ExportDefaultDeclaration) return true;
  const name = declaredName(owner);
  const isNamed =
    /^(ClassDeclaration|TSInterfaceDeclaration|TSTypeAliasDeclaration|VariableDeclarator)$/.test(owner.type);
  const hasBase = ['superClass', 'implements', 'extends'].some(
    (key) => [owner[key as keyof Node] ?? []].flat().length > 0,
  );
  const passesItself = mentionsOf(retyping.source, 'this', body).some(
    ({ parent }) => parent?.type !== T.MemberExpression,
  );
  if (!isNamed || name === undefined || hasBase || passesItself) return false;
  return otherMentionsOf(retyping, owner, name).every(({ parent }) => {
    if (parent?.type === T.MemberExpression) return true;
    const annotation = parent?.type === T.TSTypeReference ? parent.parent : undefined;
    if (annotation?.type !== T.TSTypeAnnotation) return false;
    if (retyping.seen.has(annotation)) return true;
    retyping.seen.add(annotation);
    return isNeverGiven(retyping, annotation.parent);
  });
}

function isPrivate(member: Node): boolean {
  const isHidden = 'accessibility' in member && member.accessibility === 'private';
  return isHidden || ('key' in member && member.key.type === T.PrivateIdentifier);
}

/** Whether a function is only ever called in this file, and each time with arguments that fit. */
function callsFit(
  retyping: Retyping,
  signature: Signature,
  fit: (given: readonly Node[]) => boolean,
): boolean {
  const member = holderOf(signature);
  if (member.type === T.ExportDefaultDeclaration) return true;
  const isConstructor = member.type === T.MethodDefinition && member.kind === 'constructor';
  const holder = isConstructor ? member.parent.parent : member;
  const name = declaredName(holder);
  if (name === undefined) return false;
  if ('key' in holder && !isPrivate(holder) && !standsAlone(retyping, holder)) return false;
  if (holder.type === T.Identifier) return false;
  const news = isConstructor
    ? mentionsOf(retyping.source, 'this', holder).filter(({ parent }) => parent?.type === T.NewExpression)
    : [];
  return [...otherMentionsOf(retyping, holder, name), ...news].map(accessAt).every((callee) => {
    const call = callee.parent;
    if (isConstructor && call?.type === T.TSTypeReference) return true;
    const isCall = call?.type === T.CallExpression || call?.type === T.NewExpression;
    return isCall && call.callee === callee && fit(call.arguments);
  });
}

function propertyFits(retyping: Retyping, member: Node, { name, node, held }: Declaration): boolean {
  const isValue = !held.collection;
  return (
    (isPrivate(member) || standsAlone(retyping, member)) &&
    mentionsOf(retyping.source, name).every((mention) => {
      const { parent } = mention;
      if (mention === node || !parent) return true;
      if (accessAt(mention) !== mention) return useFits(retyping, parent, isValue);
      if (parent.type === T.Property && parent.parent.type === T.ObjectPattern && parent.key === mention) {
        const declaration = parent.parent.parent;
        return (
          /Function|VariableDeclarator/.test(declaration.type) &&
          bindingsFit(retyping, declaration, isValue, parent.value)
        );
      }
      // A string may name the property in a type, as in `User['userId']`.
      return mention.type !== T.Literal;
    })
  );
}

function parameterFits(retyping: Retyping, signature: Signature, declaration: Declaration): boolean {
  const { node, held } = declaration;
  const parameters = signature.params.filter((one) => declaredName(one) !== 'this');
  const position = parameters.findIndex(
    ({ range }) => range[0] <= node.range[0] && node.range[1] <= range[1],
  );
  const parameter = parameters[position];
  if (!parameter) return false;
  const isRest = bindingOf(parameter).type === T.RestElement;
  const fit = (given: readonly Node[]): boolean =>
    !given.some(({ type }) => type === T.SpreadElement) &&
    given.slice(position, isRest ? undefined : position + 1).every((one) => hasType(retyping, one));
  const usesFit = retyping.source
    .getDeclaredVariables(signature)
    .filter(({ identifiers }) => identifiers.some((name) => name === node))
    .flatMap(({ references }) => references)
    .every(({ identifier, init }) => init || useFits(retyping, identifier, !held.collection));
  const member = holderOf(signature);
  const fieldFits = (field: Node): boolean =>
    mentionsOf(retyping.source, declaration.name)
      .map(accessAt)
      .every((use) => use.type !== T.MemberExpression || useFits(retyping, use, !held.collection)) &&
    (isPrivate(field) || standsAlone(retyping, member));
  return (
    usesFit &&
    callsFit(retyping, signature, fit) &&
    (parameter.type !== T.TSParameterProperty || fieldFits(parameter))
  );
}

function returnsFit(retyping: Retyping, signature: Signature): boolean {
  const body = 'body' in signature ? signature.body : undefined;
  const holder = holderOf(signature);
  if (!body) return 'key' in holder && standsAlone(retyping, holder) && resultFits(retyping, signature);
  const returned =
    body.type === T.BlockStatement
      ? mentionsOf(retyping.source, 'return', body)
          .filter((node) => enclosingFunctionOf(node) === signature)
          .flatMap((node) => (node.type === T.ReturnStatement ? (node.argument ?? []) : []))
      : [body];
  const isOverridden = 'key' in holder && !isPrivate(holder) && !standsAlone(retyping, holder);
  return (
    returned.every((value) => hasType(retyping, value)) && !isOverridden && resultFits(retyping, signature)
  );
}

export function stillCompiles(source: Source, declaration: Declaration, type: string): boolean {
  const retyping: Retyping = { source, type, seen: new Set() };
  const { role, node, signature } = declaration;
  if (signature)
    return role === 'result'
      ? returnsFit(retyping, signature)
      : parameterFits(retyping, signature, declaration);
  return node.parent !== undefined && propertyFits(retyping, node.parent, declaration);
}
