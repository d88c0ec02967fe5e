import { eq } from 'drizzle-orm';
import type { Database } from '../db/database.js';
import { comments } from '../db/schema.js';

export type Comment = typeof comments.$inferSelect;

export class CommentRepository {
  constructor(private readonly db: Database) {}

  add(postId: string, authorId: string, text: string): Comment {
    const writtenAt = new Date();
    return this.db.insert(comments).values({ postId, authorId, text, writtenAt }).returning().get();
  }

  find(commentId: number): Comment | undefined {
    return this.db.select().from(comments).where(eq(comments.id, commentId)).get();
  }

  setText(commentId: number, text: string): Comment {
    return this.db.update(comments).set({ text }).where(eq(comments.id, commentId)).returning().get();
  }
}
