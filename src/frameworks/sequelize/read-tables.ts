import ts from '#typescript';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import {
  classesWith,
  decoratedMembersOf,
  decoratorNamed,
  tableNamedBy,
  withJoinColumns,
  type JoinColumn,
} from '../data-model/classes.js';
import {
  locationOf,
  type ColumnFacts,
  type DataModelSource,
  type Reference,
  type TableFacts,
} from '../data-model/facts.js';
import { columnOfMember, membersOf, type Decorator } from '../data-model/members.js';
import { declarationOf, isTrue, optionOf, propertiesOf, textOf } from '../data-model/values.js';

/** A foreign key that an association puts on a table. */
interface Association extends JoinColumn {
  readonly table: Reference['table'];
}

/** A model, however it is defined. */
interface Definition {
  readonly name: string;
  readonly handle: ts.Node;
  /** The class or interface of its instances. */
  readonly type: ts.Type | undefined;
  readonly options: ts.Expression | undefined;
  /** The options of each attribute. */
  readonly attributes: ReadonlyMap<
    string,
    { readonly options: ts.Expression | undefined; readonly decorators: readonly Decorator[] }
  >;
}

/** The types that list a model's attributes again: `A` and `B` in `extends Model<A, B>`. */
function attributeTypesOf(checker: ts.TypeChecker, declaration: ts.Node | undefined): ts.Type[] {
  const clauses =
    declaration && (ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration))
      ? declaration.heritageClauses
      : [];
  return (clauses ?? [])
    .flatMap(({ types }) => types.flatMap(({ typeArguments = [] }) => [...typeArguments]))
    .filter((node) => !node.getText().startsWith('Infer'))
    .map((node) => checker.getTypeFromTypeNode(node));
}

function referencesIn(
  checker: ts.TypeChecker,
  options: ts.Expression | undefined,
  decorators: readonly Decorator[],
): Reference[] {
  const references = optionOf(checker, options, 'references');
  const named =
    decoratorNamed(decorators, /^ForeignKey$/)?.arguments[0] ?? optionOf(checker, references, 'model');
  const table = tableNamedBy(checker, named) ?? textOf(checker, references);
  return table ? [{ table, column: textOf(checker, optionOf(checker, references, 'key')) }] : [];
}

