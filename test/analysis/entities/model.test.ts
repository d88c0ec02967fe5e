import { describe, expect, test } from 'vitest';
import { runCli } from '../../cli/run-cli.js';
import { application, typesOf } from '../../codemods/columns/typing.js';

const SCHEMA = `
  import { integer, pgTable, text } from 'drizzle-orm/pg-core';
  export const users = pgTable('users', { id: text().primaryKey(), stripeCustomerId: text() });
  export const customers = pgTable('customers', { id: text().primaryKey(), customerId: text(), externalUserId: text() });
  export const aiChats = pgTable('ai_chats', { id: text().primaryKey(), starter: text().references(() => users.id) });
  export const aiChatMessages = pgTable('ai_chat_messages', { id: text().primaryKey(), chatId: text(), userId: integer() });
  export const bookLists = pgTable('book_lists', { id: text().primaryKey(), title: text(), parentId: text() });
  export const pages = pgTable('pages', {
    id: text().primaryKey(),
    title: text(),
    slugId: text(),
    parentPageId: text(),
    listId: text().references(() => bookLists.id),
    stewardId: text().references(() => users.id),
    actorId: text().references(() => users.id),
    contributorIds: text().array(),
  });
  export const logs = pgTable('logs', { stewardId: text(), actorId: text(), actorType: text(), entityId: text(), entityType: text() });
  export const userSettings = pgTable('user_settings', { userId: text().primaryKey() });
  export const watchers = pgTable('watchers', { id: text().primaryKey(), userId: text() });
  export const settings = pgTable('settings', { key: text().primaryKey() });`;

const app = (record?: object, files = {}) =>
  application(['drizzle-orm'], {
    'src/schema.ts': SCHEMA,
    ...(record && { 'primitive-obsession.json': JSON.stringify({ version: 1, ...record }) }),
    ...files,
  });

const short = (answer) => answer.type ?? answer.kind;

test('a name gives a column its type, but never on a guess', () => {
  const noKey = 'it has no foreign key, and its name is that of no table';
  expect(typesOf(app().model())).toMatchObject({
    'users.stripeCustomerId': noKey,
    'customers.customerId': expect.stringContaining('a second id of its own row'),
    'customers.externalUserId': noKey,
    'aiChats.starter': 'UserId',
    'aiChatMessages.chatId': 'AiChatId',
    'aiChatMessages.userId': 'it is a number, and UserId is not',
    'bookLists.parentId': 'BookListId',
    'pages.slugId': noKey,
    'pages.parentPageId': 'PageId',
    'pages.contributorIds': 'UserId[]',
    'logs.stewardId': 'UserId',
    'logs.actorId': 'it can point at several tables: actorType says which',
    'logs.entityId': 'it can point at several tables: entityType says which',
    'userSettings.userId': 'UserId',
    'settings.key': expect.stringContaining('not named as an id'),
  });
});

test('answers for names and members elsewhere in the code', () => {
  const model = app().model();
  const names = {
    user_ids: 'UserId',
    newStewardId: 'UserId',
    verifierIds: 'UserId',
    lastUpdatedById: 'UserId',
    targetListId: 'BookListId',
    chatId: 'AiChatId',
    actorId: 'ambiguous',
    watcherIds: 'ambiguous',
    slugId: 'other',
    stripeCustomerId: 'other',
    githubUserId: 'unknown',
    pagesByUserId: 'unknown',
    newerId: 'unknown',
    id: 'unknown',
  };
  expect(Object.fromEntries(Object.keys(names).map((name) => [name, short(model.typeOfName(name))]))).toEqual(
    names,
  );
  expect(model.entityOf('BookListId').shortNames).toEqual(['list']);
  const ids = ['IPage', 'zPageSchema', 'UpdateUserDto', 'ListWithStats', 'UserModel', 'PageProps'].map(
    (name) => short(model.typeOfMember(name, 'id')),
  );
  expect(ids).toEqual(['PageId', 'PageId', 'UserId', 'BookListId', 'unknown', 'unknown']);
  expect(short(model.typeOfMember('PageInfo', 'id', ['id', 'title']))).toBe('PageId');
  expect(short(model.typeOfMember('Page', 'id', ['id', 'items', 'total', 'cursor']))).toBe('unknown');
});

