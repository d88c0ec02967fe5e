// A file's top level as other files depend on it: what each piece gives, and what it is made from.
import ts from '#typescript';
import { hasModifier, namesIn } from '../../../ast/declarations.js';
import { walk } from '../../../ast/walk.js';
import { summaryOfSealedBody } from './sealed-bodies.js';

/** Something that a file declares, imports or exports. A top-level name is its own key. */
export type Key = string;

export const EXPORT_PREFIX = 'export ';
export const exportKey = (name: string): Key => EXPORT_PREFIX + name;
export const importKey = (specifier: string, name: string): Key => `import ${name} ${specifier}`;

/** In place of an export's name: all of a module's exports at once. */
export const EVERY_NAME = '*';
/** In place of an export's name: whichever one, for code that has the whole module in hand. */
export const SOME_NAME = '?';
/** What files see without importing it. */
export const GLOBAL_SCOPE: Key = 'global scope';

export interface Entry {
  readonly gives: readonly Key[];
  readonly uses: readonly Key[];
  /** Its text, as far as that can alter the types that it gives. */
  readonly text: () => string;
}

export interface Outline {
  readonly entries: readonly Entry[];
  /** The specifiers of `export * from`. */
  readonly passedOn: ReadonlySet<string>;
  /** The specifiers of its other import and export statements. */
  readonly specifiers: ReadonlySet<string>;
  /** All that can change if the file depends on something in a way that its entries do not show. */
  readonly everything: readonly Key[];
}

type Binding = ts.ImportClause | ts.NamespaceImport | ts.NamespaceExport | ts.ImportOrExportSpecifier;

function specifierIn(node: ts.Node): string | undefined {
  const isImportCall = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  let literal: ts.Node | undefined;
  if (isImportCall) literal = node.arguments[0];
  else if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) literal = node.moduleSpecifier;
  else if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) literal = node.argument.literal;
  else if (ts.isExternalModuleReference(node)) literal = node.expression;
  else if (ts.isModuleDeclaration(node)) literal = node.name;
  return literal && ts.isStringLiteralLike(literal) ? literal.text : undefined;
}

function bindingsOf(statement: ts.ImportDeclaration | ts.ExportDeclaration): readonly Binding[] {
  const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
  const named = ts.isImportDeclaration(statement) ? clause?.namedBindings : statement.exportClause;
  const listed = !named ? [] : 'elements' in named ? named.elements : [named];
  return clause?.name ? [clause, ...listed] : listed;
}

function importedNameOf(binding: Binding): string {
  if (ts.isImportOrExportSpecifier(binding)) return (binding.propertyName ?? binding.name).text;
  return ts.isImportClause(binding) ? 'default' : SOME_NAME;
}

function bindingEntries(statement: ts.ImportDeclaration | ts.ExportDeclaration): Entry[] {
  const specifier = specifierIn(statement);
  return bindingsOf(statement).map((binding) => {
    const [name, original] = [binding.name?.text ?? '', importedNameOf(binding)];
    const uses =
      specifier === undefined
        ? [original]
        : [importKey(specifier, original), importKey(specifier, EVERY_NAME)];
    return {
      gives: [ts.isImportDeclaration(statement) ? name : exportKey(name)],
      uses,
      text: () => `${ts.isTypeOnlyImportOrExportDeclaration(binding)} ${uses.join()}`,
    };
  });
}

const isAugmentation = (node: ts.Node): boolean =>
  ts.isNamespaceExportDeclaration(node) ||
  (ts.isModuleDeclaration(node) && (ts.isStringLiteral(node.name) || node.name.text === 'global'));

/** Undefined for a statement that declares no name: it can narrow or extend any that it comes by. */
function keysDeclaredBy(statement: ts.Statement): Key[] | undefined {
  if (ts.isExportAssignment(statement)) return [exportKey(statement.isExportEquals ? EVERY_NAME : 'default')];
  const names = namesIn(statement).map(({ text }) => text);
  if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return [...names, exportKey('default')];
  if (names.length === 0 || isAugmentation(statement)) return undefined;
  const isExported =
    hasModifier(statement, ts.SyntaxKind.ExportKeyword) || statement.getSourceFile().isDeclarationFile;
  return isExported ? [...names, ...names.map(exportKey)] : names;
}

function isReference(node: ts.Node): node is ts.Identifier {
  if (!ts.isIdentifier(node)) return false;
  const { parent } = node;
  const isAlsoValue = ts.isShorthandPropertyAssignment(parent) || ts.isExportSpecifier(parent);
  return isAlsoValue || (parent as ts.NamedDeclaration).name !== node;
}

function modulesNamedBy(node: ts.Node): Key[] {
  const specifier = specifierIn(node);
  return specifier === undefined ? [] : [importKey(specifier, SOME_NAME)];
}

function statementEntries(statement: ts.Statement, gives: readonly Key[]): Entry[] {
  const { text } = statement.getSourceFile();
  const uses = new Set<Key>();
  const sealedUses: Key[] = [];
  const sealed: { body: ts.Node; summary: string }[] = [];
  walk(statement, (node) => {
    const summary = summaryOfSealedBody(node);
    if (summary === undefined) {
      for (const key of isReference(node) ? [node.text] : modulesNamedBy(node)) uses.add(key);
      return true;
    }
    sealed.push({ body: node, summary });
    if (text.slice(node.pos, node.end).includes('import'))
      walk(node, (inner) => void sealedUses.push(...modulesNamedBy(inner)));
    return false;
  });
  const openText = (): string => {
    const starts = [statement.getStart(), ...sealed.map(({ body }) => body.end)];
    return starts
      .map(
        (start, at) => text.slice(start, sealed[at]?.body.pos ?? statement.end) + (sealed[at]?.summary ?? ''),
      )
      .join('{}');
  };
  return [
    { gives, uses: [...uses], text: openText },
    { gives: [], uses: sealedUses, text: () => '' },
  ];
}

export function outlineOf(sourceFile: ts.SourceFile): Outline {
  const { statements } = sourceFile;
  const isScript = !ts.isExternalModule(sourceFile);
  const everything = [
    exportKey(EVERY_NAME),
    ...(isScript || statements.some(isAugmentation) ? [GLOBAL_SCOPE] : []),
  ];
  const [passedOn, specifiers] = [new Set<string>(), new Set<string>()];
  // JavaScript keeps its types in comments, and may import and export by calls and assignments.
  if (!/\.[cm]?tsx?$/.test(sourceFile.fileName)) return { entries: [], passedOn, specifiers, everything };

  const entries = statements.flatMap((statement): Entry[] => {
    if (ts.isExportDeclaration(statement) && !statement.exportClause) {
      passedOn.add(specifierIn(statement) ?? '');
      return [{ gives: [exportKey(EVERY_NAME)], uses: [], text: () => statement.getText() }];
    }
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) {
      specifiers.add(specifierIn(statement) ?? '');
      return bindingEntries(statement);
    }
    return statementEntries(statement, (isScript ? undefined : keysDeclaredBy(statement)) ?? everything);
  });
  return { entries, passedOn, specifiers, everything };
}
