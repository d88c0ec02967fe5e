import type { RecordedConcept } from '../../configs/record.js';
import { RelativePath } from '../../files/file-path.js';
import type { Draft } from '../draft/index.js';
import type { Migration } from '../migration.js';
import type { OtherDeclarations } from '../report/coverage.js';
import { explain } from '../report/explain.js';
import { reportOn } from '../report/index.js';
import { heldBackByErrorsAfter } from '../select/work.js';
import { withModule } from '../type-module/recorded.js';
import { PLAN_VERSION, type Plan } from './index.js';
import { recordChanges } from './record-change.js';

/** The type's entry in the record; none while the type does not exist. */
export function recordedAfter(
  migration: Migration,
  draft: Draft,
  others?: OtherDeclarations,
): RecordedConcept[] {
  const { project, typeModule, recorded } = migration;
  if (draft.changes.length === 0 && !typeModule.brand) return [];
  const heldBackByErrors = heldBackByErrorsAfter(migration, draft, others?.unconverted);
  const modules = withModule(project.groundwork?.original ?? project, typeModule.type, typeModule.file);
  return [{ ...recorded, ...modules, heldBackByErrors }];
}

/** A draft that compiles, with its entry in the record and its report. */
export function planOf(migration: Migration, draft: Draft, others?: OtherDeclarations): Plan {
  const { project, request, typeModule } = migration;
  const recorded = recordedAfter(migration, draft, others);
  const explanations =
    request.explain === undefined ? {} : { explanations: explain(migration, draft.step, request.explain) };
  return {
    version: PLAN_VERSION,
    command: 'brand',
    type: request.type,
    module: RelativePath.between(project.root, typeModule.file),
    changes: [...draft.changes, ...(recorded.length > 0 ? recordChanges(project.root, recorded) : [])],
    report: { ...reportOn(migration, draft, others), ...explanations },
  };
}
