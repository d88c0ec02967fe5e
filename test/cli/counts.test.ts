import { describe, expect, test } from 'vitest';
import { project } from '../codemods/brand/project.js';
import { runCli } from './run-cli.js';

const TIMERS = 'declare function setTimeout(run: () => void, delay?: number): number;';

/** Previews a command, and checks that the numbers in its summary agree with each other and with the JSON. */
async function preview({ root }: { root: string }, command: string) {
  const { stdout: patch, stderr: summary } = await runCli(root, `${command} --dry-run --all`);
  const { report } = JSON.parse((await runCli(root, `${command} --dry-run --json`)).stdout);
  const numbers = (pattern: RegExp) => [...summary.matchAll(pattern)].map((match) => Number(match[1]));
  const sum = (list: number[]) => list.reduce((a, b) => a + b, 0);
  const heldBack = report.causes.flatMap(({ places }) => places);
  const sizes = numbers(/^ {2}(\d+) ×/gm);

  expect(new Set(numbers(/(\d+) held back/g))).toEqual(new Set([heldBack.length]));
  expect(new Set(numbers(/(\d+) (?:declarations? )?retyped/g))).toEqual(new Set([report.retyped.length]));
  expect([sum(sizes), sizes]).toEqual([heldBack.length, sizes.toSorted((a, b) => b - a)]);
  expect(summary.match(/Way out: \w/g) ?? []).toHaveLength(sizes.length);
  expect(summary).toContain(
    `cover ${report.progress.branded} of ${report.progress.total + heldBack.length} decl`,
  );
  expect(report.progress.declarations).toBe(report.progress.total + heldBack.length);
  const causes = report.causes.map(({ cause, places }) => [cause, places.map(({ name }) => name)]);
  return { patch, summary, report, causes };
}

describe('durations', () => {
  test("constants are counted, conversions are no casts, and a framework's export is left", async () => {
    const app = project({
      'src/timers.d.ts': TIMERS,
      'src/route.ts': `
        export const maxDuration = 30;
        const CLOSE_DELAY = 250;
        export const later = (run: () => void) => setTimeout(run, CLOSE_DELAY);
        export type Report = { elapsed_ms: number };`,
    });
    const { summary, patch, causes, report } = await preview(app, 'brand Duration');
    expect(summary).toContain('2 declarations retyped, 0 casts added, 1 conversion added, 1 held back');
    expect(summary).toContain('would cover 2 of 3 declarations (66%): 2 retyped, 1 held back.');
    expect(causes).toEqual([['Next.js reads this export by its name', ['maxDuration']]]);
    expect(summary).not.toMatch(/unit|rename/i);
    expect(patch).toContain('\n export const maxDuration = 30;');
    expect(report.casts).toMatchObject([{ name: '250', isConversion: true }]);
  });

  test('a conversion back to a number is counted too', async () => {
    const app = project({
      'src/app.ts': `
        const keep = (ttlSeconds: number) => ({ ttlSeconds });
        export const kept = keep(30);`,
    });
    const { report } = await preview(app, 'brand Duration');
    expect(report.conversions.map(({ name }) => name)).toEqual(['ttlSeconds', '30']);
  });

  test("a dependency's global Duration is in the way only of a file that uses it", async () => {
    const app = project({
      'node_modules/dates/index.d.ts': `
        type Duration = { days?: number };
        declare module 'dates' { export function add(date: Date, duration: Duration): Date; }`,
      'src/label.ts': 'export function formatDuration(ms: number) { return `${ms / 1000}s`; }',
      'src/plan.ts': `
        /// <reference types="dates" />
        export const week: Duration = { days: 7 };
        export const wait = (delayMs: number) => delayMs;`,
    });
    const { report, causes } = await preview(app, 'brand Duration');
    expect(report.retyped).toMatchObject([{ name: 'formatDuration(ms)' }]);
    expect(causes).toEqual([['the name Duration means something else here', ['wait(delayMs)']]]);
  });

  test('a schema field in seconds is not offered to --from', async () => {
    const app = project({
      'src/app.ts': `
        import { z } from 'zod';
        export const settings = z.object({ ttlSeconds: z.number() });
        export const wait = (delayMs: number) => delayMs;`,
    });
    app.install('zod');
    const { causes } = await preview(app, 'brand Duration');
    expect(causes).toEqual([['stored or sent data keeps its unit', ['ttlSeconds']]]);
  });

  test('one with no written type is listed, and its way out works', async () => {
    const source = (annotation: string) => `
      export function lap(startMs: number, endMs: number) {
        const elapsedSeconds${annotation} = Math.round((endMs - startMs) / 1000);
        const minutes = Math.floor(startMs / 60000);
        return [elapsedSeconds * 1000, minutes];
      }
      export const SESSION_TTL_SECONDS = Number('900');
      const LOCK_TTL_SECONDS${annotation} = Number('30');
      const fallback = Number('60');
      const set = (key: string, ttlSeconds${annotation} = fallback) => [key, ttlSeconds * 1000, LOCK_TTL_SECONDS * 1000];
      export const entry = set('a');
      export const sleep = (delayMs: number) => { const waitMs = delayMs; return waitMs; };`;
    const exported = ['an export keeps its name and unit', ['SESSION_TTL_SECONDS']];
    const bare = await preview(project({ 'src/main.ts': source('') }), 'brand Duration');
    expect(bare.causes).toEqual([
      [expect.stringContaining('written type'), ['elapsedSeconds', 'LOCK_TTL_SECONDS', 'set(ttlSeconds)']],
      exported,
    ]);
    expect(bare.summary).toContain('1 of 5 declarations (20%)');
    const annotated = await preview(project({ 'src/main.ts': source(': number') }), 'brand Duration');
    expect(annotated.causes).toEqual([exported]);
  });
});

