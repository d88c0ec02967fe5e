import { randomUUID } from 'node:crypto';
import { eq } from 'drizzle-orm';
import type { Database } from '../db/database.js';
import { posts } from '../db/schema.js';
import type { Post } from './post.js';

export class PostRepository {
  constructor(private readonly db: Database) {}

  add(authorId: string, title: string, seriesId?: string): Post {
    return this.db.insert(posts).values({ id: randomUUID(), authorId, title, seriesId }).returning().get();
  }

  all(): Post[] {
    return this.db.select().from(posts).all();
  }

  find(postId: string): Post | undefined {
    return this.db.select().from(posts).where(eq(posts.id, postId)).get();
  }

  byAuthor(authorId: string): Post[] {
    return this.db.select().from(posts).where(eq(posts.authorId, authorId)).all();
  }
}
