import { locateProject } from '../project/project-root.js';
import { writesOf } from '../planner/plan/writes.js';
import { EMPTY_REPORT, type Plan } from '../planner/plan/index.js';
import { reportAfter } from '../planner/report/places-after.js';
import { isApplied, readPlan, refuseToOverwriteWithPlan, savePlan } from '../planner/plan/saved.js';
import { shellWord } from '../files/shell-word.js';
import { ensureWhole, exclusively } from '../files/exclusive.js';
import { FilePath } from '../files/file-path.js';
import { type FileWrite, writeAll } from '../files/transaction.js';
import type { Invocation } from './arguments.js';
import { BIN } from './commands.js';
import { type Context, type ExitCode, notifier, withProgress } from './context.js';
import type { Job } from './jobs.js';
import { brandRequest, extractRequest, fileOf, generateRequest } from './requests.js';
import { explanationOf, type Outcome, type Result, summaryOf } from './summary.js';
import { paintFor, type Stream } from './terminal.js';

/** Runs a command that plans changes or reads a saved plan, and then writes, saves or shows them. */
export async function runChange(invocation: Invocation, context: Context): Promise<ExitCode> {
  const { flags } = invocation;
  const { cwd } = context;
  const makePlan = planner(invocation, context);
  const planFile = flags.plan && FilePath.resolve(cwd, ...flags.plan);
  if (planFile) refuseToOverwriteWithPlan(planFile);
  const { root } = locateProject({ cwd, project: fileOf(flags.project, cwd) });

  async function planAnd(
    outcome: Outcome,
    finish?: (plan: Plan, writes: FileWrite[]) => void,
  ): Promise<ExitCode> {
    const plan = await makePlan(root);
    const writes = writesOf(root, plan.changes);
    const isWritten = outcome === 'written' && writes.length > 0;
    const moved = isWritten ? { reportAfter: reportAfter(plan, root) } : {};
    finish?.(plan, writes);
    const { version, command, type, module, report, changes } = plan;
    const isIdle = writes.length === 0 && outcome !== 'saved';
    const result = {
      version,
      command,
      type,
      module,
      outcome: isIdle ? 'unchanged' : outcome,
      root,
      report,
      ...moved,
      changes,
    } as const;
    if (flags.json) context.stdout.write(`${JSON.stringify(result, undefined, 2)}\n`);
    else await print({ result, writes }, invocation, context);
    return report.suspectedBugs.length > 0 ? 1 : 0;
  }

  if (!planFile && !flags['dry-run'] && !flags.explain) {
    return exclusively(root, notifier(context), () =>
      planAnd('written', (_plan, writes) => writeAll(root, writes)),
    );
  }
  await ensureWhole(root, notifier(context));
  return planFile ? planAnd('saved', (plan) => savePlan(planFile, plan, root)) : planAnd('previewed');
}

/** Checks the arguments at once, and leaves the work for later. */
function planner(invocation: Invocation, context: Context): (root: FilePath) => Plan | Promise<Plan> {
  const job = jobOf(invocation, context.cwd);
  if (job) return () => withProgress(job, context);
  const saved = readPlan(FilePath.resolve(context.cwd, invocation.operand));
  const { suspectedBugs } = saved.report;
  return (root) =>
    saved.changes.length > 0 && isApplied(saved, root)
      ? {
          ...saved,
          changes: [],
          report: { ...EMPTY_REPORT, suspectedBugs, notes: ['This plan is applied already.'] },
        }
      : saved;
}

function jobOf(invocation: Invocation, cwd: FilePath): Exclude<Job, { command: 'scan' }> | undefined {
  const { command } = invocation;
  if (command === 'brand') return { command, request: brandRequest(invocation, cwd) };
  if (command === 'extract') return { command, request: extractRequest(invocation, cwd) };
  return command === 'generate' ? { command, request: generateRequest(invocation, cwd) } : undefined;
}

async function print(
  { result, writes }: { readonly result: Result; readonly writes: readonly FileWrite[] },
  { flags }: Invocation,
  { cwd, stdout, stderr, env }: Context,
): Promise<void> {
  const settingFor = (stream: Stream): Parameters<typeof summaryOf>[1] => ({
    cwd,
    paint: paintFor(stream, env),
    showsAll: flags.all !== undefined,
  });
  if (flags.explain) stdout.write(explanationOf(result, settingFor(stdout)));
  if (flags['dry-run']) {
    const { patchOf } = await import('../planner/plan/patch.js');
    const { bytes, applyIn } = patchOf(writes, { root: result.root, cwd });
    stdout.write(bytes);
    stderr.write(summaryOf(result, settingFor(stderr)));
    if (applyIn) stderr.write(`\nThe patch reaches beyond this folder, so run git apply in ${applyIn}\n`);
  } else if (flags.plan || !flags.explain) {
    stdout.write(summaryOf(result, settingFor(stdout)));
  }
  if (flags.plan) {
    const rest = [...flags.plan, ...(flags.project ? ['-p', ...flags.project] : [])].map(shellWord).join(' ');
    stdout.write(`\nThe plan is saved, and no source has changed. To apply it: npx ${BIN} apply ${rest}\n`);
  }
}
