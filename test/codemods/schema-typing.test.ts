import { createRequire } from 'node:module';
import ts from 'typescript';
import { beforeAll, describe, expect, test } from 'vitest';
import { walk } from '../../src/ast/walk.js';
import { applyEdits } from '../../src/edits/changes.js';
import { typeSchema, type SchemaRequest, type SchemaTyping } from '../../src/planner/draft/schema-typing.js';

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

const BRAND = `
type UserId = string & { readonly __brand: { readonly UserId: true } };
const UserId = {
  is: (value: unknown): value is UserId => /^u\\d$/.test(String(value)),
  safeParse: (value: unknown) => ({ success: /^u\\d$/i.test(String(value)) }),
  parse: (value: unknown) => String(value).toLowerCase() as UserId,
};
type Same<A, B> = 0 extends 1 & A ? false : [A, B] extends [B, A] ? true : false;`;

const zod = (from: string) => (field: string) => `import { z } from '${from}';
const userId = z.string();
const schema = z.object({ ${field} });
type Output = z.infer<typeof schema>['userId'];
export const read = (value: unknown) => schema.safeParse({ userId: value }).data?.userId ?? 'refused';`;

const LIBRARIES = {
  zod4: zod('zod'),
  zod3: zod('zod/v3'),
  mini: zod('zod/mini'),
  valibot: (field: string) => `import * as v from 'valibot';
const schema = v.object({ ${field} });
type Output = v.InferOutput<typeof schema>['userId'];
export const read = (value: unknown) => (v.is(schema, { userId: value }) ? v.parse(schema, { userId: value }).userId : 'refused');`,
  named: (field: string) => `import { is, object, parse, string, type InferOutput } from 'valibot';
const schema = object({ ${field} });
type Output = InferOutput<typeof schema>['userId'];
export const read = (value: unknown) => (is(schema, { userId: value }) ? parse(schema, { userId: value }).userId : 'refused');`,
  drizzle: (field: string) => `import { pgTable, text } from 'drizzle-orm/pg-core';
const table = pgTable('users', { ${field} });
type Output = (typeof table.$inferSelect)['userId'];`,
};

type Case = [library: keyof typeof LIBRARIES, field: string, output: string];

const SCHEMAS: Case[] = [
  ...(['zod4', 'zod3'] as const).flatMap((library): Case[] => [
    [library, 'userId: z.string().min(1)', 'UserId'],
    [library, 'userId', 'UserId'],
    [library, 'userId: z.string().trim().optional()', 'UserId | undefined'],
    [library, 'userId: z.nullable(z.string()).describe("owner")', 'UserId | null'],
    [library, 'userId: z.string().default("u0")', 'UserId'],
    [library, 'userId: z.array(z.string()).min(1).optional()', 'UserId[] | undefined'],
  ]),
  ['mini', 'userId: z.optional(z.string())', 'UserId | undefined'],
  ['valibot', 'userId: v.string()', 'UserId'],
  ['valibot', 'userId: v.nullish(v.pipe(v.string(), v.trim()))', 'UserId | null | undefined'],
  ['valibot', 'userId: v.pipe(v.array(v.string()), v.minLength(1))', 'UserId[]'],
  ['named', 'userId: string()', 'UserId'],
];
const COLUMNS: Case[] = [
  ['drizzle', 'userId: text("id").primaryKey().$defaultFn(() => String(1))', 'UserId'],
  ['drizzle', 'userId: text("id")', 'UserId | null'],
  ['drizzle', 'userId: text("id").array().notNull()', 'UserId[]'],
];
const BY_TYPE_ARGUMENT: Case[] = [
  ['zod4', 'userId: z.string()', 'UserId'],
  ['zod4', 'userId: z.array(z.string("no id")).optional()', 'UserId[] | undefined'],
  ['zod3', 'userId: z.custom<string>().optional()', 'UserId | undefined'],
  ['valibot', 'userId: v.custom<string>(Boolean)', 'UserId'],
  ['drizzle', 'userId: text("id").$type<string>().notNull()', 'UserId'],
];
const LEFT_ALONE: Case[] = [
  ['zod4', 'userId: z.string().brand("UserId")', ''],
  ['zod4', 'userId: z.enum(["a", "b"])', ''],
  ['zod3', 'userId: z.string().transform((text) => text.split(","))', ''],
  ['valibot', 'userId: v.pipe(v.string(), v.transform((text) => [text]))', ''],
  ['drizzle', 'userId: text("id").$type<UserId>()', ''],
  ['drizzle', 'userId: String(1)', ''],
];

