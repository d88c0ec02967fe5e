import { randomUUID } from 'node:crypto';
import { ClientError } from '../errors.js';
import type { UserService } from '../users/user-service.js';
import type { User } from '../users/user.js';

interface Session {
  userId: string;
  openedAt: Date;
}

export class SessionService {
  private readonly sessions = new Map<string, Session>();

  constructor(
    private readonly users: UserService,
    private readonly ttlSeconds: number,
  ) {}

  open(userId: string): string {
    const token = randomUUID();
    this.sessions.set(token, { userId, openedAt: new Date() });
    return token;
  }

  authenticate(authorization: string | undefined): User {
    const session = this.sessions.get(authorization?.replace('Bearer ', '') ?? '');
    if (!session || isOlderThan(session, this.ttlSeconds)) throw new ClientError(401, 'Sign in first');
    return this.users.getUser(session.userId);
  }
}

function isOlderThan(session: Session, ttlSeconds: number): boolean {
  return Date.now() - session.openedAt.getTime() > ttlSeconds * 1000;
}
