import { ClientError } from '../errors.js';
import type { Notifier } from '../notifications/notifier.js';
import type { PostService } from '../posts/post-service.js';
import { isUserId } from '../users/user.js';
import type { Comment, CommentRepository } from './comment-repository.js';

export class CommentService {
  constructor(
    private readonly comments: CommentRepository,
    private readonly posts: PostService,
    private readonly notifier: Notifier,
    private readonly editWindowMs: number,
  ) {}

  write(postId: string, userId: string, text: string): Comment {
    const post = this.posts.getPost(postId);
    for (const mentionedUserId of mentionsIn(text)) this.notifier.notify(mentionedUserId, post.id);
    return this.comments.add(post.id, userId, text);
  }

  edit(commentId: number, userId: string, text: string): Comment {
    const comment = this.comments.find(commentId);
    if (!comment) throw new ClientError(404, 'No such comment');
    if (comment.authorId !== userId) throw new ClientError(403, 'Only its author can change a comment');
    if (Date.now() - comment.writtenAt.getTime() > this.editWindowMs) {
      throw new ClientError(409, 'It is too late to change this comment');
    }
    return this.comments.setText(commentId, text);
  }
}

function mentionsIn(text: string): string[] {
  return (text.match(/(?<=@)\w+/g) ?? []).filter(isUserId);
}
