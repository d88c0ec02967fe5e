import { describe } from 'vitest';
import { testReports } from './report-cases.js';

const calls = (count: number, call: string) =>
  Array.from({ length: count }, (_, index) => `export const f${index} = (userId: string) => ${call};`).join(
    '\n',
  );

describe('without a database', () => {
  testReports('no-mixed-ids', {
    'a role, favourites, a job’s key, adjectives and a parent': `
      interface Verifier { id: string; email: string }
      interface Favorite { id: string; songId: string; song?: Song }
      interface Job { id: string }
      interface Song { id: string }
      declare function enqueue(opts: { jobId: string }): Job;
      declare function reparent(folderId: string, oldParentId: string, newParentId: string): void;
      declare function compare(opts: { revisionId: string; prevRevisionId: string }): void;
      (all: Verifier[], userId: string) => all.filter((v) => v.id !== userId);
      (favoriteIds: Set<string>, song: Song) => favoriteIds.has(song.id);
      (song: Song) => enqueue({ jobId: song.id });
      (revisionId: string, p: { newerId: string; olderId: string }) =>
        compare({ revisionId: p.newerId, prevRevisionId: p.olderId });
      (sourceId: string, oldParentId: string, drop: { parentFolderId: string }) =>
        reparent(sourceId, oldParentId, drop.parentFolderId);`,
    'a word like a role’s, for a type that is no person': `interface Monitor { id: string; url: string }
      (monitor: Monitor, userId: string) => monitor.id === «userId»;`,
    'a queue’s grouping key': `declare function push(task: string, options: { groupId?: string }): void;
      ${calls(3, "push('resize', { groupId: userId })")}`,
    'what every call does': `declare function emit(channelId: string): void;\n${calls(3, 'emit(userId)')}`,
    'what a few calls do': `declare function post(channelId: string): void;\n${calls(3, 'post(«userId»)')}
      (channelId: string) => [post(channelId), post(channelId)];`,
    'a function that is named for its parameter': `declare function loadRoom(roomId: string): void;
      ${calls(3, 'loadRoom(«userId»)')}`,
    'a value that is tried as several ids': `(share: { postId: string; videoId: string }, postId: string) =>
      [share.postId === postId || share.videoId === postId, share.videoId === «postId» || !share];`,
    'a test for the entity': `(type: string, memberId: string) =>
      [type === 'project' && { projectId: memberId }, type === 'user' && { projectId: «memberId» },
       type === 'user' ? { userId: memberId } : { projectId: memberId }];`,
    'ids that are split, listed or keys': `declare function ban(userId: string): void;
      (postIds: string, postId: string) => [ban(«postIds.split(',')[0]»), ban(postId.split(':')[0])];
      (postsById: object) => Object.keys(postsById).map((key) => ban(«key»));
      (orderIds: string[], userIds: string[]) => [«orderIds».map(ban), userIds.map(ban)];`,
    'a class that has one id under two names': `declare function kill(cursorId: string): void;
      class Cursor { cursorId = ''; id = ''; close() { kill(this.id) } }`,
    'a list of ids that is not its owner’s id': `
      (post: { idList: string }, userId: string) => post.idList === userId;`,
    'an ignored getter': {
      code: `declare function mute(userId: string): void; declare function getRoomId(): string; mute(getRoomId());`,
      record: { ignoreNames: ['getRoomId'] },
    },
  });
});

const drizzle = `import { eq, inArray } from 'drizzle-orm'; import { db, notes, users, accounts } from './schema';\n`;
const kysely = `import { store } from './store';\n`;

describe('with a database', () => {
  testReports(
    'no-mixed-ids',
    {
      'a condition': {
        code: `${drizzle}(userId: string, noteIds: string[]) =>
          [eq(notes.id, «userId»), eq(notes.writerId, userId), inArray(users.id, «noteIds»), inArray(notes.id, noteIds)];`,
        message: '`userId` holds a user id, but is compared with a note id in `notes.id`.',
      },
      'a join': `${drizzle}eq(notes.id, «users.id»); eq(notes.writerId, users.id);`,
      'an insert and an update': `${drizzle}(noteId: string, userId: string) => [
        db.insert(notes).values({ id: noteId, writerId: userId }),
        db.insert(notes).values([{ id: «userId», writerId: «noteId» }]),
        db.update(notes).set({ writerId: «noteId» })];`,
      'a column that is named in a string': `${kysely}(shopId: string, saleId: string) => [
        store.deleteFrom('shops').where('id', '=', «saleId»).where('id', '=', shopId),
        store.selectFrom('sales as s').innerJoin('shops', 'shops.id', 's.shopId')
          .where('s.id', '=', «shopId»).where('shops.id', '=', shopId),
        store.insertInto('sales').values({ id: «shopId», shopId })];`,
      'another column of the same row': `${kysely}import type { Shops } from './store';
        (shop: Shops) => store.deleteFrom('shops').where('id', '=', «shop.ownerId»);`,
      'nested filters': `declare const prisma: any; (noteId: string, userId: string) => prisma.note.findMany({
        where: { OR: [{ id: { in: «[userId]» } }, { writer: { id: «noteId» } }, { writer: { id: userId } }] } });`,
      'two tables whose names are alike': `declare function close(accountId: string): void; (userId: string) => close(«userId»);`,
      'names that no table has': `declare function send(channelId: string): void; (noteId: string) => send(noteId);`,
      'a row that is named for another table': `declare function pin(noteId: string): void;
        (oldUser: { id: string; writerId: string }, user: { id: string }) => [pin(oldUser.id), pin(«user.id»)];`,
    },
    {
      schema: `import { type BaseSQLiteDatabase, sqliteTable, text } from 'drizzle-orm/sqlite-core';
        export declare const db: BaseSQLiteDatabase<'async', void>;
        export const users = sqliteTable('users', { id: text().primaryKey() });
        export const accounts = sqliteTable('accounts', { id: text().primaryKey() });
        export const notes = sqliteTable('notes', { id: text().primaryKey(), writerId: text().references(() => users.id) });`,
      store: `import type { Kysely } from 'kysely';
        export interface Shops { id: string; ownerId: string }
        export declare const store: Kysely<{ shops: Shops; sales: { id: string; shopId: string } }>;`,
    },
  );
});
