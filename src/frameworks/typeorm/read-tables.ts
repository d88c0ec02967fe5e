import ts from '#typescript';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import {
  classesWith,
  decoratedMembersOf,
  decoratorNamed,
  tableNamedBy,
  withJoinColumns,
  type DecoratedMember,
  type JoinColumn,
} from '../data-model/classes.js';
import { locationOf, type DataModelSource, type Reference, type TableFacts } from '../data-model/facts.js';
import { columnOfMember, membersOf, type Decorator } from '../data-model/members.js';
import {
  elementsOf,
  isTrue,
  optionOf,
  propertiesOf,
  resultOf,
  textOf,
  variablesOf,
} from '../data-model/values.js';

const IS_COLUMN = /(?<!Join)Column$|^RelationId$/;
const OWNS_KEY = /^(ManyToOne|OneToOne)$/;

const settingOf = (
  checker: ts.TypeChecker,
  decorator: Decorator | undefined,
  name: string,
): ts.Expression | undefined => optionOf(checker, decorator?.arguments.at(-1), name);

/** Without a `@JoinColumn` that names it, the column of the relation `author` is `authorId`. */
function joinColumnsOf(
  checker: ts.TypeChecker,
  relation: string,
  table: Reference['table'] | undefined,
  options: ts.Expression | undefined,
): JoinColumn[] {
  if (table === undefined) return [];
  return (options ? elementsOf(options) : [undefined]).map((one) => {
    const column = textOf(checker, optionOf(checker, one, 'referencedColumnName'));
    return {
      column: textOf(checker, optionOf(checker, one, 'name')) ?? `${relation}_${column ?? 'id'}`,
      reference: { table, column },
    };
  });
}

function joinColumnsIn(checker: ts.TypeChecker, { name, decorators }: DecoratedMember): JoinColumn[] {
  const [relation, join] = [decoratorNamed(decorators, OWNS_KEY), decoratorNamed(decorators, /^JoinColumn$/)];
  const ownsKey = relation && (join !== undefined || relation.name === 'ManyToOne');
  return ownsKey
    ? joinColumnsOf(checker, name, tableNamedBy(checker, relation.arguments[0]), join?.arguments[0])
    : [];
}

/** Reads `@ForeignKey(() => User)` and `@RelationId((post) => post.author)`. */
function referencesOf(
  checker: ts.TypeChecker,
  { decorators }: DecoratedMember,
  all: readonly DecoratedMember[],
): Reference[] {
  const getter = decoratorNamed(decorators, /^RelationId$/)?.arguments[0];
  const relation = getter && all.find(({ name }) => name === lastNameOf(resultOf(getter) ?? getter));
  const declared = decoratorNamed(
    relation?.decorators ?? decorators,
    /^(ForeignKey|(Many|One)To(Many|One))$/,
  );
  const table = tableNamedBy(checker, declared?.arguments[0]);
  const column = declared?.name === 'ForeignKey' ? textOf(checker, declared.arguments[1]) : undefined;
  return table ? [{ table, column }] : [];
}

