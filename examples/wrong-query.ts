import { eq } from 'drizzle-orm';
import type { Database } from './db/database.js';
import { posts } from './db/schema.js';
import type { Post } from './posts/post.js';

export function moreBySameAuthor(db: Database, post: Post): Post[] {
  return db.select().from(posts).where(eq(posts.authorId, post.id)).all();
}
