// The hand-written module that lays ids over generated tables, under the same names.
import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import { hasModifier } from '../../ast/declarations.js';
import { groupBy } from '../../concepts/group-by.js';
import type { FilePath } from '../../files/file-path.js';
import { addToBlock, fileOf, keyFor, stringFor } from '../data-model/layout.js';
import type { Style, TypingContext } from '../data-model/typing.js';
import { declarationOf } from '../data-model/values.js';

/** A member that an interface of the module declares anew. */
export interface Override {
  readonly owner: string;
  readonly name: string;
  readonly isOptional: boolean;
  /** An id for a column. For a member of `DB`, the interface of its table. */
  readonly type: string;
  readonly isColumn: boolean;
}

const NAMESPACE = 'Db';

/** A column is derived from the generated one, so that it follows when that turns nullable or gets a default. */
const HELPERS = `type Replaced<Value, Id> = Value extends null | undefined
\t? Value
\t: Value extends readonly unknown[]
\t\t? Id[]
\t\t: Id;

type WithId<Column, Id> =
\tColumn extends ColumnType<infer Select, infer Insert, infer Update>
\t\t? ColumnType<Replaced<Select, Id>, Replaced<Insert, Id>, Replaced<Update, Id>>
\t\t: Replaced<Column, Id>;`;

export function importedFileOf(checker: ts.TypeChecker, specifier: ts.Node | undefined): ts.Node | undefined {
  return specifier && checker.getSymbolAtLocation(specifier)?.valueDeclaration;
}

/** The module that an earlier run wrote over a generated file. */
export function findIdsModule(
  { sourceFiles, checker }: TypingContext,
  generated: ts.SourceFile,
): ts.SourceFile | undefined {
  return sourceFiles.find(
    ({ text, statements }) =>
      text.includes('type WithId<') &&
      statements.some(
        (node) =>
          ts.isExportDeclaration(node) &&
          !node.exportClause &&
          importedFileOf(checker, node.moduleSpecifier) === generated,
      ),
  );
}

function lineFor({ owner, name, isOptional, type, isColumn }: Override, style: Style): string {
  const written = isColumn ? `WithId<${NAMESPACE}.${owner}[${stringFor(name, style)}], ${type}>` : type;
  return `${keyFor(name, style)}${isOptional ? '?' : ''}: ${written}`;
}

function interfaceFor(owner: string, overrides: readonly Override[], style: Style): string {
  const lines = overrides.map((override) => style.indent + lineFor(override, style) + style.semicolon);
  return [`export interface ${owner} extends ${NAMESPACE}.${owner} {`, ...lines, '}'].join(style.lineEnd);
}

export function createIdsModule(
  context: TypingContext,
  file: FilePath,
  generated: { readonly sourceFile: ts.SourceFile; readonly quotedSpecifier: string },
  overrides: readonly Override[],
): void {
  const style = context.styleOf(file);
  const { semicolon, bracePadding: pad } = style;
  const types = [...new Set(overrides.filter(({ isColumn }) => isColumn).map(({ type }) => type))].sort();
  const importOf = (names: readonly string[], from: string): string => {
    const line = `import type {${pad}${names.join(', ')}${pad}} from ${from};`;
    return line.length <= 80
      ? line
      : `import type {\n${names.map((name) => `\t${name},\n`).join('')}} from ${from};`;
  };
  const hasValues = generated.sourceFile.statements.some(
    (node) =>
      (ts.isEnumDeclaration(node) || ts.isVariableStatement(node)) &&
      hasModifier(node, ts.SyntaxKind.ExportKeyword),
  );
  const head = [
    '// The database with its ids typed. Import tables from here: whatever is not listed comes through as it is.',
    importOf(['ColumnType'], stringFor('kysely', style)),
    `import type * as ${NAMESPACE} from ${generated.quotedSpecifier};`,
    ...[...groupBy(types, (type) => context.moduleOf(type))].map(([module, names]) =>
      importOf(names, context.quotedSpecifier(file, module)),
    ),
    '',
    `export ${hasValues && !generated.sourceFile.isDeclarationFile ? '' : 'type '}* from ${generated.quotedSpecifier};`,
    '',
    HELPERS,
  ]
    .join('\n')
    .replace(/;$/gm, semicolon)
    .replaceAll('\t', style.indent)
    .replaceAll('\n', style.lineEnd);
  const interfaces = [...groupBy(overrides, ({ owner }) => owner)].map(([owner, own]) =>
    interfaceFor(owner, own, style),
  );
  context.create(file, [head, ...interfaces].join(style.lineEnd.repeat(2)) + style.lineEnd);
}

