export const SITE_URL = 'https://blog.example.com';

export const SESSION_TTL_SECONDS = 30 * 60;

/** How long after writing it a comment can still be changed. */
export const EDIT_WINDOW_MS = 5 * 60 * 1000;
