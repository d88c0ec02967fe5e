import { existsSync } from 'node:fs';
import { UserError } from '../user-error.js';
import { FilePath } from './file-path.js';
import { journalFile } from './journal.js';
import { BUSY, isLocked, lockProject, RUN_FOLDER } from './lock.js';
import { recover } from './recovery.js';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

type Notify = (notice: string) => void;

/** Runs work that writes in a project: alone, and after any interrupted write has been put right. */
export async function exclusively<T>(root: FilePath, notify: Notify, work: () => T | Promise<T>): Promise<T> {
  let release = (): void => {};
  const leave = (): void => {
    release();
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
  };
  // While a handler is installed, a signal waits for the event loop, and so cannot cut a write short.
  const stop = (signal: NodeJS.Signals): void => {
    leave();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    ({ release } = lockProject(root));
    recover(root).forEach((notice) => notify(notice));
    return await work();
  } finally {
    leave();
  }
}

/** Makes sure that a project is not half written before it is read. It writes only to recover. */
export async function ensureWhole(root: FilePath, notify: Notify): Promise<void> {
  if (!existsSync(FilePath.resolve(root, RUN_FOLDER))) return;
  if (!isLocked(root)) return exclusively(root, notify, () => {});
  if (existsSync(journalFile(root, 'pending'))) throw new UserError(`${BUSY}. Wait for it to end.`);
}