describe('the config', () => {
  test('renames and drops entities, and corrects columns', () => {
    const dataModel = {
      entities: { book_lists: 'ShelfId', aiChats: false, settings: 'SettingKey' },
      columns: { 'pages.parentPageId': false, 'logs.actorId': 'UserId', 'pages.slugId': 'SlugId' },
    };
    const model = app({ dataModel, concepts: [{ type: 'SlugId', kind: 'id' }] }).model();
    expect(typesOf(model)).toMatchObject({
      'pages.listId': 'ShelfId',
      'aiChats.id': expect.stringContaining('leave it alone'),
      'settings.key': 'SettingKey',
      'pages.parentPageId': expect.stringContaining('leave it alone'),
      'logs.actorId': 'UserId',
      'pages.slugId': 'SlugId',
    });
    expect(['bookListId', 'pageId'].map((name) => short(model.typeOfName(name)))).toEqual([
      'ShelfId',
      'PageId',
    ]);
  });

  test('keeps a recorded short name', () => {
    expect(typesOf(app({ concepts: [{ type: 'ListId', kind: 'id' }] }).model())['bookLists.id']).toBe(
      'ListId',
    );
  });

  test.each([
    [{ entities: { user: false } }, 'there is no table "user". Did you mean users?'],
    [{ columns: { 'pages.slugid2': false } }, 'pages has no column "slugid2". Did you mean slugId?'],
    [{ columns: { slugId: false } }, 'name the table too'],
    [{ columns: { 'pages.slugId': 'UsrId' } }, 'no table has the id UsrId. Did you mean UserId?'],
    [{ columns: { 'aiChatMessages.userId': 'UserId' } }, 'it is a number, and UserId is not'],
    [
      { entities: { users: true } },
      'dataModel.entities["users"] must be a type name such as "UserId", or false',
    ],
  ])('refuses %j', (dataModel, message) => {
    expect(() => app({ dataModel }).model()).toThrow(message);
  });
});

test('without a database, schemas and interfaces define the entities', () => {
  const model = application(['zod', 'valibot'], {
    'src/a.ts': `
      import { z } from 'zod';
      const base = z.object({ id: z.string().uuid() });
      export const zUserSchema = base.extend({ teamIds: z.array(z.number()).optional() });`,
    'src/b.ts': `
      import * as v from 'valibot';
      export const TeamSchema = v.object({ id: v.pipe(v.number(), v.integer()), creatorId: v.optional(v.string()) });`,
    'src/c.ts': `
      export type CarModel = { id: string; orderId: string };
      export interface UserDto { id: string }
      export interface AdminUser { id: string }
      export interface ButtonProps { id: string }
      export interface UpdateInvoiceInput { id: string }`,
  }).model();
  expect(model.entities.map(({ type, primitive }) => `${type} ${primitive}`).sort()).toEqual([
    'CarModelId string',
    'TeamId number',
    'UserId string',
  ]);
  expect(typesOf(model)).toMatchObject({ 'TeamSchema.creatorId': 'UserId' });
  expect([model.hasDatabase, short(model.typeOfName('orderId'))]).toEqual([false, 'unknown']);
});

test('scan lists the entities with their roles, and no mere names', async () => {
  const { root } = app(undefined, {
    'src/pages.ts': `
      export declare function a(stewardId: string, slugId: string, newerId: string, listId: string): void;
      export declare function b(userId: string, listIds: string[], slugId: string, newerId: string): void;`,
  });
  const { concepts, tables } = JSON.parse((await runCli(root, ['scan', '--format', 'json'])).stdout);
  const types = concepts.map(({ type }) => type);
  expect(types).toContain('BookListId');
  expect(types.filter((type) => !tables.some((table) => table.type === type))).toEqual([]);
  expect(concepts.find(({ type }) => type === 'UserId').names).toContain('stewardId');
  expect((await runCli(root, ['scan'])).stdout).toMatch(/Entities of the database\n {2}UserId, BookListId,/);
  expect((await runCli(root, ['scan', '--format', 'html'])).stdout).toContain('stewardId: UserId');
});
