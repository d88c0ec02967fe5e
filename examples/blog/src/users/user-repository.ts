import { randomBytes } from 'node:crypto';
import type { User } from './user.js';

export class UserRepository {
  private readonly users = new Map<string, User>();

  add(name: string, webhookUrl?: string): User {
    const user: User = { id: `usr_${randomBytes(4).toString('hex')}`, name, webhookUrl };
    this.users.set(user.id, user);
    return user;
  }

  find(userId: string): User | undefined {
    return this.users.get(userId);
  }
}
