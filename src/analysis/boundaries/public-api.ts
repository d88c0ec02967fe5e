import ts from '#typescript';
import type { Project } from '../../project/project.js';
import { symbolAt, throughAliases } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { entryPointsOf } from './entry-points.js';

export interface PublicApi {
  /** Whether other packages can see this parameter, property, variable, function or type. */
  has(declaration: ts.Node): boolean;
}

function isHidden(node: ts.Node): boolean {
  // A private parameter property is still a parameter of the constructor.
  if (!ts.isClassElement(node)) return false;
  const isPrivate = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private;
  return Boolean(isPrivate) || (node.name !== undefined && ts.isPrivateIdentifier(node.name));
}

function typeNameIn(node: ts.Node): ts.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  return ts.isExpressionWithTypeArguments(node) ? node.expression : undefined;
}

const holdsValue = (node: ts.Node): boolean =>
  ts.isVariableDeclaration(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isPropertyAssignment(node) ||
  ts.isShorthandPropertyAssignment(node) ||
  ts.isBindingElement(node);

function findPublicNodes(project: Project): Set<ts.Node> {
  const { checker } = project;
  const roots = new Set<ts.Node>(entryPointsOf(project));
  const types = new Set<ts.Type>();
  const surface = new Set<ts.Node>();

  function reach(symbol: ts.Symbol | undefined): void {
    const target = symbol && throughAliases(checker, symbol);
    for (const declaration of target?.declarations ?? []) {
      if (project.ownershipOf(declaration.getSourceFile()) !== 'dependency') roots.add(declaration);
    }
  }

  /** A declaration without an annotation exposes whatever its inferred type is made of. */
  function reachInferred(inferred: ts.Type): void {
    const pending = [inferred];
    for (let type = pending.pop(); type; type = pending.pop()) {
      if (types.has(type)) continue;
      types.add(type);
      reach(type.aliasSymbol);
      reach(type.getSymbol());
      pending.push(...(type.aliasTypeArguments ?? []), ...(type.isUnionOrIntersection() ? type.types : []));
      const isReference =
        type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
      if (isReference) pending.push(...checker.getTypeArguments(type as ts.TypeReference));
    }
  }

  function visit(node: ts.Node, root: ts.Node): boolean {
    if (ts.isSourceFile(node) || ts.isModuleDeclaration(node)) {
      const module = checker.getSymbolAtLocation(ts.isSourceFile(node) ? node : node.name);
      reach(module?.exports?.get(ts.InternalSymbolName.ExportEquals));
      if (module) checker.getExportsOfModule(module).forEach(reach);
      return false;
    }
    const name = typeNameIn(node);
    if (name) reach(symbolAt(checker, name));
    const isCode =
      ts.isBlock(node) || ts.isDecorator(node) || (ts.isExpression(node) && !name && node !== root);
    if (isCode || isHidden(node)) return false;
    surface.add(node);
    // An annotated variable hides its function's own signature, but the two can only be retyped together.
    const value =
      ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) ? node.initializer : undefined;
    if (value && ts.isFunctionLike(value)) roots.add(value);

    if ((node as { type?: ts.TypeNode }).type) return true;
    if (holdsValue(node)) reachInferred(checker.getTypeAtLocation(node));
    if (ts.isExportAssignment(node)) reachInferred(checker.getTypeAtLocation(node.expression));
    const signature = ts.isFunctionLike(node) ? checker.getSignatureFromDeclaration(node) : undefined;
    if (signature) reachInferred(signature.getReturnType());
    return true;
  }

  for (const root of roots) walk(root, (node) => visit(node, root));
  return surface;
}

/** What the exports of the project's package.json files reach, through values, signatures and types. */
export function createPublicApi(project: Project): PublicApi {
  let surface: ReadonlySet<ts.Node> | undefined;
  return { has: (declaration) => (surface ??= findPublicNodes(project)).has(declaration) };
}
