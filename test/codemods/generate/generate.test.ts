import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadProject } from '../../../src/project/project.js';
import { applyEdits } from '../../../src/edits/changes.js';
import { specOf } from '../../../src/codemods/generate/choose-kind.js';
import { planGenerate } from '../../../src/codemods/generate/index.js';
import { renderParser } from '../../../src/edits/render/parser.js';
import { renderBareBrand, renderType } from '../../../src/edits/render/render.js';
import { placeTypeModule } from '../../../src/planner/type-module/placement.js';
import { UserError } from '../../../src/user-error.js';
import { temporaryFolder } from '../../files/temporary-folder.js';
import { issueOf, PLAIN, run } from '../../templates/generated.js';

const tsconfig = (rest = {}, options = {}) =>
  JSON.stringify({
    compilerOptions: { strict: true, lib: ['es2015'], types: [], ...options },
    include: ['src'],
    ...rest,
  });

function write(root, files) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), text);
  }
}

const project = (files = {}) => temporaryFolder({ 'tsconfig.json': tsconfig(), ...files });

const empty = (...names) => Object.fromEntries(names.map((name) => [name, 'export {};\n']));

function generate(cwd, request) {
  const plan = planGenerate({ cwd, ...request, out: request.out && path.resolve(cwd, request.out) });
  const before = ({ file, hash }) => (hash ? readFileSync(path.join(cwd, file), 'utf8') : '');
  const files = Object.fromEntries(
    plan.changes.map((change) => [change.file, applyEdits(before(change), change.edits)]),
  );
  write(cwd, files);
  return { ...plan, files, code: files[plan.module] };
}

describe('generate', () => {
  test("writes a project's first file, and records it", () => {
    const { module, files } = generate(project(), { type: 'TicketId', pattern: 'T\\d+' });
    expect(module).toBe('src/types/ticket-id.ts');
    expect(JSON.parse(files['primitive-obsession.json']).concepts).toEqual([
      { type: 'TicketId', kind: 'id', module, pattern: 'T\\d+' },
    ]);
  });

  test("follows the project's style", () => {
    const source = 'import {b} from "./b"\r\nexport function a() {\r\n\treturn b + "a"\r\n}\r\n';
    const { code } = generate(project({ 'src/a.ts': source }), { type: 'Email' });
    expect(code).toContain(
      '\r\n\tif (typeof value !== "string") {\r\n\t\tconst message = "Email must be a string"\r\n\t\treturn {code: ',
    );
    expect(code).not.toMatch(/;\r|[^\r]\n|^ {2}/m);
  });

  test('never overwrites', () => {
    const root = project(empty('src/a.ts'));
    generate(root, { type: 'UserId' });
    expect(() => generate(root, { type: 'UserId' })).toThrow('UserId already exists in src/types/user-id.ts');
    expect(() => generate(root, { type: 'PostId', out: 'src/a.ts' })).toThrow('src/a.ts already exists');
  });

  test('gives an instant a duration, imported as the project would', () => {
    const options = { module: 'nodenext', verbatimModuleSyntax: true };
    const root = project({ 'package.json': '{"type":"module"}', 'tsconfig.json': tsconfig({}, options) });
    generate(root, { type: 'UserId' });
    const { code, files } = generate(root, { type: 'Instant', style: 'class' });
    expect(code).toMatch(/^import { Duration } from '.\/duration.js';\n\n\S/);
    expect(files['src/types/duration.ts']).toContain('export class Duration');
    expect(JSON.parse(files['primitive-obsession.json']).concepts.map(({ type }) => type)).toEqual([
      'UserId',
      'Instant',
      'Duration',
    ]);
  });

  test("reuses the project's duration, whatever its name and style", () => {
    const root = project();
    generate(root, { type: 'TimeSpan', kind: 'duration', style: 'class' });
    const { code, changes } = generate(root, { type: 'Instant' });
    expect(code).toContain('duration: TimeSpan');
    expect(changes).toHaveLength(2);
  });

  test('refuses what would not compile', () => {
    const root = project({ 'src/a.ts': 'export interface Duration { months: number }\n' });
    expect(() => generate(root, { type: 'Instant' })).toThrow(/would not compile[^]*has parse/);
  });

  test('declares URL only where the project has no type for it', () => {
    expect(generate(project(), { type: 'HttpUrl' }).code).toContain('declare class URL');
    const withUrl = project({ 'src/url.d.ts': 'declare const URL: any; type URL = any;' });
    expect(generate(withUrl, { type: 'HttpUrl' }).code).not.toContain('declare class URL');
  });
});

