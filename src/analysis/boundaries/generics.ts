import ts from '#typescript';
import { walk } from '../../ast/walk.js';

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
