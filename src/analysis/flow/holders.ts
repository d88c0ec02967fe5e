import ts from '#typescript';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import { ownerAt, type MemberPlace } from '../../concepts/owners.js';
import { keepsMembers, wrappingOf, wrapsFunction } from '../../concepts/wrappers.js';
import type { Holder, Position, Role } from './model.js';

const NO_OWNER = { functionName: undefined, typeName: undefined };

/** The function itself if it has a name, or else the variable, property or alias that it is written for. */
function namedPartOf(declaration: ts.SignatureDeclaration): ts.Node {
  if (declaration.name || ts.isClassElement(declaration) || ts.isTypeElement(declaration)) return declaration;
  let { parent } = declaration;
  while (
    ts.isParenthesizedTypeNode(parent) ||
    ts.isUnionTypeNode(parent) ||
    ts.isParenthesizedExpression(parent) ||
    (ts.isCallExpression(parent) && wrapsFunction(lastNameOf(parent.expression)))
  )
    parent = parent.parent;
  return parent;
}

export function functionNameOf(declaration: ts.SignatureDeclaration): string | undefined {
  return declaredNameOf(namedPartOf(declaration));
}

/** Whether a node has the members of the object or object type inside it, as `Partial<{ id: string }>` does. */
function hasInnerMembers(node: ts.Node): boolean {
  if (ts.isTypeReferenceNode(node)) return keepsMembers(lastNameOf(node.typeName));
  if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node))
    return ts.isObjectLiteralExpression(node.expression);
  return (
    ts.isUnionTypeNode(node) ||
    ts.isIntersectionTypeNode(node) ||
    ts.isArrayTypeNode(node) ||
    ts.isTypeOperatorNode(node) ||
    ts.isParenthesizedTypeNode(node)
  );
}

/** An unnamed object or object type goes by the declaration that it belongs to. */
function placeOfMember({ parent }: ts.Node): MemberPlace {
  const isUnnamed = ts.isTypeLiteralNode(parent) || ts.isObjectLiteralExpression(parent);
  const isNamed = ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent);
  const holder = isUnnamed
    ? ts.findAncestor(parent.parent, (node) => !hasInnerMembers(node))
    : isNamed
      ? parent
      : undefined;
  return {
    holderName: holder && !ts.isFunctionLike(holder) ? declaredNameOf(holder) : undefined,
    parameterOf: holder && ts.isParameter(holder) ? ownerOfSignature(holder.parent) : undefined,
    isVariant:
      isUnnamed &&
      ts.isUnionTypeNode(parent.parent) &&
      parent.parent.types.filter(ts.isTypeLiteralNode).length > 1,
  };
}

function ownerOfSignature(signature: ts.SignatureDeclaration): Pick<Holder, 'functionName' | 'typeName'> {
  const named = namedPartOf(signature);
  return {
    functionName: declaredNameOf(named),
    typeName: named.parent && ownerAt(placeOfMember(named)).typeName,
  };
}

function ownerOfProperty(node: ts.Node): Pick<Holder, 'functionName' | 'typeName' | 'owner'> {
  // A value's property, as in `const user = { id }`, often holds something else than the variable's name suggests.
  if (!node.parent || ts.isObjectLiteralExpression(node.parent)) return NO_OWNER;
  const place = placeOfMember(node);
  const owner = ownerAt(place);
  return owner === place.parameterOf
    ? { functionName: owner.functionName, typeName: place.holderName, owner }
    : { functionName: undefined, typeName: owner.typeName };
}

export function holderOfDeclaration(node: ts.Node, position: Position = 'value'): Holder {
  const holder = (role: Role, name: string | undefined, within?: ts.SignatureDeclaration): Holder => {
    const owner = within ? ownerOfSignature(within) : role === 'property' ? ownerOfProperty(node) : NO_OWNER;
    return { node, role, name, position, ...owner };
  };
  if (ts.isParameter(node) && ts.isSetAccessor(node.parent))
    return { ...holderOfDeclaration(node.parent, position), node };
  if (ts.isParameter(node)) return holder('parameter', declaredNameOf(node), node.parent);
  if (ts.isAccessor(node)) return holder('property', declaredNameOf(node));
  if (ts.isFunctionLike(node)) return holder('return', functionNameOf(node), node);
  if (ts.isVariableDeclaration(node) || ts.isBindingElement(node)) {
    return holder(
      'variable',
      declaredNameOf(ts.isArrayBindingPattern(node.name) ? (node.name.elements[0] ?? node) : node),
    );
  }
  if (ts.isTypeAliasDeclaration(node)) return holder('alias', node.name.text);
  return ts.isExpression(node) ? holder('expression', undefined) : holder('property', declaredNameOf(node));
}

