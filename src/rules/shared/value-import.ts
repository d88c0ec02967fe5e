import { AST_NODE_TYPES } from '@typescript-eslint/types';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import ts from '#typescript';
import type { Typed } from '../setup/typed.js';

/** A name by which a file can reach a type's companion. */
export interface ValueName {
  readonly name: string;
  /** Turns an `import type` of it into a plain import; no edits where it is one already. */
  readonly fix: (fixer: TSESLint.RuleFixer) => TSESLint.RuleFix[];
}

/** Undefined where the file neither declares nor imports the symbol, or where a local name hides it. */
export function valueNameOf(typed: Typed, symbol: ts.Symbol, at: ts.Node): ValueName | undefined {
  const { checker } = typed;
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
  const specifier = typed.esNodeOf(declaration);
  if (specifier?.type !== AST_NODE_TYPES.ImportSpecifier) return undefined;
  return { name: imported.name, fix: (fixer) => importAsValue(fixer, specifier, declaration.parent) };
}

function importAsValue(
  fixer: TSESLint.RuleFixer,
  specifier: TSESTree.ImportSpecifier,
  list: ts.NamedImports,
): TSESLint.RuleFix[] {
  if (specifier.importKind === 'type')
    return [fixer.removeRange([specifier.range[0], specifier.imported.range[0]])];
  const { importKind, specifiers } = specifier.parent as TSESTree.ImportDeclaration;
  if (importKind !== 'type') return [];
  return [
    fixer.removeRange([list.parent.getStart(), list.getStart()]),
    ...specifiers
      .filter((other) => other !== specifier)
      .map((other) => fixer.insertTextBefore(other, 'type ')),
  ];
}
