import ts from '#typescript';
import { walk } from '../../ast/walk.js';
import { isWrapper } from '../../ast/expressions.js';

/** The expression under those that hand a value on unchanged. */
export function unwrapped(expression: ts.Expression): ts.Expression {
  let inner = expression;
  while (isWrapper(inner) || ts.isAwaitExpression(inner) || ts.isSpreadElement(inner))
    inner = inner.expression;
  return inner;
}

export function nameOf(declaration: ts.Node): string | undefined {
  const name = ts.getNameOfDeclaration(declaration as ts.Declaration);
  return name && 'text' in name ? name.text : undefined;
}

/** The last name in `name` or `receiver.name`. */
export function lastIdentifierOf(expression: ts.Node): ts.MemberName | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name;
  if (ts.isQualifiedName(expression)) return expression.right;
  return ts.isIdentifier(expression) ? expression : undefined;
}

/** The class, interface or alias that declares a member. */
export function ownerNameOf(member: ts.Node): string | undefined {
  if (!ts.isTypeElement(member) && !ts.isClassElement(member) && !ts.isParameter(member)) return undefined;
  const owner = ts.findAncestor(
    member,
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  return (owner && nameOf(owner)) ?? '';
}

function mentions(type: ts.Node, isWanted: (name: string) => boolean): boolean {
  let found = false;
  walk(type, (node) => {
    found ||= ts.isTypeReferenceNode(node) && ts.isIdentifier(node.typeName) && isWanted(node.typeName.text);
    return !found;
  });
  return found;
}

function typeParametersAround(node: ts.Node): Set<string> {
  const names = new Set<string>();
  for (let scope: ts.Node | undefined = node; scope; scope = scope.parent) {
    const { typeParameters = [] } = scope as { typeParameters?: readonly ts.TypeParameterDeclaration[] };
    for (const parameter of typeParameters) names.add(parameter.name.text);
  }
  return names;
}

/** Whether a declaration's type is chosen by its user, as that of `Ref<T>.current` is. */
export function hasGenericType(declaration: ts.Node): boolean {
  const { type } = declaration as { type?: ts.TypeNode };
  if (!type) return false;
  const parameters = typeParametersAround(declaration);
  return parameters.size > 0 && mentions(type, (name) => parameters.has(name));
}

/** Whether a function returns a type that its caller names and no argument supplies, as `request<T>(path)` does. */
export function assertsItsResult({ typeParameters, parameters, type }: ts.SignatureDeclaration): boolean {
  if (!typeParameters || !type || parameters.length === 0) return false;
  return typeParameters.some((typeParameter) => {
    const isIt = (name: string): boolean => name === typeParameter.name.text;
    return mentions(type, isIt) && !parameters.some((parameter) => mentions(parameter, isIt));
  });
}

export const isAccess = (node: ts.Node): node is ts.AccessExpression =>
  ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);

export type NamedType = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration;

export const isNamedType = (node: ts.Node): node is NamedType =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
