import fs from 'node:fs';
import { describe, expect, it } from 'vitest';
import ts from 'typescript';
import { planBrand } from '../../../src/codemods/brand/index.js';
import { runCli } from '../../cli/run-cli.js';
import { project } from './project.js';

const TABLES = `
  import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
  export const users = sqliteTable('users', { id: text('id').primaryKey(), name: text('name').notNull() });
  export const notes = sqliteTable('notes', {
    id: integer('id').primaryKey(),
    writtenBy: text('written_by').notNull().references(() => users.id),
    reviewerId: text('reviewer_id').references(() => users.id),
  });
  export const teams = sqliteTable('teams', { id: text('id').primaryKey(), slugId: text('slug_id').notNull() });`;

const QUERIES = `
  import { eq, inArray } from 'drizzle-orm';
  import type { BaseSQLiteDatabase } from 'drizzle-orm/sqlite-core';
  import { notes, teams, users } from './tables';
  export declare const db: BaseSQLiteDatabase<'async', void>;
  export const loadUser = (id: string) => db.select().from(users).where(eq(users.id, id));
  export const loadTeams = (wanted: string[]) => db.select().from(teams).where(inArray(teams.id, wanted));
  export const write = (reviewerId: string, userId: string) => db.insert(notes).values({ reviewerId, writtenBy: userId });
  export const drop = (noteId: number) => db.delete(notes).where(eq(notes.id, noteId));
  export const authors = async () => (await db.select().from(notes)).map((note) => loadUser(note.writtenBy));`;

const ROUTES = `
  import { z } from 'zod';
  import { loadTeams, loadUser, write } from './queries';
  export const Input = z.object({ userId: z.string().min(1), reviewerId: z.string() });
  export const post = (body: unknown) => write(Input.parse(body).reviewerId, Input.parse(body).userId);
  export function get(params: Record<'teamId' | 'userId', string>) {
    const { teamId, userId } = params;
    return [loadTeams([teamId]), loadUser(userId)];
  }`;

function application(more = {}) {
  const app = project({
    'src/tables.ts': TABLES,
    'src/queries.ts': QUERIES,
    'src/routes.ts': ROUTES,
    ...more,
  });
  app.install('drizzle-orm', 'zod');
  return app;
}

/** The lines with errors, as `file:line`. */
function errorsIn({ root }) {
  const config = ts.getParsedCommandLineOfConfigFile(`${root}/tsconfig.json`, {}, ts.sys);
  const program = ts.createProgram(config.fileNames, config.options);
  return config.fileNames
    .flatMap((file) => program.getSemanticDiagnostics(program.getSourceFile(file)))
    .map(
      ({ file, start }) =>
        `${file.fileName.slice(root.length + 1)}:${file.getLineAndCharacterOfPosition(start).line + 1}`,
    );
}

const sourcesOf = (app) =>
  ['tables', 'queries', 'routes', 'types/ids'].map((name) => app.read(`src/${name}.ts`));