describe('the kind', () => {
  test.each([
    ['UserId', {}, 'id'],
    ['UserId', { min: 1 }, 'id'],
    ['SessionUuid', {}, 'uuid'],
    ['OrganisationCode', { pattern: '[A-Z]+' }, 'code'],
    ['SeriesId', { pattern: '(?<a>\\d)-(?<b>\\d)' }, 'composite'],
    ['Slug', { pattern: '[a-z]+' }, 'id'],
    ['Rating', { max: 5 }, 'number'],
    ['Angle', {}, 'number'],
    ['EmailAddress', {}, 'email'],
    ['FilePath', {}, 'path'],
    ['Duration', {}, 'duration'],
    ['Instant', {}, 'instant'],
    ['HttpUrl', {}, 'url'],
    ['SafeHtml', {}, 'html'],
    ['ValidationResult', {}, 'validation-result'],
  ])('of %s with %j is %s', (type, flags, kind) => {
    expect(specOf({ type, ...flags }, undefined).kind).toBe(kind);
  });

  test('and its details come from the record, or are the usual ones', () => {
    expect(specOf({ type: 'Sku' }, { type: 'Sku', kind: 'code', pattern: '\\w+' })).toMatchObject({
      kind: 'code',
      pattern: '\\w+',
    });
    expect(specOf({ type: 'Angle' }, undefined)).toMatchObject({ min: 0, max: 360 });
  });

  test.each([
    [{ type: 'Widget' }, 'Add --kind'],
    [{ type: 'UserId', pattern: '(' }, 'The pattern cannot be used'],
    [{ type: 'UserId', pattern: '' }, 'is empty'],
    [{ type: 'SeriesId', pattern: 'HHHHHHHH-V' }, 'would match only itself'],
    [{ type: 'SeriesId', kind: 'composite' }, 'needs a pattern with a named group'],
    [{ type: 'SeriesId', pattern: '(?<a>x)\\d(?<b>y)' }, '\\d in the pattern is neither'],
    [{ type: 'SeriesId', pattern: '(?<a>x)(-(?<b>y))?' }, 'neither a named group nor fixed text'],
    [{ type: 'Rating', min: 5, max: 1 }, '--min below its --max'],
    [{ type: 'Rating', min: 1, pattern: '\\d' }, 'Drop one or the other'],
    [{ type: 'Email', kind: 'email', pattern: '.+' }, 'takes no --pattern'],
    [{ type: 'Duration', kind: 'duration', max: 1 }, 'takes no --min or --max'],
    [{ type: 'Parts', kind: 'path' }, 'needs the name Parts'],
  ])('%j is refused', (request, message) => {
    const render = () => renderType(specOf(request, undefined), PLAIN);
    expect(render).toThrow(UserError);
    expect(render).toThrow(message);
  });
});

describe("a migration's parser", () => {
  function parser(spec, scope = '') {
    const full = { type: 'Id', primitive: 'string', ...spec };
    return run(scope + renderBareBrand(full, PLAIN) + renderParser(full, PLAIN)).Id;
  }

  test('starts from a type that emits nothing', () => {
    expect(renderBareBrand({ type: 'UserId', primitive: 'bigint' }, PLAIN)).toBe(
      'export type UserId = bigint & { readonly __brand: { readonly UserId: true } };\n',
    );
  });

  test.each([
    [{}, [' A '], ['', 1, null]],
    [{ primitive: 'number' }, [0, -1.5], [NaN, '1']],
    [{ primitive: 'bigint' }, [0n], [0]],
    [{ primitive: 'number', pattern: '\\d{2}' }, [10], [100]],
    [{ pattern: 'a|b' }, ['a', 'b'], ['ab']],
    [{ pattern: '/^a$/gi' }, ['A', 'A'], ['/a/']],
    [{ pattern: 'a\\$' }, ['a$'], ['a$b']],
    [{ pattern: '\\p{L}\'"/`\\$&Subject;\n' }, ['é\'"/`$&Subject;\n'], ['x']],
  ])('with %o is only as strict as asked', (spec, good, bad) => {
    const Id = parser(spec);
    expect(Object.keys(Id)).toEqual(['parse', 'parseOptional', 'is']);
    expect(good.map(Id.parse)).toEqual(good);
    for (const value of bad) expect(issueOf(() => Id.parse(value)).code).toBeDefined();
    expect([null, undefined].map(Id.parseOptional)).toEqual([null, undefined]);
  });

  test('can share a module with another', () => {
    const specs = [
      { type: 'A', pattern: 'a+' },
      { type: 'B', pattern: 'b+' },
    ].map((spec) => ({ ...spec, primitive: 'string' }));
    const { A, B } = run(
      specs.map((spec) => renderBareBrand(spec, PLAIN) + renderParser(spec, PLAIN)).join(''),
    );
    expect([A.parse('a'), B.parse('b')]).toEqual(['a', 'b']);
  });

  test("calls the project's validator, and lets its error through", () => {
    const Tested = parser(
      { validator: { callee: 'isShort', rejection: { by: 'false', refuses: (call) => `!${call}` } } },
      'const isShort = (text) => text.length < 2;',
    );
    expect([Tested.parse(''), issueOf(() => Tested.parse('ab')).code]).toEqual(['', 'rejected']);
    const Asserted = parser({ validator: { callee: 'JSON.parse', rejection: { by: 'throwing' } } });
    expect(Asserted.parse('1')).toBe('1');
    expect(() => Asserted.parse('{')).toThrow(SyntaxError);
  });
});

