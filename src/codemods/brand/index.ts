import { createFlowGraph, type FlowGraph } from '../../analysis/flow/graph.js';
import { typeNameProblem } from '../../concepts/type-name.js';
import { ownMigrationOf, type Prepare } from '../../kinds/migrations.js';
import { planOf } from '../../planner/plan/from-draft.js';
import type { Plan } from '../../planner/plan/index.js';
import type { BrandRequest } from '../../planner/request.js';
import { draftUntilItCompiles, noMigrationCompiles } from '../../planner/rounds.js';
import { conceptAskedFor, prepareMigration } from '../../planner/select/prepare.js';
import { slotsToRetype } from '../../planner/select/work.js';
import { loadProject, type Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';
import { planIds } from './ids.js';

/** Plans on a project that is already loaded, perhaps with other changes laid over it. */
export function propagateBrand(project: Project, request: BrandRequest, prepare: Prepare): Plan {
  request.onProgress?.(`Following ${request.type} through ${project.sourceFiles.length} files`);
  const migration = prepare(createFlowGraph(project), request);
  const { drafts, refusals } = draftUntilItCompiles(project, [migration]);
  const draft = drafts[0]?.draft;
  if (!draft || refusals.length > 0)
    throw noMigrationCompiles(
      [request.type],
      refusals.map(({ reason }) => reason.text),
    );
  return migration.planOf?.(draft) ?? planOf(migration, draft);
}

function prepareFor(project: Project, request: BrandRequest): Prepare {
  return ownMigrationOf(conceptAskedFor(project, request)) ?? prepareMigration;
}

export function planBrand(request: BrandRequest): Plan {
  const types = request.ids ? [] : (request.types ?? [request.type]);
  const problem = types.map(typeNameProblem).find(Boolean);
  if (problem) throw new UserError(problem);
  request.onProgress?.('Loading the project');
  const project = loadProject(request);
  const special = types.find((type) => prepareFor(project, { ...request, type }) !== prepareMigration);
  if (special === undefined) return planIds(project, request);
  if (types.length === 1) return propagateBrand(project, request, prepareFor(project, request));
  throw new UserError(`${special} has a migration of its own. Run brand ${special} alone.`);
}

/** Whether `brand` finds anything to retype, and at `least` so many. It drafts no edit and asks the compiler for no check. */
export function findsWork(graph: FlowGraph, request: BrandRequest, least = 0): boolean {
  const migration = prepareFor(graph.project, request)(graph, request);
  const count = slotsToRetype(migration).length + (migration.rewriter?.candidateCount ?? 0);
  return count >= least && count > (migration.recorded.heldBackByErrors ?? 0);
}
