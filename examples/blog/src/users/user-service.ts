import { ClientError } from '../errors.js';
import type { FollowRepository } from './follow-repository.js';
import type { UserRepository } from './user-repository.js';
import type { User } from './user.js';

export class UserService {
  constructor(
    private readonly users: UserRepository,
    private readonly follows: FollowRepository,
  ) {}

  register(name: string, webhookUrl?: string): User {
    if (!name) throw new ClientError(400, 'A user needs a name');
    return this.users.add(name, webhookUrl);
  }

  getUser(userId: string): User {
    const user = this.users.find(userId);
    if (!user) throw new ClientError(404, 'No such user');
    return user;
  }

  follow(follower: User, userId: string): void {
    if (follower.id === userId) throw new ClientError(400, 'You cannot follow yourself');
    this.follows.add(follower.id, this.getUser(userId).id);
  }

  listFollowers(userId: string): User[] {
    return this.follows.followersOf(userId).map((followerId) => this.getUser(followerId));
  }
}
