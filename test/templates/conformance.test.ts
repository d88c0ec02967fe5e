import { spawnSync } from 'node:child_process';
import path from 'node:path';
import js from '@eslint/js';
import { Linter } from 'eslint';
import ts from 'typescript';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { renderParser } from '../../src/edits/render/parser.js';
import { renderBareBrand, renderType } from '../../src/edits/render/render.js';
import { plugin } from '../../src/plugin.js';
import { temporaryFolder } from '../files/temporary-folder.js';
import { errorsOf, FOLDER, programOf } from './compile.js';
import { PLAIN, SPECS, STYLES, UNUSUAL } from './generated.js';

const STRICTEST = {
  strict: true,
  declaration: true,
  erasableSyntaxOnly: true,
  exactOptionalPropertyTypes: true,
  isolatedDeclarations: true,
  isolatedModules: true,
  verbatimModuleSyntax: true,
  allowUnreachableCode: false,
  noFallthroughCasesInSwitch: true,
  noImplicitOverride: true,
  noImplicitReturns: true,
  noPropertyAccessFromIndexSignature: true,
  noUncheckedIndexedAccess: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
};

const PARSERS = {
  Plain: { primitive: 'string' },
  Finite: { primitive: 'number' },
  Address: { primitive: 'string', kind: 'email' },
  Folder: { primitive: 'string', kind: 'path' },
  Phone: { primitive: 'string', kind: 'phone' },
  Token: { primitive: 'string', kind: 'uuid' },
  Coupon: { primitive: 'string', kind: 'code', pattern: '[A-Z]+' },
  Cents: { primitive: 'number', kind: 'money', unit: 'cents' },
  Large: { primitive: 'bigint' },
  Digits: { primitive: 'number', pattern: '\\d{3}' },
  Tested: {
    primitive: 'string',
    pattern: '(?<a>\\p{L})',
    validator: { callee: 'isGood', rejection: { by: 'false', refuses: (call) => `!${call}` } },
  },
  Asserted: { primitive: 'string', validator: { callee: 'ensureGood', rejection: { by: 'throwing' } } },
} as const;

const VALIDATORS = {
  Tested: 'const isGood = (text: string): boolean => text.length > 1;\n',
  Asserted: 'function ensureGood(text: string): void {\n  if (text === "") throw new Error();\n}\n',
};

/** These differ from another type only in code that is the same in both styles. */
const STYLE_OF_VARIANT = {
  TicketId: 'brand',
  OrganisationCode: 'brand',
  SessionId: 'brand',
  OrderId: 'class',
  Weight: 'brand',
  PhoneNumber: 'brand',
  SafeHtml: 'class',
  ValidationResult: 'class',
};

function everyModule(extra: object) {
  const files = new Map<string, string>();
  for (const [type, spec] of Object.entries(SPECS)) {
    for (const style of STYLE_OF_VARIANT[type] ? [STYLE_OF_VARIANT[type]] : STYLES) {
      files.set(
        `${style}/${type}.ts`,
        renderType({ type, style, ...spec, ...extra }, style === 'class' ? UNUSUAL : PLAIN),
      );
    }
  }
  for (const [type, parser] of Object.entries(PARSERS)) {
    const spec = { type, ...parser, ...extra };
    files.set(
      `parser/${type}.ts`,
      (VALIDATORS[type] ?? '') + renderBareBrand(spec, PLAIN) + renderParser(spec, PLAIN),
    );
  }
  files.set(
    'few/Duration.ts',
    renderType({ type: 'Duration', kind: 'duration', members: ['fromMinutes'] }, PLAIN),
  );
  files.set(
    'migrated/Duration.ts',
    renderType({ type: 'Duration', kind: 'duration', trustsCounts: true }, PLAIN),
  );
  files.set('bare/UserId.ts', renderBareBrand({ type: 'UserId', primitive: 'string' }, PLAIN));
  return files;
}

const old = everyModule({ declaresUrl: true, target: ts.ScriptTarget.ES2015 });
const modern = everyModule({ target: ts.ScriptTarget.ESNext });

test.each([
  ['the strictest settings', STRICTEST],
  ['the loosest settings', { strict: false }],
])('every module compiles for ES2015 with no DOM or Node types, under %s', (_, settings) => {
  expect(errorsOf(programOf(old, { ...settings, target: 'es2015', lib: ['es2015'] }))).toEqual([]);
});

