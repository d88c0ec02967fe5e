import { randomUUID } from 'node:crypto';

export interface Comment {
  id: string;
  postId: number;
  userId: string;
  text: string;
  writtenAt: Date;
}

export class CommentRepository {
  private readonly comments = new Map<string, Comment>();

  add(postId: number, userId: string, text: string): Comment {
    const comment: Comment = { id: randomUUID(), postId, userId, text, writtenAt: new Date() };
    this.comments.set(comment.id, comment);
    return comment;
  }

  find(commentId: string): Comment | undefined {
    return this.comments.get(commentId);
  }
}
