import ts from '#typescript';
import {
  isPlain,
  libraryOf,
  primitivePart,
  schemaIn,
  schemaLibraryOf,
  typeAt,
  type SchemaLibrary,
} from '../../analysis/boundaries/schemas.js';
import { lastIdentifierOf } from '../../ast/names.js';
import { packageOf } from '../../ast/packages.js';
import { symbolAt } from '../../ast/symbols.js';
import { insertion } from '../../edits/changes.js';
import type { TextEdit } from '../../edits/text-edit.js';

export interface SchemaRequest {
  /** The brand's name in the schema's file. Its companion (`is`, `safeParse`, `parse`) has the same name. */
  readonly type: string;
  /** Whether emitted code may change. */
  readonly validate: boolean;
  /** Whether `parse` can return other text than it was given, so that `is` alone would refuse valid input. */
  readonly canonicalises?: boolean | undefined;
  /** Whether it yields a brand already, so that only a check can be missing. */
  readonly isBranded?: boolean | undefined;
}

export interface SchemaTyping {
  readonly library: SchemaLibrary;
  /**
   * `types`: the emitted JavaScript stays the same. `code`: it changes, but behaves the same.
   * `validation`: the schema now refuses invalid values, and the companion must be imported as a value.
   */
  readonly changes: 'types' | 'code' | 'validation';
  readonly edits: readonly TextEdit[];
  /** Additions to the library's import. Several properties can ask for the same one: apply it once. */
  readonly importEdits: readonly TextEdit[];
}

type Change = Pick<SchemaTyping, 'changes' | 'edits'>;

/** Spells one of the library's exports in the schema's file; undefined where that name is taken. */
type Spell = (name: string) => string | undefined;

const validation = (edits: readonly TextEdit[]): Change => ({ changes: 'validation', edits });

/** Replaces the primitive in `custom<string>()` or `$type<string[]>()`. */
function replaceTypeArgument(checker: ts.TypeChecker, given: ts.TypeNode, type: string): Change | undefined {
  const element = ts.isArrayTypeNode(given) ? given.elementType : given;
  const edits = [{ start: element.getStart(), end: element.end, text: type }];
  return isPlain(checker.getTypeFromTypeNode(element)) ? { changes: 'types', edits } : undefined;
}

/** A type argument is the only typing that these libraries offer without a further call. */
function typeByArgument(checker: ts.TypeChecker, schema: ts.Expression, type: string): Change | undefined {
  if (!ts.isCallExpression(schema)) return undefined;
  const name = lastIdentifierOf(schema.expression)?.text;
  const given = schema.typeArguments?.[0];
  if (given) return name === 'custom' ? replaceTypeArgument(checker, given, type) : undefined;
  const signatures = checker.getTypeAtLocation(schema.expression).getCallSignatures();
  // The schema that zod 4's `string<T>()` gives has no methods to chain.
  const takesType = name === 'string' && signatures.some(({ typeParameters }) => typeParameters);
  const isZod = libraryOf(checker, schema) === 'zod';
  return takesType &&
    isZod &&
    !ts.isPropertyAccessExpression(schema.parent) &&
    !ts.isVariableDeclaration(schema.parent)
    ? { changes: 'types', edits: [insertion(schema.expression.end, `<${type}>`)] }
    : undefined;
}

/** Chains a call, on a line of its own where the chain's last link has one. */
function chain(receiver: ts.Expression, calls: string): TextEdit[] {
  if (!ts.isLeftHandSideExpression(receiver)) {
    return [insertion(receiver.getStart(), '('), insertion(receiver.end, `)${calls}`)];
  }
  const link = ts.isCallExpression(receiver) ? receiver.expression : receiver;
  const gap = ts.isPropertyAccessExpression(link)
    ? link.getSourceFile().text.slice(link.expression.end, link.name.pos)
    : '';
  return [insertion(receiver.end, (/\r?\n[ \t]*(?=\.$)/.exec(gap)?.[0] ?? '') + calls)];
}

