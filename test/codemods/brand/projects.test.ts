import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { expectMigration, project, tsconfig } from './project.js';

const ban = 'export const ban = (userId: string) => userId;\n';
const firstLines = (text: string, count: number) => text.split('\n').slice(0, count);

test('imports follow the module style: NodeNext, verbatim syntax, .mts and .cts', () => {
  const app = project(
    {
      'package.json': '{ "type": "module" }',
      'src/a.ts': ban,
      'src/b.mts': ban,
      'src/c.cts': 'const ban = (userId: string) => userId;\nexport = ban;\n',
    },
    { module: 'nodenext', moduleResolution: 'nodenext', verbatimModuleSyntax: true },
  );
  expect(app.brand().retyped).toHaveLength(3);
  expect(firstLines(app.read('src/b.mts'), 1)).toEqual(["import type { UserId } from './types/user-id.js';"]);
});

test('imports follow paths, quotes and semicolons, and go below directives and headers', () => {
  const app = project(
    {
      'src/lib/one.ts': 'export const one = 1\n',
      'src/deep/a.ts': `import {one} from "@/lib/one"\n\nexport const a = (userId: string) => [userId, one]\n`,
      'src/deep/b.ts': `// Copyright Example\n"use client"\n\n/** Bans. */\nexport const ban = (userId: string) => userId\n`,
    },
    { paths: { '@/*': ['./src/*'] } },
  );
  app.brand();
  const added = 'import type {UserId} from "@/types/user-id"';
  expect(firstLines(app.read('src/deep/a.ts'), 2)).toEqual(['import {one} from "@/lib/one"', added]);
  expect(firstLines(app.read('src/deep/b.ts'), 6)).toEqual([
    '// Copyright Example',
    '"use client"',
    '',
    added,
    '',
    '/** Bans. */',
  ]);
});

test('a script stays a script', () => {
  const app = project({ 'src/a.ts': ban, 'src/globals.d.ts': 'interface Session { userId: string }\n' });
  app.brand();
  expect(app.read('src/globals.d.ts')).toBe(
    "interface Session { userId: import('./types/user-id').UserId }\n",
  );
});

test('a function is followed through a barrel that renames it', () => {
  const app = project({
    'src/ban.ts': ban,
    'src/index.ts': "export { ban as block } from './ban';\n",
    'src/use.test.ts':
      "import { block } from './index';\nconst ALICE = 'alice';\nblock(ALICE);\nblock(ALICE);\nblock('bob');\n",
  });
  app.brand();
  expect(app.read('src/use.test.ts')).toContain(
    "const ALICE = 'alice' as UserId;\nblock(ALICE);\nblock(ALICE);\nblock('bob' as UserId);",
  );
});

test('JSX props and state', () => {
  const app = project(
    {
      'src/jsx.d.ts':
        'declare namespace JSX { interface Element {} }\ndeclare function useState<S>(initial: S): [S, (next: S) => void];\n',
      'src/page.tsx': `
        const Avatar = (props: { userId: string; onPick?: (id: string) => void }): JSX.Element => [props.onPick?.(props.userId)];
        export function Page({ owner }: { owner: string }) {
          const [picked, setPicked] = useState<string | null>(null);
          return [<Avatar userId="guest" />, <Avatar userId={picked ?? owner} onPick={setPicked} />];
        }`,
    },
    { jsx: 'preserve' },
  );
  app.brand();
  const page = app.read('src/page.tsx');
  expect(page).toContain('{ userId: UserId; onPick?: (id: UserId) => void }');
  expect(page).toContain('{ owner: UserId }');
  expect(page).toContain('useState<UserId | null>(null)');
  expect(page).toContain('<Avatar userId={"guest" as UserId} />, <Avatar userId={picked ?? owner}');
});

test('a decorated signature keeps its primitive and is a boundary', () => {
  const report = expectMigration(
    `
    declare const Param: () => ParameterDecorator;
    declare function ban(userId: §): void;
    export class Controller {
      remove(@Param() userId: string, userIds: §[]) { ban(userId«→ as UserId»); userIds.forEach(ban); }
    }`,
    { depth: 1 },
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  );
  expect(report.heldBack).toMatchObject([
    { name: 'Controller.remove(userId)', reason: expect.stringContaining('decorator') },
  ]);
});

test('errors that were there before are no obstacle', () => {
  expect(expectMigration('export const ban = (userId: §): number => userId;\n').heldBack).toEqual([]);
});

test('what would not compile is held back with the error, and the rest goes ahead', () => {
  const report = expectMigration(`
    export interface Row { userId: string }
    export const isText: string extends Row['userId'] ? true : false = true;
    export const ban = (userId: §) => userId;`);
  expect(report.heldBack).toMatchObject([
    { name: 'Row.userId', reason: expect.stringContaining('src/app.ts:2 TS2322') },
  ]);
});

