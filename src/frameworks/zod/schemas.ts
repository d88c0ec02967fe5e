import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import {
  acceptedBy,
  admitsUndefined,
  chained,
  guardOf,
  parsedBy,
  piped,
  typeArgumentOf,
  typeAt,
  typeCustom,
} from '../schemas/helpers.js';
import type { SchemaEdit, SchemaPart, SchemaSupport } from '../schemas/support.js';
import { canBrandInput } from './brand.js';

type Edition = 'zod 3' | 'zod 4' | 'mini';

/** The type of `z.string()` for `z.string<UserId>()`, which has no methods; any other schema's own. */
function plainTypeOf(checker: ts.TypeChecker, schema: ts.Expression): ts.Type {
  const overloads =
    ts.isCallExpression(schema) && typeArgumentOf(schema, 'string')
      ? checker.getTypeAtLocation(schema.expression).getCallSignatures()
      : [];
  const plain = overloads.find(({ typeParameters }) => !typeParameters);
  return plain?.getReturnType() ?? checker.getTypeAtLocation(schema);
}

function editionOf(checker: ts.TypeChecker, schema: ts.Expression): Edition {
  const type = plainTypeOf(checker, schema);
  if (!type.getProperty('_zod')) return 'zod 3';
  return type.getProperty('refine') ? 'zod 4' : 'mini';
}

/** Whether `refine` honours a type guard. Early releases of zod 4 ignore it. */
function refineNarrows({ checker, schema }: SchemaPart): boolean {
  const declarations = plainTypeOf(checker, schema).getProperty('refine')?.declarations ?? [];
  return declarations.some((declaration) => / is /.test(declaration.getText()));
}

function checkOf(part: SchemaPart): SchemaEdit[] {
  const { checker, schema, spell } = part;
  const { type, canonicalises } = part.request;
  const call = (name: string, argument: string): string => `${spell(name, 'value')}(${argument})`;
  const custom = (): string => `${spell('custom', 'value')}<${type}>(${guardOf(part)})`;
  if (editionOf(checker, schema) !== 'mini') {
    const parse = part.defaults.length > 0 ? parsedBy(part) : `${type}.parse`;
    if (canonicalises) return [chained(`.refine(${acceptedBy(part)}).transform(${parse})`)];
    return [chained(refineNarrows(part) ? `.refine(${guardOf(part)})` : `.pipe(${custom()})`)];
  }
  const pipe = spell('pipe', 'value');
  if (!canonicalises) return [piped(pipe, custom())];
  return [
    chained(`.check(${call('refine', acceptedBy(part))})`),
    piped(pipe, call('transform', parsedBy(part))),
  ];
}

/** In zod 4 an object's key is optional because of its schema's class, not because of `undefined` in its type. */
function optionalClassOf({ checker, schema }: SchemaPart): 'Optional' | 'Default' | undefined {
  const admits = (name: string): boolean => admitsUndefined(typeAt(checker, schema, [['_zod', name]]));
  if (admits('optin') || !admits('input')) return undefined;
  return admits('output') ? 'Optional' : 'Default';
}

/** TypeScript refuses `z.string() as z.ZodType<UserId>`, since neither type extends the other. */
function assertionOf(part: SchemaPart, keepsClass: boolean): SchemaEdit {
  const { checker, schema, input, output, spell } = part;
  const edition = editionOf(checker, schema);
  const classNamed = (name: string): string =>
    spell(`${edition === 'mini' ? 'ZodMini' : 'Zod'}${name}`, 'type');
  const base = classNamed('Type');
  const typeArguments =
    edition === 'zod 3'
      ? [output, ...(input === output ? [] : [spell('ZodTypeDef', 'type'), input])]
      : [output, ...(input === 'unknown' ? [] : [input])];
  const typed = `${base}<${typeArguments.join(', ')}>`;
  const own = checker.typeToString(plainTypeOf(checker, schema));
  if (keepsClass && /^Zod[A-Z0-9]\w*$/.test(own))
    return { kind: 'assert', types: [`${spell(own, 'type')} & ${typed}`] };
  const optional = edition === 'zod 3' ? undefined : optionalClassOf(part);
  return { kind: 'assert', types: [base, optional ? `${classNamed(optional)}<${typed}>` : typed] };
}