function pipeInto(schema: ts.Expression, pipe: string, steps: string): TextEdit[] {
  return [insertion(schema.getStart(), `${pipe}(`), insertion(schema.end, `, ${steps})`)];
}

const acceptedBy = (type: string): string => `(value) => ${type}.safeParse(value).success`;
const parsedBy = (type: string): string => `(value) => ${type}.parse(value)`;

/** The type of `z.string()` for `z.string<UserId>()`; any other schema's own. */
function withoutTypeArgument(checker: ts.TypeChecker, schema: ts.Expression): ts.Type {
  const overloads =
    ts.isCallExpression(schema) && schema.typeArguments
      ? checker.getTypeAtLocation(schema.expression).getCallSignatures()
      : [];
  return (
    overloads.find(({ typeParameters }) => !typeParameters)?.getReturnType() ??
    checker.getTypeAtLocation(schema)
  );
}

/** The `z.string<UserId>()` that a run without `--validate` left, and the edit that takes its type argument back. */
function typedByArgument(
  value: ts.Expression,
  type: string,
): { schema: ts.CallExpression; undo: TextEdit } | undefined {
  if (
    !ts.isCallExpression(value) ||
    lastIdentifierOf(value.expression)?.text !== 'string' ||
    value.typeArguments?.[0]?.getText() !== type
  )
    return undefined;
  return { schema: value, undo: { start: value.expression.end, end: value.arguments.pos - 1, text: '' } };
}

function typeZod(
  checker: ts.TypeChecker,
  schema: ts.Expression,
  request: SchemaRequest,
  spell: Spell,
): Change | undefined {
  const { type, canonicalises } = request;
  const refine = withoutTypeArgument(checker, schema).getProperty('refine');
  if (refine && canonicalises)
    return validation(chain(schema, `.refine(${acceptedBy(type)}).transform(${type}.parse)`));
  // Early releases of zod 4 ignore a type guard in `refine`.
  const narrows = refine?.declarations?.some((declaration) => / is /.test(declaration.getText()));
  if (narrows) return validation(chain(schema, `.refine(${type}.is)`));
  if (refine) {
    const custom = spell('custom');
    return custom === undefined
      ? undefined
      : validation(chain(schema, `.pipe(${custom}<${type}>(${type}.is))`));
  }

  // zod/mini has functions in place of methods.
  const names = (canonicalises ? ['pipe', 'refine', 'transform'] : ['pipe', 'custom']).map((name) =>
    spell(name),
  );
  const [pipe = '', check, transform] = names;
  if (names.includes(undefined)) return undefined;
  if (!canonicalises) return validation(pipeInto(schema, pipe, `${check}<${type}>(${type}.is)`));
  const checked = insertion(schema.end, `.check(${check}(${acceptedBy(type)}))`);
  return validation([checked, ...pipeInto(schema, pipe, `${transform}(${parsedBy(type)})`)]);
}

function typeValibot(
  checker: ts.TypeChecker,
  schema: ts.Expression,
  request: SchemaRequest,
  spell: Spell,
): Change | undefined {
  const { type, canonicalises } = request;
  const mode = typeAt(checker, schema, [['async']]);
  const suffix = mode && checker.typeToString(mode) === 'true' ? 'Async' : '';
  const isPipe =
    ts.isCallExpression(schema) && /^pipe(Async)?$/.test(lastIdentifierOf(schema.expression)?.text ?? '');
  const lastStep = isPipe ? schema.arguments.at(-1) : undefined;
  const pipe = lastStep ? '' : spell(`pipe${suffix}`);
  const [first, second] = (canonicalises ? ['check', 'transform'] : ['custom']).map((name) => spell(name));
  if (pipe === undefined || first === undefined || (canonicalises && second === undefined)) return undefined;
  const steps = canonicalises
    ? `${first}(${acceptedBy(type)}), ${second}(${parsedBy(type)})`
    : `${first}<${type}>(${type}.is)`;
  return validation(lastStep ? [insertion(lastStep.end, `, ${steps}`)] : pipeInto(schema, pipe, steps));
}

