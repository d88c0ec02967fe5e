import { namesIn } from '../../ast/declarations.js';
import { typeNameProblem } from '../../concepts/type-name.js';
import type { FileChange } from '../../edits/changes.js';
import { composeChanges } from '../../edits/compose.js';
import type { FilePath } from '../../files/file-path.js';
import type { ExplainedPlace, Plan, Report } from '../../planner/plan/index.js';
import { createPlaceMapper, mapReport } from '../../planner/report/places-before.js';
import type { ExtractRequest } from '../../planner/request.js';
import { findNewErrors, overlayOf, type NewError } from '../../planner/verify/index.js';
import { findUncheckedImporters } from '../../planner/verify/unchecked-files.js';
import { loadProject, type Project } from '../../project/project.js';
import type { Overlay } from '../../project/resolution.js';
import { UserError } from '../../user-error.js';
import { companionOf } from './companion.js';
import type { Extraction } from './module.js';
import { planMove } from './move.js';
import { operationsOf, Scope } from './naming.js';
import { propagate, type Destination } from './propagate.js';
import { dropRedundantChecks } from './redundant-checks.js';
import { rewrite, type Rewrite } from './rewrite.js';
import { findSubject } from './subject.js';

/** The first half of an extraction, as plain data, so that its program can be freed before the second starts. */
interface Moved {
  readonly root: FilePath;
  readonly changes: readonly FileChange[];
  readonly overlay: Overlay;
  readonly destination: Destination;
  readonly heldBack: readonly ExplainedPlace[];
  readonly callsRewritten: number;
  readonly notes: readonly string[];
}

const NO_REWRITE: Rewrite = { changes: [], callSites: 0, forwards: [], heldBack: [] };

function notesOn(
  { subject: { type, members }, operations, companion }: Extraction,
  { forwards }: Rewrite,
  request: ExtractRequest,
): string[] {
  if (operations.length === 0) return [];
  const renamed = operations.map(({ member, key }) => `${member.signature.name} is now ${type}.${key}`);
  const notes = [`${renamed.join(', ')}.`];
  if (forwards.length > 0)
    notes.push(
      'The old exports stay as deprecated forwards. Delete those that nothing outside the project uses.',
    );
  if (request.validate && companion.canonical)
    notes.push(`${type}.parse returns the canonical form, wherever the validator accepts that too.`);
  const unread = members.find(({ operation }) => operation === 'validate');
  if (unread && !companion.validator && companion.functions !== '')
    notes.push(
      `${type}.parse does not run ${unread.signature.name}, which ${operations.some(({ member }) => member === unread) ? 'takes more than the value or does not show how it reports failure' : 'stays where it is'}. Add the call to parse.`,
    );
  return notes;
}

function refuseErrors({ type }: ExtractRequest, errors: readonly NewError[]): void {
  if (errors.length === 0) return;
  const lines = errors.slice(0, 5).map(({ text }) => `  ${text}\n`);
  throw new UserError(
    `Moving the functions of ${type} would not compile, so nothing was written:\n` +
      `${lines.join('')}Choose fewer files with --from, or another place with --out.`,
  );
}

/** Whether `extract` finds a function that it can move. It drafts no edit and asks the compiler for no check. */
export function canMoveAny(project: Project, request: ExtractRequest): boolean {
  const subject = findSubject(project, request);
  return operationsOf(subject, planMove(subject)).length > 0;
}

function moveFunctions(request: ExtractRequest): Moved {
  request.onProgress?.('Loading the project');
  const project = loadProject(request);
  const subject = findSubject(project, request);
  const move = planMove(subject);
  const operations = operationsOf(subject, move);
  if (operations.length === 0 && !subject.namesakes.brand) {
    const reasons = move.heldBack.map(
      ({ file, line, name, reason }) => `  ${file}:${line} ${name} is ${reason}\n`,
    );
    throw new UserError(
      `None of the functions for ${subject.type} can move:\n${reasons.join('')}Change that, or leave them where they are and run: npx primitive-obsession brand ${subject.type}`,
    );
  }

  const scope = new Scope(subject, move.pieces);
  // Moved code has the first choice of names.
  for (const name of move.pieces.flatMap(namesIn)) scope.ofDeclared(name);
  const companion = companionOf(subject, operations, scope, request.validate ?? false);
  const extraction: Extraction = { subject, move, operations, scope, companion };

  const rewritten = operations.length === 0 ? NO_REWRITE : rewrite(extraction);

  request.onProgress?.(`Checking the move of ${operations.length} functions`);
  refuseErrors(request, findNewErrors(project, rewritten.changes));
  return {
    root: project.root,
    changes: rewritten.changes,
    overlay: overlayOf(project, rewritten.changes),
    destination: {
      type: subject.type,
      concept: subject.concept,
      primitive: subject.primitive,
      module: subject.module,
    },
    heldBack: [...move.heldBack, ...rewritten.heldBack],
    callsRewritten: rewritten.callSites,
    notes: notesOn(extraction, rewritten, request),
  };
}

/** The second half: the plan so far, from the sources on disk. */
interface Spread {
  readonly plan: Plan;
  readonly overlay: Overlay;
}

function propagateType(request: ExtractRequest, moved: Moved): Spread {
  const project = loadProject({ ...request, overlay: moved.overlay });
  const branded = propagate(project, request, moved.destination);
  const changes = composeChanges(moved.changes, branded.changes);
  const { heldBack, notes, progress, ...rest } = mapReport(
    branded.report,
    createPlaceMapper(moved.root, moved.changes),
  );
  const report: Report = {
    ...rest,
    heldBack: [...moved.heldBack, ...heldBack],
    notMoved: moved.heldBack,
    callsRewritten: moved.callsRewritten,
    notes: [...moved.notes, ...notes],
    progress: progress && { ...progress, next: progress.next?.replace(' brand ', ' extract ') },
    uncheckedFiles: findUncheckedImporters(project, changes),
  };
  return {
    plan: { ...branded, command: 'extract', changes, report },
    overlay: new Map([...moved.overlay, ...overlayOf(project, branded.changes)]),
  };
}

/** Moves a cluster's functions into a type's module, then retypes their users as `brand` does. */
export function planExtract(request: ExtractRequest): Plan {
  const problem = typeNameProblem(request.type);
  if (problem) throw new UserError(problem);
  const moved = moveFunctions(request);
  const { plan, overlay } = propagateType(request, moved);
  if (!request.validate) return plan;

  request.onProgress?.('Looking for checks that can no longer fail');
  const toOriginal = createPlaceMapper(moved.root, plan.changes);
  const checks = dropRedundantChecks(loadProject({ ...request, overlay }), moved.destination, toOriginal);
  const report = { ...plan.report, notes: [...plan.report.notes, ...checks.notes] };
  return { ...plan, changes: composeChanges(plan.changes, checks.changes), report };
}
