import ts from '#typescript';
import { unwrapped } from '../../ast/expressions.js';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import { packageOf } from '../../ast/packages.js';
import { walk } from '../../ast/walk.js';
import { groupBy } from '../../concepts/group-by.js';
import { locationOf, type DataModelSource, type Reference, type TableFacts } from '../data-model/facts.js';
import {
  chainOf,
  declarationOf,
  elementsOf,
  follow,
  optionOf,
  propertiesOf,
  resultOf,
  textOf,
  variablesOf,
  type Call,
} from '../data-model/values.js';
import { readColumn, referenceTo, tableAt } from './read-columns.js';

/** A reference that is declared apart from its column. */
interface ForeignKey {
  readonly table: ts.Node | undefined;
  readonly column: string | undefined;
  readonly reference: Reference;
}

/** The name under which Drizzle exports what an expression stands for. */
function drizzleNameOf(checker: ts.TypeChecker, expression: ts.Expression): string {
  const declaration = declarationOf(checker, expression);
  return (declaration && packageOf(declaration) === 'drizzle-orm' && declaredNameOf(declaration)) || '';
}

/** Tells `pgTable`, `pgTable.withRLS`, the result of `pgTableCreator(...)` and `pgSchema(...).table`. */
function makesTables(checker: ts.TypeChecker, callee: ts.Expression): boolean {
  const { node } = follow(checker, callee);
  if (ts.isCallExpression(node)) return drizzleNameOf(checker, node.expression).endsWith('TableCreator');
  if (drizzleNameOf(checker, node).endsWith('Table')) return true;
  if (!ts.isPropertyAccessExpression(node)) return false;
  if (node.name.text === 'withRLS') return makesTables(checker, node.expression);
  const owner = follow(checker, node.expression).node;
  const maker = ts.isCallExpression(owner) ? owner.expression : owner;
  return node.name.text === 'table' && drizzleNameOf(checker, maker) !== '';
}

function callsIn(root: ts.Node | undefined, name: RegExp): ts.CallExpression[] {
  const calls: ts.CallExpression[] = [];
  if (root)
    walk(root, (node) => {
      if (ts.isCallExpression(node) && name.test(lastNameOf(node.expression) ?? '')) calls.push(node);
    });
  return calls;
}

/** Pairs the columns of two lists, as `foreignKey` and `one` take them. */
function foreignKeysIn(
  checker: ts.TypeChecker,
  table: ts.Node | undefined,
  [from, to]: readonly (ts.Expression | undefined)[],
  isUndirected: boolean,
): ForeignKey[] {
  return elementsOf(from).flatMap((column, index) =>
    referenceTo(checker, elementsOf(to)[index]).map((reference) => {
      // In a table's own callback, `t.id` is a column of that table.
      const isOwn = table && typeof reference.table !== 'string' && ts.isParameter(reference.table);
      return {
        table,
        column: lastNameOf(column),
        reference: { ...reference, table: isOwn ? table : reference.table, isUndirected },
      };
    }),
  );
}

function relationsIn(checker: ts.TypeChecker, { initializer }: ts.VariableDeclaration): ForeignKey[] {
  const call = initializer && unwrapped(initializer);
  if (!call || !ts.isCallExpression(call) || drizzleNameOf(checker, call.expression) !== 'relations')
    return [];
  const [table, definition] = call.arguments;
  return callsIn(definition, /^one$/).flatMap(({ arguments: [, options] }) => {
    const lists = ['fields', 'references'].map((name) => optionOf(checker, options, name));
    return foreignKeysIn(checker, table && tableAt(checker, table), lists, true);
  });
}

function readTable(
  checker: ts.TypeChecker,
  variable: ts.VariableDeclaration,
  { node: call, given }: Call,
  relations: readonly ForeignKey[],
): TableFacts {
  const [storedName, definition, extras] = call.arguments;
  const listed = definition && follow(checker, definition, given);
  const object = resultOf(listed?.node) ?? listed?.node;
  const constraints = extras && follow(checker, extras, given).node;
  const foreignKeys = callsIn(constraints, /^foreignKey$/).flatMap(({ arguments: [options] }) => {
    const config = resultOf(options) ?? options;
    const lists = ['columns', 'foreignColumns'].map((name) => optionOf(checker, config, name));
    return foreignKeysIn(checker, variable, lists, false);
  });
  const columns = [...propertiesOf(checker, object, listed?.given)].map(([name, property]) => {
    const column = readColumn(checker, name, property);
    const apart = [...foreignKeys, ...relations].filter((key) => key.column === name);
    return { ...column, references: [...column.references, ...apart.map(({ reference }) => reference)] };
  });
  const compositeKey = callsIn(constraints, /^primaryKey$/).flatMap(({ arguments: parts }) => {
    const list = parts[0] && ts.isObjectLiteralExpression(parts[0]) && optionOf(checker, parts[0], 'columns');
    return (list ? elementsOf(list) : parts).flatMap((column) => lastNameOf(column) ?? []);
  });
  return {
    name: declaredNameOf(variable) ?? '',
    storedName: textOf(checker, storedName, given),
    handle: variable,
    location: locationOf(variable),
    declaration: object,
    columns,
    primaryKey: [...columns.filter(({ isPrimary }) => isPrimary).map(({ name }) => name), ...compositeKey],
  };
}

export function readDrizzleTables({ checker, sourceFiles }: DataModelSource): TableFacts[] {
  if (!sourceFiles.some(({ text }) => /drizzle-orm\/\w+-core/.test(text))) return [];
  const variables = sourceFiles.filter(({ text }) => /drizzle|table/i.test(text)).flatMap(variablesOf);
  const relations = groupBy(
    variables.flatMap((variable) => relationsIn(checker, variable)),
    ({ table }) => table,
  );
  return variables.flatMap((variable) => {
    const value = variable.initializer && unwrapped(variable.initializer);
    if (!value || !ts.isCallExpression(value) || !ts.isIdentifier(variable.name)) return [];
    const [first, ...rest] = chainOf(checker, value);
    const call = [first, rest[0]].find((one) => one && makesTables(checker, one.node.expression));
    return call ? readTable(checker, variable, call, relations.get(variable) ?? []) : [];
  });
}
