import type { Slot } from '../../../analysis/flow/model.js';
import type { TimeConcept } from './concept.js';
import { reasonToKeepPrimitive } from '../../../analysis/propagation/keep-primitive.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { measureOfDeclaration } from '../../../analysis/units/declarations.js';
import { describeMismatch } from '../../../analysis/units/mismatches.js';
import { typedAfterwards } from '../../../planner/draft/conversions.js';
import type { OtherDeclarations } from '../../../planner/report/coverage.js';
import type { Draft } from '../../../planner/draft/index.js';
import { slotsOnLine } from '../../../planner/select/seeds.js';
import { createIgnorer } from '../../../planner/select/step.js';
import { inSourceOrder, placeOf, placeOfSource } from '../../../planner/report/places.js';
import type { ExplainedPlace, Finding, Place, Report } from '../../../planner/plan/index.js';
import type { Change } from './conversions.js';
import { proveAll } from './proof.js';
import { NO_WRITTEN_TYPE } from './reasons.js';
import type { Rescaled } from './rescaled.js';
import type { TimeRewriter } from './rewriter.js';
import { examineIn, type Survey } from './survey.js';
import type { TimeMigration } from './time-type.js';
import type { Unannotated } from './unannotated.js';

/** A migration to durations or instants, before the compiler has seen a draft. */
export interface Prepared {
  readonly migration: TimeMigration;
  readonly concept: TimeConcept;
  readonly survey: Survey;
  readonly rewriter: TimeRewriter;
  readonly unannotated: Unannotated;
}

interface Outcome extends Prepared {
  readonly draft: Draft;
}

const isSamePlace = (a: Place, b: Place): boolean =>
  a.file === b.file && a.line === b.line && a.column === b.column;

/** Why a time such as `const elapsed = end - start` stays a number. A written type may not be all that it lacks. */
function reasonForComputed({ migration, concept }: Outcome, slot: Slot): Reason {
  const unit = concept.unitOf(slot);
  const outcome =
    createIgnorer(migration)(slot) ??
    (unit === 'milliseconds'
      ? reasonToKeepPrimitive(migration.project, slot, concept)
      : examineIn(migration, slot, unit));
  if (outcome && !('slot' in outcome)) return outcome;
  let reason = NO_WRITTEN_TYPE;
  if (outcome) proveAll(migration, [outcome], (_, unproved) => (reason = unproved));
  return reason;
}

/** A declaration of unknown unit still gets the type where its values show that it holds nothing but the type's values. */
function reasonsLeft(outcome: Outcome): Map<Slot, Reason> {
  const { migration, draft, survey, rewriter, unannotated } = outcome;
  const { typed } = typedAfterwards(migration, new Set(draft.step.selection.selected.keys()));
  const computed = unannotated.computed.map((slot) => [slot, reasonForComputed(outcome, slot)] as const);
  return new Map(
    [...survey.heldBack, ...rewriter.heldBack, ...computed].filter(([slot]) => !typed.has(slot)),
  );
}

/** The times that do not simply take the type: those in another unit than milliseconds, or with no type written. */
export function otherTimesOf(outcome: Outcome): OtherDeclarations {
  const { survey, rewriter, unannotated } = outcome;
  const later = survey.convertible.filter(
    (one) => !rewriter.rescaled.has(one) && !rewriter.heldBack.has(one.slot),
  );
  return {
    typedBefore: unannotated.converted,
    retyped: [...rewriter.rescaled].map(({ slot }) => slot),
    later: new Map(later.map(({ slot }) => [slot, survey.depths.get(slot)])),
    heldBack: reasonsLeft(outcome),
    unconverted: rewriter.heldBack.size,
  };
}

function explainRescaled({ migration, survey, rewriter }: Outcome, holder: Rescaled): string {
  const evidence = measureOfDeclaration(migration.project.checker, holder.declaration)?.evidence;
  const depth = survey.depths.get(holder.slot);
  return (
    `${rewriter.rescaled.has(holder) ? 'converted' : 'left for a later step'}: it is in ${holder.unit} (from ${evidence}), ` +
    `and ${depth ? `it lies at depth ${depth.calls} (${depth.entry})` : 'no boundary reaches it'}`
  );
}

function explanationsOf(outcome: Outcome, general: readonly Finding[]): Finding[] {
  const { migration, survey } = outcome;
  const { cwd, explain = '' } = migration.request;
  const reasons = reasonsLeft(outcome);
  const slots = slotsOnLine(migration.graph, cwd, explain) ?? [];
  return general.map((finding) => {
    const slot = slots.find((one) => isSamePlace(placeOfSource(migration.project, one), finding));
    const reason = slot && reasons.get(slot);
    const holder = survey.convertible.find((one) => one.slot === slot);
    const message =
      reason === undefined ? holder && explainRescaled(outcome, holder) : `held back: ${reason.text}`;
    return slot && message !== undefined
      ? { ...finding, message, path: [placeOfSource(migration.project, slot)] }
      : finding;
  });
}

/** Adds what is particular to times to the report of a migration. */
export function reportOnTimes(outcome: Outcome, report: Report): Report {
  const { migration, survey, rewriter } = outcome;
  const { project, typeModule } = migration;
  const isCall = ({ before }: Change): boolean => before.startsWith(`${typeModule.type}.`);
  const calls = rewriter.changes.filter(isCall);
  const explained = (changes: readonly Change[]): ExplainedPlace[] =>
    changes.flatMap(({ expression, reason }) =>
      reason === undefined ? [] : { ...placeOf(project, expression), reason },
    );
  const isRewritten = (cast: Place): boolean =>
    rewriter.changes.some(({ expression }) => isSamePlace(placeOf(project, expression), cast));
  const bugs = survey.mismatches.map((mismatch): Finding => ({
    ...placeOf(project, mismatch.value),
    message: describeMismatch(mismatch),
    path: [...new Set([mismatch.found.origin, mismatch.value])].map((node) => placeOf(project, node)),
  }));
  const isNew = (bug: Place): boolean =>
    !bugs.some(({ file, line }) => file === bug.file && line === bug.line);
  return {
    ...report,
    casts: inSourceOrder([
      ...report.casts.filter((cast) => !isRewritten(cast)),
      ...explained(rewriter.changes.filter((change) => !isCall(change))),
      ...explained(calls).map((place) => ({ ...place, isConversion: true as const })),
    ]),
    conversions: inSourceOrder(
      explained(calls.map((call) => ({ ...call, reason: call.reason ?? 'it is read as a number' }))),
    ),
    suspectedBugs: inSourceOrder([...bugs, ...report.suspectedBugs.filter(isNew)]),
    canThrow: inSourceOrder([
      ...report.canThrow,
      ...explained(rewriter.changes.filter(({ canThrow }) => canThrow)),
    ]),
    ...(report.explanations && { explanations: explanationsOf(outcome, report.explanations) }),
  };
}
