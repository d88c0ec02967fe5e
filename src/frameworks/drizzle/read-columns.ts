import ts from '#typescript';
import { unwrapped } from '../../ast/expressions.js';
import type { Primitive } from '../../concepts/primitive.js';
import { wordSet } from '../../concepts/words.js';
import { locationOf, type ColumnFacts, type Reference } from '../data-model/facts.js';
import { membersOf } from '../data-model/members.js';
import {
  chainOf,
  declarationOf,
  follow,
  propertiesOf,
  resultOf,
  textOf,
  type Arguments,
  type Call,
  type Property,
} from '../data-model/values.js';

const STRINGS = wordSet('text varchar char uuid tinytext mediumtext longtext nvarchar nchar string');
const NUMBERS = wordSet('integer int serial smallserial smallint tinyint mediumint int2 int4');
const BIG_NUMBERS = wordSet('bigint bigserial int8');

/** The variable that holds a table, where a helper may have been given it as an argument. */
export function tableAt(
  checker: ts.TypeChecker,
  table: ts.Expression,
  given?: Arguments,
): ts.Node | undefined {
  const declaration = declarationOf(checker, table);
  const argument = declaration && given?.get(declaration);
  return argument && argument !== table ? tableAt(checker, argument, given) : declaration;
}

/** Reads `users.id`. */
export function referenceTo(
  checker: ts.TypeChecker,
  column: ts.Expression | undefined,
  given?: Arguments,
): Reference[] {
  const node = column && unwrapped(column);
  if (!node || !ts.isPropertyAccessExpression(node)) return [];
  return [
    { table: tableAt(checker, node.expression, given) ?? node.expression.getText(), column: node.name.text },
  ];
}

function primitiveOf(checker: ts.TypeChecker, { name, node, given }: Call): Primitive | undefined {
  const options = propertiesOf(checker, node.arguments.at(-1), given);
  const mode = textOf(checker, options.get('mode')?.node, options.get('mode')?.given);
  if (STRINGS.has(name)) return options.has('enum') || mode === 'json' ? undefined : 'string';
  if (NUMBERS.has(name)) return (mode ?? 'number') === 'number' ? 'number' : undefined;
  if (BIG_NUMBERS.has(name)) return mode === 'number' || mode === 'string' ? mode : 'bigint';
  return undefined;
}

/** The `data` of the `customType<{ data: string }>(...)` that a column is made with. */
function customTypeOf(checker: ts.TypeChecker, { node, given }: Call): ts.TypeNode | undefined {
  const maker = follow(checker, node.expression, given).node;
  const config = ts.isCallExpression(maker) ? maker.typeArguments?.[0] : undefined;
  return config && membersOf(checker, checker.getTypeFromTypeNode(config)).get('data')?.type;
}

export interface DrizzleColumn extends ColumnFacts {
  readonly isPrimary: boolean;
}

export function readColumn(checker: ts.TypeChecker, name: string, property: Property): DrizzleColumn {
  const [builder, ...methods] = chainOf(checker, property.node, property.given);
  const called = (method: string): Call[] => methods.filter((call) => call.name === method);
  const written =
    called('$type').at(-1)?.node.typeArguments?.[0] ?? (builder && customTypeOf(checker, builder));
  const writtenType = written && checker.getTypeFromTypeNode(written);
  // A helper's `$type<T>()` says nothing until the call is checked.
  const isKnown = writtenType && !(writtenType.flags & ts.TypeFlags.TypeParameter);
  const isPrimary = called('primaryKey').length > 0;
  return {
    name,
    storedName: textOf(checker, builder?.node.arguments[0], builder?.given),
    location: locationOf(property.declaration),
    writtenType: isKnown ? writtenType : undefined,
    primitive: builder && primitiveOf(checker, builder),
    isList: called('array').length > 0,
    isNullable: !isPrimary && called('notNull').length === 0,
    isPrimary,
    references: called('references').flatMap(
      ({
        node: {
          arguments: [target],
        },
        given,
      }) => {
        const getter = target && follow(checker, target, given);
        return referenceTo(checker, resultOf(getter?.node), getter?.given);
      },
    ),
    declarations: [property.declaration],
  };
}
