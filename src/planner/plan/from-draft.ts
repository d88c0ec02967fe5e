import { RelativePath } from '../../files/file-path.js';
import { PLAN_VERSION, type Plan } from './index.js';
import { recordChanges } from './record-change.js';
import { withModule } from '../type-module/recorded.js';
import type { OtherDeclarations } from '../report/coverage.js';
import type { Draft } from '../draft/index.js';
import { explain } from '../report/explain.js';
import type { Migration } from '../migration.js';
import { reportOn } from '../report/index.js';
import { heldBackByErrorsAfter } from '../select/work.js';

/** A draft that compiles, with its entry in the record and its report. */
export function planOf(migration: Migration, draft: Draft, others?: OtherDeclarations): Plan {
  const { project, request, typeModule } = migration;
  const module = RelativePath.between(project.root, typeModule.file);
  const exists = draft.changes.length > 0 || typeModule.brand !== undefined;
  const heldBackByErrors = heldBackByErrorsAfter(migration, draft, others?.unconverted);
  const recorded = exists
    ? recordChanges(project.root, [
        { ...migration.recorded, ...withModule(project, typeModule.type, typeModule.file), heldBackByErrors },
      ])
    : [];
  const explanations =
    request.explain === undefined ? {} : { explanations: explain(migration, draft.step, request.explain) };
  return {
    version: PLAN_VERSION,
    command: 'brand',
    type: request.type,
    module,
    changes: [...draft.changes, ...recorded],
    report: { ...reportOn(migration, draft, others), ...explanations },
  };
}