describe('brand --ids', () => {
  it('types every id at its source, so that only the wrong one fails to compile', () => {
    const app = application();
    const report = app.brand('Ids', { ids: true });
    expect(report.types.map(({ type, module }) => `${type} ${module}`)).toEqual([
      'NoteId src/types/ids.ts',
      'TeamId src/types/ids.ts',
      'UserId src/types/ids.ts',
    ]);
    expect(app.read('src/types/ids.ts')).toContain("export type NoteId = number & $brand<'NoteId'>;");
    expect(app.read('src/routes.ts')).toContain("z.string().min(1).brand<'UserId', 'inout'>()");
    expect(app.read('src/routes.ts')).toContain('= params as { teamId: TeamId; userId: UserId };');
    expect(app.read('src/queries.ts')).not.toContain(' as ');
    expect(app.read('src/tables.ts')).toContain("slugId: text('slug_id').notNull() }");
    expect(report).toMatchObject({
      casts: [{ file: 'src/routes.ts', line: 6 }],
      heldBack: [],
      suspectedBugs: [],
    });
    expect(report.progress.branded).toBe(report.retyped.length);

    fs.writeFileSync(
      `${app.root}/src/wrong.ts`,
      [
        "import { eq } from 'drizzle-orm'; import { db } from './queries'; import { notes, teams, users } from './tables';",
        'declare const [team, user]: [typeof teams.$inferSelect, typeof users.$inferSelect];',
        'export const right = [eq(notes.reviewerId, user.id), db.insert(notes).values({ writtenBy: user.id })];',
        'export const filter = eq(notes.reviewerId, team.id);',
        'export const insert = db.insert(notes).values({ writtenBy: team.id });',
        'export const comparison = team.id === user.id;',
      ].join('\n'),
    );
    expect(errorsIn(app)).toEqual(['src/wrong.ts:4', 'src/wrong.ts:5', 'src/wrong.ts:6']);
  });

  it('ends in steps as it does in one run', () => {
    const [stepped, whole] = [application(), application()];
    expect(stepped.brand('Ids', { ids: true, depth: 0 }).progress.next).toContain('brand --ids');
    expect(errorsIn(stepped)).toEqual([]);
    stepped.brand('Ids', { ids: true });
    whole.brand('Ids', { ids: true });
    expect(sourcesOf(stepped)).toEqual(sourcesOf(whole));
  });

  it('reports a wrong id in a query and never casts it; its column waits for the fix', () => {
    const wrong = `
      import { eq } from 'drizzle-orm';
      import { teams } from './tables';
      export const mixUp = (userId: string) => eq(teams.id, userId);`;
    const app = application({ 'src/wrong.ts': wrong });
    const report = app.brand('Ids', { ids: true });
    expect(report.suspectedBugs).toMatchObject([{ file: 'src/wrong.ts', line: 3, name: 'userId' }]);
    expect(report.heldBack).toMatchObject([
      { name: 'teams.id', reason: expect.stringContaining('src/wrong.ts:3') },
    ]);
    expect(app.read('src/wrong.ts')).toContain('eq(teams.id, userId)');
    expect(errorsIn(app)).toEqual([]);

    fs.rmSync(`${app.root}/src/wrong.ts`);
    app.brand('Ids', { ids: true });
    expect(app.read('src/tables.ts')).toContain('$type<TeamId>()');
  });

  it("reports a row's other id in place of its own", () => {
    const wrong = `
      import type { Kysely, Selectable } from 'kysely';
      interface Shops { id: string; ownerId: string }
      interface DB { shops: Shops }
      declare const db: Kysely<DB>;
      export const close = (shop: Selectable<Shops>) => db.deleteFrom('shops').where('id', '=', shop.ownerId);`;
    const app = project({ 'src/shops.ts': wrong });
    app.install('kysely');
    expect(app.brand('ShopId').suspectedBugs).toMatchObject([{ line: 5, name: 'shop.ownerId' }]);
  });

  it('lets a type predicate and a raw query follow a typed column', () => {
    const app = project({
      'src/pages.ts': `
        import { sql, type Kysely } from 'kysely';
        interface Pages { id: string; parentPageId: string | null }
        interface DB { pages: Pages }
        declare const db: Kysely<DB>;
        export const parents = (rows: Pages[]) => rows.map((row) => row.parentPageId).filter((id): id is string => !!id);
        export const first = () => db.selectFrom('pages').where('id', '=', sql<string>\`(select min(id) from pages)\`);`,
    });
    app.install('kysely');
    expect(app.brand('PageId').heldBack).toEqual([]);
    expect(app.read('src/pages.ts')).toMatch(/id is PageId[^]*sql<PageId>/);
  });

  it('retypes the declaration that a signature matches with a typed one', () => {
    const app = application({
      'src/router.ts': `
        import { experimental_trpcMiddleware, initTRPC } from '@trpc/server';
        import { z } from 'zod';
        import { loadTeams } from './queries';
        const guard = experimental_trpcMiddleware<{ input: { groupId: string } }>().create((opts) => {
          void loadTeams([opts.input.groupId]);
          return opts.next();
        });
        export const leave = initTRPC.create().procedure.input(z.object({ groupId: z.string() })).use(guard).query(() => 1);`,
    });
    app.install('@trpc/server');
    expect(app.brand('Ids', { ids: true }).heldBack).toEqual([]);
    expect(app.read('src/router.ts')).toContain("groupId: z.string().brand<'TeamId', 'inout'>()");
    expect(app.read('src/router.ts')).not.toContain(' as ');
  });

  it("casts a test's made-up id, not the code that it tests", () => {
    const app = application({
      'src/import.ts': `
        import { loadTeams } from './queries';
        export const run = async (create: (name: string) => Promise<{ id: string }>) => loadTeams([(await create('')).id]);`,
      'src/import.test.ts': `
        import { vi } from 'vitest';
        import { run } from './import';
        const create = vi.fn(async (_name: string) => ({ id: 'one' }));
        void run(create);`,
    });
    app.install('vitest');
    expect(app.brand('Ids', { ids: true }).heldBack).toEqual([]);
    expect(app.read('src/import.ts')).toContain('Promise<{ id: TeamId }>');
    expect(app.read('src/import.test.ts')).toContain("id: 'one' as TeamId");
  });

  it('gives up only the field that refuses a wrong id, and reads a slug by the tables', () => {
    const app = application({
      'src/pages.ts': `
        import { z } from 'zod';
        export const Rename = z.object({ teamId: z.string() });
        export const Leave = z.object({ teamId: z.string() });
        declare const send: (input: z.input<typeof Leave>) => void;
        export const wrong = (userId: string) => send({ teamId: userId });`,
      'src/tables.ts': TABLES.replace(", slugId: text('slug_id').notNull()", ''),
      'src/page.ts': `
        import { loadUser } from './queries';
        export const page = (params: Record<string, string>) => loadUser(params.slug);`,
    });
    const report = app.brand('Ids', { ids: true });
    expect(report.suspectedBugs).toMatchObject([{ file: 'src/pages.ts' }]);
    expect(report.heldBack).toMatchObject([{ file: 'src/pages.ts', line: 3 }]);
    expect(app.read('src/page.ts')).toContain('params.slug as UserId');
  });

  it('removes the casts that a run left while a column had no type', () => {
    const app = application({
      'src/types/user-id.ts':
        'export type UserId = string & { readonly __brand: { readonly UserId: true } };\n',
      'src/old.ts': `
        import type { users } from './tables';
        import type { UserId } from './types/user-id';
        const greet = (userId: UserId) => userId.length;
        export const show = (user: typeof users.$inferSelect) => greet(user.id as UserId);`,
    });
    expect(app.brand('UserId').castsRemoved).toMatchObject([{ file: 'src/old.ts', line: 4 }]);
    expect(errorsIn(app)).toEqual([]);
  });

  it('puts a later id into the module that the others share', () => {
    const app = application();
    app.brand('UserId', { types: ['UserId', 'TeamId'] });
    app.brand('NoteId');
    expect(app.read('src/types/ids.ts')).toContain('export type NoteId');
    expect(errorsIn(app)).toEqual([]);
  });

  it('validates several ids that an earlier run imported on one line and cast together', () => {
    const app = project({
      'src/app.ts': `
        const join = (teamId: string, userId: string) => [teamId, userId];
        export function route(body: string) {
          const { teamId, userId } = JSON.parse(body) as Record<string, string>;
          return join(teamId, userId);
        }`,
    });
    const types = ['TeamId', 'UserId'];
    app.brand('TeamId', { types });
    expect(app.brand('TeamId', { types, validate: true }).canThrow).toHaveLength(2);
    expect(app.read('src/app.ts')).toContain("import { TeamId, UserId } from './types/ids';");
    expect(errorsIn(app)).toEqual([]);
  });

  it('saves one plan for several types, and applies it', async () => {
    const app = application();
    const saved = await runCli(app.root, 'brand UserId TeamId --plan plan.json');
    expect(saved.stdout).toMatch(/^UserId, TeamId \(new, in src\/types\/ids.ts\): would write/);
    await runCli(app.root, 'apply plan.json');
    expect(app.read('src/queries.ts')).toContain('wanted: TeamId[]');
  });
});

