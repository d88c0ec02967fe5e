import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import {
  acceptedBy,
  admitsUndefined,
  guardOf,
  parsedBy,
  piped,
  typeArgumentOf,
  typeAt,
  typeCustom,
} from '../schemas/helpers.js';
import type { SchemaEdit, SchemaPart, SchemaSupport } from '../schemas/support.js';

const OUTPUT_AT = [['~types', 'output']];

function literalAt({ checker, schema }: SchemaPart, property: string): string {
  const type = typeAt(checker, schema, [[property]]);
  return type ? checker.typeToString(type) : '';
}

const asyncSuffixOf = (part: SchemaPart): string => (literalAt(part, 'async') === 'true' ? 'Async' : '');

function checkOf(part: SchemaPart): SchemaEdit {
  const { schema, spell } = part;
  const { type, canonicalises } = part.request;
  const steps = canonicalises
    ? `${spell('check', 'value')}(${acceptedBy(part)}), ${spell('transform', 'value')}(${parsedBy(part)})`
    : `${spell('custom', 'value')}<${type}>(${guardOf(part)})`;
  const isPipe = ts.isCallExpression(schema) && /^pipe(Async)?$/.test(lastNameOf(schema.expression) ?? '');
  const lastStep = isPipe ? schema.arguments.at(-1) : undefined;
  return lastStep
    ? { kind: 'replace', start: lastStep.end, end: lastStep.end, text: `, ${steps}` }
    : piped(spell(`pipe${asyncSuffixOf(part)}`, 'value'), steps);
}

/** TypeScript refuses `v.string() as v.GenericSchema<UserId>`, since neither type extends the other. */
function assertionOf(part: SchemaPart): SchemaEdit {
  const { checker, schema, input, output, spell } = part;
  const suffix = asyncSuffixOf(part);
  const base = spell(`GenericSchema${suffix}`, 'type');
  const typed = `${base}<${input === output ? input : `${input}, ${output}`}>`;
  // An object's key is optional because of its schema's kind, not because of `undefined` in its type.
  if (!/optional|nullish/.test(literalAt(part, 'type'))) return { kind: 'assert', types: [base, typed] };
  const fallback = admitsUndefined(typeAt(checker, schema, OUTPUT_AT)) ? 'undefined' : output;
  return {
    kind: 'assert',
    types: [base, `${spell(`OptionalSchema${suffix}`, 'type')}<${typed}, ${fallback}>`],
  };
}

function edit(part: SchemaPart): SchemaEdit[] {
  const { checker, schema, request } = part;
  if (!part.isBare) return [assertionOf(part)];
  const check = request.validate ? [checkOf(part)] : [];
  const custom = typeCustom(checker, schema, request.type);
  if (custom) return [...custom, ...check];
  // The check types the output. A schema that converts to the canonical form is there to take other text.
  const isTyped = request.validate && (request.canonicalises || !part.takesPrimitive);
  return isTyped ? check : [...check, assertionOf(part)];
}

export const valibotSchemas: SchemaSupport = {
  library: 'valibot',
  noun: 'schema field',
  markers: ['~run'],
  outputAt: OUTPUT_AT,
  inputAt: [['~types', 'input']],
  wrappers: /^(optional|exactOptional|undefinedable|nullable|nullish|array|set|fallback|pipe)(Async)?$/,
  wrappersWithDefault: /^(optional|exactOptional|undefinedable|nullable|nullish|fallback)(Async)?$/,
  wrappersWithFallback: /^fallback(Async)?$/,
  specifierOf: () => 'valibot',
  givesType: (call, type) => typeArgumentOf(call, 'custom')?.getText() === type,
  canValidate: true,
  edit,
};
