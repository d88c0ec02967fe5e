import { integer, primaryKey, sqliteTable, text } from 'drizzle-orm/sqlite-core';

export const users = sqliteTable('users', {
  id: text('id').primaryKey(),
  name: text('name').notNull(),
  webhookUrl: text('webhook_url'),
});

export const follows = sqliteTable(
  'follows',
  {
    followerId: text('follower_id')
      .notNull()
      .references(() => users.id),
    followedId: text('followed_id')
      .notNull()
      .references(() => users.id),
  },
  (table) => [primaryKey({ columns: [table.followerId, table.followedId] })],
);

export const posts = sqliteTable('posts', {
  id: text('id').primaryKey(),
  authorId: text('author_id')
    .notNull()
    .references(() => users.id),
  title: text('title').notNull(),
  seriesId: text('series_id'),
});

export const comments = sqliteTable('comments', {
  id: integer('id').primaryKey(),
  postId: text('post_id')
    .notNull()
    .references(() => posts.id),
  authorId: text('author_id')
    .notNull()
    .references(() => users.id),
  text: text('text').notNull(),
  writtenAt: integer('written_at', { mode: 'timestamp_ms' }).notNull(),
});
