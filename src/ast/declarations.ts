import ts from '#typescript';

export const hasModifier = (node: ts.Node, kind: ts.SyntaxKind): boolean =>
  ts.canHaveModifiers(node) && (ts.getModifiers(node) ?? []).some((modifier) => modifier.kind === kind);

function namesBoundBy(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? namesBoundBy(element.name) : []));
}

/** The names that a statement or a class member declares. */
export function namesIn(declaration: ts.Statement | ts.ClassElement): ts.MemberName[] {
  if (ts.isVariableStatement(declaration))
    return declaration.declarationList.declarations.flatMap(({ name }) => namesBoundBy(name));
  const { name } = declaration as ts.NamedDeclaration;
  return name && ts.isMemberName(name) ? [name] : [];
}
