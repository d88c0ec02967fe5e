import { drizzle, type SQLJsDatabase } from 'drizzle-orm/sql-js';
import initSqlJs from 'sql.js';

export type Database = SQLJsDatabase;

/** The tables of schema.ts. A larger application would have drizzle-kit write this. */
const CREATE_TABLES = `
  pragma foreign_keys = on;
  create table users (
    id text primary key not null,
    name text not null,
    webhook_url text
  );
  create table follows (
    follower_id text not null references users (id),
    followed_id text not null references users (id),
    primary key (follower_id, followed_id)
  );
  create table posts (
    id text primary key not null,
    author_id text not null references users (id),
    title text not null,
    series_id text
  );
  create table comments (
    id integer primary key not null,
    post_id text not null references posts (id),
    author_id text not null references users (id),
    text text not null,
    written_at integer not null
  );
`;

const sqlite = await initSqlJs();

/** A new SQLite database, in memory. */
export function openDatabase(): Database {
  return drizzle(new sqlite.Database().run(CREATE_TABLES));
}
