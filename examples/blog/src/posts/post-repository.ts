import { equalSeriesIds } from '../series/series-helpers.js';
import type { Post } from './post.js';

export class PostRepository {
  private readonly posts: Post[] = [];

  add(draft: Omit<Post, 'id'>): Post {
    const post: Post = { ...draft, id: this.posts.length + 1 };
    this.posts.push(post);
    return post;
  }

  all(): readonly Post[] {
    return this.posts;
  }

  find(postId: number): Post | undefined {
    return this.posts.find((post) => post.id === postId);
  }

  byUser(userId: string): Post[] {
    return this.posts.filter((post) => isWrittenBy(post, userId));
  }

  inSeries(seriesId: string): Post[] {
    return this.posts.filter(
      (post) => post.seriesId !== undefined && equalSeriesIds(post.seriesId, seriesId),
    );
  }
}

function isWrittenBy(post: Post, userId: string): boolean {
  return post.userId === userId;
}
