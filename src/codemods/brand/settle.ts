import { FilePath } from '../../files/file-path.js';
import { UserError } from '../../user-error.js';
import { startTrial, type NewError } from '../verify.js';
import { makeDraft, type Draft } from './draft.js';
import { noLessons, type Migration } from './migration.js';
import { findNeedlessCasts } from './needless-casts.js';
import { learnFrom } from './repair.js';

const MAX_ROUNDS = 30;

/**
 * Drafts the migration until the compiler finds nothing new. A round checks the files that changed since the
 * last one, or had errors in it; only a draft that passes those is checked in every file that it can reach.
 */
export function settle(migration: Migration): Draft {
  const { project, request, home } = migration;
  const lessons = noLessons();
  const checkedEdits = new Map<FilePath, string>();
  let errors: NewError[] = [];

  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const draft = makeDraft(migration, lessons);
    if (draft.changes.length === 0) return draft;
    request.onProgress?.(`Checking ${draft.changes.length} changed files (round ${round})`);
    const trial = startTrial(project, draft.changes);
    if (findNeedlessCasts(migration, lessons, draft, trial)) continue;

    const edits = new Map(
      draft.changes.map((change) => [
        FilePath.resolve(project.root, change.file),
        JSON.stringify(change.edits),
      ]),
    );
    const redrafted = [...edits.keys(), ...checkedEdits.keys()].filter(
      (file) => edits.get(file) !== checkedEdits.get(file),
    );
    errors = trial.newErrorsIn([...errors.map(({ file }) => file), ...redrafted]);
    if (errors.length === 0) {
      const reached = trial.reachedFiles();
      request.onProgress?.(`Checking the ${reached.length} files that the change can reach`);
      errors = trial.newErrorsIn(reached);
    }
    if (errors.length === 0) return draft;
    checkedEdits.clear();
    for (const [file, text] of edits) checkedEdits.set(file, text);
    learnFrom(migration, lessons, draft, migration.rewriter?.claim(errors) ?? errors);
  }
  throw new UserError(
    `No migration to ${home.type} compiles, so nothing was written. The last attempt left:\n` +
      `${errors
        .slice(0, 5)
        .map(({ text }) => `  ${text}\n`)
        .join('')}Take a smaller step with --depth or --scope.`,
  );
}