describe('causes', () => {
  test('a suspected bug is one cause, however far its value goes', async () => {
    const app = project({
      'src/app.ts': `
        const log = (userId: string) => userId.length;
        const load = (userId: string) => log(userId);
        export const show = (postId: string) => load(postId);
        export const old = (userId: number | string) => userId;
        export const ban = (userId: string) => userId;`,
    });
    expect((await preview(app, 'brand UserId')).causes).toEqual([
      ['the suspected bug at src/app.ts:3', ['log(userId)', 'load(userId)']],
      ['it can be a number or a string', ['old(userId)']],
    ]);
  });

  test('what must agree with a declaration that is held back shares its cause', async () => {
    const app = project({
      'primitive-obsession.json': JSON.stringify({ version: 1, ignoreNames: ['oldUserId'] }),
      'src/app.ts': `
        export interface Store { drop(oldUserId: string): void }
        export class Disk implements Store { drop(userId: string) { void userId; } }
        export const ban = (userId: string) => userId;`,
    });
    expect((await preview(app, 'brand UserId')).causes).toEqual([
      ['primitive-obsession.json says to leave it alone', ['Store.drop(oldUserId)', 'Disk.drop(userId)']],
    ]);
  });

  test('the summary is cut short, and says how much it hides', async () => {
    const functions = ['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'].map(
      (name) =>
        `const ${name} = (userId: string) => userId;\nexport const ${name}2 = (postId: string) => ${name}(postId);`,
    );
    const { stderr } = await runCli(
      project({ 'src/app.ts': functions.join('\n') }).root,
      'brand UserId --dry-run',
    );
    expect(stderr.match(/1 ×/g)).toHaveLength(6);
    expect(stderr).toContain('and 2 more, from 2 causes (--all lists them)');
    expect(stderr).toContain('0 of 8 declarations (0%).');
  });

  test('a later step adds up with the one before', async () => {
    const app = project({
      'src/a.ts': 'export const ban = (userId: string) => userId;',
      'src/b.ts': 'export const kick = (userId: string) => userId;',
      'src/c.ts': 'export const mute = (userId: string) => userId;',
    });
    app.brand('UserId', { scope: ['src/a.ts'] });
    expect((await preview(app, 'brand UserId --scope src/b.ts')).summary).toContain(
      '2 of 3 declarations (66%): 1 typed before, 1 retyped, 1 left for a later step.',
    );
  });

  test('a parameter that has its type from its default counts once, in every run', async () => {
    const app = project({ 'src/app.ts': `export const ban = (userId = 'u1') => userId;` });
    expect(app.brand().progress).toEqual({ branded: 1, total: 1, declarations: 1 });
    expect(app.brand()).toMatchObject({
      retyped: [],
      heldBack: [],
      progress: { branded: 1, declarations: 1 },
    });
  });

  test('an assertion that gets the type is a cast, not a declaration', async () => {
    const app = project({
      'src/app.ts': `
        const ban = (userId: string) => userId;
        export const run = (value: unknown) => ban(value as string);`,
    });
    expect((await preview(app, 'brand UserId')).summary).toContain('1 declaration retyped, 1 cast added');
  });

  test('extract counts its rewritten calls apart', async () => {
    const app = project({
      'src/series.ts': `
        export function validateSeriesId(seriesId: string) { if (seriesId === '') throw new Error('bad'); }
        export function canonicalSeriesId(seriesId: string) { return seriesId.toUpperCase(); }
        export function compareSeriesIds(left: string, right: string) { return left.localeCompare(right); }`,
      'src/app.ts': `
        import { canonicalSeriesId, compareSeriesIds } from './series';
        export const show = (seriesId: string, title: string) => title + compareSeriesIds(canonicalSeriesId(seriesId), seriesId);`,
    });
    const { summary, report } = await preview(app, 'extract SeriesId');
    expect(summary).toContain(', 2 calls rewritten, ');
    expect(report.retyped.map(({ name }) => name).sort()).toEqual([
      'canonicalSeriesId(seriesId)',
      'compareSeriesIds(left)',
      'compareSeriesIds(right)',
      'show(seriesId)',
    ]);
  });
});