/** `z.string<UserId>()` is the shortest way to type a schema, but nothing can be chained to it. */
function stringTypedByArgument({ checker, schema, request }: SchemaPart): SchemaEdit | undefined {
  if (!ts.isCallExpression(schema) || lastNameOf(schema.expression) !== 'string') return undefined;
  if (ts.isPropertyAccessExpression(schema.parent) || ts.isVariableDeclaration(schema.parent))
    return undefined;
  const signatures = checker.getTypeAtLocation(schema.expression).getCallSignatures();
  // The one signature of `z.coerce.string<T>()` types only its input.
  if (signatures.length < 2 || !signatures.some(({ typeParameters }) => typeParameters)) return undefined;
  const { end } = schema.expression;
  return { kind: 'replace', start: end, end, text: `<${request.type}>` };
}

function withoutTypeArgument(schema: ts.Expression): SchemaEdit[] {
  return ts.isCallExpression(schema) && typeArgumentOf(schema, 'string')
    ? [{ kind: 'replace', start: schema.expression.end, end: schema.arguments.pos - 1, text: '' }]
    : [];
}

function edit(part: SchemaPart): SchemaEdit[] {
  const { checker, schema, request, quote } = part;
  if (!part.isBare) return [assertionOf(part, false)];
  const check = request.validate ? checkOf(part) : [];
  if (typeArgumentOf(schema, 'brand')) return check;
  const custom = typeCustom(checker, schema, request.type);
  if (custom) return [...custom, ...check];

  const undo = withoutTypeArgument(schema);
  // A schema that converts to the canonical form is there to take other text.
  if (request.validate && request.canonicalises) return [...undo, ...check];
  if (request.hasZodBrand && canBrandInput(checker, plainTypeOf(checker, schema))) {
    const typeArguments = [request.type, ...(part.takesPrimitive ? ['inout'] : [])].map(quote);
    return [...undo, chained(`.brand<${typeArguments.join(', ')}>()`), ...check];
  }
  if (!request.validate) return [stringTypedByArgument(part) ?? assertionOf(part, true)];
  const keepsClass = editionOf(checker, schema) === 'zod 4' && refineNarrows(part);
  return [...undo, ...check, ...(part.takesPrimitive ? [assertionOf(part, keepsClass)] : [])];
}

function specifierOf(checker: ts.TypeChecker, schema: ts.Expression): string {
  const edition = editionOf(checker, schema);
  if (edition === 'mini') return 'zod/v4-mini';
  // From 3.25 on, the package holds both major versions, and its root is only one of them.
  const file = plainTypeOf(checker, schema).getProperty('parse')?.declarations?.[0]?.getSourceFile();
  const version = /\/zod\/(?:.*\/)?(v[34])\//.exec(file?.fileName ?? '')?.[1];
  return version ? `zod/${version}` : 'zod';
}

export const zodSchemas: SchemaSupport = {
  library: 'zod',
  noun: 'schema field',
  markers: ['_zod', '_output'],
  outputAt: [['_zod', 'output'], ['_output']],
  inputAt: [['_zod', 'input'], ['_input']],
  wrappers:
    /^(optional|exactOptional|nullable|nullish|array|set|readonly|_?default|prefault|catch|min|max|length|nonempty|describe|meta|openapi|refine|superRefine|check|pipe)$/,
  wrappersWithDefault: /^(_?default|prefault|catch)$/,
  wrappersWithFallback: /^catch$/,
  specifierOf,
  givesType: (call, type) =>
    ['string', 'custom', 'brand'].some(
      (name) => typeArgumentOf(call, name)?.getText().replace(/['"]/g, '') === type,
    ),
  canValidate: true,
  edit,
};
