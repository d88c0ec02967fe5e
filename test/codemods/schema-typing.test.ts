import { createRequire } from 'node:module';
import ts from 'typescript';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { walk } from '../../src/ast/walk.js';
import { applyEdits } from '../../src/edits/changes.js';
import { typeSchema, type SchemaRequest, type SchemaTyping } from '../../src/planner/draft/schema-typing.js';

const require = createRequire(import.meta.url);
const options: ts.CompilerOptions = {
  strict: true,
  skipLibCheck: true,
  types: [],
  lib: ['lib.es2022.d.ts'],
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
};
const host = ts.createCompilerHost(options);
const parsed = new Map<string, ts.SourceFile | undefined>();

function compile(texts: string[]) {
  const names = texts.map((_, index) => `${import.meta.dirname}/schema-${index}.ts`);
  const program = ts.createProgram(names, options, {
    ...host,
    getSourceFile(name, target) {
      if (names.includes(name)) return ts.createSourceFile(name, texts[names.indexOf(name)], target, true);
      if (!parsed.has(name)) parsed.set(name, host.getSourceFile(name, target));
      return parsed.get(name);
    },
  });
  return { program, files: names.map((name) => program.getSourceFile(name)!) };
}

const emitted = (text: string) =>
  ts.transpileModule(text, { compilerOptions: { module: ts.ModuleKind.CommonJS, target: options.target } })
    .outputText;

const companion = `
const UserId = {
  is: (value: unknown): value is UserId => /^u\\d$/.test(String(value)),
  safeParse: (value: unknown) => ({ success: /^u\\d$/i.test(String(value)) }),
  parse: (value: unknown) => String(value).toLowerCase() as UserId,
};
type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;`;
const OWN_BRAND = `type UserId = string & { readonly __brand: { readonly UserId: true } };${companion}`;
const ZOD_BRAND = `type UserId = string & import('zod').$brand<'UserId'>;${companion}`;

const zod = (from: string) => (field: string) => `import { z } from '${from}';
const userId = z.string(), maybe = z.optional(z.string()), list = z.array(z.string());
export const schema = z.object({ ${field} });
type Input = z.input<typeof schema>;
type Output = z.infer<typeof schema>;
export const read = (value: unknown) => schema.safeParse({ userId: value }).data?.userId ?? 'refused';`;

const LIBRARIES = {
  zod4: zod('zod'),
  zod3: zod('zod/v3'),
  mini: zod('zod/mini'),
  valibot: (field: string) => `import * as v from 'valibot';
const maybe = v.optional(v.string());
const schema = v.object({ ${field} });
type Input = v.InferInput<typeof schema>;
type Output = v.InferOutput<typeof schema>;
export const read = (value: unknown) => (v.is(schema, { userId: value }) ? v.parse(schema, { userId: value }).userId : 'refused');`,
  named: (
    field: string,
  ) => `import { is, object, parse, string, type InferInput, type InferOutput } from 'valibot';
const custom = 1;
const schema = object({ ${field} });
type Input = InferInput<typeof schema>;
type Output = InferOutput<typeof schema>;
export const read = (value: unknown) => (is(schema, { userId: value }) ? parse(schema, { userId: value }).userId : 'refused');`,
  drizzle: (field: string) => `import { pgTable, text } from 'drizzle-orm/pg-core';
const table = pgTable('users', { ${field} });
type Output = typeof table.$inferSelect;
type Input = Output;`,
};

/** The types are those of the field afterwards, with `?` in front where its key may be left out. */
type Case = [library: keyof typeof LIBRARIES, field: string, output: string, input?: string];