describe('where values start', () => {
  const drop = 'export const drop = (noteId: string) => noteId;';

  test('columns and schema fields are typed and counted though nothing reads them', async () => {
    const app = project({
      'src/app.ts': drop,
      'src/tables.ts': `
        import { sqliteTable, text } from 'drizzle-orm/sqlite-core';
        export const notes = sqliteTable('notes', { id: text('id').primaryKey(), title: text('title') });
        export const pins = sqliteTable('pins', { id: text('id'), target: text('target').references(() => notes.id) });`,
      'src/input.ts': `
        import { z } from 'zod';
        export const one = z.object({ noteId: z.string().min(1).optional() });
        export const many = z.object({ noteIds: z.array(z.string()), userId: z.string() });
        export const data = Object.freeze({ noteId: String(1) });`,
    });
    app.install('drizzle-orm', 'zod');
    const { causes, summary } = await preview(app, 'brand NoteId');
    expect(causes).toEqual([]);
    expect(summary).toContain('5 of 5 declarations (100%)');
  });

  test("Prisma's columns count once each, foreign keys included", async () => {
    const schema = `
      datasource db {
        provider = "sqlite"
      }
      generator client {
        provider = "prisma-client"
        output   = "../src/generated"
      }
      model Note {
        id    String @id
        title String
      }
      model Pin {
        id     String @id
        target String?
        note   Note?  @relation(fields: [target], references: [id])
        // oldNoteId String
        /// [NoteId]
        lastNoteId String
      }`;
    const app = project({
      'prisma/schema.prisma': schema,
      'src/generated/schema.prisma': schema,
      'src/generated/client.ts': '// This is code generated by Prisma.\nexport type Note = { id: string };',
      'src/app.ts': drop,
    });
    const { report, summary } = await preview(app, 'brand NoteId');
    expect(report.heldBack).toMatchObject([
      { file: 'prisma/schema.prisma', line: 9, column: 3, name: 'Note.id' },
      { file: 'prisma/schema.prisma', line: 14, column: 3, name: 'Pin.target' },
    ]);
    expect(summary).toContain('2 of 4 declarations (50%): 1 typed before, 1 retyped, 2 held back.');
  });

  test('generated tables count', async () => {
    const app = project({
      'src/db.d.ts': `
        /** This file was generated by kysely-codegen. Please do not edit it manually. */
        import type { Generated } from 'kysely';
        export interface Notes { id: Generated<string>; title: string }
        export interface Pins { id: string; noteId: string | null }`,
      'src/app.ts': drop,
    });
    app.install('kysely');
    expect((await preview(app, 'brand NoteId')).causes).toEqual([
      ['it is in generated code', ['Notes.id', 'Pins.noteId']],
    ]);
  });

  test("--explain takes a schema's line", async () => {
    const app = project({
      'src/note.ts': `
        import { z } from 'zod';
        export const zBareNoteSchema = z.object({ id: z.string(), title: z.string() });
        export const zNoteSchema = zBareNoteSchema.extend({ tags: z.array(z.string()) });
        const pin = (noteId: string) => noteId.length;
        export const a = (note: z.infer<typeof zNoteSchema>) => pin(note.id);
        export const unread = z.object({ noteId: z.string() });`,
    });
    app.install('zod');
    const explained = async (line: number) =>
      (await runCli(app.root, `brand NoteId --explain src/note.ts:${line}`)).stdout;
    expect(await explained(2)).toMatch(/ id: retyped: its value is used as a NoteId[^]* title: not retyped/);
    expect(await explained(6)).toContain(
      'noteId: not retyped: it is a schema field that the migration does not reach',
    );
  });
});
