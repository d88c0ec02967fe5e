import ts from '#typescript';
import { hasThrow } from '../../analysis/types/rejection.js';
import { takesRawInput } from '../../concepts/utility-names.js';
import { returnsPrimitive, takesOneValue, type Operation, type Scope } from './naming.js';
import type { Subject } from './subject.js';

/** Generated code, in the templates' style. */
export interface Companion {
  /** The functions that are built on the moved ones. */
  readonly functions: string;
  readonly entries: readonly (readonly [key: string, value: string])[];
  /** What `parse` is made of. */
  readonly validator: Operation | undefined;
  readonly canonical: Operation | undefined;
}

type Namer = (operation: Operation) => string;

/** Whether a validator can answer only by throwing, or can do so as well. */
const mayThrow = ({ rejection, member }: Operation): boolean =>
  !rejection?.accepts || hasThrow(member.signature.node);

function acceptanceTest(
  { primitive }: Subject,
  name: string,
  validator: Operation,
  functionOf: Namer,
): string {
  const call = `${functionOf(validator)}(value)`;
  const accepts = validator.rejection?.accepts?.(call);
  const body = accepts === undefined ? `${call};\n    return true;` : `return Boolean(${accepts});`;
  return `
function ${name}(value: ${primitive}): boolean {
  try {
    ${body}
  } catch {
    return false;
  }
}
`;
}

/**
 * A normaliser cleans the input up for the validator; any other canonical form is taken of a valid value. Either
 * gives way where the validator refuses it, so that what was valid stays valid, here and in later checks.
 */
function parseBody(
  { type, primitive }: Subject,
  { validator, canonical }: Pick<Companion, 'validator' | 'canonical'>,
  functionOf: Namer,
  accepts: (value: string) => string,
): string {
  const refuse = (test: string, problem: string): string =>
    `  if (${test}) {\n    throw new TypeError('${type} ${problem}');\n  }\n`;
  const start = refuse(`typeof value !== '${primitive}'`, `must be a ${primitive}`);
  const isNormaliser = canonical && takesRawInput(canonical.member.signature.name);
  const normalise = isNormaliser ? `  const normal = ${functionOf(canonical)}(value);\n` : '';
  const canonicalOf = (operation: Operation, value: string): string =>
    `${functionOf(operation)}(${value})${operation.member.signature.node.type ? '' : ` as ${type}`}`;
  if (!validator) {
    const value = isNormaliser ? 'normal' : 'value';
    const check = primitive === 'string' ? refuse(`${value} === ''`, 'must not be empty') : '';
    const typed = `${value} as ${type}`;
    return `${start}${normalise}${check}  return ${canonical && !isNormaliser ? canonicalOf(canonical, typed) : typed};`;
  }

  const call = (value: string): string => `${functionOf(validator)}(${value})`;
  const converts = validator.rejection?.by === 'converting';
  const typed = (value: string): string => `${converts ? call(value) : value} as ${type}`;
  const refuses = validator.rejection?.refuses?.(call('value'));
  const check = refuses ? refuse(refuses, 'is not valid') : converts ? '' : `  ${call('value')};\n`;
  if (!canonical) return `${start}${check}  return ${typed('value')};`;
  if (isNormaliser)
    return `${start}${normalise}  if (${accepts('normal')}) return ${typed('normal')};\n${check}  return ${typed('value')};`;
  return (
    `${start}${check}  const valid = ${typed('value')};\n  const canonicalForm = ${canonicalOf(canonical, 'valid')};\n` +
    `  return ${accepts('canonicalForm')} ? canonicalForm : valid;`
  );
}

