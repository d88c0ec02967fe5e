import { preferCompilerOf } from '../project/compiler-choice.js';
import { locateProject } from '../project/project-root.js';
import type { Plan } from '../planner/plan/index.js';
import type { BrandRequest, ExtractRequest, GenerateRequest } from '../planner/request.js';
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
  const { root, tsconfig, tsconfigs } = locateProject(job.request);
  const { project } = job.request;
  // The planners use the compiler as they load, so it is chosen first.
  preferCompilerOf(tsconfigs, project && project !== root ? tsconfig : undefined);
  if (job.command === 'scan') return (await import('../scan/index.js')).scan({ ...job.request, onProgress });
  const { formatPlan } = await import('../planner/formatters/index.js');
  const { stopNativeCompiler } = await import('../planner/verify/native.js');
  try {
    return await formatPlan(await plan(job, onProgress), { ...job.request, onProgress });
  } finally {
    stopNativeCompiler();
  }
}

/** Each command loads only its own planner. */
async function plan(
  job: Exclude<Job, { command: 'scan' }>,
  onProgress: (message: string) => void,
): Promise<Plan> {
  const { planInPackages } = await import('../planner/verify/plan-in-packages.js');
  switch (job.command) {
    case 'brand': {
      const { planBrand } = await import('../codemods/brand/index.js');
      return planInPackages({ ...job.request, onProgress }, planBrand);
    }
    case 'extract': {
      const { planExtract } = await import('../codemods/extract/index.js');
      return planInPackages({ ...job.request, onProgress }, planExtract);
    }
    case 'generate': {
      const { planGenerate } = await import('../codemods/generate/index.js');
      return planInPackages({ ...job.request, onProgress, mayBeEmpty: true }, planGenerate);
    }
  }
}