describe('several types without a data model', () => {
  it('leaves a declaration that holds both', () => {
    const app = project({
      'src/app.ts': `
        export const seen = new Set<string>();
        export const ban = (userId: string) => seen.add(userId);
        export const hide = (postId: string) => seen.add(postId);`,
    });
    expect(app.brand('UserId', { types: ['UserId', 'PostId'] }).retyped).toHaveLength(2);
    expect(app.read('src/app.ts')).toContain('new Set<string>()');
  });

  it('refuses a kind that changes code, and --ids where there are no entities', () => {
    const { root } = project({
      'src/app.ts': 'export const wait = (userId: string, delayMs: number) => [userId, delayMs];',
    });
    expect(() => planBrand({ cwd: root, type: 'UserId', types: ['UserId', 'Duration'] })).toThrow(
      'Run brand Duration alone',
    );
    expect(() => planBrand({ cwd: root, type: 'Ids', ids: true })).toThrow('No entities were found');
  });

  it('does not take a CarModel for a Car', () => {
    const app = project({
      'src/cars.ts': `
        export interface CarModel { id: string; name: string }
        export interface Car { id: string; modelId: string }
        export const modelOf = (car: Car, models: CarModel[]) => models.find((model) => model.id === car.modelId);
        export const load = (carId: string) => carId;`,
    });
    expect(app.brand('CarId').retyped.map(({ name }) => name)).toEqual(['Car.id', 'load(carId)']);
  });
});
