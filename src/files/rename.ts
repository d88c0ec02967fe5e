import fs from 'node:fs';
import type { FilePath } from './file-path.js';
import { pause } from './pause.js';
import { systemCodeOf } from './system-error.js';

/** About a second in all. */
const RETRIES = 20;
const FILE_IS_HELD = ['EPERM', 'EBUSY'];

/** Windows refuses a rename while a virus scanner, an indexer or an editor has the file open, which soon ends. */
export function rename(from: FilePath, to: FilePath): void {
  for (let retries = 0; ; retries++) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      const mayPass = FILE_IS_HELD.includes(systemCodeOf(error) ?? '');
      if (!mayPass || retries === RETRIES) throw error;
      pause();
    }
  }
}
