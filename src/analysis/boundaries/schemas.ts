import ts from '#typescript';
import { lastIdentifierOf } from '../../ast/names.js';
import { packageOf } from '../../ast/packages.js';

export type SchemaLibrary = 'zod' | 'valibot' | 'drizzle';

const LIBRARIES: Readonly<Record<string, SchemaLibrary>> = {
  zod: 'zod',
  valibot: 'valibot',
  'drizzle-orm': 'drizzle',
};

/** The paths to a schema's output type in zod 4, zod 3 and valibot. */
const OUTPUT_PATHS = [['_zod', 'output'], ['_output'], ['~types', 'output']];

/** Calls that pass on the values of the schema that they wrap, alone or as elements. */
const WRAPPER =
  /^(optional|exactOptional|undefinedable|nullable|nullish|array|set|readonly|default|prefault|catch|fallback|min|max|length|nonempty|describe|meta|refine|superRefine|check|pipe)(Async)?$/;

export function typeAt(
  checker: ts.TypeChecker,
  node: ts.Node,
  paths: readonly (readonly string[])[],
): ts.Type | undefined {
  for (const path of paths) {
    const found = path.reduce<ts.Type | undefined>((type, name) => {
      const property = type?.getNonNullableType().getProperty(name);
      return property && checker.getTypeOfSymbol(property);
    }, checker.getTypeAtLocation(node));
    if (found) return found;
  }
  return undefined;
}

/** What a schema parses to, or what a Drizzle column holds. */
export function yieldedTypeOf(checker: ts.TypeChecker, schema: ts.Expression): ts.Type | undefined {
  return typeAt(checker, schema, [...OUTPUT_PATHS, ['_', '$type'], ['_', 'data']]);
}

export const isPlain = (type: ts.Type | undefined): boolean =>
  Boolean(type && type.flags & (ts.TypeFlags.String | ts.TypeFlags.Number | ts.TypeFlags.BigInt));

export function libraryOf(checker: ts.TypeChecker, schema: ts.Expression): SchemaLibrary | undefined {
  const type = checker.getTypeAtLocation(schema);
  const marker = ['_zod', '_output', '~run', '$type'].map((name) => type.getProperty(name)).find(Boolean);
  const declaration = marker?.declarations?.[0];
  return declaration && LIBRARIES[packageOf(declaration) ?? ''];
}

/** The outermost part of a schema that yields the bare primitive: inside `optional` and `array`, outside `default`. */
export function primitivePart(checker: ts.TypeChecker, whole: ts.Expression): ts.Expression | undefined {
  for (let schema: ts.Expression | undefined = whole; schema;) {
    const output = typeAt(checker, schema, OUTPUT_PATHS);
    const wrapper: string | undefined = ts.isCallExpression(schema)
      ? lastIdentifierOf(schema.expression)?.text
      : undefined;
    // Without strictNullChecks an optional schema's output looks bare too.
    if (isPlain(output) && !/^(optional|null)/.test(wrapper ?? '')) return schema;
    if (!ts.isCallExpression(schema) || !WRAPPER.test(wrapper ?? '')) return undefined;
    const callee: ts.Expression = schema.expression;
    const isMethod: boolean =
      ts.isPropertyAccessExpression(callee) && libraryOf(checker, callee.expression) !== undefined;
    schema = isMethod ? (callee as ts.PropertyAccessExpression).expression : schema.arguments[0];
    if (wrapper?.startsWith('pipe') && schema && typeAt(checker, schema, OUTPUT_PATHS) !== output)
      return undefined;
  }
  return undefined;
}

export function schemaIn(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  const holdsSchema = ts.isPropertyAssignment(declaration) || ts.isVariableDeclaration(declaration);
  return holdsSchema ? declaration.initializer : undefined;
}

/** The library whose schema or column a property or variable is set to. */
export function schemaLibraryOf(checker: ts.TypeChecker, declaration: ts.Node): SchemaLibrary | undefined {
  const value = schemaIn(declaration);
  const mayBeSchema = value && (ts.isCallExpression(value) || lastIdentifierOf(value) !== undefined);
  return mayBeSchema ? libraryOf(checker, value) : undefined;
}