function lenientFunctions({ type, primitive }: Subject, nameOf: (key: string) => string): string {
  const [result, schema] = [nameOf(`${type}Result`), nameOf('StandardSchema')];
  return `
export type ${result} =
  | { readonly success: true; readonly value: ${type} }
  | { readonly success: false; readonly issue: ${nameOf(`${type}Issue`)} };

export interface ${nameOf(`${type}Issue`)} {
  readonly code: 'rejected';
  readonly message: string;
  readonly cause: unknown;
}

function ${nameOf('safeParse')}(value: unknown): ${result} {
  try {
    return { success: true, value: ${nameOf('parse')}(value) };
  } catch (cause) {
    const message = cause instanceof Error ? cause.message : String(cause);
    return { success: false, issue: { code: 'rejected', message, cause } };
  }
}

/** Whether the value is valid and already in its canonical form. */
function ${nameOf('is')}(value: unknown): value is ${type} {
  const result = ${nameOf('safeParse')}(value);
  return 'value' in result && result.value === value;
}

interface ${schema} {
  readonly version: 1;
  readonly vendor: string;
  readonly types?: { readonly input: ${primitive}; readonly output: ${type} };
  readonly validate: (
    value: unknown,
  ) => { readonly value: ${type} } | { readonly issues: readonly ${nameOf(`${type}Issue`)}[] };
}

/** For form and RPC libraries: see https://standardschema.dev. */
const ${nameOf('standard')}: ${schema} = {
  version: 1,
  vendor: 'primitive-obsession',
  validate: (value) => {
    const result = ${nameOf('safeParse')}(value);
    return 'value' in result ? { value: result.value } : { issues: [result.issue] };
  },
};
`;
}

/** A companion that exists already keeps its own `parse`, and only gains the moved functions. */
export function companionOf(
  subject: Subject,
  operations: readonly Operation[],
  scope: Scope,
  validates: boolean,
): Companion {
  const { type } = subject;
  const functionOf = ({ member }: Operation): string => scope.ofDeclared(member.signature.identifier);
  const moved = operations.map((operation) => [operation.key, functionOf(operation)] as const);
  const validator = (['throwing', 'converting', 'false', 'result'] as const)
    .flatMap((by) => operations.filter(({ rejection }) => rejection?.by === by))
    .at(0);
  if (subject.companion) return { functions: '', entries: moved, validator: undefined, canonical: undefined };

  const canonical = operations.find(
    ({ member }) =>
      member.operation === 'canonical' && takesOneValue(member) && returnsPrimitive(subject, member),
  );
  const nameOf = (key: string): string => scope.introduce(key, key);
  const needsTest = validator && canonical && mayThrow(validator);
  const test = needsTest ? acceptanceTest(subject, nameOf('isAccepted'), validator, functionOf) : '';
  const accepts = (value: string): string =>
    (validator && !needsTest && validator.rejection?.accepts?.(`${functionOf(validator)}(${value})`)) ||
    `${nameOf('isAccepted')}(${value})`;
  const parse = `${test}
/** Returns ${canonical ? 'the canonical form of a valid value' : 'a valid value as it is'}, and throws for any other. */
function ${nameOf('parse')}(value: unknown): ${type} {
${parseBody(subject, { validator, canonical }, functionOf, accepts)}
}
`;
  const parseOptional = `
/** Like \`parse\`, but \`null\` and \`undefined\` pass through. */
function ${validates ? nameOf('parseOptional') : ''}<Input>(value: Input): ${type} | Extract<Input, null | undefined> {
  if (value === null || value === undefined) return value as Extract<Input, null | undefined>;
  return ${nameOf('parse')}(value);
}
`;
  const keys = ['parse', ...(validates ? ['parseOptional'] : []), 'safeParse', 'is'];
  return {
    functions: parse + (validates ? parseOptional : '') + lenientFunctions(subject, nameOf),
    entries: [
      ...keys.map((key) => [key, nameOf(key)] as const),
      ...moved,
      ["'~standard'", nameOf('standard')],
    ],
    validator,
    canonical,
  };
}

export const entryText = ([key, value]: readonly [string, string]): string =>
  key === value ? key : `${key}: ${value}`;

export function companionDeclaration(
  { type, project }: Subject,
  { entries }: Companion,
  operations: readonly Operation[],
): string {
  const body = `{\n${entries.map((entry) => `  ${entryText(entry)},\n`).join('')}}`;
  // The compiler honours an assertion only through names whose types are written out.
  const needsType =
    project.subprojects.some(({ config }) => config.options['isolatedDeclarations']) ||
    operations.some(({ member }) => {
      const result = member.signature.node.type;
      return result && ts.isTypePredicateNode(result) && result.assertsModifier;
    });
  if (!needsType) return `export const ${type} = ${body} as const;\n`;
  const members = entries.map(([key, value]) => `  readonly ${key}: typeof ${value};\n`).join('');
  return `export const ${type}: {\n${members}} = ${body};\n`;
}