function positionAmong(
  generic: string | undefined,
  typeArguments: readonly ts.Node[],
  child: ts.Node,
): Position | undefined {
  const wrapping = wrappingOf(generic);
  if (wrapping) return wrapping === 'collection' ? 'element' : 'value';
  if (typeArguments.length === 1)
    return /^use(State|Ref|Memo)$|^ref$|^signal$/.test(generic ?? '') ? 'value' : 'element';
  const index = typeArguments.indexOf(child);
  // A branded record key breaks string indexing, literal keys and `Object.keys`.
  if (generic === 'Record') return index === 0 ? undefined : 'entry';
  return /(Map|Cache)$/.test(generic ?? '') ? (index === 0 ? 'key' : 'entry') : 'nested';
}

/** The holder of a primitive written in a type; none where the primitive takes part in type-level computation. */
export function holderOfType(type: ts.TypeNode): Holder | undefined {
  let position: Position = 'value';
  const enter = (outer: Position): void => {
    if (outer !== 'value')
      position =
        position === 'value' ? outer : position === 'element' && outer === 'entry' ? 'entry' : 'nested';
  };
  for (let child: ts.Node = type; ; child = child.parent) {
    const { parent } = child;
    if (
      ts.isUnionTypeNode(parent) ||
      ts.isParenthesizedTypeNode(parent) ||
      ts.isOptionalTypeNode(parent) ||
      ts.isRestTypeNode(parent)
    )
      continue;
    if (ts.isTypeOperatorNode(parent) && parent.operator === ts.SyntaxKind.ReadonlyKeyword) continue;
    if (ts.isArrayTypeNode(parent)) enter('element');
    else if (ts.isTupleTypeNode(parent)) enter('nested');
    else if (ts.isIndexSignatureDeclaration(parent)) {
      enter('entry');
      if (!ts.isTypeLiteralNode(parent.parent)) return holderOfDeclaration(parent.parent, position);
      child = parent;
    } else if (
      ts.isTypeReferenceNode(parent) ||
      ts.isExpressionWithTypeArguments(parent) ||
      ts.isCallOrNewExpression(parent)
    ) {
      const generic = lastNameOf(ts.isTypeReferenceNode(parent) ? parent.typeName : parent.expression);
      const outer = positionAmong(generic, parent.typeArguments ?? [], child);
      if (!outer) return undefined;
      enter(outer);
      if (ts.isTypeReferenceNode(parent)) continue;
      const isInitializer = (parent.parent as Partial<ts.VariableDeclaration>).initializer === parent;
      return holderOfDeclaration(isInitializer ? parent.parent : parent, position);
    } else if (ts.isParameter(parent) && ts.isIndexSignatureDeclaration(parent.parent)) return undefined;
    else if (ts.isNamedTupleMember(parent) || ts.isFunctionLike(parent))
      return holderOfDeclaration(parent, position);
    else
      return ts.isTypeNode(parent) ||
        ts.isTypeParameterDeclaration(parent) ||
        ts.isSatisfiesExpression(parent)
        ? undefined
        : holderOfDeclaration(parent, position);
  }
}

/** `UserRepository.find(id)`, `User.id` or `loadUser()`, as a person would name it. */
export function labelOf({ role, name = '…', functionName, typeName, node }: Holder): string {
  const owner = typeName ? `${typeName}.` : '';
  if (role === 'parameter') return `${functionName ? owner + functionName : (typeName ?? '')}(${name})`;
  if (role === 'return') return `${owner}${name}()`;
  return role === 'expression' ? node.getText().replace(/\s+/g, ' ').slice(0, 60) : owner + name;
}
