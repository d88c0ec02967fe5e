// Apart from the table in index.ts, which the rules load: these need the planner.
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { RecordedConcept } from '../configs/record.js';
import type { Migration } from '../planner/migration.js';
import type { BrandRequest } from '../planner/request.js';
import { prepareDurations } from './duration/migration/index.js';
import { prepareHtml } from './html/migration/index.js';
import type { ConceptKind } from './index.js';
import { prepareInstants } from './instant/migration/index.js';
import { dimensionOfType, prepareQuantities } from './number/migration/index.js';
import { prepareUrls } from './url/migration/index.js';

export type Prepare = (graph: FlowGraph, request: BrandRequest) => Migration;

/** The kinds that `brand` does not migrate as it does an id. */
const OWN_MIGRATIONS: Partial<Record<ConceptKind, Prepare>> = {
  duration: prepareDurations,
  instant: prepareInstants,
  url: prepareUrls,
  html: prepareHtml,
};

export function ownMigrationOf(concept: RecordedConcept): Prepare | undefined {
  return OWN_MIGRATIONS[concept.kind] ?? (dimensionOfType(concept) && prepareQuantities);
}

const LEAST_SHARES = new Map<Prepare | undefined, number>([
  [prepareUrls, 0.5],
  [prepareHtml, 0],
  [prepareQuantities, 0],
]);

/**
 * Where a name is not enough for a declaration to get the type, `scan` must trace its values. It suggests the migration
 * only if that types this share of them: most names for URLs turn out to hold relative ones.
 */
export function leastShareOf(concept: RecordedConcept): number | undefined {
  return LEAST_SHARES.get(ownMigrationOf(concept));
}
