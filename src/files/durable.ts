import fs from 'node:fs';
import type { FilePath } from './file-path.js';
import { ignoringSystemErrors } from './system-error.js';

/** Creates a file and waits until it is on the disk. It takes the mode and owner of `like`. */
export function createDurably(file: FilePath, bytes: Buffer, like?: fs.Stats): void {
  const descriptor = fs.openSync(file, 'wx', like && 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    if (like) {
      // Only the superuser may give a file away, but a member may still hand it to the group.
      ignoringSystemErrors(() => fs.fchownSync(descriptor, -1, like.gid));
      ignoringSystemErrors(() => fs.fchownSync(descriptor, like.uid, -1));
      if (fs.fstatSync(descriptor).mode !== like.mode) fs.fchmodSync(descriptor, like.mode & 0o7777);
    }
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Waits until the names in these folders are on the disk, where the system can do so. */
export function flushFolders(folders: readonly FilePath[]): void {
  for (const folder of new Set(folders)) {
    ignoringSystemErrors(() => {
      const descriptor = fs.openSync(folder, 'r');
      try {
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
    });
  }
}

export function removeIfPresent(file: FilePath): void {
  if (fs.existsSync(file)) fs.unlinkSync(file);
}
