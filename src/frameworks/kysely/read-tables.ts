import ts from '#typescript';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { locationOf, type ColumnFacts, type DataModelSource, type TableFacts } from '../data-model/facts.js';
import { columnOfMember, membersOf, type Member } from '../data-model/members.js';
import { readMigrations, lettersOf } from './migrations.js';

const TAKES_DATABASE = /^(Kysely|Transaction|ReadonlyKysely|createKysely)$/;

/** The `DB` of each `Kysely<DB>` in a file, or the one that the file exports under that name. */
function databasesIn(checker: ts.TypeChecker, sourceFile: ts.SourceFile): ts.Type[] {
  const databases: ts.Type[] = [];
  if (/\b(\w*Kysely|Transaction)</.test(sourceFile.text))
    walk(sourceFile, (node) => {
      const { typeArguments, typeName, expression } = node as Partial<
        ts.TypeReferenceNode & ts.NewExpression
      >;
      const name = typeName ?? expression;
      if (typeArguments?.[0] && name && TAKES_DATABASE.test(lastNameOf(name) ?? ''))
        databases.push(checker.getTypeFromTypeNode(typeArguments[0]));
    });
  const exported = sourceFile.statements.filter(
    (node) => (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) && node.name.text === 'DB',
  );
  return [...databases, ...exported.map((node) => checker.getTypeAtLocation(node))];
}

/** What `ColumnType<Selected, Inserted, Updated>` gives when it is read, also behind an alias such as `Int8`. */
function readColumn(checker: ts.TypeChecker, member: Member): ColumnFacts {
  const column = columnOfMember(checker, member);
  const parts = column.writtenType?.isUnion() ? column.writtenType.types : [column.writtenType];
  const selected = parts
    .flatMap((part) => part?.getProperty('__select__') ?? [])
    .map((property) => checker.getTypeOfSymbol(property))
    .find((type) => !(type.flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)));
  return selected ? { ...column, writtenType: selected } : column;
}

export function readKyselyTables(source: DataModelSource): TableFacts[] {
  const { checker, sourceFiles } = source;
  const databases = sourceFiles
    .filter(({ text }) => /kysely/i.test(text))
    .flatMap((sourceFile) => databasesIn(checker, sourceFile));
  const entries = new Set([...new Set(databases)].flatMap((type) => [...membersOf(checker, type).values()]));
  const tables = [...entries].flatMap((entry) => {
    const type = entry.type && checker.getTypeFromTypeNode(entry.type);
    const isObject = type && type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
    return isObject ? { entry, type, name: declaredNameOf(entry) ?? '' } : [];
  });
  if (tables.length === 0) return [];

  const migrations = readMigrations(source);
  // A type that is laid over a generated table stands for it, and a table can be in several `DB` types.
  const isReplaced = ({ name, type }: (typeof tables)[number], index: number): boolean =>
    tables.some(
      (other, at) =>
        other.name === name && (other.type === type ? at < index : other.type.getBaseTypes()?.includes(type)),
    );
  return tables
    .filter((table, index) => !isReplaced(table, index))
    .map(({ entry, type, name }) => {
      const keys = migrations.get(lettersOf(name));
      const declaration = (type.aliasSymbol ?? type.getSymbol())?.declarations?.[0];
      const columns = [...membersOf(checker, type)].map(([column, member]) => {
        const reference = keys?.references.get(lettersOf(column));
        return { ...readColumn(checker, member), references: reference ? [reference] : [] };
      });
      const primaryKey = keys?.primaryKey.map(lettersOf) ?? [];
      return {
        name: name.replace(/^public\./, ''),
        storedName: name.replace(/^public\./, ''),
        handle: entry,
        location: locationOf(declaration ?? entry),
        declaration,
        columns,
        primaryKey: columns.map((column) => column.name).filter((one) => primaryKey.includes(lettersOf(one))),
      };
    });
}