function readModel(
  checker: ts.TypeChecker,
  definition: Definition,
  associations: readonly Association[],
): TableFacts {
  const { name, handle, type, options, attributes } = definition;
  const declaration = type?.getSymbol()?.declarations?.[0];
  const lists = (type ? [type, ...attributeTypesOf(checker, declaration)] : []).map((one) =>
    membersOf(checker, one),
  );
  const joins = associations.filter(({ table }) => table === handle || table === name);
  const primaryKey = [...attributes]
    .filter(
      ([, one]) =>
        decoratorNamed(one.decorators, /^PrimaryKey$/) ??
        isTrue(optionOf(checker, one.options, 'primaryKey')),
    )
    .map(([column]) => column);
  // Sequelize adds `id` and the foreign keys of associations, which then only the types list.
  const implied = [...(lists[0] ?? [])].filter(
    ([column, member]) =>
      (column === 'id' && primaryKey.length === 0) || /^ForeignKey</.test(member.type?.getText() ?? ''),
  );
  const names = new Set([
    ...attributes.keys(),
    ...joins.map(({ column }) => column),
    ...implied.map(([column]) => column),
  ]);
  const columns = [...names].flatMap((column): ColumnFacts[] => {
    const [member, ...twins] = lists
      .flatMap((members) => members.get(column) ?? [])
      .filter((one) => !one.getSourceFile().fileName.includes('/node_modules/'));
    if (!member) return [];
    const { options: own, decorators = [] } = attributes.get(column) ?? {};
    const [, table, key] = /(\w+)\[['"](\w+)['"]\]/.exec(member.type?.getText() ?? '') ?? [];
    const references = [
      ...referencesIn(checker, own, decorators),
      ...(table ? [{ table, column: key }] : []),
    ];
    return [
      {
        ...columnOfMember(checker, member, ...twins),
        storedName: textOf(checker, optionOf(checker, own, 'field')),
        references,
      },
    ];
  });
  return {
    name,
    storedName: ['tableName', 'modelName']
      .map((key) => textOf(checker, optionOf(checker, options, key)))
      .find(Boolean),
    handle,
    location: locationOf(handle),
    declaration,
    columns: withJoinColumns(columns, joins),
    primaryKey,
  };
}

/** `belongsTo` puts the key on the model itself, `hasMany` and `hasOne` on the other. */
function associate(
  checker: ts.TypeChecker,
  method: string,
  own: Reference['table'] | undefined,
  [target, options]: readonly ts.Expression[],
): Association[] {
  const other = tableNamedBy(checker, target);
  const key = optionOf(checker, options, 'foreignKey') ?? options;
  const column = textOf(checker, optionOf(checker, key, 'name') ?? key);
  if (!own || !other || column === undefined || !/^(belongsTo|hasMany|hasOne)$/i.test(method)) return [];
  const isOwn = /^belongsTo$/i.test(method);
  const referenced = textOf(checker, optionOf(checker, options, isOwn ? 'targetKey' : 'sourceKey'));
  return [
    { table: isOwn ? own : other, column, reference: { table: isOwn ? other : own, column: referenced } },
  ];
}

function attributesIn(checker: ts.TypeChecker, object: ts.Expression | undefined): Definition['attributes'] {
  return new Map(
    [...propertiesOf(checker, object)].map(([name, { node }]) => [name, { options: node, decorators: [] }]),
  );
}

/** Reads `User.init(attributes, options)` and `sequelize.define<User>('User', attributes, options)`. */
function definitionsBy(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
  receiver: ts.Node | undefined,
): Definition[] {
  const [method, [first, second, third]] = [lastNameOf(call.expression), call.arguments];
  if (method === 'init' && receiver && ts.isClassDeclaration(receiver) && receiver.heritageClauses && second)
    return [
      {
        name: declaredNameOf(receiver) ?? '',
        handle: receiver,
        type: checker.getTypeAtLocation(receiver),
        options: second,
        attributes: attributesIn(checker, first),
      },
    ];
  const name = method === 'define' && second ? textOf(checker, first) : undefined;
  const variable = ts.isVariableDeclaration(call.parent) ? call.parent : undefined;
  const written =
    call.typeArguments?.[0] ?? (variable?.type as ts.TypeReferenceNode | undefined)?.typeArguments?.[0];
  return name === undefined
    ? []
    : [
        {
          name,
          handle: variable ?? call,
          type: written && checker.getTypeFromTypeNode(written),
          options: third,
          attributes: attributesIn(checker, second),
        },
      ];
}

export function readSequelizeTables(source: DataModelSource): TableFacts[] {
  const { checker, sourceFiles } = source;
  if (!sourceFiles.some(({ text }) => /['"]sequelize(-typescript)?['"]/.test(text))) return [];
  const [definitions, associations]: [Definition[], Association[]] = [[], []];
  for (const { node, name, decorator } of classesWith(source, /sequelize/, /^Table$/)) {
    const members = decoratedMembersOf(checker, node);
    const attributes = members.flatMap(({ name: column, decorators }) => {
      const found = decoratorNamed(decorators, /^(Column|ForeignKey)$/);
      return found
        ? [[column, { options: decoratorNamed(decorators, /^Column$/)?.arguments[0], decorators }] as const]
        : [];
    });
    definitions.push({
      name,
      handle: node,
      type: checker.getTypeAtLocation(node),
      options: decorator.arguments[0],
      attributes: new Map(attributes),
    });
    associations.push(
      ...members.flatMap(({ decorators }) =>
        decorators.flatMap((one) => associate(checker, one.name, node, one.arguments)),
      ),
    );
  }
  for (const sourceFile of sourceFiles.filter(({ text }) =>
    /DataTypes?\b|\.(belongsTo|hasMany|hasOne)\(/.test(text),
  ))
    walk(sourceFile, (call) => {
      if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return;
      const { expression: receiver, name } = call.expression;
      if (!/^(init|define|belongsTo|hasMany|hasOne)$/.test(name.text)) return;
      const isOwnClass =
        receiver.kind === ts.SyntaxKind.ThisKeyword || receiver.kind === ts.SyntaxKind.SuperKeyword;
      const model = isOwnClass
        ? ts.findAncestor(call, ts.isClassDeclaration)
        : declarationOf(checker, receiver);
      definitions.push(...definitionsBy(checker, call, model));
      associations.push(...associate(checker, name.text, model ?? lastNameOf(receiver), call.arguments));
    });
  return definitions.map((definition) => readModel(checker, definition, associations));
}

/** Only a `@Column` without a data type takes the member's. */
export function ignoresMetadata({ name, arguments: [first] }: Decorator, checker: ts.TypeChecker): boolean {
  if (name !== 'Column') return true;
  return (
    first !== undefined &&
    (optionOf(checker, first, 'type') !== undefined || /^DataTypes?\./.test(first.getText()))
  );
}
