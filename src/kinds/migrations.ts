// Apart from the table in index.ts, which the rules load: these need the planner.
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { Migration } from '../planner/migration.js';
import type { BrandRequest } from '../planner/request.js';
import { prepareDurations } from './duration/migration/index.js';
import type { ConceptKind } from './index.js';
import { prepareInstants } from './instant/migration/index.js';
import { prepareUrls } from './url/migration/index.js';

export type Prepare = (graph: FlowGraph, request: BrandRequest) => Migration;

/** The kinds that `brand` does not migrate as it does an id. */
export const OWN_MIGRATIONS: Partial<Record<ConceptKind, Prepare>> = {
  duration: prepareDurations,
  instant: prepareInstants,
  url: prepareUrls,
};
