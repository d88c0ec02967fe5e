import { parentPort, workerData } from 'node:worker_threads';
import { UserError } from '../user-error.js';
import { type Job, perform } from './jobs.js';
import type { ThreadMessage } from './thread.js';

const post = (message: ThreadMessage): void => parentPort?.postMessage(message);

perform(workerData as Job, (progress) => post({ progress })).then(
  (result) => post({ result }),
  (error: unknown) => {
    // An error loses its class on the way between threads.
    if (!(error instanceof UserError)) throw error;
    post({ refusal: error.message });
  },
);
