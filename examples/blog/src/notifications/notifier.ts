import type { FollowRepository } from '../users/follow-repository.js';
import type { UserRepository } from '../users/user-repository.js';

export interface Delivery {
  webhookUrl: string;
  link: string;
}

/** Queues a webhook call for each user who should hear of a post. */
export class Notifier {
  readonly outbox: Delivery[] = [];

  constructor(
    private readonly users: UserRepository,
    private readonly follows: FollowRepository,
    private readonly siteUrl: string,
  ) {}

  notifyFollowers(userId: string, postId: string): void {
    for (const followerId of this.follows.followersOf(userId)) this.notify(followerId, postId);
  }

  notify(userId: string, postId: string): void {
    const webhookUrl = this.users.find(userId)?.webhookUrl;
    if (webhookUrl) this.outbox.push({ webhookUrl, link: linkToPost(this.siteUrl, postId, userId) });
  }
}

function linkToPost(siteUrl: string, postId: string, userId: string): string {
  return `${siteUrl}/posts/${postId}?reader=${userId}`;
}
