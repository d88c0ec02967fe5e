import ts from '#typescript';
import { hasModifier } from '../../ast/declarations.js';
import { throughAliases } from '../../ast/symbols.js';
import { contains, walk } from '../../ast/walk.js';

/** What moves as a whole: a statement of a file or a namespace, or a static member of a class. */
export type Piece = ts.Statement | ts.ClassElement;

export type ImportBinding = ts.ImportSpecifier | ts.ImportClause | ts.NamespaceImport;

/** A mention of something that is declared at the top of a module. */
export interface Use {
  /** The name with its qualifiers: `validate`, `utils.validate` or `this.validate`. */
  readonly expression: ts.Node;
  /** The declaration of the name, past any imports. */
  readonly declaration: ts.Declaration | undefined;
  readonly pieces: readonly Piece[];
  /** The import that it goes through. */
  readonly binding: ImportBinding | undefined;
}

export const isTopLevel = (piece: Piece): boolean => ts.isSourceFile(piece.parent);

export const isImportBinding = (node: ts.Node): node is ImportBinding =>
  ts.isImportSpecifier(node) || ts.isImportClause(node) || ts.isNamespaceImport(node);

export function pieceOf(declaration: ts.Node): Piece | undefined {
  if (ts.isSourceFile(declaration) || isImportBinding(declaration)) return undefined;
  if (ts.isClassElement(declaration)) {
    const isStatic = hasModifier(declaration, ts.SyntaxKind.StaticKeyword);
    return isStatic && ts.isSourceFile(declaration.parent.parent) ? declaration : undefined;
  }
  let node = declaration;
  while (ts.isBindingElement(node)) node = node.parent.parent;
  if (ts.isVariableDeclaration(node)) node = node.parent.parent;
  const isOuter = ts.isSourceFile(node.parent) || ts.isModuleBlock(node.parent);
  return isOuter && ts.isStatement(node) ? node : undefined;
}

export function localSymbolAt(checker: ts.TypeChecker, name: ts.Node): ts.Symbol | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent) && parent.name === name) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  const isLocalExport = ts.isExportSpecifier(parent) && !parent.parent.parent.moduleSpecifier;
  return isLocalExport
    ? checker.getExportSpecifierLocalTargetSymbol(parent)
    : checker.getSymbolAtLocation(name);
}

export function targetOf(checker: ts.TypeChecker, symbol: ts.Symbol | undefined): ts.Symbol | undefined {
  const target = symbol && throughAliases(checker, symbol);
  return target && checker.getExportSymbolOfSymbol(target);
}

/** Whether an expression only spells out where something lives: a module, a namespace or a class. */
function isQualifier(checker: ts.TypeChecker, node: ts.Node): boolean {
  if (node.kind === ts.SyntaxKind.ThisKeyword) return true;
  if (
    !ts.isIdentifier(node) &&
    !(ts.isPropertyAccessExpression(node) && isQualifier(checker, node.expression))
  ) {
    return ts.isQualifiedName(node);
  }
  const flags = targetOf(checker, checker.getSymbolAtLocation(node))?.flags ?? 0;
  return (flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Class)) !== 0;
}

/** Undefined for local variables, properties of values and the names of declarations. */
function useAt(checker: ts.TypeChecker, name: ts.MemberName): Use | undefined {
  const { parent } = name;
  const qualifier =
    ts.isPropertyAccessExpression(parent) && parent.name === name
      ? parent.expression
      : ts.isQualifiedName(parent) && parent.right === name && parent.left;
  const isMention = ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent);
  const isDeclared = (parent as ts.NamedDeclaration).name === name || isImportBinding(parent);
  if (qualifier ? !isQualifier(checker, qualifier) : isDeclared && !isMention) return undefined;
  if (ts.isBindingElement(parent) && parent.propertyName === name) return undefined;

  const symbol = localSymbolAt(checker, name);
  const declarations = targetOf(checker, symbol)?.declarations ?? [];
  const binding = qualifier ? undefined : symbol?.declarations?.find(isImportBinding);
  const pieces = declarations.flatMap((declaration) => pieceOf(declaration) ?? []);
  if (!binding && pieces.length === 0) return undefined;
  return { expression: qualifier ? parent : name, declaration: declarations[0], pieces, binding };
}

/** Outer uses come before the ones inside them: `Utils.validate`, then `Utils`. */
export function usesIn(checker: ts.TypeChecker, root: ts.Node, names?: ReadonlySet<string>): Use[] {
  const uses: Use[] = [];
  walk(root, (node) => {
    const use = ts.isMemberName(node) && (names?.has(node.text) ?? true) ? useAt(checker, node) : undefined;
    if (use) uses.push(use);
  });
  return uses.sort(
    (a, b) => a.expression.getStart() - b.expression.getStart() || b.expression.end - a.expression.end,
  );
}

/** The uses that pass a test, without those that lie inside one that passed. */
export function outermost(uses: readonly Use[], test: (use: Use) => boolean): Use[] {
  const found: Use[] = [];
  for (const use of uses) {
    const last = found.at(-1);
    if (!(last && contains(last.expression, use.expression)) && test(use)) found.push(use);
  }
  return found;
}

export function importBindingsOf({ importClause }: ts.ImportDeclaration): ImportBinding[] {
  const named = importClause?.namedBindings;
  const rest = named && ts.isNamedImports(named) ? named.elements : named ? [named] : [];
  return importClause?.name ? [importClause, ...rest] : [...rest];
}

export function importOf(binding: ImportBinding): ts.ImportDeclaration {
  return ts.findAncestor(binding, ts.isImportDeclaration) as ts.ImportDeclaration;
}
