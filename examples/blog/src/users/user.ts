export interface User {
  id: string;
  name: string;
  webhookUrl?: string;
}

export function isUserId(value: string): boolean {
  return /^usr_[0-9a-f]{8}$/.test(value);
}
