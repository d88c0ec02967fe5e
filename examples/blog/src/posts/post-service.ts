import { ClientError } from '../errors.js';
import type { Notifier } from '../notifications/notifier.js';
import { canonicalId, compareSeriesIds, equalSeriesIds, validateSeriesId } from '../series/series-helpers.js';
import type { PostRepository } from './post-repository.js';
import type { Post } from './post.js';

export class PostService {
  constructor(
    private readonly posts: PostRepository,
    private readonly notifier: Notifier,
  ) {}

  publish(userId: string, title: string, seriesId?: string): Post {
    if (seriesId !== undefined) validateSeriesId(seriesId);
    const post = this.posts.add(userId, title, seriesId);
    this.notifier.notifyFollowers(userId, post.id);
    return post;
  }

  getPost(postId: string): Post {
    const post = this.posts.find(postId);
    if (!post) throw new ClientError(404, 'No such post');
    return post;
  }

  listByUser(userId: string): Post[] {
    return this.posts.byAuthor(userId);
  }

  listInSeries(seriesId: string): Post[] {
    validateSeriesId(seriesId);
    return this.posts
      .all()
      .filter((post) => post.seriesId !== null && equalSeriesIds(post.seriesId, seriesId));
  }

  listSeries(): string[] {
    const seriesIds = this.posts.all().flatMap((post) => (post.seriesId ? [canonicalId(post.seriesId)] : []));
    return [...new Set(seriesIds)].sort(compareSeriesIds);
  }
}
