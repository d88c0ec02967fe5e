// The column that a query compares a value with, or writes it to.
import ts from '#typescript';
import { unwrapped } from '../../ast/expressions.js';
import { lastNameOf, textOfName } from '../../ast/names.js';
import { wordSet } from '../../concepts/words.js';
import { spellingOf } from '../../kinds/id/table-names.js';
import type { Column, EntityModel, Table } from '../entities/index.js';
import { columnNamed } from '../entities/tables.js';
import { onlyOf } from '../entities/vocabulary.js';

/** Asked for only once the syntax looks like a query. Undefined where the project has no database. */
export type LazyModel = () => EntityModel | undefined;

const OPERATORS = wordSet('eq ne inArray notInArray');
const CLAUSES = /^((or|and)?where(Not)?(In)?|having|on|eb)$/i;
const TAKES_ROW =
  /^(values|set|where|upsert|count|exists|save|destroy|(find|create|insert|update|delete)(Unique|First|Many|One|All)?(By)?(Or(Throw|Fail))?)$/;
/** Keys of a query that stay within one table. */
const STRUCTURE = wordSet(
  'where data create update set AND OR NOT connect some every none is isNot $and $or $set',
);
const COMPARISONS = wordSet('equals in notIn not eq ne $eq $ne $in $nin');

/** The column that `users.id` or `row.authorId` is declared by. */
export function columnRead(checker: ts.TypeChecker, model: EntityModel, node: ts.Node): Column | undefined {
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const declarations = checker.getSymbolAtLocation(node)?.declarations ?? [];
  const columns = declarations.flatMap((declaration) => model.columnsAt(declaration));
  const owner = lastNameOf(node.expression) ?? '';
  return onlyOf(columns) ?? onlyOf(columns.filter(({ table }) => isCalled(table, owner)));
}

function isCalled({ name, words }: Table, text: string): boolean {
  return [spellingOf(name), spellingOf(words)].includes(spellingOf(text));
}

/** What may name a table in `db.selectFrom('pages').where`, `db.insert(pages).values` and `prisma.page.update`. */
function namesInChain(callee: ts.Expression): string[] {
  const names: string[] = [];
  let node = ts.isPropertyAccessExpression(callee) ? unwrapped(callee.expression) : undefined;
  if (node && !ts.isCallExpression(node))
    return [(lastNameOf(node) ?? '').replace(/(Repo(sitory)?|Model)$/, '')];
  while (node && ts.isCallExpression(node)) {
    const [first] = node.arguments;
    if (first && !CLAUSES.test(lastNameOf(node.expression) ?? '')) names.push(lastNameOf(first) ?? '');
    node = ts.isPropertyAccessExpression(node.expression) ? unwrapped(node.expression.expression) : undefined;
  }
  return names;
}

/** With a qualifier, only the table of that name or alias: `p` for `pages as p`. */
function tablesOf(model: EntityModel, call: ts.CallExpression, qualifier?: string): Table[] {
  const mentions = namesInChain(call.expression).map((text) => text.split(/ as /i));
  const names =
    qualifier === undefined
      ? mentions.map(([name = '']) => name)
      : [mentions.find(([, alias]) => alias === qualifier)?.[0] ?? qualifier];
  return model.tables.filter((table) => names.some((name) => isCalled(table, name)));
}

const columnIn = (tables: readonly Table[], name: string): Column | undefined =>
  onlyOf(tables.flatMap(({ columns }) => columnNamed(columns, name) ?? []));

/** Whether a call looks like `eq(users.id, value)` or `where('id', '=', value)`. Its last argument is the value. */
export function isCondition({ expression, arguments: list }: ts.CallExpression): boolean {
  const [first] = list;
  if (!first || list.length < 2 || list.length > 3) return false;
  const callee = lastNameOf(expression) ?? '';
  return ts.isStringLiteralLike(first) ? CLAUSES.test(callee) : OPERATORS.has(callee);
}

export function columnOfCondition(
  checker: ts.TypeChecker,
  model: EntityModel,
  call: ts.CallExpression,
): Column | undefined {
  const [first = call] = call.arguments;
  if (!ts.isStringLiteralLike(first)) return columnRead(checker, model, first);
  const [name = '', qualifier] = first.text.split('.').reverse();
  return columnIn(tablesOf(model, call, qualifier), name);
}

/** The column of `id` in `prisma.post.findMany({ where: { author: { id: { in: ids } } } })`, or in an insert's row. */
export function columnOfProperty(lazyModel: LazyModel, property: ts.Node): Column | undefined {
  const keys: string[] = [];
  let node = property;
  for (; ts.isObjectLiteralElement(node) || isLiteral(node); node = node.parent)
    if (ts.isObjectLiteralElement(node)) keys.unshift(textOfName(node.name) ?? '');
  if (!ts.isCallExpression(node) || !TAKES_ROW.test(lastNameOf(node.expression) ?? '')) return undefined;
  const model = lazyModel();
  if (!model) return undefined;
  const path = keys.filter((key) => !STRUCTURE.has(key) && !COMPARISONS.has(key));
  const name = path.pop() ?? '';
  const tables = path.reduce(
    (outer, relation) => {
      const related = model.entityOf(columnIn(outer, `${relation}Id`)?.type ?? '');
      return related ? [related.table] : [];
    },
    tablesOf(model, node),
  );
  return columnIn(tables, name);
}

const isLiteral = (node: ts.Node): boolean =>
  ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
