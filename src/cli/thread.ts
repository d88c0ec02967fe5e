import { totalmem } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';
import { UserError } from '../user-error.js';
import type { Job, JobResult, Perform } from './jobs.js';

export type ThreadMessage =
  { readonly progress: string } | { readonly result: JobResult<Job> } | { readonly refusal: string };

/** The compiler recurses once or more for each level of nesting. Only the part that is used takes memory. */
const STACK_MEGABYTES = 256;
/** Syntax trees and types live long, and a small nursery copies them over and over. */
const YOUNG_MEGABYTES = 192;
const SHARE_OF_MEMORY = 0.8;
/** Each draft leaves a type checker behind, and by default a roomy heap grows fourfold before it is collected. */
const HEAP_GROWTH_PERCENT = 50;

/**
 * Does a job in a thread. Unlike the main thread, it can be given a large heap and stack without a flag;
 * and the main thread stays free to show progress and to answer Ctrl-C.
 */
export const performInThread: Perform = (job, onProgress) => {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  const worker = new Worker(`${__dirname}/thread-entry.js`, {
    workerData: job,
    resourceLimits: {
      stackSizeMb: STACK_MEGABYTES,
      maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
      maxOldGenerationSizeMb: Math.floor((memory * SHARE_OF_MEMORY) / 2 ** 20),
    },
  });
  return new Promise((resolve, reject) => {
    worker.on('message', (message: ThreadMessage) => {
      if ('progress' in message) onProgress(message.progress);
      else if ('refusal' in message) reject(new UserError(message.refusal));
      else resolve(message.result as JobResult<typeof job>);
    });
    worker.on('error', (error: NodeJS.ErrnoException) => {
      reject(error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? outOfMemory() : error);
    });
    worker.on('exit', () => reject(new Error('The analysis ended without a result.')));
  });
};

function outOfMemory(): UserError {
  return new UserError(
    'The analysis ran out of memory. Choose a smaller project with --project, or raise the limit: ' +
      'NODE_OPTIONS=--max-old-space-size=<megabytes>',
  );
}
