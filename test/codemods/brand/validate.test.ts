import { describe, expect, test } from 'vitest';
import { runCli } from '../../cli/run-cli.js';
import { load, outcomeOf } from '../extract/extracting.js';
import { expectMigration, project } from './project.js';

const withDom = { lib: ['es2022', 'dom'] };
const validated = (marked: string) => expectMigration(marked, { validate: true }, withDom);

describe("the code's own guard", () => {
  test('still answers a bad value', () => {
    const app = project(
      {
        'src/main.ts': `
          const load = (userId: number) => \`user \${userId}\`;
          export function handle(query: URLSearchParams) {
            const userId = Number(query.get('userId'));
            if (Number.isNaN(userId)) return '400 Bad Request';
            return load(userId);
          }`,
      },
      withDom,
    );
    // An earlier run's cast gives way too.
    app.brand();
    expect(app.brand('UserId', { validate: true }).canThrow).toMatchObject([{ line: 7 }]);
    const answer = (text) => outcomeOf(() => load(app.root, 'main').handle(new URLSearchParams(text)));
    expect(['userId=abc', 'userId=7', 'userId=Infinity'].map(answer)).toMatchObject([
      { value: '400 Bad Request' },
      { value: 'user 7' },
      { thrown: 'UserIdError' },
    ]);
    expect(app.read('src/main.ts')).not.toContain(' as ');
  });

  test('comes first, in whatever form', () => {
    validated(`
      declare function ban(userId: §): void;
      declare function assertFormat(text: unknown): void;
      export async function otherField(request: Request) {
        const { userId, name } = await request.json();
        if (!name) return 400;
        «→const parsedUserId = UserId.parse(userId);
        »ban(«userId→parsedUserId»);
        return ban(«userId→parsedUserId»);
      }
      export function choice(query: URLSearchParams) {
        const userId = query.get('user');
        return userId ? ban(«userId→UserId.parse(userId)») : 400;
      }
      export function asserted(text: string) {
        const userId = JSON.parse(text).user;
        assertFormat(userId);
        ban(«userId→UserId.parse(userId)»);
      }
      export function caught(query: URLSearchParams) {
        const userId = query.get('user') ?? '';
        try {
          ban(«userId→UserId.parse(userId)»);
        } catch {
          return 400;
        }
      }
      export function reported(query: URLSearchParams) {
        const userId = «query.get('user') ?? ''→(query.get('user') ?? '') as UserId»;
        ban(userId);
        if (userId.length < 3) return ban(userId);
        return ban(«userId→UserId.parse(userId)»);
      }
      export function annotated(query: URLSearchParams) {
        const userId: § = «query.get('user') ?? ''→(query.get('user') ?? '') as UserId»;
        if (userId === '') return 400;
        return ban(«userId→UserId.parse(userId)»);
      }`);
  });

  test('is left to decide where it lies in the function that is called', () => {
    const { notes } = validated(`
      function show(userId: §) {
        if (!/^u\\d+$/.test(userId)) return 400;
        return 200;
      }
      function list(userId: § | null) {
        if (!userId) return [];
        return [userId];
      }
      export const route = (query: URLSearchParams) => [
        show(«query.get('user') ?? ''→(query.get('user') ?? '') as UserId»),
        list(«query.get('user')→UserId.parseOptional(query.get('user'))»),
      ];`);
    expect(notes).toContainEqual(expect.stringMatching(/^Not parsed, .* src\/app.ts:10\.$/));
  });
});

test('a value is parsed once, unless it may have changed, and what the code makes itself is not parsed', () => {
  const report = validated(`
    interface Body { userId: § }
    declare function ban(userId: §): void;
    declare function mend(body: Body): void;
    export function twice(text: string) {
      const body = JSON.parse(text) as Body;
      «→const userId = UserId.parse(body.userId);
      »// Both.
      ban(«body.userId→userId»);
      if (text) ban(«body.userId→userId»);
      mend(body);
      ban(«body.userId→UserId.parse(body.userId)»);
    }
    export function create() {
      ban(crypto.randomUUID()«→ as UserId»);
    }`);
  expect(report.canThrow).toHaveLength(2);
});

describe("a kind's own check", () => {
  test.each([
    ['Email', 'email', 'Ann@Example.COM', ['not an address', 'a@b.example\r\n']],
    ['PhoneNumber', 'phoneNumber', '+1 (202) 555-0123', ['banana']],
    ['SessionUuid', 'sessionUuid', '123E4567-E89B-12D3-A456-426614174000', ['123']],
    ['FilePath', 'outDir', './out/', ['a\0b']],
    ['LanguageCode', 'languageCode', 'en', [' ']],
  ])('refuses what is no %s, and changes nothing', (type, name, good, bad) => {
    const app = project({
      'src/main.ts': `
        const use = (${name}: string) => ${name};
        export const route = (text: string) => use(JSON.parse(text));`,
    });
    expect(app.brand(type, { validate: true }).canChange).toEqual([]);
    const answer = (value) => outcomeOf(() => load(app.root, 'main').route(JSON.stringify(value)));
    expect(answer(good)).toEqual({ value: good });
    expect(bad.map(answer)).toMatchObject(bad.map(() => ({ thrown: `${type}Error` })));
  });
});

describe('a generated type', () => {
  test('with a canonical form has its places listed', async () => {
    const app = project({
      'src/main.ts': `
        const report = (outDir: string) => outDir + 'report.txt';
        export const file = report(JSON.parse('{"dir":"./out/"}').dir);`,
    });
    await runCli(app.root, 'generate FilePath');
    const { stdout } = await runCli(app.root, 'brand FilePath --validate');
    expect(stdout).toMatch(/Places where a value can change \(1\)\n {2}src\/main.ts:4:\d+ JSON.parse/);
  });

  test('without one adds no transform to a schema', async () => {
    const app = project({
      'src/main.ts': `
        import { z } from 'zod';
        const Body = z.object({ userId: z.string() });
        declare function ban(userId: string): void;
        export const route = (data: unknown) => ban(Body.parse(data).userId);`,
    });
    app.install('zod');
    await runCli(app.root, 'generate UserId');
    expect(app.brand('UserId', { validate: true }).canChange).toEqual([]);
    expect(app.read('src/main.ts')).toContain('z.string().refine(UserId.is)');
  });
});
