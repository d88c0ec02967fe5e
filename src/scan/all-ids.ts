// Whether to suggest `brand --ids`.
import { entityModelOf } from '../analysis/entities/index.js';
import type { FlowGraph } from '../analysis/flow/graph.js';
import { withModules } from '../codemods/brand/modules.js';
import type { BrandRequest } from '../planner/request.js';
import { findStart } from '../planner/select/prepare.js';
import type { ProjectChoice } from '../project/project-root.js';
import { UserError } from '../user-error.js';
import type { ScannedConcept } from './report.js';

/** Whether some entity's id has no brand yet, and the command would give it one without stopping to ask. */
export function hasIdsToBrand(
  graph: FlowGraph,
  { cwd, project: chosen }: ProjectChoice,
  concepts: readonly ScannedConcept[],
): boolean {
  const { project } = graph;
  const { entities, hasDatabase } = entityModelOf(project);
  const isOpen = (type: string): boolean => {
    const concept = concepts.find((one) => one.type === type);
    // A table's key is work enough, even if no declaration is named for it.
    return concept ? concept.branded === 0 && concept.command !== null : hasDatabase;
  };
  const open = entities.filter(({ type, key }) => key.brand === undefined && isOpen(type));
  if (open.length === 0) return false;
  const request: BrandRequest = { type: 'Ids', ids: true, cwd, project: chosen };
  try {
    const starts = entities.map(({ type }) => findStart(graph, { ...request, type }));
    return withModules(project, starts, request).some(
      ({ namesakes, recorded }) => !namesakes.brand && open.some(({ type }) => type === recorded.type),
    );
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}
