import { randomBytes } from 'node:crypto';
import { eq } from 'drizzle-orm';
import type { Database } from '../db/database.js';
import { users } from '../db/schema.js';
import type { User } from './user.js';

export class UserRepository {
  constructor(private readonly db: Database) {}

  add(name: string, webhookUrl?: string): User {
    const id = `usr_${randomBytes(4).toString('hex')}`;
    return this.db.insert(users).values({ id, name, webhookUrl }).returning().get();
  }

  find(userId: string): User | undefined {
    return this.db.select().from(users).where(eq(users.id, userId)).get();
  }
}
