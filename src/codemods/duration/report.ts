import type { Slot } from '../../analysis/flow/model.js';
import type { Reason } from '../../analysis/spread/reason.js';
import { measureOfDeclaration } from '../../analysis/units/declarations.js';
import { describeMismatch } from '../../analysis/units/mismatches.js';
import type { Draft } from '../brand/draft.js';
import type { Migration } from '../brand/migration.js';
import { progressOf } from '../brand/progress.js';
import { placeOfSource } from '../brand/report.js';
import { slotsOnLine } from '../brand/seeds.js';
import { inSourceOrder, placeOf } from '../places.js';
import type { ExplainedPlace, Finding, Place, Progress, Report } from '../plan.js';
import type { Change } from './conversions.js';
import type { Rescaled } from './rescaled.js';
import type { DurationRewriter } from './rewriter.js';
import type { Survey } from './survey.js';

interface Outcome {
  readonly migration: Migration;
  readonly draft: Draft;
  readonly survey: Survey;
  readonly rewriter: DurationRewriter;
}

const isSamePlace = (a: Place, b: Place): boolean =>
  a.file === b.file && a.line === b.line && a.column === b.column;

/** A declaration of unknown unit still gets the type where its values show that it holds nothing but durations. */
function reasonsLeft({ draft, survey, rewriter }: Outcome): Map<Slot, Reason> {
  return new Map(
    [...survey.heldBack, ...rewriter.heldBack].filter(([slot]) => !draft.step.selection.members.has(slot)),
  );
}

function progressWithRescaled({ migration, draft: { step }, survey, rewriter }: Outcome): Progress {
  const possible = survey.convertible.filter(({ slot }) => !rewriter.heldBack.has(slot));
  const members = new Map([
    ...step.selection.members,
    ...possible.map(({ slot }) => [slot, undefined] as const),
  ]);
  return progressOf(migration, {
    selection: { ...step.selection, members },
    chosen: new Set([...step.chosen, ...[...rewriter.rescaled].map(({ slot }) => slot)]),
    depths: new Map([...survey.depths, ...(step.depths ?? [])]),
  });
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
    const slot = slots.find((one) => isSamePlace(placeOfSource(migration, one), finding));
    const reason = slot && reasons.get(slot);
    const holder = survey.convertible.find((one) => one.slot === slot);
    const message =
      reason === undefined ? holder && explainRescaled(outcome, holder) : `held back: ${reason.text}`;
    return slot && message !== undefined
      ? { ...finding, message, path: [placeOfSource(migration, slot)] }
      : finding;
  });
}

/** Adds what is particular to durations to the report of a migration. */
export function reportOnDurations(outcome: Outcome, report: Report): Report {
  const { migration, draft, survey, rewriter } = outcome;
  const { project, seeds } = migration;
  const converted = new Set(draft.casts.flatMap(({ flows }) => flows.map(({ to }) => to)));
  const constants = seeds.filter((slot) => slot.typing === 'inferred' && converted.has(slot));
  const retyped = [...constants, ...[...rewriter.rescaled].map(({ slot }) => slot)];
  const explained = (changes: readonly Change[]): ExplainedPlace[] =>
    changes.flatMap(({ expression, reason }) =>
      reason === undefined ? [] : { ...placeOf(project, expression), reason },
    );
  const isRewritten = (cast: Place): boolean =>
    rewriter.changes.some(({ expression }) => isSamePlace(placeOf(project, expression), cast));
  const heldBack = [...reasonsLeft(outcome)].map(([slot, reason]) => ({
    ...placeOfSource(migration, slot),
    reason: reason.text,
  }));
  const bugs = survey.mismatches.map((mismatch): Finding => ({
    ...placeOf(project, mismatch.value),
    message: describeMismatch(mismatch),
    path: [...new Set([mismatch.found.origin, mismatch.value])].map((node) => placeOf(project, node)),
  }));
  const isNew = (bug: Place): boolean =>
    !bugs.some(({ file, line }) => file === bug.file && line === bug.line);
  return {
    ...report,
    retyped: inSourceOrder([...report.retyped, ...retyped.map((slot) => placeOfSource(migration, slot))]),
    casts: inSourceOrder([
      ...report.casts.filter((cast) => !isRewritten(cast)),
      ...explained(rewriter.changes),
    ]),
    heldBack: inSourceOrder([
      ...report.heldBack.filter((one) => !heldBack.some((own) => isSamePlace(own, one))),
      ...heldBack,
    ]),
    suspectedBugs: inSourceOrder([...bugs, ...report.suspectedBugs.filter(isNew)]),
    canThrow: inSourceOrder([
      ...report.canThrow,
      ...explained(rewriter.changes.filter(({ canThrow }) => canThrow)),
    ]),
    progress: progressWithRescaled(outcome),
    ...(report.explanations && { explanations: explanationsOf(outcome, report.explanations) }),
  };
}
