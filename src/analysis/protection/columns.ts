// Finds the column that a query gives an id to, where its declaration is generated or the query names it in a string.
import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { spellingOf } from '../../kinds/id/table-names.js';
import type { Column } from '../entities/index.js';
import { onlyOf } from '../entities/vocabulary.js';

/** `pages.id` for `where('pages.id', '=', id)`, and `userId` for `{ userId }`. */
function columnNameAt({ parent }: ts.Expression): string | undefined {
  if (!ts.isCallExpression(parent)) return declaredNameOf(parent);
  const [first] = parent.arguments;
  return first && ts.isStringLiteralLike(first) ? first.text : undefined;
}

/** The names and strings before a call's arguments, as in `prisma.page.update` or `db.selectFrom('pages').where`. */
function spellingsBefore(node: ts.Node): Set<string> {
  const call = ts.findAncestor(node, ts.isCallExpression);
  const spellings = new Set<string>();
  if (call)
    walk(call.expression, (part) => {
      if (ts.isIdentifier(part) || ts.isStringLiteralLike(part)) spellings.add(spellingOf(part.text));
    });
  return spellings;
}

export function plainColumnAt(columns: readonly Column[], value: ts.Expression): Column | undefined {
  const [name, table] = columnNameAt(value)?.split('.').reverse() ?? [];
  const namesakes = columns.filter((column) => column.name === name && column.brand === undefined);
  if (namesakes.length === 0) return undefined;
  const tables = table === undefined ? spellingsBefore(value) : new Set([spellingOf(table)]);
  return onlyOf(namesakes.filter((column) => tables.has(spellingOf(column.table.name))));
}
