// Kysely's types show no keys, so they are read from the migrations that made the tables.
import ts from '#typescript';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { wordsOf } from '../../concepts/words.js';
import type { DataModelSource, Reference } from '../data-model/facts.js';
import { elementsOf } from '../data-model/values.js';

export interface TableKeys {
  primaryKey: string[];
  readonly references: Map<string, Reference>;
}

/** By table and column, each spelled by `lettersOf`. */
type Keys = Map<string, TableKeys>;

/** One spelling for `public.page_history` and `pageHistory`. */
export const lettersOf = (name: string): string => wordsOf(name.replace(/^"?public"?\./, '')).join('');

function keysOf(keys: Keys, table: string): TableKeys {
  const found = keys.get(lettersOf(table)) ?? { primaryKey: [], references: new Map<string, Reference>() };
  keys.set(lettersOf(table), found);
  return found;
}

function addReferences(
  own: TableKeys,
  columns: readonly string[],
  table: string,
  targets: readonly string[],
): void {
  for (const [index, column] of columns.entries())
    own.references.set(lettersOf(column), { table: lettersOf(table), column: targets[index] });
}

function renameTable(keys: Keys, from: string, to: string): void {
  keys.set(lettersOf(to), keysOf(keys, from));
  keys.delete(lettersOf(from));
  for (const { references } of keys.values())
    for (const [column, reference] of references)
      if (reference.table === lettersOf(from)) references.set(column, { ...reference, table: lettersOf(to) });
}

function renameColumn(own: TableKeys, from: string, to: string | undefined): void {
  const reference = own.references.get(lettersOf(from));
  own.references.delete(lettersOf(from));
  if (to === undefined) return;
  if (reference) own.references.set(lettersOf(to), reference);
  own.primaryKey = own.primaryKey.map((column) => (lettersOf(column) === lettersOf(from) ? to : column));
}

const NAME = String.raw`[\w."\x60]+`;
const SQL_TABLE = new RegExp(
  String.raw`\b(?:create|alter) table (?:if (?:not )?exists )?(?:only )?(${NAME})([^;]*)`,
  'gi',
);
const SQL_REFERENCE = new RegExp(String.raw`\breferences (${NAME}) ?(?:\(([^)]*)\))?`, 'i');
const SQL_COLUMN = new RegExp(String.raw`^[ (]*(?:add (?:column )?(?:if not exists )?)?(${NAME})`, 'i');

function readSql(keys: Keys, sql: string): void {
  const text = sql.replace(/--.*|\/\*[^]*?\*\//g, '').replace(/\s+/g, ' ');
  for (const [, table = '', body = ''] of text.matchAll(SQL_TABLE)) {
    // Commas within a list of columns do not end a definition.
    for (const definition of body.replace(/^ ?\(/, '').split(/,(?![^()]*\) ?(?:references|on |,|\)))/i)) {
      const listed = /\b(?:foreign|primary) key ?\(([^)]*)\)/i.exec(definition)?.[1];
      const columns = listed?.split(',') ?? [SQL_COLUMN.exec(definition)?.[1] ?? ''];
      const [, target, targets] = SQL_REFERENCE.exec(definition) ?? [];
      if (/\bprimary key\b/i.test(definition)) keysOf(keys, table).primaryKey = columns;
      if (target) addReferences(keysOf(keys, table), columns, target, targets?.split(',') ?? []);
    }
  }
}

const stringsIn = (list: ts.Expression | undefined): string[] =>
  elementsOf(list).flatMap((element) => (ts.isStringLiteralLike(element) ? element.text : []));

/** The table of the `createTable` or `alterTable` that starts a chain of calls. */
function tableOf(call: ts.Expression): string | undefined {
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  return /^(create|alter)Table$/.test(call.expression.name.text)
    ? stringsIn(call.arguments[0])[0]
    : tableOf(call.expression.expression);
}

function readColumnOptions(own: TableKeys, column: string, options: ts.Node): void {
  walk(options, (node) => {
    if (!ts.isCallExpression(node)) return;
    const [, table, target] = /^(.+)\.([^.]+)$/.exec(stringsIn(node.arguments[0])[0] ?? '') ?? [];
    if (lastNameOf(node.expression) === 'primaryKey') own.primaryKey = [column];
    if (lastNameOf(node.expression) === 'references' && table && target)
      addReferences(own, [column], table, [target]);
  });
}

function readCall(keys: Keys, call: ts.CallExpression): void {
  const table = tableOf(call);
  if (table === undefined) return;
  const own = keysOf(keys, table);
  const [[first] = [], second = [], [third] = [], fourth = []] = call.arguments.map(stringsIn);
  const [method, options] = [lastNameOf(call.expression), call.arguments[2]];
  if (method === 'addPrimaryKeyConstraint') own.primaryKey = second;
  if (method === 'addForeignKeyConstraint' && third) addReferences(own, second, third, fourth);
  if (first === undefined) return;
  if (method === 'addColumn' && options) readColumnOptions(own, first, options);
  if (method === 'renameColumn' || method === 'dropColumn') renameColumn(own, first, second[0]);
  if (method === 'renameTo') renameTable(keys, table, first);
}

function readScript(keys: Keys, sourceFile: ts.SourceFile): void {
  const steps: (ts.CallExpression | ts.NoSubstitutionTemplateLiteral)[] = [];
  walk(sourceFile, (node) => {
    if (ts.isCallExpression(node) || ts.isNoSubstitutionTemplateLiteral(node)) steps.push(node);
    return declaredNameOf(node) !== 'down';
  });
  for (const step of steps.sort((a, b) => a.end - b.end)) {
    if (ts.isCallExpression(step)) readCall(keys, step);
    else readSql(keys, step.text);
  }
}

const CHANGES_TABLES = /\b(create|alter)\s*table\b/i;

/** Migrations run in the order of their names, and need not be part of the program. */
export function readMigrations(source: DataModelSource): ReadonlyMap<string, TableKeys> {
  const keys: Keys = new Map();
  const texts = new Map(source.sourceFiles.map(({ fileName, text }) => [fileName, text]));
  for (const file of source.findFiles('**/{migrations,migration,migrate}/**/*.{ts,mts,js,mjs,sql}'))
    if (!/\/(dist|build)\/|[./_]down\.sql$/.test(file))
      texts.set(file, texts.get(file) ?? source.readText(file));
  const migrations = [...texts].filter(([, text]) => CHANGES_TABLES.test(text));
  for (const [file, text] of migrations.sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (file.endsWith('.sql')) readSql(keys, text.replace(/^--.*\bdown\s*$[^]*/im, ''));
    else readScript(keys, ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  }
  return keys;
}