test('unchecked files that import a changed one are named', () => {
  const use = "import { ban } from '../src/ban';";
  const app = project({
    'src/ban.ts': ban,
    'src/Page.vue': `<script>${use}</script>`,
    'scripts/seed.ts': use,
    'scripts/other.ts': "import 'node:fs';",
  });
  expect(app.brand().uncheckedFiles.toSorted()).toEqual(['scripts/seed.ts', 'src/Page.vue']);
});

test("a library's retyped inputs are listed, and its users can import the type", () => {
  const app = project({
    'package.json': '{ "name": "lib", "exports": "./dist/index.js" }',
    'src/index.ts': "export { ban } from './ban';\n",
    'src/ban.ts': `${ban}export const hidden = (userId: string) => userId;\n`,
  });
  expect(app.brand().publicApi).toMatchObject([{ name: 'ban(userId)' }]);
  expect(app.read('src/index.ts')).toBe(
    "export { ban } from './ban';\nexport type { UserId } from './types/user-id';\n",
  );
});

test.each(['.', 'packages/core', 'packages/web'])(
  'a monorepo migrated from %s shares one type and builds with tsc -b',
  (folder) => {
    const options = {
      composite: true,
      module: 'nodenext',
      moduleResolution: 'nodenext',
      rootDir: 'src',
      outDir: 'dist',
      lib: ['es5'],
    };
    const app = project({
      'package.json': '{ "private": true, "workspaces": ["packages/*"] }',
      'tsconfig.json':
        '{ "files": [], "references": [{ "path": "packages/core" }, { "path": "packages/web" }] }',
      'packages/core/package.json':
        '{ "name": "@acme/core", "type": "module", "exports": "./dist/index.js" }',
      'packages/core/tsconfig.json': tsconfig(options),
      'packages/core/src/index.ts': "export { ban } from './ban.js';\n",
      'packages/core/src/ban.ts': ban,
      'packages/web/package.json':
        '{ "name": "@acme/web", "type": "module", "dependencies": { "@acme/core": "*" } }',
      'packages/web/tsconfig.json': tsconfig(options, { references: [{ path: '../core' }] }),
      'packages/web/src/page.ts':
        "import { ban } from '@acme/core';\nexport const f = (userId: string) => [ban(userId), ban('guest')];\n",
    });
    fs.mkdirSync(`${app.root}/node_modules/@acme`, { recursive: true });
    fs.symlinkSync('../../packages/core', `${app.root}/node_modules/@acme/core`);
    app.brand('UserId', { cwd: `${app.root}/${folder}`.replace(/\/\.$/, '') });
    expect(app.read('packages/core/src/index.ts')).toContain(
      "export type { UserId } from './types/user-id.js';",
    );
    expect(app.read('packages/web/src/page.ts')).toBe(
      "import { ban, type UserId } from '@acme/core';\nexport const f = (userId: UserId) => [ban(userId), ban('guest' as UserId)];\n",
    );
    if (folder === '.')
      expect(
        execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-b', app.root], {
          encoding: 'utf8',
        }),
      ).toBe('');
  },
);

test('a type that a query builder computes is met like any other', () => {
  const report = expectMigration(`
    interface Tables { users: { userId: §; createdBy: string } }
    declare function where<T extends keyof Tables, K extends keyof Tables[T]>(table: T, key: K, value: Tables[T][K]): void;
    declare function insert<T extends keyof Tables>(table: T, row: { [K in keyof Tables[T] as K]: Tables[T][K] }): void;
    export const find = (id: §) => where('users', 'userId', id);
    export const search = (text: string) => where('users', 'userId', text«→ as UserId»);
    export const add = (text: string) => insert('users', { userId: text«→ as UserId», createdBy: text });`);
  expect(report.heldBack).toEqual([]);
});

test('a value that is narrowed from unknown is cast', () => {
  expectMigration(`
    declare function ban(userId: §): void;
    export function f(claims: { sub?: unknown }) {
      const { sub } = claims;
      if (typeof sub === 'string') ban(sub«→ as UserId»);
    }`);
});

test('a setter moves with its getter', () => {
  expectMigration(`
    export class Session {
      #held?: §;
      get userId(): § | undefined { return this.#held; }
      set userId(given: § | undefined) { this.#held = given; }
    }
    new Session().userId = 'guest'«→ as UserId»;`);
});

test("a cast's braces are padded as the file's are", () => {
  expectMigration(`
    export {ban};
    const ban = (userId: §) => ({userId});
    export function route(params: Record<string, string>) {
      const {userId} = params«→ as {userId: UserId}»;
      return [ban(userId), ban(userId)];
    }`);
});
