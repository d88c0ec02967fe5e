import ts from '#typescript';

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
