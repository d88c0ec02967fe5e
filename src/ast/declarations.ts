import ts from '#typescript';
import { declaredNameOf } from './names.js';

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

export const isExported = (node: ts.Declaration): boolean =>
  (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0;

/** The class, interface or alias that declares a member. */
export function ownerNameOf(member: ts.Node): string | undefined {
  if (!ts.isTypeElement(member) && !ts.isClassElement(member) && !ts.isParameter(member)) return undefined;
  const owner = ts.findAncestor(
    member,
    (node) => ts.isClassLike(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
  return (owner && declaredNameOf(owner)) ?? '';
}

export type NamedType = ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration;

export const isNamedType = (node: ts.Node): node is NamedType =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);
