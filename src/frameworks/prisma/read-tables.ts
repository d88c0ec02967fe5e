import type { Primitive } from '../../concepts/primitive.js';
import type { ColumnFacts, DataModelSource, Reference, TableFacts } from '../data-model/facts.js';
import { readSchemas, type Block, type Schema, type SchemaLine } from './schema.js';

export interface Field extends SchemaLine {
  readonly name: string;
  readonly type: string;
  readonly isList: boolean;
  readonly isNullable: boolean;
  /** `UserId` for `/// [UserId]`, and the literal type in `/// !['a' | 'b']` with its brackets. */
  readonly brand: string | undefined;
}

const PRIMITIVES = new Map<string, Primitive>([
  ['String', 'string'],
  ['Int', 'number'],
  ['BigInt', 'bigint'],
]);

export function fieldsOf({ lines }: Block): Field[] {
  return lines.flatMap((line) => {
    const [, name, type, modifier] =
      /^([\p{L}_][\p{L}\d_]*)\s+([\p{L}\d_]+)(\[\]|\?)?/u.exec(line.code) ?? [];
    if (!name || !type) return [];
    const [, literal, named] = /^\s*(?:(!\[.*\])|\[(.*?)\])/m.exec(line.docs.join('\n')) ?? [];
    return {
      ...line,
      name,
      type,
      isList: modifier === '[]',
      isNullable: modifier === '?',
      brand: named ?? literal,
    };
  });
}

/** The names in `[a, b(sort: Desc)]`, where that list follows the given start. */
function namesAfter(start: string, code: string): string[] {
  const list = new RegExp(`${start}\\s*\\[([^\\]]*)\\]`).exec(code)?.[1];
  return list
    ? list
        .replace(/\([^)]*\)/g, '')
        .split(',')
        .map((name) => name.trim())
    : [];
}

const mappedName = (attribute: string, code: string): string | undefined =>
  new RegExp(`(?<!@)${attribute}\\(\\s*(?:name:\\s*)?"([^"]*)"`).exec(code)?.[1];

export const handleOf = ({ file, name }: Block): string => `${file}#${name}`;

export const modelsOf = (schema: Schema): Block[] =>
  schema.filter(({ keyword }) => keyword === 'model' || keyword === 'view');

function readModel(model: Block, models: ReadonlyMap<string, Block>): TableFacts {
  const fields = fieldsOf(model);
  const attributes = model.lines
    .map(({ code }) => code)
    .filter((code) => code.startsWith('@@'))
    .join('\n');
  const referencesOf = (name: string): Reference[] =>
    fields.flatMap(({ type, code }) => {
      const [target, index] = [models.get(type), namesAfter('\\bfields:', code).indexOf(name)];
      return target && index >= 0
        ? { table: handleOf(target), column: namesAfter('\\breferences:', code)[index] }
        : [];
    });
  const columns = fields
    .filter(({ type }) => !models.has(type))
    .map(({ name, type, code, line, indent, isList, isNullable, brand }): ColumnFacts => ({
      name,
      storedName: mappedName('@map', code),
      location: { file: model.file, line, column: indent.length + 1 },
      primitive: PRIMITIVES.get(type),
      isList,
      isNullable,
      brand,
      references: referencesOf(name),
      declarations: [],
    }));
  const keys = fields
    .filter(({ code }) => /\s@id\b/.test(code.replace(/"[^"]*"/g, '')))
    .map(({ name }) => name);
  return {
    name: model.name,
    storedName: mappedName('@@map', attributes) ?? model.name,
    handle: handleOf(model),
    location: { file: model.file, line: model.line, column: 1 },
    columns,
    primaryKey: [...keys, ...namesAfter('@@id\\([^\\[]*', attributes)],
  };
}

export function readPrismaTables(source: DataModelSource): TableFacts[] {
  return readSchemas(source).flatMap((schema) => {
    const models = new Map(modelsOf(schema).map((model) => [model.name, model]));
    return [...models.values()].map((model) => readModel(model, models));
  });
}
