import ts from '#typescript';
import { FilePath } from '../files/file-path.js';
import { nativeCompiler } from '../project/compiler-choice.js';
import { pathOf, type Project } from '../project/project.js';
import { UserError } from '../user-error.js';
import { debug } from './debug.js';
import { makeDrafts, type Drafted } from './draft/index.js';
import { noRepairs, type Migration } from './migration.js';
import { reconsider, repair } from './repair/index.js';
import { findNeedlessCasts } from './repair/needless-casts.js';
import { refusedBySources, type Refusal } from './repair/refusals.js';
import {
  filesReachedByGroundwork,
  startTrial,
  type Clearance,
  type NewError,
  type Trial,
} from './verify/index.js';

export interface Outcome {
  readonly drafts: readonly Drafted[];
  /** If there are any, the drafts do not compile, and the run must start again with fewer sources typed. */
  readonly refusals: readonly Refusal[];
  /** The check that passed, unless nothing changes. */
  readonly trial?: Trial;
}

const MAX_ROUNDS = 40;

/** A name that occurs in more of the project's files than this says little about where a value goes. */
const COMMON_NAME_SHARE = 0.1;

/** Where the retyped declarations are used, as far as flows and names tell: an error is most likely there. */
function likelyUsersOf({ migration: { graph, project }, draft: { step, retyped } }: Drafted): FilePath[] {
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

/** The errors beyond the files that a round has checked. The dearest check comes last, and only if all else passed. */
function errorsFurtherOff(drafts: readonly Drafted[], trial: Trial): NewError[] {
  const reached = trial.reachedFiles();
  const likely = trial.likelyErrorsIn(nativeCompiler() ? reached : drafts.flatMap(likelyUsersOf));
  if (likely.length > 0) return likely;
  return trial.newErrorsIn(reached, (done, count) =>
    drafts[0]?.migration.request.onProgress?.(
      `Checking the ${reached.length} files that the change can reach` +
        (count > 1 ? ` (${done} of ${count} packages done)` : ''),
    ),
  );
}

/**
 * Where compiler errors shape a migration, the run that met them knew more flows than a later one can. So a later
 * run that finds no declaration by name has only weaker guesses to offer, and leaves the earlier choices alone.
 */
function onlySecondGuesses({ migration, repairState, draft }: Drafted): boolean {
  const { project, request, typeModule, concept, rewriter } = migration;
  if (project.groundwork || repairState.isLeftAlone) return false;
  const asksForMore = Boolean(request.validate) || Boolean(request.from?.length) || rewriter !== undefined;
  const findsNamed = draft.retyped.some((slot) => concept.read(slot).kind === 'named');
  return typeModule.brand !== undefined && repairState.heldBack.size > 0 && !asksForMore && !findsNamed;
}

/**
 * Drafts the migration until the compiler finds nothing new. A round checks the files that changed since the
 * last one, or had errors in it, and then those that use the type. Only a draft that passes these is checked in
 * every file that it can reach.
 */
export function draftUntilItCompiles(project: Project, migrations: readonly Migration[]): Outcome {
  const onProgress = migrations[0]?.request.onProgress;
  const attempts = migrations.map((migration) => ({ migration, repairState: noRepairs() }));
  const reconsiderAll = (): boolean =>
    attempts.filter(({ repairState }) => reconsider(repairState)).length > 0;
  let checkedEdits = new Map<FilePath, string>();
  let clearance: Clearance | undefined;
  let errors: NewError[] = [];

  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const drafts = makeDrafts(attempts);
    const refusals = drafts.flatMap(refusedBySources);
    if (refusals.length > 0) return { drafts, refusals };
    const changes = drafts[0]?.draft.changes ?? [];
    if (changes.length === 0 && !project.groundwork) {
      if (reconsiderAll()) continue;
      return { drafts, refusals: [] };
    }
    const guessing = drafts.filter(onlySecondGuesses);
    for (const { repairState } of guessing) repairState.isLeftAlone = true;
    if (guessing.length > 0) continue;
    onProgress?.(
      `Checking ${changes.length} changed files${nativeCompiler() ? ' with TypeScript 7' : ''} (round ${round})`,
    );
    const trial = startTrial(project, changes, clearance);
    clearance = trial.clearance;

    const edits = new Map(
      changes.map((change) => [FilePath.resolve(project.root, change.file), JSON.stringify(change.edits)]),
    );
    const redrafted = [...edits.keys(), ...checkedEdits.keys()].filter(
      (file) => edits.get(file) !== checkedEdits.get(file),
    );
    checkedEdits = edits;
    // Typed sources reach most of a project, so there it takes fewer rounds to see all errors at once.
    const first = round === 1 || errors.length === 0 ? filesReachedByGroundwork(project) : [];
    errors = trial.likelyErrorsIn([...errors.map(({ file }) => file), ...redrafted, ...first]);
    if (errors.length === 0 && reconsiderAll()) continue;
    if (errors.length === 0 && drafts.filter((one) => findNeedlessCasts(one, trial)).length > 0) continue;
    if (errors.length === 0) errors = errorsFurtherOff(drafts, trial);
    if (errors.length === 0) return { drafts, refusals: [], trial };
    debug(
      errors.map(
        ({ text, diagnostic }) =>
          `${text} ${ts.flattenDiagnosticMessageText(diagnostic.messageText, '\n').split('\n').slice(1).at(-1)?.trim() ?? ''}`,
      ),
    );
    const others = migrations.reduce(
      (left, { rewriter }) => rewriter?.repairOwnErrors(left) ?? left,
      errors as readonly NewError[],
    );
    const unrepaired = repair(drafts, others, trial);
    if (unrepaired.length > 0) return { drafts, refusals: unrepaired };
  }
  throw noMigrationCompiles(
    migrations.map(({ typeModule }) => typeModule.type),
    errors.map(({ text }) => text),
  );
}

export function noMigrationCompiles(types: readonly string[], errors: readonly string[]): UserError {
  const listed = errors.slice(0, 5).map((text) => `  ${text}\n`);
  return new UserError(
    `No migration to ${types.join(', ')} compiles, so nothing was written. The last attempt left:\n` +
      `${listed.join('')}Take a smaller step with --depth or --scope.`,
  );
}
