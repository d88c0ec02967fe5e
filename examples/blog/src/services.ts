import { CommentRepository } from './comments/comment-repository.js';
import { CommentService } from './comments/comment-service.js';
import { EDIT_WINDOW_MS, SESSION_TTL_SECONDS, SITE_URL } from './config.js';
import { openDatabase } from './db/database.js';
import { Notifier } from './notifications/notifier.js';
import { PostRepository } from './posts/post-repository.js';
import { PostService } from './posts/post-service.js';
import { SessionService } from './sessions/session-service.js';
import { FollowRepository } from './users/follow-repository.js';
import { UserRepository } from './users/user-repository.js';
import { UserService } from './users/user-service.js';

export interface Services {
  users: UserService;
  sessions: SessionService;
  posts: PostService;
  comments: CommentService;
  notifier: Notifier;
}

export function createServices(): Services {
  const db = openDatabase();
  const userRepository = new UserRepository(db);
  const follows = new FollowRepository(db);
  const notifier = new Notifier(userRepository, follows, SITE_URL);
  const users = new UserService(userRepository, follows);
  const sessions = new SessionService(users, SESSION_TTL_SECONDS);
  const posts = new PostService(new PostRepository(db), notifier);
  const comments = new CommentService(new CommentRepository(db), posts, notifier, EDIT_WINDOW_MS);
  return { users, sessions, posts, comments, notifier };
}
