import type { users } from '../db/schema.js';

export type User = typeof users.$inferSelect;

export function isUserId(value: string): boolean {
  return /^usr_[0-9a-f]{8}$/.test(value);
}