describe("a type's module", () => {
  function place(files, { out, importers = [] } = {}) {
    const cwd = project(files);
    const within = (name) => path.resolve(cwd, name);
    const placement = { type: 'UserId', out: out && within(out), importers: importers.map(within) };
    return path.relative(cwd, placeTypeModule(loadProject({ cwd }), placement));
  }
  const record = JSON.stringify({
    version: 1,
    concepts: [{ type: 'PostId', kind: 'id', module: 'src/ids/PostId.ts' }],
  });
  const everything = { 'tsconfig.json': tsconfig({ include: undefined }) };

  test.each([
    ['src/types/userId.ts', empty('src/loadUser.ts', 'src/UserCard.tsx', 'src/UserList.tsx')],
    ['src/domain/user_id.ts', empty('src/a.ts', 'src/domain/blog_post.ts', 'src/types/b.ts')],
    ['src/domain/user-id.ts', empty('src/types.ts')],
    ['src/types/user-id.mts', empty('src/a.mts')],
    ['src/types/user-id-type.ts', empty('src/a.ts', 'src/types/user-id.ts')],
    [
      'src/ids/UserId.ts',
      { ...empty('src/a-b.ts', 'src/ids/PostId.ts'), 'primitive-obsession.json': record },
    ],
    ['src/types/user-id.ts', { ...everything, ...empty('src/a.ts', 'test/b.ts', 'server.ts') }],
    ['src/user-id.ts', { 'tsconfig.json': tsconfig({ include: ['src/*.ts'] }), ...empty('src/a.ts') }],
    [
      'src/domain/user-id.ts',
      { 'tsconfig.json': tsconfig({ exclude: ['src/types'] }), ...empty('src/a.ts') },
    ],
    [
      'src/user-id.ts',
      {
        'tsconfig.json': tsconfig({ extends: './config/base.json', include: undefined }),
        'config/base.json': '{"include":["../src/*"]}',
        ...empty('src/a.ts'),
      },
    ],
  ])('goes to %s', (expected, files) => {
    expect(place(files)).toBe(expected);
  });

  test('goes to the package that all of its importers can use', () => {
    const files = {
      'tsconfig.json': JSON.stringify({ files: [], references: [{ path: 'app' }, { path: 'shared' }] }),
      'app/tsconfig.json': tsconfig({ references: [{ path: '../shared' }] }),
      'shared/tsconfig.json': tsconfig({}, { composite: true }),
      ...empty('app/src/a.ts', 'app/src/b.ts', 'shared/src/c.ts'),
    };
    expect(place(files, { importers: ['app/src/a.ts', 'app/src/b.ts', 'shared/src/c.ts'] })).toBe(
      'shared/src/types/user-id.ts',
    );
    expect(place(files, { importers: ['app/src/a.ts'] })).toBe('app/src/types/user-id.ts');
  });

  test('goes where --out says, if the project would compile it there', () => {
    const files = empty('src/a.ts');
    expect(place(files, { out: 'src/ids/mine.ts' })).toBe('src/ids/mine.ts');
    expect(place(files, { out: 'src/ids' })).toBe('src/ids/user-id.ts');
    expect(() => place(files, { out: 'lib/id.ts' })).toThrow('not among the files of tsconfig.json');
    expect(() => place(files, { out: '../id.ts' })).toThrow('outside the project');
    expect(() => place(files, { out: 'src/id.d.ts' })).toThrow('not a TypeScript module');
  });
});
