import ts from '#typescript';
import { declaredNameOf, lastNameOf, textOfName } from '../../ast/names.js';
import type { Holder, Position, Role } from './model.js';

const SEE_THROUGH = /^(Promise|PromiseLike|Awaited|Readonly|NonNullable|Optional|Nullable|Maybe\w*)$/;

/** A function's own name, or that of the variable, property or alias that it is written for. */
export function functionNameOf(declaration: ts.SignatureDeclaration): string | undefined {
  if (declaration.name) return textOfName(declaration.name);
  let { parent } = declaration;
  while (
    ts.isParenthesizedTypeNode(parent) ||
    ts.isUnionTypeNode(parent) ||
    ts.isParenthesizedExpression(parent)
  )
    parent = parent.parent;
  if (ts.isCallExpression(parent) && lastNameOf(parent.expression) === 'useCallback') parent = parent.parent;
  return ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent) ? undefined : declaredNameOf(parent);
}

/** The name of what a member belongs to. An unnamed object type goes by the declaration that it types. */
function typeNameOf(member: ts.Node): string | undefined {
  const owner =
    ts.isTypeLiteralNode(member.parent) ||
    ts.isClassLike(member.parent) ||
    ts.isInterfaceDeclaration(member.parent);
  // The variants of a union may each hold something else under one name.
  const union = member.parent.parent;
  if (!owner || (ts.isUnionTypeNode(union) && union.types.filter(ts.isTypeLiteralNode).length > 1))
    return undefined;
  const named = ts.findAncestor(member.parent, (node) => !ts.isTypeNode(node));
  return named && !ts.isFunctionLike(named) ? declaredNameOf(named) : undefined;
}

function functionAround(member: ts.Node): ts.SignatureDeclaration | undefined {
  const typed = ts.findAncestor(member.parent, (node) => ts.isFunctionLike(node) || !ts.isTypeNode(node));
  if (!typed || !ts.isParameter(typed)) return undefined;
  // In `loadUser({ id })` the function says whose id it is; in `pin(author: { id })` the parameter does.
  return /^(opts|options|params|args|input|props|query|where)?$/.test(declaredNameOf(typed) ?? '')
    ? typed.parent
    : undefined;
}

function memberAround(declaration: ts.SignatureDeclaration): ts.Node {
  return declaration.name || ts.isConstructorDeclaration(declaration) ? declaration : declaration.parent;
}

export function holderOfDeclaration(node: ts.Node, position: Position = 'value'): Holder {
  const holder = (role: Role, name: string | undefined, within?: ts.SignatureDeclaration): Holder => {
    const member = within && role !== 'property' ? memberAround(within) : node;
    const typeName = member.parent && typeNameOf(member);
    return { node, role, name, position, functionName: within && functionNameOf(within), typeName };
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
  if (ts.isExpression(node))
    return {
      node,
      role: 'expression',
      name: undefined,
      position,
      functionName: undefined,
      typeName: undefined,
    };
  return holder('property', declaredNameOf(node), functionAround(node));
}

function positionAmong(
  generic: string | undefined,
  typeArguments: readonly ts.Node[],
  child: ts.Node,
): Position | undefined {
  if (generic && SEE_THROUGH.test(generic)) return 'value';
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
