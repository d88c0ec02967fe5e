import { RelativePath } from '../../files/file-path.js';
import { PLAN_VERSION, type Plan } from '../plan.js';
import { recordChanges } from '../record-change.js';
import { withModule } from '../recorded-modules.js';
import type { Draft } from './draft.js';
import { explain } from './explain.js';
import type { Migration } from './migration.js';
import { reportOn } from './report.js';

/** A draft that compiles, with its entry in the record and its report. */
export function planOf(migration: Migration, draft: Draft): Plan {
  const { project, request, home } = migration;
  const module = RelativePath.between(project.root, home.module);
  const exists = draft.changes.length > 0 || home.brand !== undefined;
  const recorded = exists
    ? recordChanges(project.root, [{ ...migration.recorded, ...withModule(project, home.type, home.module) }])
    : [];
  const explanations =
    request.explain === undefined ? {} : { explanations: explain(migration, draft.step, request.explain) };
  return {
    version: PLAN_VERSION,
    command: 'brand',
    type: request.type,
    module,
    changes: [...draft.changes, ...recorded],
    report: { ...reportOn(migration, draft), ...explanations },
  };
}