test("every module passes typescript-eslint's strict presets and our own", () => {
  const program = programOf(modern, { ...STRICTEST, target: 'esnext' });
  expect(errorsOf(program)).toEqual([]);
  const config = [
    js.configs.recommended,
    ...tseslint.configs.strictTypeChecked,
    ...tseslint.configs.stylisticTypeChecked,
    plugin.configs.strict,
    { files: ['**/*.ts'], languageOptions: { parserOptions: { programs: [program] } } },
  ];
  const linter = new Linter({ cwd: FOLDER });
  const reports = [...modern].flatMap(([name, code]) =>
    linter
      .verify(code, config, `${FOLDER}/${name}`)
      .map(({ line, ruleId, message }) => `${name}:${line} ${ruleId} ${message}`),
  );
  expect(reports).toEqual([]);
});

test.each([
  ['ES2015', old],
  ['the newest target', modern],
])("every module for %s passes Biome's recommended rules, with not even a hint", (_, modules) => {
  const cwd = temporaryFolder(Object.fromEntries(modules));
  const args = [path.resolve('node_modules/@biomejs/biome/bin/biome'), 'lint', '--colors=off'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect((stdout + stderr).replace(/ in \S+/, '.').trim()).toBe(
    `Checked ${modules.size} files. No fixes applied.`,
  );
});

const usage = (style) => `
  import type { StandardSchemaV1 } from '@standard-schema/spec';
  import { Duration } from './Duration.js';
  import { Instant } from './Instant.js';
  import { SafeHtml } from '../class/SafeHtml.js';
  import { Tag } from './Tag.js';
  import { UserId } from './UserId.js';
  import { ValidationResult } from '../class/ValidationResult.js';

  declare const now: Instant, second: Duration, maybe: string | undefined, anything: unknown;
  declare function validate<Schema extends StandardSchemaV1>(schema: Schema): StandardSchemaV1.InferOutput<Schema>;

  export const validated: UserId = validate(UserId);
  export const optional: UserId | undefined = UserId.parseOptional(maybe);
  // @ts-expect-error it may be absent
  export const present: UserId = UserId.parseOptional(anything);
  // @ts-expect-error no conversion is implicit
  export const plain: UserId = 'a';
  // @ts-expect-error another type
  export const other: UserId = Tag.parse('a');
  // @ts-expect-error text is not markup
  export const markup: SafeHtml = '<b>';
  // @ts-expect-error the key holds numbers
  ValidationResult.key<number>('limit').of('3');
  // @ts-expect-error no such property
  ValidationResult.property.of<keyof { name: string }>('nmae');

  Duration.fromTemporal(Temporal.Duration.from('PT1S'));
  Instant.fromTemporal(Temporal.Now.instant());
  ${
    style === 'brand'
      ? `export const text: string = validated;
         export const span: Temporal.Duration = Duration.toTemporal(second, Temporal.Duration);
         export const moment: Temporal.Instant = Instant.toTemporal(Instant.add(now, second), Temporal.Instant);
         // @ts-expect-error two instants cannot be added
         Instant.add(now, now);
         // @ts-expect-error nor does their sum pass for one
         export const sum: Instant = now + now;`
      : `// @ts-expect-error it is not its primitive
         export const text: string = validated;
         export const span: Temporal.Duration = second.toTemporal(Temporal.Duration);
         export const moment: Temporal.Instant = now.add(second).toTemporal(Temporal.Instant);
         // @ts-expect-error two instants cannot be added
         now.add(now);
         // @ts-expect-error the constructor is private
         new UserId('a');`
  }
`;

test('the types take what they should, and refuse the rest', () => {
  const files = new Map([...modern, ...STYLES.map((style) => [`${style}/usage.ts`, usage(style)])]);
  const program = programOf(files, { strict: true, exactOptionalPropertyTypes: true, target: 'esnext' });
  const diagnostics = STYLES.flatMap((style) =>
    program.getSemanticDiagnostics(program.getSourceFile(`${FOLDER}/${style}/usage.ts`)),
  );
  expect(diagnostics.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '))).toEqual([]);
});
