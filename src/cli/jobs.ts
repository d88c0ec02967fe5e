import type { Plan } from '../codemods/plan.js';
import type { BrandRequest, ExtractRequest, GenerateRequest } from '../codemods/request.js';
import type { ScanRequest } from '../scan/index.js';
import type { ScanReport } from '../scan/report.js';

/** The work of a command that needs the compiler, as plain data that can be sent to a thread. */
export type Job =
  | { readonly command: 'scan'; readonly request: ScanRequest }
  | { readonly command: 'brand'; readonly request: BrandRequest }
  | { readonly command: 'extract'; readonly request: ExtractRequest }
  | { readonly command: 'generate'; readonly request: GenerateRequest };

export type JobResult<Given extends Job> = Given extends { command: 'scan' } ? ScanReport : Plan;

export type Perform = <Given extends Job>(
  job: Given,
  onProgress: (message: string) => void,
) => Promise<JobResult<Given>>;

export async function perform(job: Job, onProgress: (message: string) => void): Promise<JobResult<Job>> {
  if (job.command === 'scan') return (await import('../scan/index.js')).scan({ ...job.request, onProgress });
  const { formatPlan } = await import('../codemods/formatters/index.js');
  return formatPlan(await plan(job, onProgress), { ...job.request, onProgress });
}

/** Each command loads only its own planner. */
async function plan(
  job: Exclude<Job, { command: 'scan' }>,
  onProgress: (message: string) => void,
): Promise<Plan> {
  switch (job.command) {
    case 'brand':
      return (await import('../codemods/brand/index.js')).planBrand({ ...job.request, onProgress });
    case 'extract':
      return (await import('../codemods/extract/index.js')).planExtract({ ...job.request, onProgress });
    case 'generate':
      return (await import('../codemods/generate/index.js')).planGenerate({ ...job.request, onProgress });
  }
}
