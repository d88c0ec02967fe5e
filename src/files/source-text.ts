import { readFileSync } from 'node:fs';
import type { FilePath } from './file-path.js';

/** A file's text without its byte-order mark: what the compiler parses and what edit offsets count. */
export function readText(file: FilePath): string {
  return readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
}
