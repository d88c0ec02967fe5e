// Recognises the schemas and columns of the libraries in `frameworks/`, and reads their types.
import ts from '#typescript';
import { presentPartsOf } from '../../ast/brands.js';
import { unwrapped } from '../../ast/expressions.js';
import { lastIdentifierOf } from '../../ast/names.js';
import { packageOf } from '../../ast/packages.js';
import { FRAMEWORKS } from '../../frameworks/index.js';
import { typeAt } from '../../frameworks/schemas/helpers.js';
import type { SchemaSupport } from '../../frameworks/schemas/support.js';

const LIBRARIES = FRAMEWORKS.filter(({ schemas }) => schemas);

/** Whether a package is a library of object schemas, such as zod. */
export const isObjectSchemaPackage = (name: string | undefined): boolean =>
  LIBRARIES.some(
    ({ packages, schemas }) => schemas?.noun === 'schema field' && packages.includes(name ?? ''),
  );

export function supportOf(checker: ts.TypeChecker, schema: ts.Expression): SchemaSupport | undefined {
  const type = checker.getTypeAtLocation(schema);
  return LIBRARIES.find(({ packages, schemas }) =>
    schemas?.markers.some((marker) => {
      const declaration = type.getProperty(marker)?.declarations?.[0];
      return declaration && packages.includes(packageOf(declaration) ?? '');
    }),
  )?.schemas;
}

/** What a schema parses to, or what a column holds. */
export function yieldedTypeOf(checker: ts.TypeChecker, schema: ts.Expression): ts.Type | undefined {
  return typeAt(checker, schema, supportOf(checker, schema)?.outputAt ?? []);
}

/** The one type of the values in `T`, `T | null` or `(T | null)[]`. */
export function valueTypeIn(checker: ts.TypeChecker, type: ts.Type | undefined): ts.Type | undefined {
  const only = (whole: ts.Type | undefined): ts.Type | undefined => {
    const parts = whole ? presentPartsOf(whole) : [];
    return parts.length === 1 ? parts[0] : undefined;
  };
  const present = only(type);
  return present && checker.isArrayType(present) ? only(present.getNumberIndexType()) : present;
}

/** What a property or variable is set to, if by its syntax that may be a schema. */
export function schemaIn(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  const holdsValue = ts.isPropertyAssignment(declaration) || ts.isVariableDeclaration(declaration);
  const value = holdsValue ? declaration.initializer : undefined;
  const inner = value && unwrapped(value);
  return inner && (ts.isCallExpression(inner) || lastIdentifierOf(inner)) ? value : undefined;
}

/** What is known of the library whose schema or column a property or variable is set to. */
export function schemaSupportOf(checker: ts.TypeChecker, declaration: ts.Node): SchemaSupport | undefined {
  const value = schemaIn(declaration);
  return value && supportOf(checker, value);
}
