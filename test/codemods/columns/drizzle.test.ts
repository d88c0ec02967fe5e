import { expect, test } from 'vitest';
import { application, typesOf } from './typing.js';

const drizzle = (files: Record<string, string>) => application(['drizzle-orm'], files);

test('a wrong id fails in a filter, an insert and a comparison', () => {
  const app = drizzle({
    'src/schema.ts': `
      import { jsonb, pgTable, serial, text, type AnyPgColumn } from 'drizzle-orm/pg-core';

      declare function createId(): string;

      export const users = pgTable('users', {
        id: text('id')
          .primaryKey()
          .$defaultFn(() => createId()),
      });
      export const posts = pgTable('posts', {
        id: text('id').$type<string>().primaryKey().$defaultFn(createId),
        writer: text('writer').notNull().references(() => users.id),
        replyTo: text('reply_to').references((): AnyPgColumn => posts.id),
        reviewerIds: text('reviewer_ids').array().notNull().default([]),
        tagIds: jsonb('tag_ids').$type<number[]>().default([]),
      });
      export const tags = pgTable('tags', { id: serial('id').primaryKey() });`,
  });
  expect(app.type(['UserId']).typed.map(({ name }) => name)).toEqual([
    'users.id',
    'posts.writer',
    'posts.reviewerIds',
  ]);
  expect(app.type().left).toEqual([]);
  const text = app.read('src/schema.ts');
  expect(text).toContain('    .$defaultFn(() => createId())\n    .$type<UserId>(),');
  expect(text).toContain("text('id').primaryKey().$defaultFn(createId).$type<PostId>(),");
  expect(text).toContain("jsonb('tag_ids').$type<TagId[]>().default([]),");
  app.expectRefusals(`
    import { eq, inArray } from 'drizzle-orm';
    import type { PgDatabase, PgQueryResultHKT } from 'drizzle-orm/pg-core';
    import { posts, tags, users } from './schema';
    declare const db: PgDatabase<PgQueryResultHKT>;
    declare const [user, post, tag]: [typeof users.$inferSelect, typeof posts.$inferSelect, typeof tags.$inferSelect];
    eq(posts.writer, user.id);
    eq(posts.id, user.id); // wrong
    inArray(users.id, post.reviewerIds);
    inArray(posts.id, post.reviewerIds); // wrong
    db.insert(posts).values({ writer: user.id, replyTo: null, tagIds: [tag.id] });
    db.insert(posts).values({ writer: post.id }); // wrong
    void (post.replyTo === post.id);
    void (post.writer === post.id); // wrong`);
});

test('shared columns are typed once, or in each table where their ids differ', () => {
  const app = drizzle({
    'src/columns.ts': `
      import { text, type AnySQLiteColumn } from 'drizzle-orm/sqlite-core';
      import { teams } from './schema';
      export const id = () => text('id').primaryKey();
      export const base = { id: id() };
      export const pointsAt = (name: string, target: () => AnySQLiteColumn) => text(name).references(target);
      export const owned = () => ({ tenant: pointsAt('tenant', () => teams.id) });`,
    'src/schema.ts': `
      import { sqliteTableCreator } from 'drizzle-orm/sqlite-core';
      import { base, id, owned } from './columns';
      const table = sqliteTableCreator((name) => \`app_\${name}\`);
      export const teams = table('teams', { id: id() });
      export const people = table('people', {
        ...base,
        ...owned(),
      });
      export const statusesTable = table('statuses', { ...base, ...owned() });`,
  });
  app.type(['PersonId'], { changesCode: true });
  app.type(undefined, { changesCode: true });
  expect(app.read('src/schema.ts')).toContain('  ...base,\n  id: base.id.$type<PersonId>(),\n  ...owned(),');
  expect(app.read('src/columns.ts')).toContain('() => teams.id).$type<TeamId>() }');
  app.expectRefusals(`
    import { eq } from 'drizzle-orm';
    import { people, statusesTable } from './schema';
    declare const person: typeof people.$inferSelect;
    eq(people.id, person.id);
    eq(statusesTable.id, person.id); // wrong
    eq(statusesTable.tenant, person.id); // wrong`);
});

test('reads every way to declare a table and a key', () => {
  const app = drizzle({
    'src/schema.ts': `
      import { relations } from 'drizzle-orm';
      import * as my from 'drizzle-orm/mysql-core';
      import { bigint, customType, foreignKey, pgSchema, pgTable as table, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
      const ulid = customType<{ data: string }>({ dataType: () => 'char(26)' });
      const auth = pgSchema('auth');
      export const usersInAuth = auth.table('users', { id: uuid().primaryKey() }).enableRLS();
      export const profiles = table('profiles', (t) => ({ id: t.uuid().primaryKey(), mentor: t.uuid() }));
      export const carModels = my.mysqlTable('car_models', { id: my.bigint({ mode: 'number' }).primaryKey() });
      export const events = table('events', { id: bigint({ mode: 'bigint' }).primaryKey() });
      export const shelves = table('shelves', { id: ulid().primaryKey(), above: ulid() }, (t) => ({
        above: foreignKey({ columns: [t.above], foreignColumns: [t.id] }),
      }));
      export const slots = table('slots', { id: text(), shelfId: text() }, (t) => [primaryKey({ columns: [t.shelfId, t.id] })]);
      export const likes = table('likes', { userId: uuid(), thingId: text() }, (t) => [primaryKey(t.userId, t.thingId)]);
      export const a = relations(usersInAuth, ({ one }) => ({
        profile: one(profiles, { fields: [usersInAuth.id], references: [profiles.id] }),
        pupil: one(profiles, { fields: [usersInAuth.id], references: [profiles.mentor] }),
      }));
      export const b = relations(likes, ({ one }) => ({
        shelf: one(shelves, { fields: [likes.thingId], references: [shelves.id] }),
        slot: one(slots, { fields: [likes.thingId], references: [slots.id] }),
      }));`,
  });
  expect(typesOf(app.model())).toEqual({
    'usersInAuth.id': 'UserId',
    'profiles.id': 'UserId',
    'profiles.mentor': 'UserId',
    'carModels.id': 'CarModelId',
    'events.id': expect.stringContaining('its type is bigint'),
    'shelves.id': 'ShelfId',
    'shelves.above': 'ShelfId',
    'slots.id': 'SlotId',
    'slots.shelfId': 'ShelfId',
    'likes.userId': 'UserId',
    'likes.thingId': 'it can point at several tables: shelves, slots',
  });
});

test('a brand that a column has gives the type its name', () => {
  const app = drizzle({
    'src/schema.ts': `
      import { pgTable, text } from 'drizzle-orm/pg-core';
      type MemberKey = string & { __brand: 'member' };
      export const users = pgTable('users', { id: text().$type<MemberKey>().primaryKey() });
      export const posts = pgTable('posts', { id: text().primaryKey(), userId: text() });`,
  });
  expect(typesOf(app.model())).toEqual({
    'users.id': 'MemberKey',
    'posts.id': 'PostId',
    'posts.userId': 'MemberKey',
  });
  expect(app.type().left).toMatchObject([
    { name: 'posts.userId', reason: { text: 'its file has another MemberKey' } },
  ]);
});