function readClasses(source: DataModelSource): TableFacts[] {
  const { checker } = source;
  const entities = classesWith(source, /typeorm/, /^(Entity|ChildEntity)$/);
  return entities.map(({ node, name, decorator }) => {
    const members = decoratedMembersOf(checker, node);
    const joins = members.flatMap((member) => joinColumnsIn(checker, member));
    const columns = members
      .filter(
        ({ decorators }) =>
          !decoratorNamed(decorators, /^(Many|One)To(Many|One)$/) || decoratorNamed(decorators, IS_COLUMN),
      )
      .map((one) => ({
        ...columnOfMember(checker, one.member),
        storedName: textOf(checker, settingOf(checker, decoratorNamed(one.decorators, IS_COLUMN), 'name')),
        references: referencesOf(checker, one, members),
      }));
    const isKey = ({ decorators }: DecoratedMember): boolean =>
      decorators.some(
        (one) =>
          /^Primary\w*Column$|^ObjectIdColumn$/.test(one.name) || isTrue(settingOf(checker, one, 'primary')),
      );
    const primaryKey = members.filter(isKey).map((member) => member.name);
    // A child entity is stored in its parent's table, and so has its parent's id.
    const parent =
      decorator.name === 'ChildEntity'
        ? tableNamedBy(checker, node.heritageClauses?.[0]?.types[0]?.expression)
        : undefined;
    const inherited = parent
      ? primaryKey.map((column) => ({ column, reference: { table: parent, column } }))
      : [];
    const isColumn = (column: string): boolean =>
      members.some((one) => one.name === column && decoratorNamed(one.decorators, IS_COLUMN));
    return {
      name,
      storedName: parent
        ? undefined
        : (textOf(checker, decorator.arguments[0]) ?? textOf(checker, settingOf(checker, decorator, 'name'))),
      handle: node,
      location: locationOf(node.name ?? node),
      declaration: node,
      columns: withJoinColumns(columns, [...joins, ...inherited]).filter(
        (column) => isColumn(column.name) || column.references.length > 0,
      ),
      primaryKey,
    };
  });
}

/** Reads `new EntitySchema<User>({ name, columns, relations })`. */
function readSchema(checker: ts.TypeChecker, variable: ts.VariableDeclaration): TableFacts[] {
  const made = variable.initializer;
  if (
    !made ||
    !ts.isNewExpression(made) ||
    lastNameOf(made.expression) !== 'EntitySchema' ||
    !made.typeArguments?.[0]
  )
    return [];
  const [options, row] = [made.arguments?.[0], checker.getTypeFromTypeNode(made.typeArguments[0])];
  const members = membersOf(checker, row);
  const listed = [...propertiesOf(checker, optionOf(checker, options, 'columns'))];
  const columns = listed.flatMap(([name, { node }]) => {
    const member = members.get(name);
    return member
      ? { ...columnOfMember(checker, member), storedName: textOf(checker, optionOf(checker, node, 'name')) }
      : [];
  });
  const joins = [...propertiesOf(checker, optionOf(checker, options, 'relations'))].flatMap(
    ([name, { node }]) => {
      const join = optionOf(checker, node, 'joinColumn');
      const ownsKey =
        join !== undefined || textOf(checker, optionOf(checker, node, 'type')) === 'many-to-one';
      return ownsKey
        ? joinColumnsOf(checker, name, tableNamedBy(checker, optionOf(checker, node, 'target')), join)
        : [];
    },
  );
  const name = textOf(checker, optionOf(checker, options, 'name')) ?? declaredNameOf(variable) ?? '';
  return [
    {
      name,
      storedName: textOf(checker, optionOf(checker, options, 'tableName')) ?? name,
      handle: variable,
      location: locationOf(variable),
      declaration: row.getSymbol()?.declarations?.[0],
      columns: withJoinColumns(columns, joins),
      primaryKey: listed
        .filter(([, { node }]) => isTrue(optionOf(checker, node, 'primary')))
        .map(([column]) => column),
    },
  ];
}

export function readTypeormTables(source: DataModelSource): TableFacts[] {
  const variables = source.sourceFiles
    .filter(({ text }) => text.includes('EntitySchema'))
    .flatMap(variablesOf);
  return [...readClasses(source), ...variables.flatMap((variable) => readSchema(source.checker, variable))];
}

/** Only a column without a type of its own takes the member's. */
export function ignoresMetadata(decorator: Decorator, checker: ts.TypeChecker): boolean {
  if (!/^(Column|PrimaryColumn|VirtualColumn|ViewColumn)$/.test(decorator.name)) return true;
  const [first] = decorator.arguments;
  return (
    textOf(checker, first) !== undefined ||
    /^(String|Number)$/.test(first?.getText() ?? '') ||
    settingOf(checker, decorator, 'type') !== undefined
  );
}
