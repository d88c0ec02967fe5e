import ts from '#typescript';
import type { AnyContext } from '../setup/create-rule.js';
import { typedOf } from '../setup/typed.js';
import { addImport, type ImportFix } from './file-imports.js';

/** A name by which a file can reach a type's companion. */
export interface ValueName {
  readonly name: string;
  /** Turns an `import type` of it into a plain import; no edits where it is one already. */
  readonly fix: ImportFix;
}

/** Undefined where the file neither declares nor imports the symbol, or where a local name hides it. */
export function valueNameOf(context: AnyContext, symbol: ts.Symbol, at: ts.Node): ValueName | undefined {
  const { checker } = typedOf(context);
  const own = checker.resolveName(symbol.name, at, ts.SymbolFlags.Value, false);
  if (own && checker.getExportSymbolOfSymbol(own) === symbol) return { name: symbol.name, fix: () => [] };
  const imported = checker
    .getSymbolsInScope(at, ts.SymbolFlags.Alias)
    .find((alias) => checker.getAliasedSymbol(alias) === symbol);
  const declaration = imported?.declarations?.[0];
  if (!imported || !declaration || !ts.isImportSpecifier(declaration)) return undefined;
  if (checker.resolveName(imported.name, at, ts.SymbolFlags.Value, false) !== imported) return undefined;
  // A barrel's `export type` lets no value through.
  for (
    let link = checker.getImmediateAliasedSymbol(imported);
    link && link.flags & ts.SymbolFlags.Alias;
    link = checker.getImmediateAliasedSymbol(link)
  ) {
    if (link.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration)) return undefined;
  }
  const { moduleSpecifier } = declaration.parent.parent.parent;
  const specifier = moduleSpecifier.getText().slice(1, -1);
  const exported = (declaration.propertyName ?? declaration.name).getText();
  return {
    name: imported.name,
    fix: addImport(context, { exported, local: imported.name, specifier, isType: false }),
  };
}
