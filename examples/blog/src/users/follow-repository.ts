export class FollowRepository {
  private readonly followers = new Map<string, Set<string>>();

  add(followerUserId: string, followedUserId: string): void {
    this.entryFor(followedUserId).add(followerUserId);
  }

  followersOf(userId: string): string[] {
    return [...this.entryFor(userId)];
  }

  private entryFor(userId: string): Set<string> {
    const entry = this.followers.get(userId) ?? new Set<string>();
    this.followers.set(userId, entry);
    return entry;
  }
}