const ALL = [...SCHEMAS, ...COLUMNS, ...BY_TYPE_ARGUMENT, ...LEFT_ALONE];
const sourceOf = ([library, field, output]: Case) =>
  `${BRAND}\n${LIBRARIES[library](field)}\nexport const same: Same<Output, ${output || 'Output'}> = true;`;

let original: ReturnType<typeof compile>;
beforeAll(() => void (original = compile(ALL.map(sourceOf))));

function typingOf(subject: Case, request: Omit<SchemaRequest, 'type'>) {
  let typing: SchemaTyping | undefined;
  walk(original.files[ALL.indexOf(subject)], (node) => {
    if (!ts.isObjectLiteralElementLike(node) || node.getText() !== subject[1]) return;
    typing = typeSchema(original.program.getTypeChecker(), node, { type: 'UserId', ...request });
  });
  return typing;
}

/** Applies each case's typing, and requires that all then compile with the expected output type. */
function migrate(cases: Case[], request: Omit<SchemaRequest, 'type'>, changes: SchemaTyping['changes']) {
  const texts = cases.map((subject) => {
    const typing = typingOf(subject, request);
    expect(typing?.changes, subject.join(' ')).toBe(changes);
    return applyEdits(sourceOf(subject), [...typing!.edits, ...typing!.importEdits]);
  });
  const { program, files } = compile(texts);
  const errors = files.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(
    errors.map(
      (error) =>
        `${error.file?.text.split(BRAND)[1]}\n${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`,
    ),
  ).toEqual([]);
  return texts;
}

function readerOf(text: string, [, , output]: Case) {
  const exports: { read?: (value: unknown) => unknown } = {};
  new Function('exports', 'require', emitted(text))(exports, createRequire(import.meta.url));
  return (value: string) => String(exports.read!(output.includes('[]') ? [value] : value));
}

describe('without validation', () => {
  test('a schema yields the brand and emits the same code', () => {
    const texts = migrate(BY_TYPE_ARGUMENT, { validate: false }, 'types');
    expect(texts.map(emitted)).toEqual(BY_TYPE_ARGUMENT.map(sourceOf).map(emitted));
  });

  test('whatever would take a further call is left alone', () => {
    const typed = [...SCHEMAS, ...COLUMNS].filter((subject) => typingOf(subject, { validate: false }));
    expect(typed.map(([library, field]) => `${library} ${field}`)).toEqual([
      'zod4 userId: z.nullable(z.string()).describe("owner")',
      'zod4 userId: z.array(z.string()).min(1).optional()',
    ]);
  });
});

describe('with validation', () => {
  test.each([
    [false, 'refused'],
    [true, 'u1'],
  ])('a schema refuses a bad id without throwing (canonicalises: %s)', (canonicalises, upperCase) => {
    migrate(SCHEMAS, { validate: true, canonicalises }, 'validation').forEach((text, index) => {
      const read = readerOf(text, SCHEMAS[index]);
      expect([read('u1'), read('U1'), read('p1')], text).toEqual(['u1', upperCase, 'refused']);
    });
  });

  test('a column is typed with $type', () => {
    expect(migrate(COLUMNS, { validate: true }, 'code')[1]).toContain('text("id").$type<UserId>()');
  });
});

test.each(LEFT_ALONE.map((subject) => [subject]))('%j yields no plain primitive to brand', (subject) => {
  expect(typingOf(subject, { validate: true })).toBeUndefined();
});
