import type ts from '#typescript';
import { pathOf } from '../project/project.js';
import { FilePath } from '../files/file-path.js';
import { UserError } from '../user-error.js';
import { startTrial, type Clearance, type NewError } from './verify/index.js';
import { makeDraft, type Draft } from './draft/index.js';
import { noRepairs, type RepairState, type Migration } from './migration.js';
import { findNeedlessCasts } from './repair/needless-casts.js';
import { repair, reconsider } from './repair/index.js';

const MAX_ROUNDS = 40;

/** A name that occurs in more of the project's files than this says little about where a value goes. */
const COMMON_NAME_SHARE = 0.1;

/** Where the retyped declarations are used, as far as flows and names tell: an error is most likely there. */
function likelyUsersOf({ graph, project }: Migration, { step, retyped }: Draft): FilePath[] {
  const filesOf = (nodes: Iterable<ts.Node>): ts.SourceFile[] => [
    ...new Set([...nodes].map((node) => node.getSourceFile())),
  ];
  const flows = [...step.chosen].flatMap((slot) => [...graph.flowsInto(slot), ...graph.flowsOutOf(slot)]);
  const properties = retyped.filter(({ holder }) => holder.role === 'property');
  const mentioners = [...new Set(properties.map(({ holder }) => holder.name ?? ''))]
    .map((name) => filesOf(graph.index.memberUnits.get(name) ?? []))
    .filter((files) => files.length <= project.sourceFiles.length * COMMON_NAME_SHARE);
  return filesOf([...flows.map(({ at }) => at), ...mentioners.flat()])
    .filter((file) => project.ownershipOf(file) === 'own')
    .map(pathOf);
}

/**
 * Where compiler errors shape a migration, the run that met them knew more flows than a later one can. So a later
 * run that finds no declaration by name has only weaker guesses to offer, and leaves the earlier choices alone.
 */
function onlySecondGuesses(
  { request, typeModule, concept, rewriter }: Migration,
  repairState: RepairState,
  draft: Draft,
): boolean {
  const asksForMore = Boolean(request.validate) || Boolean(request.from?.length) || rewriter !== undefined;
  const findsNamed = draft.retyped.some((slot) => concept.read(slot).kind === 'named');
  return typeModule.brand !== undefined && repairState.heldBack.size > 0 && !asksForMore && !findsNamed;
}

/**
 * Drafts the migration until the compiler finds nothing new. A round checks the files that changed since the
 * last one, or had errors in it, and then those that use the type. Only a draft that passes these is checked in
 * every file that it can reach.
 */
export function draftUntilItCompiles(migration: Migration): Draft {
  const { project, request, typeModule } = migration;
  const repairState = noRepairs();
  let checkedEdits = new Map<FilePath, string>();
  let clearance: Clearance | undefined;
  let errors: NewError[] = [];

  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const draft = makeDraft(migration, repairState);
    if (draft.changes.length === 0 && reconsider(repairState)) continue;
    if (draft.changes.length === 0) return draft;
    if (onlySecondGuesses(migration, repairState, draft))
      return { ...draft, retyped: [], casts: [], removedCasts: [], changes: [] };
    request.onProgress?.(`Checking ${draft.changes.length} changed files (round ${round})`);
    const trial = startTrial(project, draft.changes, clearance);
    clearance = trial.clearance;
    if (findNeedlessCasts(migration, repairState, draft, trial)) continue;

    const edits = new Map(
      draft.changes.map((change) => [
        FilePath.resolve(project.root, change.file),
        JSON.stringify(change.edits),
      ]),
    );
    const redrafted = [...edits.keys(), ...checkedEdits.keys()].filter(
      (file) => edits.get(file) !== checkedEdits.get(file),
    );
    checkedEdits = edits;
    errors = trial.newErrorsIn([...errors.map(({ file }) => file), ...redrafted]);
    if (errors.length === 0 && reconsider(repairState)) continue;
    if (errors.length === 0) errors = trial.newErrorsIn(likelyUsersOf(migration, draft));
    if (errors.length === 0) {
      const reached = trial.reachedFiles();
      request.onProgress?.(`Checking the ${reached.length} files that the change can reach`);
      errors = trial.newErrorsIn(reached);
    }
    if (errors.length === 0) return draft;
    repair(migration, repairState, draft, migration.rewriter?.repairOwnErrors(errors) ?? errors);
  }
  throw new UserError(
    `No migration to ${typeModule.type} compiles, so nothing was written. The last attempt left:\n` +
      `${errors
        .slice(0, 5)
        .map(({ text }) => `  ${text}\n`)
        .join('')}Take a smaller step with --depth or --scope.`,
  );
}
