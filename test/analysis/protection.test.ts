import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { runCli } from '../cli/run-cli.js';
import { project } from '../codemods/brand/project.js';

const json = async (root: string, words: string) => JSON.parse((await runCli(root, words)).stdout);
const scanned = (root: string) => json(root, 'scan --format json');

/** What the independent script finds by seeding faults and compiling them. */
function seeded(root: string) {
  const args = ['bench/protection.mjs', `${root}/tsconfig.json`, 'user,team'];
  const { faults, caught } = JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
  return { places: faults, checked: caught };
}

const APPLICATION = {
  'src/tables.ts': `
    import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
    export const users = sqliteTable('users', { id: text('id').primaryKey() });
    export const teams = sqliteTable('teams', {
      id: text('id').primaryKey(),
      userId: text('user_id').notNull().references(() => users.id),
    });`,
  'src/teams.ts': `
    import { eq } from 'drizzle-orm';
    import type { BaseSQLiteDatabase } from 'drizzle-orm/sqlite-core';
    import { teams } from './tables';
    declare const db: BaseSQLiteDatabase<'async', void>;
    declare function log(...values: unknown[]): void;
    export function audit(text: string) { log(text); }
    export async function join(userId: string, teamId: string) {
      const rows = await db.select().from(teams).where(eq(teams.id, teamId));
      const [team] = rows;
      if (team.userId === userId) return;
      await db.insert(teams).values({ id: teamId, userId });
      log(userId);
      audit(userId);
      audit(teamId);
      audit('joined');
    }
    export async function handle(body: any, teamId: string, userId: string) {
      await join(body.userId, teamId);
      await join(userId, teamId);
    }`,
};

describe('an application', () => {
  it('gets the figures of the independent script, before and after brand --ids', async () => {
    const { root, install } = project(APPLICATION);
    install('drizzle-orm');
    const before = seeded(root);
    expect(before).toEqual({ places: 7, checked: 0 });
    expect(await scanned(root)).toMatchObject({
      protection: before,
      command: 'npx primitive-obsession brand --ids',
    });

    await runCli(root, 'brand --ids --plan plan.json');
    const { reportAfter } = await json(root, 'apply plan.json --json');
    const after = seeded(root);
    expect(after).toEqual({ places: 7, checked: 5 });
    const { before: reported, ...protection } = reportAfter.protection;
    expect(reported).toEqual(before);
    expect(protection).toMatchObject({
      ...after,
      unchecked: [{ file: 'src/teams.ts', name: 'audit(text)', count: 2 }],
      anySources: [{ file: 'src/teams.ts', name: 'handle(body)', count: 1 }],
    });
    expect(await scanned(root)).toMatchObject({ protection, command: null });
  }, 120_000);
});

it('names the column that a Kysely query gives in a string', async () => {
  const { root, install } = project({
    'src/app.ts': `
      import type { Kysely } from 'kysely';
      interface Database { users: { id: string }; teams: { id: string; userId: string } }
      export async function leave(db: Kysely<Database>, userId: string, teamId: string) {
        await db.deleteFrom('teams').where('id', '=', teamId).execute();
        await db.selectFrom('teams').where('teams.id', '=', teamId).execute();
        await db.deleteFrom('users').where('id', '=', userId).execute();
      }`,
  });
  install('kysely');
  expect((await scanned(root)).protection).toMatchObject({
    places: 3,
    checked: 0,
    unchecked: [
      { name: 'teams.id', count: 2 },
      { name: 'users.id', count: 1 },
    ],
  });
  const { report } = await json(root, 'brand --ids --json');
  expect(report.protection).toMatchObject({ places: 3, checked: 3, unchecked: [] });
}, 60_000);

