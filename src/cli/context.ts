import type { FilePath } from '../files/file-path.js';
import type { Job, JobResult, Perform } from './jobs.js';
import { printable, progressOn, type Terminal } from './terminal.js';

/** Done; done, with suspected bugs; could not run. */
export type ExitCode = 0 | 1 | 2;

/** All that a command takes from the process. */
export interface Context extends Terminal {
  readonly cwd: FilePath;
  readonly perform: Perform;
}

export async function withProgress<Given extends Job>(
  job: Given,
  context: Context,
): Promise<JobResult<Given>> {
  const progress = progressOn(context);
  try {
    return await context.perform(job, progress.show);
  } finally {
    progress.clear();
  }
}

export function notifier({ stderr }: Terminal): (notice: string) => void {
  return (notice) => stderr.write(`${printable(notice)}\n`);
}
