// How a file writes the exports of a schema library: `z.ZodType`, or `ZodType` with an import of it.
import ts from '#typescript';
import { packageOf } from '../../ast/packages.js';
import { symbolAt, throughAliases } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { pascalCase, wordsOf } from '../../concepts/words.js';
import { editImports, type NewImport } from '../../edits/import-editor.js';
import { importingFileAlone } from '../../edits/project-imports.js';
import type { TextEdit } from '../../edits/text-edit.js';
import type { SchemaPart, SchemaSupport } from '../../frameworks/schemas/support.js';

export interface Speller {
  readonly spell: SchemaPart['spell'];
  /** The edits that import what was spelled. Each adds one name, so that equal ones can be applied once. */
  importEdits(): TextEdit[];
}

type Binding = ts.ImportClause | ts.NamespaceImport | ts.ImportSpecifier;

/** The names that a file imports. Those that the schema uses come first, in case the file uses two versions. */
function bindingsFor(
  schema: ts.Expression,
): { binding: Binding; name: ts.Identifier; specifier: ts.Expression }[] {
  const used = new Set<string>();
  walk(schema, (node) => void (ts.isIdentifier(node) && used.add(node.text)));
  return schema
    .getSourceFile()
    .statements.filter(ts.isImportDeclaration)
    .flatMap(({ importClause: clause, moduleSpecifier: specifier }) => {
      const named = clause?.namedBindings;
      const bindings = [clause, ...(named && ts.isNamedImports(named) ? named.elements : [named])];
      return bindings.flatMap((binding) => (binding?.name ? { binding, name: binding.name, specifier } : []));
    })
    .sort((a, b) => Number(used.has(b.name.text)) - Number(used.has(a.name.text)));
}

export function createSpeller(
  checker: ts.TypeChecker,
  support: SchemaSupport,
  schema: ts.Expression,
): Speller {
  const missing = new Map<string, NewImport>();
  const exportOf = (module: ts.Symbol | undefined, name: string): ts.Symbol | undefined => {
    const isModule = module && module.flags & ts.SymbolFlags.Module;
    const exported = isModule ? checker.tryGetMemberInModuleExports(name, module) : undefined;
    const symbol = exported && throughAliases(checker, exported);
    const declaration = symbol?.declarations?.[0];
    return declaration && packageOf(declaration) === support.library ? symbol : undefined;
  };

  const spell: Speller['spell'] = (exported, use) => {
    const bindings = bindingsFor(schema);
    for (const { binding, name } of bindings) {
      if (use === 'value' && ts.isTypeOnlyImportDeclaration(binding)) continue;
      if (exportOf(symbolAt(checker, name), exported)) return `${name.text}.${exported}`;
    }
    const offering = bindings.filter(({ specifier }) => exportOf(symbolAt(checker, specifier), exported));
    const imported = offering.find(
      ({ binding, name }) =>
        ts.isImportSpecifier(binding) && (binding.propertyName ?? name).text === exported,
    );
    const isTaken = checker.resolveName(exported, schema, ts.SymbolFlags.All, false) !== undefined;
    const local =
      imported?.name.text ?? (isTaken ? support.library + pascalCase(wordsOf(exported)) : exported);
    const specifier =
      (imported ?? offering[0])?.specifier.getText().slice(1, -1) ?? support.specifierOf(checker, schema);
    missing.set(exported, {
      exported,
      ...(local !== exported && { local }),
      specifier,
      isType: use === 'type',
    });
    return local;
  };

  return {
    spell,
    importEdits: () =>
      [...missing.values()].flatMap((name) =>
        editImports(importingFileAlone(schema.getSourceFile()), { add: [name] }),
      ),
  };
}
