import { eq } from 'drizzle-orm';
import type { Database } from '../db/database.js';
import { follows } from '../db/schema.js';

export class FollowRepository {
  constructor(private readonly db: Database) {}

  add(followerId: string, followedId: string): void {
    this.db.insert(follows).values({ followerId, followedId }).onConflictDoNothing().run();
  }

  followersOf(userId: string): string[] {
    const rows = this.db.select().from(follows).where(eq(follows.followedId, userId)).all();
    return rows.map((row) => row.followerId);
  }
}
