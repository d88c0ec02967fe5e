// Types a column that the data model says nothing about, but that a value or `--from` leads to.
import ts from '#typescript';
import { chained, replaceTypeArgument, typeArgumentOf } from '../schemas/helpers.js';
import type { SchemaEdit, SchemaPart, SchemaSupport } from '../schemas/support.js';

function edit({ checker, schema, request, output }: SchemaPart): SchemaEdit[] | undefined {
  for (let link = schema; ts.isCallExpression(link) && ts.isPropertyAccessExpression(link.expression);) {
    const given = typeArgumentOf(link, '$type');
    if (given) return replaceTypeArgument(checker, given, request.type);
    link = link.expression.expression;
  }
  // Last in the chain, so that `default` and `$defaultFn` still take the primitive.
  return [chained(`.$type<${output}>()`)];
}

export const drizzleColumns: SchemaSupport = {
  library: 'drizzle',
  noun: 'column',
  markers: ['$type'],
  outputAt: [
    ['_', '$type'],
    ['_', 'data'],
  ],
  inputAt: [],
  specifierOf: () => 'drizzle-orm',
  givesType: () => false,
  canValidate: false,
  edit,
};
