import { createFlowGraph } from '../analysis/flow/graph.js';
import { findUtilityClusters } from '../analysis/types/clusters.js';
import { placeOf } from '../planner/report/places.js';
import { protectionOf } from '../planner/report/protection.js';
import { coverageOf } from '../project/packages.js';
import type { ProjectChoice } from '../project/project-root.js';
import { loadProject, pathOf, type Project } from '../project/project.js';
import { hasIdsToBrand } from './all-ids.js';
import { findSuspectedBugs } from './bugs.js';
import { createCommands, type Commands } from './commands.js';
import { rankConcepts } from './concepts.js';
import { tablesOf } from './data-model.js';
import { SCAN_VERSION, type ScannedCluster, type ScanReport } from './report.js';

export interface ScanRequest extends ProjectChoice {
  readonly tracesFlow?: boolean | undefined;
  readonly onProgress?: ((message: string) => void) | undefined;
}

/** Surveys a project. It asks for types only around names of interest, and never runs a full type check. */
export function scan(request: ScanRequest): ScanReport {
  request.onProgress?.('Loading the project');
  const project = loadProject(request);
  const files = project.sourceFiles.length;

  request.onProgress?.(`Looking for mixed ids and units in ${files} files`);
  const suspectedBugs = findSuspectedBugs(project);

  request.onProgress?.(request.tracesFlow ? 'Following concepts from the boundaries' : 'Ranking concepts');
  const graph = createFlowGraph(project);
  const commands = createCommands(project, request);
  const concepts = rankConcepts(graph, commands, suspectedBugs, request.tracesFlow ?? false);
  const clusters = clustersOf(project, commands);
  return {
    version: SCAN_VERSION,
    root: project.root,
    files,
    ...coverageOf(project.packages),
    suspectedBugs,
    command: hasIdsToBrand(graph, request, concepts) ? commands.brandIds : null,
    protection: protectionOf(project),
    concepts,
    clusters,
    tables: tablesOf(project),
  };
}

function clustersOf(project: Project, commands: Commands): ScannedCluster[] {
  return findUtilityClusters(project.sourceFiles).map(({ type, members }) => {
    const files = [...new Set(members.map(({ signature }) => pathOf(signature.sourceFile)))];
    const functions = members.map(({ signature }) => placeOf(project, signature.identifier));
    return { type, files: files.length, command: commands.extract(type, files), functions };
  });
}
