import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { classesWith, decoratedMembersOf, decoratorNamed, tableNamedBy } from '../data-model/classes.js';
import {
  locationOf,
  type ColumnFacts,
  type DataModelSource,
  type Obstacle,
  type TableFacts,
} from '../data-model/facts.js';
import { columnOfMember, membersOf, type Decorator, type Member } from '../data-model/members.js';
import { elementsOf, follow, optionOf, propertiesOf, textOf } from '../data-model/values.js';

const OBJECT_ID: Obstacle = {
  text: 'it is an ObjectId, and only a string or a number gets a brand',
  wayOut: 'None for the column. Brand the strings that are made from it.',
};

/** Reads `String`, `{ type: String, ref: 'User' }`, and a list of either. */
function readPath(
  checker: ts.TypeChecker,
  name: string,
  at: ts.Node,
  definition: ts.Expression | undefined,
  member: Member | undefined,
): ColumnFacts {
  const outer = optionOf(checker, definition, 'type');
  const [element] = elementsOf(outer ?? definition);
  const [stored] = elementsOf(optionOf(checker, element, 'type') ?? element);
  const storedAs = stored && lastNameOf(stored);
  const table = tableNamedBy(
    checker,
    optionOf(checker, definition, 'ref') ?? optionOf(checker, element, 'ref'),
  );
  return {
    name,
    location: locationOf(at),
    primitive: storedAs === 'String' ? 'string' : storedAs === 'Number' ? 'number' : undefined,
    isList: element !== undefined && ts.isArrayLiteralExpression(element.parent),
    declarations: [],
    ...(member && columnOfMember(checker, member)),
    obstacle: storedAs === 'ObjectId' ? OBJECT_ID : undefined,
    references: table ? [{ table }] : [],
  };
}

/** A document has an ObjectId unless its schema says otherwise. */
function withKey(table: Omit<TableFacts, 'primaryKey'>): TableFacts {
  const hasKey = table.columns.some(({ name }) => name === '_id');
  const key = {
    name: '_id',
    location: table.location,
    obstacle: OBJECT_ID,
    references: [],
    declarations: [],
  };
  return { ...table, columns: hasKey ? table.columns : [key, ...table.columns], primaryKey: ['_id'] };
}

/** Reads `model<IUser>('User', schema)`. */
function readModel(checker: ts.TypeChecker, call: ts.CallExpression): TableFacts[] {
  const [name, schema] = [
    textOf(checker, call.arguments[0]),
    call.arguments[1] && follow(checker, call.arguments[1]).node,
  ];
  if (
    name === undefined ||
    !schema ||
    !ts.isNewExpression(schema) ||
    lastNameOf(schema.expression) !== 'Schema'
  )
    return [];
  const written = schema.typeArguments?.[0] ?? call.typeArguments?.[0];
  const row = written && checker.getTypeFromTypeNode(written);
  const members = row ? membersOf(checker, row) : new Map<string, Member>();
  const columns = [...propertiesOf(checker, schema.arguments?.[0])].map(([path, { node, declaration }]) =>
    readPath(checker, path, declaration, node, members.get(path)),
  );
  const handle = ts.findAncestor(call, ts.isVariableDeclaration) ?? call;
  return [
    withKey({
      name,
      storedName: name,
      handle,
      location: locationOf(handle),
      declaration: row?.getSymbol()?.declarations?.[0],
      columns,
    }),
  ];
}

export function readMongooseTables(source: DataModelSource): TableFacts[] {
  const { checker, sourceFiles } = source;
  const tables = classesWith(source, /@nestjs\/mongoose/, /^Schema$/).map(({ node, name, decorator }) => {
    const columns = decoratedMembersOf(checker, node).flatMap(({ name: path, member, decorators }) => {
      const prop = decoratorNamed(decorators, /^Prop$/);
      return prop ? readPath(checker, path, member, prop.arguments[0], member) : [];
    });
    const storedName = textOf(checker, optionOf(checker, decorator.arguments[0], 'collection'));
    return withKey({
      name,
      storedName,
      handle: node,
      location: locationOf(node.name ?? node),
      declaration: node,
      columns,
    });
  });
  for (const sourceFile of sourceFiles.filter(({ text }) => text.includes('mongoose')))
    walk(sourceFile, (node) => {
      if (ts.isCallExpression(node) && lastNameOf(node.expression) === 'model')
        tables.push(...readModel(checker, node));
    });
  return tables;
}

/** Only a `@Prop` without a type of its own takes the member's. */
export function ignoresMetadata({ name, arguments: [first] }: Decorator, checker: ts.TypeChecker): boolean {
  return (
    name !== 'Prop' ||
    (first !== undefined &&
      (optionOf(checker, first, 'type') !== undefined || /^(\[|String$|Number$)/.test(first.getText())))
  );
}
