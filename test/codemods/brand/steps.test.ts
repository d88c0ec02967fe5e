import { describe, expect, test } from 'vitest';
import { expectMigration, project } from './project.js';

const layers = {
  'src/route.ts': `
    import { ban } from './service';
    export const route = (query: URLSearchParams) => ban(query.get('user') ?? '');`,
  'src/service.ts': `
    import { save } from './store';
    export const ban = (userId: string) => save(userId);`,
  'src/store.ts': `
    export const save = (userId: string) => write(userId);
    const write = (userId: string) => userId.length;`,
  'src/job.ts': `
    import { save } from './store';
    export const job = (userId: string, other?: { userId: string }) => [save(userId), save(other?.userId ?? userId)];`,
};
const withDom = { lib: ['es2022', 'dom'] };
const names = (places) => places.map(({ name }) => name);

describe('steps', () => {
  test('one stray boundary does not keep a library out of the first step', () => {
    const functions = Array.from(
      { length: 60 },
      (_, n) => `export const f${n} = (userId: string) => userId.length;`,
    );
    const stray = `const g = (userId: string) => userId; export const h = (query: URLSearchParams) => g(query.get('user')!);`;
    const app = project({ 'src/app.ts': [...functions, stray].join('\n') }, withDom);
    expect(app.brand('UserId', { depth: 1 }).retyped.length).toBeGreaterThan(60);
  });

  test('each depth goes one call further, and the last ends where a single run does', () => {
    const [stepped, whole] = [project(layers, withDom), project(layers, withDom)];
    const first = stepped.brand('UserId', { depth: 1 });
    expect(names(first.retyped)).toEqual(['ban(userId)']);
    expect(first.progress).toEqual({
      branded: 1,
      total: 5,
      declarations: 5,
      next: 'npx primitive-obsession brand UserId --depth 2',
    });
    expect(names(stepped.brand('UserId', { depth: 2 }).retyped)).toEqual(['save(userId)']);
    expect(stepped.read('src/job.ts')).toContain(
      '[save(userId as UserId), save((other?.userId ?? userId) as UserId)]',
    );
    const last = stepped.brand();
    expect(last.castsRemoved).toHaveLength(2);
    expect(last.progress).toEqual({ branded: 5, total: 5, declarations: 5 });
    whole.brand();
    for (const file of Object.keys(layers)) expect(stepped.read(file)).toBe(whole.read(file));
  });

  test('--scope limits retyping, and a removed cast takes its import and shorthand with it', () => {
    const use =
      "import { save } from './store/save';\nimport { current } from './session';\n\nconst userId = current.userId;\nsave({ userId });\nsave({ userId: current.userId });\n";
    const app = project({
      'src/store/save.ts': 'export const save = (row: { userId: string }) => row;\n',
      'src/session.ts': 'export declare const current: { userId: string };\n',
      'src/use.ts': use,
    });
    expect(names(app.brand('UserId', { scope: ['src/store'] }).retyped)).toEqual(['row.userId']);
    expect(app.read('src/use.ts')).toContain('as UserId');
    app.brand();
    expect(app.read('src/use.ts')).toBe(use);
  });

  test("a cast that never did anything is its author's to remove", () => {
    const app = project({
      'src/app.ts':
        "export type UserId = string & { __brand: 'UserId' };\nexport const f = (a: UserId, userId: string) => [a as UserId, userId as UserId];\n",
    });
    app.brand();
    expect(app.read('src/app.ts')).toContain('(a: UserId, userId: UserId) => [a as UserId, userId];');
  });

  test('--explain gives the reason and the path from the seed', () => {
    const app = project({
      'src/app.ts': `
        export const ban = (userId: string, postId: string) => [audit(userId), flag(userId), flag(postId)];
        const audit = (who: string) => who;
        const flag = (id: string) => id;`,
    });
    const explain = (line: number) => app.brand('UserId', { explain: `src/app.ts:${line}` }).explanations;
    const [joined] = explain(2);
    expect(joined.message).toMatch(/^retyped: it is only ever given a UserId/);
    expect(names(joined.path)).toEqual(['ban(userId)', 'audit(who)']);
    expect(explain(5)).toMatchObject([{ message: 'not retyped: it also holds ban(postId)' }]);
  });
});

