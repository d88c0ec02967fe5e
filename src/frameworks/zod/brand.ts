// zod's own brand: `z.string().brand<'UserId', 'inout'>()` yields `string & z.$brand<'UserId'>`.
import ts from '#typescript';
import { brandOf } from '../../ast/brands.js';
import { packageOf } from '../../ast/packages.js';

/** Whether a schema's `brand` can type its input too, which early releases of zod 4 cannot. */
export function canBrandInput(checker: ts.TypeChecker, schema: ts.Type): boolean {
  const brand = schema.getProperty('brand');
  const signatures = brand ? checker.getTypeOfSymbol(brand).getCallSignatures() : [];
  return signatures.some(({ typeParameters }) => typeParameters?.length === 2);
}

/** The module from which to import `$brand`, if `.brand<_, 'inout'>()` could type this field of a schema. */
export function takesZodBrand(checker: ts.TypeChecker, field: ts.Node): string | undefined {
  const value = ts.isShorthandPropertyAssignment(field)
    ? field.name
    : (field as Partial<ts.HasExpressionInitializer>).initializer;
  if (!value || !canBrandInput(checker, checker.getTypeAtLocation(value))) return undefined;
  const importsByVersion = field
    .getSourceFile()
    .statements.filter(ts.isImportDeclaration)
    .some(({ moduleSpecifier }) => ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === 'zod/v4');
  return importsByVersion ? 'zod/v4' : 'zod';
}

/** Whether a type named `UserId` is exactly what `.brand<'UserId'>()` yields in zod 4. */
export function hasZodBrand(checker: ts.TypeChecker, type: ts.Type): boolean {
  const brand = brandOf(checker, type);
  if (!brand || brand.tags.length !== 1 || brand.tags[0] !== brand.name) return false;
  return brand.type.types
    .filter(({ flags }) => flags & ts.TypeFlags.Object)
    .flatMap((marker) => checker.getPropertiesOfType(marker))
    .every(
      ({ name, declarations: [declaration] = [] }) =>
        name.startsWith('__@$brand@') && declaration && packageOf(declaration) === 'zod',
    );
}
