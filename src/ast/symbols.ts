import ts from '#typescript';
import { walk } from './walk.js';

export function throughAliases(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** What a name, property access or shorthand property stands for, through imports and re-exports. */
export function symbolAt(checker: ts.TypeChecker, reference: ts.Node): ts.Symbol | undefined {
  const { parent } = reference;
  const name = ts.isElementAccessExpression(reference) ? reference.argumentExpression : reference;
  const symbol =
    ts.isShorthandPropertyAssignment(parent) && parent.name === reference
      ? checker.getShorthandAssignmentValueSymbol(parent)
      : checker.getSymbolAtLocation(name);
  return symbol && throughAliases(checker, symbol);
}

/** The uses of a local variable or parameter, within the function or file that declares it. */
export function localUsesOf(checker: ts.TypeChecker, name: ts.Identifier): ts.Identifier[] {
  const scope = ts.findAncestor(name.parent, ts.isFunctionLike) ?? name.getSourceFile();
  const symbol = checker.getSymbolAtLocation(name);
  const uses: ts.Identifier[] = [];
  walk(scope, (node) => {
    if (!ts.isIdentifier(node) || node === name || node.text !== name.text) return;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    const used = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    if (used === symbol || used?.valueDeclaration === name.parent) uses.push(node);
  });
  return uses;
}