describe('a place', () => {
  const source = (statements: string[]) => `
    type UserId = string & { readonly __brand: 'UserId' };
    type TeamId = string & { readonly __brand: 'TeamId' };
    interface Row { userId: UserId; name: string }
    declare function log(...values: unknown[]): void;
    declare function keep<T>(value: T): T;
    declare function has<T>(list: T[], item: T): boolean;
    declare function key<T extends string>(value: T): T;
    declare function where<K extends keyof Row, V extends Row[K]>(column: K, value: V): void;
    declare function find<T extends { where?: Partial<Row>; or?: Partial<Row>[] }>(query: T): T;
    declare function load(userId: UserId): void;
    export function run(userId: UserId, teamId: TeamId, row: Row, plain: string, loose: any, ids: UserId[]) {
      log(teamId);
      ${statements.join(';\n')};
    }`;
  const CHECKED = [
    'load(userId)',
    'load(userId as UserId)',
    'log(row.userId === userId)',
    'has(ids, userId)',
    "where('userId', userId)",
    'find({ where: { userId } })',
    'find({ or: [{ userId }] })',
    'find({ where: { ...(plain ? { userId } : {}) } })',
  ];
  const UNCHECKED = [
    'key(userId)',
    "where('name', userId)",
    'find({ where: { name: userId } })',
    'log(userId === plain)',
    'log(userId as string)',
  ];
  const NOT_COUNTED = ['keep(userId)', 'keep({ userId })', 'log(userId === loose)', 'load(userId as any)'];
  const appWith = (statements: string[]) => project({ 'src/app.ts': source(statements) }).root;

  it.each([
    ...CHECKED.map((statement) => [statement, 1, 1] as const),
    ...UNCHECKED.map((statement) => [statement, 0, 1] as const),
    ...NOT_COUNTED.map((statement) => [statement, 0, 0] as const),
  ])('%s counts as %i of %i', async (statement, checked, places) => {
    expect((await scanned(appWith([statement]))).protection).toMatchObject({ checked, places });
  });

  it('counts as the independent script has it', () => {
    expect(seeded(appWith([...CHECKED, ...UNCHECKED, ...NOT_COUNTED]))).toEqual({
      checked: CHECKED.length,
      places: CHECKED.length + UNCHECKED.length,
    });
  }, 60_000);

  it('names an option by its function', async () => {
    const root = appWith(['const open = (options: { key: string }) => options', 'open({ key: userId })']);
    expect((await scanned(root)).protection.unchecked).toMatchObject([{ name: 'open({ key })', count: 1 }]);
  });

  it('is not counted in a test', async () => {
    const { root } = project({ 'src/app.test.ts': source(CHECKED) });
    expect((await scanned(root)).protection).toMatchObject({ places: 0 });
  });
});

describe('the reports', () => {
  const FILES = {
    'src/app.ts': `
      export interface User { id: string }
      export interface Team { id: string }
      const parse = (text: string): any => text;
      const loadUser = (userId: string) => userId;
      const loadTeam = (teamId: string) => teamId;
      export function show(text: string, user: User, team: Team) {
        const { userId } = parse(text);
        loadUser(userId);
        loadUser(user.id);
        loadTeam(team.id);
      }`,
  };

  it.each(['text', 'markdown', 'html'])(
    'scan gives the figure and the first command as %s',
    async (format) => {
      const { stdout } = await runCli(project(FILES).root, `scan --format ${format}`);
      expect(stdout).toMatch(/0 of 3 places \(0%\)[^]*loadUser\(userId\)[^]*type any[^]*parse\(\)/);
      expect(/npx primitive-obsession [\w -]+/.exec(stdout)?.[0]).toBe('npx primitive-obsession brand --ids');
    },
  );

  it('the summary gives the figure before, also where an id has its brand already', async () => {
    const { root } = project(FILES);
    expect((await runCli(root, 'brand UserId')).stdout).toContain('2 of 3 places (66%)');
    expect((await runCli(root, 'brand --ids')).stdout).toMatch(
      /refuses a wrong id in 3 of 3 places \(100%\) .*, against 66% before\./,
    );
  });
});
