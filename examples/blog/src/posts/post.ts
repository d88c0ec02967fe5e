import type { posts } from '../db/schema.js';

export type Post = typeof posts.$inferSelect;