/** Adds what is missing, and keeps whatever the user has changed. */
export function extendIdsModule(
  context: TypingContext,
  sourceFile: ts.SourceFile,
  overrides: readonly Override[],
): void {
  const file = fileOf(sourceFile);
  const style = context.styleOf(file);
  const interfaces = sourceFile.statements.filter(ts.isInterfaceDeclaration);
  const [last = sourceFile, gap] = [interfaces.at(-1), style.lineEnd.repeat(2)];
  for (const [owner, own] of groupBy(overrides, (override) => override.owner)) {
    const present = interfaces.find(({ name }) => name.text === owner);
    if (!present) context.edit(file, last.pos, last.pos, gap + interfaceFor(owner, own, style));
    for (const override of own) {
      if (override.isColumn) context.importType(file, override.type);
      if (present && !present.members.some((member) => declaredNameOf(member) === override.name))
        addToBlock(context, present.members, present, lineFor(override, style), 'end');
    }
  }
}

/** Points the imports of a generated file that name a table or the database at the module with the ids. */
export function redirectImports(
  context: TypingContext,
  generated: ts.SourceFile,
  module: FilePath,
  names: ReadonlySet<string>,
): void {
  const { checker } = context;
  for (const { file, literal, elements } of importsOf(context, generated)) {
    const moved = elements?.filter(({ name, propertyName = name }) => names.has(propertyName.text));
    if (file === module || moved?.length === 0 || !context.mayImport(file, module)) continue;
    const isValue = ({ name }: ts.ImportOrExportSpecifier): boolean => {
      const declaration = declarationOf(checker, name);
      return (
        declaration !== undefined &&
        !ts.isInterfaceDeclaration(declaration) &&
        !ts.isTypeAliasDeclaration(declaration)
      );
    };
    // An enum is still loaded from the generated file, so that the same code runs.
    if (
      moved &&
      elements?.some(isValue) &&
      moved.every((one) => ts.isImportSpecifier(one) && !one.propertyName)
    ) {
      for (const { name } of moved) context.removeImport(file, name.text);
      for (const { name } of moved) context.importType(file, name.text, module);
    } else context.edit(file, literal.getStart(), literal.end, context.quotedSpecifier(file, module));
  }
}

interface Import {
  readonly file: FilePath;
  readonly literal: ts.Expression;
  /** Undefined where it takes everything. */
  readonly elements: readonly ts.ImportOrExportSpecifier[] | undefined;
}

export function importsOf(context: TypingContext, generated: ts.SourceFile): Import[] {
  return context.sourceFiles
    .filter((sourceFile) => context.isOwn(fileOf(sourceFile)))
    .flatMap(({ statements }) => [...statements])
    .flatMap((node) => {
      if (!ts.isImportDeclaration(node) && !ts.isExportDeclaration(node)) return [];
      const literal = node.moduleSpecifier;
      if (!literal || importedFileOf(context.checker, literal) !== generated) return [];
      const names = ts.isImportDeclaration(node) ? node.importClause?.namedBindings : node.exportClause;
      const isDefault = ts.isImportDeclaration(node) && (!names || node.importClause?.name);
      return isDefault
        ? []
        : {
            file: fileOf(node),
            literal,
            elements: names && 'elements' in names ? names.elements : undefined,
          };
    });
}
