// https://orm.drizzle.team/docs/column-types/pg#customizing-data-type
import ts from '#typescript';
import { walk } from '../../ast/walk.js';
import type { Obstacle } from '../data-model/facts.js';
import { fileOf, keyFor, lineStartOf, stringFor } from '../data-model/layout.js';
import { primitivePartsOf } from '../data-model/retype-members.js';
import { NOT_OWN, SHARED_DECLARATION, type TypingContext, type WantedColumn } from '../data-model/typing.js';
import { propertiesOf } from '../data-model/values.js';

type Method = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

const isMethod = (node: ts.Node): node is Method =>
  ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);

/** From the last call to the first. */
function methodsOf(value: ts.Expression): Method[] {
  return isMethod(value) ? [value, ...methodsOf(value.expression.expression)] : [];
}

/** After `.$type<UserId>()`, these would have to give a `UserId`. */
function suppliesValue({ expression, arguments: [value] }: Method): boolean {
  const isFree = value && (ts.isTaggedTemplateExpression(value) || /^\[\s*\]$/.test(value.getText()));
  return /^(default|\$default(Fn)?|\$onUpdate(Fn)?|generatedAlwaysAs)$/.test(expression.name.text) && !isFree;
}

const callFor = ({ type, isList }: WantedColumn): string => `.$type<${type}${isList ? '[]' : ''}>()`;

/** The call comes last, so that `$defaultFn(() => createId())` may still give a plain string. */
function typeValue(context: TypingContext, value: ts.Expression, wanted: WantedColumn): void {
  const file = fileOf(value);
  const methods = methodsOf(value);
  const present = methods.find(({ expression }) => expression.name.text === '$type');
  const parts =
    present?.typeArguments?.[0] && primitivePartsOf(context.checker, present.typeArguments[0], wanted);
  if (parts?.length === 0) return;
  context.importType(file, wanted.type);
  if (present && parts && !methods.slice(0, methods.indexOf(present)).some(suppliesValue)) {
    for (const part of parts) context.edit(file, part.getStart(), part.end, wanted.type);
    return;
  }
  if (present) context.edit(file, present.expression.expression.end, present.end, '');
  const dot = methods[0]?.expression.getChildren().find(({ kind }) => kind === ts.SyntaxKind.DotToken);
  const needsParentheses = !ts.isLeftHandSideExpression(value);
  if (needsParentheses) context.edit(file, value.getStart(), value.getStart(), '(');
  context.edit(
    file,
    value.end,
    value.end,
    (needsParentheses ? ')' : ((dot && lineStartOf(dot)) ?? '')) + callFor(wanted),
  );
}

/** Whether an expression only names shared columns or calls their helper with constants, and so can be written twice. */
function canRepeat(expression: ts.Expression): boolean {
  let isPlain = ts.isLeftHandSideExpression(expression);
  walk(expression, (node) => {
    if (
      ts.isFunctionLike(node) ||
      ts.isNewExpression(node) ||
      (ts.isCallExpression(node) && node !== expression)
    )
      isPlain = false;
  });
  return isPlain;
}

/** Every table that spreads `base` has an id of its own, so each gets `id: base.id.$type<UserId>()` after the spread. */
function overrideSpread(context: TypingContext, wanted: WantedColumn): Obstacle | undefined {
  const { table, column } = wanted;
  const object = table.declaration;
  const isInTable =
    object &&
    ts.isObjectLiteralExpression(object) &&
    ts.findAncestor(object, (node) => node === table.handle);
  const spread = isInTable
    ? object.properties
        .filter(ts.isSpreadAssignment)
        .findLast(({ expression }) => propertiesOf(context.checker, expression).has(column.name))
    : undefined;
  if (!spread || !canRepeat(spread.expression)) return SHARED_DECLARATION;
  const file = fileOf(spread);
  const obstacle = context.isOwn(file) ? context.obstacleToImport(file, wanted.type) : NOT_OWN;
  if (obstacle) return obstacle;
  const style = context.styleOf(file);
  const key = keyFor(column.name, style);
  const access = key === column.name ? `.${key}` : `[${stringFor(column.name, style)}]`;
  context.edit(
    file,
    spread.end,
    spread.end,
    `,${lineStartOf(spread) ?? ' '}${key}: ${spread.expression.getText()}${access}${callFor(wanted)}`,
  );
  context.importType(file, wanted.type);
  return undefined;
}

function typeColumn(context: TypingContext, wanted: WantedColumn): Obstacle | undefined {
  const [property] = wanted.column.declarations;
  if (!property) return NOT_OWN;
  const file = fileOf(property);
  const isSpreadKey = wanted.isKey && property.parent !== wanted.table.declaration;
  if (isSpreadKey || !context.hasOneType(property)) return overrideSpread(context, wanted);
  if (!context.isOwn(file)) return overrideSpread(context, wanted) && NOT_OWN;
  const obstacle = context.obstacleToImport(file, wanted.type);
  if (obstacle) return obstacle;
  if (ts.isPropertyAssignment(property)) typeValue(context, property.initializer, wanted);
  else {
    context.edit(file, property.end, property.end, `: ${property.getText()}${callFor(wanted)}`);
    context.importType(file, wanted.type);
  }
  return undefined;
}

export function typeDrizzleColumns(columns: readonly WantedColumn[], context: TypingContext): void {
  for (const wanted of columns) {
    const obstacle = typeColumn(context, wanted);
    if (obstacle) context.leave(wanted, obstacle);
  }
}