describe('--validate', () => {
  const validated = (marked: string) => expectMigration(marked, { validate: true }, withDom);

  test('parses at the boundary, keeps optional values optional, and lists each place', () => {
    const report = validated(`
      declare function ban(userId: §, actingUserId: § | null, otherUserIds: §[]): void;
      export function route(query: URLSearchParams, text: string) {
        ban(«JSON.parse(text).user→UserId.parse(JSON.parse(text).user)», «query.get('by')→UserId.parseOptional(query.get('by'))», query.getAll('other')«→.map(UserId.parse)»);
        ban('system'«→ as UserId», null, []);
      }`);
    expect(report.canThrow.map(({ line }) => line)).toEqual([3, 3, 3]);
  });

  test('parses a destructured value once', () => {
    const report = validated(`
      declare function ban(userId: §): void;
      export function one(query: URLSearchParams) {
        const «{ userId }→userId» = «Object.fromEntries(query)→UserId.parse(Object.fromEntries(query).userId)»;
        return [ban(userId), ban(userId)];
      }
      export async function several(request: Request) {
        const { «userId→userId: rawUserId», note } = await request.json();«→
        const userId = UserId.parse(rawUserId);»
        return [ban(userId), ban(userId), note];
      }`);
    expect(report.canThrow).toHaveLength(2);
  });

  test('checks a claimed type of outside data where it is read', () => {
    validated(`
      interface Body { userId: § }
      declare function ban(userId: §): void;
      export function route(text: string) {
        const body = JSON.parse(text) as Body;
        ban(«body.userId→UserId.parse(body.userId)»);
      }`);
  });

  test("replaces an earlier step's casts, and calls the project's own validator", () => {
    const app = project(
      { ...layers, 'src/check.ts': 'export const isValidUserId = (text: string) => /^u\\d+$/.test(text);\n' },
      withDom,
    );
    app.brand();
    app.brand('UserId', { validate: true });
    expect(app.read('src/route.ts')).toContain("import { UserId } from './types/user-id';");
    expect(app.read('src/route.ts')).toContain("ban(UserId.parse(query.get('user') ?? ''))");
    expect(app.read('src/types/user-id.ts')).toMatch(
      /^import \{ isValidUserId \} from '\.\.\/check';[^]*!isValidUserId\(value\)/,
    );
  });

  test("replaces an earlier step's cast on a destructured object, as one run would have parsed it", () => {
    const files = {
      'src/generated.ts': `// @generated
        export declare const input: { body: { userId: string; role: string }; params: { userId: string } };`,
      'src/app.ts': `
        import { input } from './generated';
        declare function ban(userId: string): void;
        export function one() {
          const { userId } = input.params;
          return [ban(userId), ban(userId)];
        }
        export function several() {
          const { userId, role } = input.body;
          return [ban(userId), ban(userId), role];
        }`,
    };
    const [stepped, whole] = [project(files), project(files)];
    stepped.brand();
    expect(stepped.brand('UserId', { validate: true }).canThrow).toHaveLength(2);
    whole.brand('UserId', { validate: true });
    expect(stepped.read('src/app.ts')).toBe(whole.read('src/app.ts'));
  });

  test('says so if all that it can check is that an id is not empty', () => {
    const { notes } = project(layers, withDom).brand('UserId', { validate: true });
    expect(notes).toEqual([expect.stringContaining('refuses only an empty')]);
  });

  test('a schema types its own output, so that its readers need no cast', () => {
    const source = `
      import { z } from 'zod';
      const Body = z.object({ userId: z.string(), note: z.string() });
      declare function ban(userId: string): void;
      export const route = (data: unknown) => ban(Body.parse(data).userId);`;
    const app = project({ 'src/app.ts': source }, withDom);
    app.install('zod');
    app.brand();
    const report = app.brand('UserId', { validate: true });
    expect(app.read('src/app.ts')).toContain('ban(Body.parse(data).userId);');
    expect(app.read('src/app.ts')).toContain('UserId.is');
    expect(report.canThrow).toMatchObject([{ name: 'userId' }]);
  });
});

test('beside a declaration that would not compile, a later run leaves neutral ones to --from', () => {
  const app = project({
    'src/app.ts': `
      export type UserId = string & { readonly __brand: { readonly UserId: true } };
      type Slug = string & { __kind: 'slug' };
      declare function ban(userId: UserId): void;
      export const isOwn = (userId: string, slug: Slug) => slug === userId;
      export const punish = (id: string) => ban(id as UserId);`,
  });
  expect(app.brand()).toMatchObject({
    retyped: [],
    heldBack: [{ name: 'isOwn(userId)' }, { name: 'punish(id)' }],
  });
  expect(names(app.brand('UserId', { from: ['src/app.ts:5'] }).retyped)).toEqual(['punish(id)']);
});
