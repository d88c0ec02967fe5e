import { createFlowGraph, type FlowGraph } from '../../analysis/flow/graph.js';
import { typeNameProblem } from '../../concepts/type-name.js';
import { OWN_MIGRATIONS, type Prepare } from '../../kinds/migrations.js';
import { planOf } from '../../planner/plan/from-draft.js';
import type { Plan } from '../../planner/plan/index.js';
import type { BrandRequest } from '../../planner/request.js';
import { draftUntilItCompiles } from '../../planner/rounds.js';
import { conceptAskedFor, prepareMigration } from '../../planner/select/prepare.js';
import { slotsToRetype } from '../../planner/select/work.js';
import { loadProject, type Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';

/** Plans on a project that is already loaded, perhaps with other changes laid over it. */
export function propagateBrand(
  project: Project,
  request: BrandRequest,
  prepare: Prepare = prepareFor(project, request),
): Plan {
  request.onProgress?.(`Following ${request.type} through ${project.sourceFiles.length} files`);
  const migration = prepare(createFlowGraph(project), request);
  const draft = draftUntilItCompiles(migration);
  return migration.planOf?.(draft) ?? planOf(migration, draft);
}

function prepareFor(project: Project, request: BrandRequest): Prepare {
  return OWN_MIGRATIONS[conceptAskedFor(project, request).kind] ?? prepareMigration;
}

export function planBrand(request: BrandRequest): Plan {
  const problem = typeNameProblem(request.type);
  if (problem) throw new UserError(problem);
  request.onProgress?.('Loading the project');
  return propagateBrand(loadProject(request), request);
}

/** Whether `brand` finds anything to retype. It drafts no edit and asks the compiler for no check. */
export function findsWork(graph: FlowGraph, request: BrandRequest): boolean {
  const migration = prepareFor(graph.project, request)(graph, request);
  const count = slotsToRetype(migration).length + (migration.rewriter?.candidateCount ?? 0);
  return count > (migration.recorded.heldBackByErrors ?? 0);
}