function typeColumn(
  checker: ts.TypeChecker,
  column: ts.Expression,
  { type, validate }: SchemaRequest,
): Change | undefined {
  for (let link = column; ts.isCallExpression(link) && ts.isPropertyAccessExpression(link.expression);) {
    const given = link.expression.name.text === '$type' ? link.typeArguments?.[0] : undefined;
    if (given) return replaceTypeArgument(checker, given, type);
    link = link.expression.expression;
  }
  const data = typeAt(checker, column, [['_', 'data']]);
  const element = data && checker.isArrayType(data) ? data.getNumberIndexType() : undefined;
  if (!validate || !isPlain(element ?? data)) return undefined;
  // Last in the chain, so that `default` and `$defaultFn` still take the primitive.
  return { changes: 'code', edits: chain(column, `.$type<${type}${element ? '[]' : ''}>()`) };
}

function createSpeller(
  checker: ts.TypeChecker,
  schema: ts.Expression,
  library: SchemaLibrary,
  importEdits: TextEdit[],
): Spell {
  const bindings = schema.getSourceFile().statements.flatMap((statement) => {
    const clause = ts.isImportDeclaration(statement) ? statement.importClause : undefined;
    const module = clause && symbolAt(checker, clause.parent.moduleSpecifier)?.valueDeclaration;
    return clause && module && packageOf(module) === library && !ts.isTypeOnlyImportDeclaration(clause)
      ? [clause]
      : [];
  });
  const elements = bindings.flatMap(({ namedBindings }) =>
    namedBindings && ts.isNamedImports(namedBindings) ? namedBindings.elements : [],
  );
  const imported = (name: string): string | undefined =>
    elements.find((element) => (element.propertyName ?? element.name).text === name)?.name.text;
  const namespace =
    bindings
      .map(({ name, namedBindings }) =>
        namedBindings && ts.isNamespaceImport(namedBindings) ? namedBindings.name : name,
      )
      .find(Boolean)?.text ?? imported('z');

  return (name) => {
    if (namespace !== undefined) return `${namespace}.${name}`;
    if (imported(name) !== undefined) return imported(name);
    const last = elements.at(-1);
    if (!last || checker.resolveName(name, schema, ts.SymbolFlags.All, false)) return undefined;
    importEdits.push(insertion(last.end, `, ${name}`));
    return name;
  };
}

/**
 * The edits that make a schema or column yield the brand, so that its readers need no cast. Undefined where
 * it yields no plain primitive (it may be branded already), or where only `validate` would allow the change.
 */
export function typeSchema(
  checker: ts.TypeChecker,
  declaration: ts.Node,
  request: SchemaRequest,
): SchemaTyping | undefined {
  const [library, value] = [schemaLibraryOf(checker, declaration), schemaIn(declaration)];
  if (!library || !value) return undefined;
  const typed = request.validate && library === 'zod' ? typedByArgument(value, request.type) : undefined;
  const schema = library === 'drizzle' ? value : (typed?.schema ?? primitivePart(checker, value));
  if (!schema || (request.isBranded && !typed)) return undefined;
  const importEdits: TextEdit[] = [];
  const typer = { zod: typeZod, valibot: typeValibot, drizzle: typeColumn }[library];
  const change =
    request.validate || library === 'drizzle'
      ? typer(checker, schema, request, createSpeller(checker, schema, library, importEdits))
      : typeByArgument(checker, schema, request.type);
  if (!change) return undefined;
  const key = ts.isShorthandPropertyAssignment(declaration)
    ? [insertion(value.getStart(), `${value.getText()}: `)]
    : [];
  return {
    library,
    changes: change.changes,
    edits: [...key, ...(typed ? [typed.undo] : []), ...change.edits],
    importEdits,
  };
}