const SCHEMAS: Case[] = [
  ...(['zod4', 'zod3'] as const).flatMap((library): Case[] => [
    [library, 'userId: z.string()', 'UserId'],
    [library, 'userId: z.string().min(1)', 'UserId'],
    [library, 'userId', 'UserId'],
    [library, 'userId: z.string().trim().optional()', '?UserId'],
    [library, 'userId: z.nullable(z.string()).describe("owner")', 'UserId | null'],
    [library, 'userId: z.string().default("u0")', 'UserId', '?UserId'],
    [library, 'userId: z.string().nullable().default(() => "u0")', 'UserId | null', '?UserId | null'],
    [library, 'userId: z.string().refine((id) => id !== "")', 'UserId'],
    [library, 'userId: z.array(z.string()).min(1).optional()', '?UserId[]'],
    [library, 'userId: z.string().array().default(["u0"])', 'UserId[]', '?UserId[]'],
    [library, 'userId: z.custom<string>().optional()', '?UserId'],
  ]),
  ['zod4', 'userId: z.coerce.string()', 'UserId', 'unknown'],
  ['mini', 'userId: z.optional(z.string())', '?UserId'],
  ['valibot', 'userId: v.string()', 'UserId'],
  ['valibot', 'userId: v.custom<string>(Boolean)', 'UserId'],
  ['valibot', 'userId: v.optional(v.string(), "u0")', 'UserId', '?UserId'],
  ['valibot', 'userId: v.nullish(v.pipe(v.string(), v.trim()))', '?UserId | null'],
  ['valibot', 'userId: v.pipe(v.array(v.string()), v.minLength(1))', 'UserId[]'],
  ['named', 'userId: string()', 'UserId'],
];
/** Schemas that cannot be taken apart, or that take something other than they yield. */
const OPAQUE: Case[] = [
  ...(['zod4', 'zod3'] as const).flatMap((library): Case[] => [
    [library, 'userId: maybe', '?UserId'],
    [library, 'userId: list.optional()', '?UserId[]'],
    [library, 'userId: z.union([z.string(), z.null()])', 'UserId | null'],
    [library, 'userId: z.number().transform(String)', 'UserId', 'number'],
    [library, 'userId: z.string().transform((text) => text.split(","))', 'UserId[]', 'string'],
  ]),
  ['mini', 'userId: maybe', '?UserId'],
  ['valibot', 'userId: maybe', '?UserId'],
  ['valibot', 'userId: v.pipe(v.number(), v.transform(String))', 'UserId', 'number'],
];
const COLUMNS: Case[] = [
  ['drizzle', 'userId: text("id").primaryKey().$defaultFn(() => String(1))', 'UserId'],
  ['drizzle', 'userId: text("id")', 'UserId | null'],
  ['drizzle', 'userId: text("id").array().notNull()', 'UserId[]'],
  ['drizzle', 'userId: text("id").$type<string>().notNull()', 'UserId'],
];
const LEFT_ALONE: Case[] = [
  ['zod4', 'userId: z.string().brand("UserId")', ''],
  ['zod4', 'userId: z.string().refine(UserId.is)', ''],
  ['zod4', 'userId: z.enum(["a", "b"])', ''],
  ['zod3', 'userId: z.string().or(z.number())', ''],
  ['drizzle', 'userId: text("id").$type<UserId>()', ''],
  ['drizzle', 'userId: String(1)', ''],
];

type Request = Omit<SchemaRequest, 'type'>;
type Compiled = ReturnType<typeof compile>;

const objectOf = (type: string) => `{ userId${type.startsWith('?') ? `?: ${type.slice(1)}` : `: ${type}`} }`;

function sourceOf([library, field, output, input = output]: Case, request: Request) {
  const checksInput = output !== '' && !request.canonicalises;
  return `${request.hasZodBrand ? ZOD_BRAND : OWN_BRAND}\n${LIBRARIES[library](field)}
export const output: Same<Output, ${output ? objectOf(output) : 'Output'}> = true;
export const input: Same<Input, ${checksInput ? objectOf(input) : 'Input'}> = true;`;
}

function typingsIn({ program, files }: Compiled, request: Request) {
  return files.map((file) => {
    let field: ts.Node | undefined;
    walk(file, (node) => {
      if (ts.isObjectLiteralElementLike(node) && node.name?.getText() === 'userId') field ??= node;
    });
    return typeSchema(program.getTypeChecker(), field!, { type: 'UserId', ...request });
  });
}

/** Types each file's field, and requires that all then compile and that a second run has nothing to do. */
function migrateFiles(before: Compiled, request: Request) {
  const typings = typingsIn(before, request);
  const texts = before.files.map(({ text }, index) => {
    expect(typings[index], text).toBeDefined();
    return applyEdits(text, [...typings[index]!.edits, ...typings[index]!.importEdits]);
  });
  const after = compile(texts);
  const errors = after.files.flatMap((file) =>
    after.program
      .getSemanticDiagnostics(file)
      .map((error) => `${fieldIn(file.text)} ${file.text.slice(error.start).split('\n')[0]} ${error.code}`),
  );
  expect(errors).toEqual([]);
  expect(typingsIn(after, request).filter(Boolean)).toEqual([]);
  return { texts, typings: typings as SchemaTyping[], after };
}

const migrate = (cases: Case[], request: Request) =>
  migrateFiles(compile(cases.map((subject) => sourceOf(subject, request))), request);

const fieldIn = (text: string) => /\{ (userId.*) \}\);/.exec(text)?.[1];

function run(text: string) {
  const exports = {} as { read: (value: unknown) => unknown; schema: z.ZodType };
  new Function('exports', 'require', emitted(text))(exports, require);
  return exports;
}

function readerOf(text: string, [, , output]: Case) {
  const { read } = run(text);
  return (value: string) => String(read(output.includes('[]') ? [value] : value));
}

describe('without validation', () => {
  test('a schema takes and yields the brand, and emits the same code', () => {
    const cases = [...SCHEMAS, ...OPAQUE];
    const { texts, typings } = migrate(cases, { validate: false });
    const code = (text: string) => emitted(text).replace('userId: userId', 'userId');
    expect(texts.map(code)).toEqual(cases.map((subject) => code(sourceOf(subject, { validate: false }))));
    expect(new Set(typings.map(({ changes, usesType }) => `${changes} ${usesType}`))).toEqual(
      new Set(['types true']),
    );
    expect(texts.map(fieldIn)).toEqual(
      expect.arrayContaining([
        'userId: z.string<UserId>()',
        'userId: (z.string().trim() as z.ZodString & z.ZodType<UserId, UserId>).optional()',
        'userId: z.string().min(1) as z.ZodString & z.ZodType<UserId>',
        'userId: v.string() as v.GenericSchema as v.GenericSchema<UserId>',
      ]),
    );
  });

  test("a type with zod's marker is given by .brand(), and the schema behaves as before", () => {
    const request = { validate: false, hasZodBrand: true };
    const cases = [...SCHEMAS, ...OPAQUE];
    const { texts, typings } = migrate(cases, request);
    expect(texts.map(fieldIn)).toEqual(
      expect.arrayContaining([
        "userId: z.string().trim().brand<'UserId', 'inout'>().optional()",
        "userId: userId.brand<'UserId', 'inout'>()",
        "userId: z.coerce.string().brand<'UserId'>()",
        "userId: z.optional(z.string().brand<'UserId', 'inout'>())",
      ]),
    );
    expect(typings[0]).toMatchObject({ changes: 'code', usesType: false });
    SCHEMAS.forEach((subject, index) => {
      if (subject[0] !== 'zod4') return;
      const behaviourOf = (text: string) => {
        const { schema, read } = run(text);
        const userId = subject[2].includes('[]') ? ['p1'] : 'p1';
        const json = z.toJSONSchema(schema, { unrepresentable: 'any' });
        return [[userId, '', 1, null, undefined].map(read), json, z.encode(schema, { userId })];
      };
      expect(behaviourOf(texts[index])).toEqual(behaviourOf(sourceOf(subject, request)));
    });
  });

  test('a column is typed with $type', () => {
    expect(migrate(COLUMNS, { validate: false }).texts[1]).toContain('text("id").$type<UserId>()');
  });
});

describe('with validation', () => {
  test.each([
    [{}, 'refused'],
    [{ hasZodBrand: true }, 'refused'],
    [{ canonicalises: true }, 'u1'],
  ])('a schema refuses a bad id without throwing, typed earlier or not: %j', (options, upperCase) => {
    const request = { ...options, validate: true };
    const atOnce = migrate(SCHEMAS, request);
    expect(new Set(atOnce.typings.map(({ changes }) => changes))).toEqual(new Set(['validation']));
    atOnce.texts.forEach((text, index) => {
      const read = readerOf(text, SCHEMAS[index]);
      expect([read('u1'), read('U1'), read('p1')], text).toEqual(['u1', upperCase, 'refused']);
    });
    const inSteps = migrateFiles(migrate(SCHEMAS, { ...request, validate: false }).after, request);
    expect(inSteps.texts.map(fieldIn)).toEqual(atOnce.texts.map(fieldIn));
  });
});

test.each([{}, { hasZodBrand: true }, { canonicalises: true }])(
  'a check lets defaults through: %j',
  (options) => {
    const cases: Case[] = [
      ...(['zod4', 'zod3'] as const).flatMap((library): Case[] => [
        [library, 'userId: z.string().default("").describe("a")', 'UserId', '?UserId'],
        [library, 'userId: z.string().nullable().default(() => "")', 'UserId | null', '?UserId | null'],
        [library, 'userId: z.string().catch("")', ''],
      ]),
      ['zod4', 'userId: z.string().default("").pipe(z.string())', ''],
      ['valibot', 'userId: v.optional(v.string(), "")', 'UserId', '?UserId'],
      ['valibot', 'userId: v.fallback(v.string(), "")', ''],
    ];
    const { texts, typings } = migrate(cases, { ...options, validate: true });
    texts.forEach((text, index) => {
      const fallsBack = /catch|fallback/.test(cases[index][1]);
      expect([undefined, 'u1', 'p1'].map(run(text).read), text).toEqual([
        '',
        'u1',
        fallsBack ? '' : 'refused',
      ]);
      expect(typings[index].changesValue !== undefined).toBe(fallsBack || 'canonicalises' in options);
    });
  },
);

test('what yields no plain primitive is left alone', () => {
  const request = { validate: true };
  const files = compile(LEFT_ALONE.map((subject) => sourceOf(subject, request)));
  expect(typingsIn(files, request)).toEqual(LEFT_ALONE.map(() => undefined));
});
