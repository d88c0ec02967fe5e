import { labelOf } from '../../analysis/flow/holders.js';
import type { Flow, Slot } from '../../analysis/flow/model.js';
import { boundaryOfFlow, isPublicInput } from '../../analysis/propagation/depth.js';
import type { MixUp } from '../../analysis/propagation/mix-ups.js';
import { pathOf } from '../../project/project.js';
import type { Conversion } from '../draft/conversions.js';
import type { Draft } from '../draft/index.js';
import { throwingPlaces } from '../draft/validation.js';
import type { Migration } from '../migration.js';
import type { ExplainedPlace, Finding, Place, Report } from '../plan/index.js';
import { isAliased } from '../select/typed.js';
import { companionMembers, findValidator } from '../type-module/companion.js';
import { findUncheckedImporters } from '../verify/unchecked-files.js';
import { causesOf, explainedPlacesOf } from './causes.js';
import { coverageOf, implementsType, isAssertion, type OtherDeclarations } from './coverage.js';
import { inSourceOrder, placeOf, placeOfSource, shortTextOf } from './places.js';
import { depthsLeft, progressOf } from './progress.js';

export function findingOf(migration: Migration, { given, expected, flows, flow }: MixUp): Finding {
  const target = placeOfSource(migration.project, flow.to);
  const sources = [...flows.slice(0, 1).map(({ from }) => from), ...flows.map(({ to }) => to)];
  return {
    ...placeOf(migration.project, flow.at),
    message: `${shortTextOf(flow.at)} holds a value of ${given}, but ${flow.to.typing === 'expected' ? 'its place' : target.name} expects ${expected}`,
    path: sources.map((source) => placeOfSource(migration.project, source)),
  };
}

function originOf(migration: Migration, flow: Flow | undefined): string {
  if (!flow) return `the compiler asks for ${migration.typeModule.type} here`;
  const { from } = flow;
  const boundary = boundaryOfFlow(migration.edges.boundaries, flow);
  if (boundary) return boundary.description;
  if (from.kind === 'slot') return `${labelOf(from.holder)} is still a ${migration.concept.primitive}`;
  return from.origin === 'literal'
    ? 'a literal'
    : from.origin === 'computed'
      ? 'a computed value'
      : 'a value typed elsewhere';
}

function placeOfCast(migration: Migration, { expression, flows }: Conversion): ExplainedPlace {
  return { ...placeOf(migration.project, expression), reason: originOf(migration, flows[0]) };
}

function notesOn(migration: Migration, { retyped, changes, validations }: Draft): string[] {
  const { project, typeModule, request, recorded, concept } = migration;
  const notes: string[] = [];
  const isLimited = request.depth !== undefined || Boolean(request.scope?.length);
  if (
    changes.length > 0 &&
    isLimited &&
    retyped.some(
      (slot) => isAliased(migration, slot) && pathOf(slot.node.getSourceFile()) !== typeModule.file,
    )
  ) {
    notes.push(
      `Declarations already written as ${typeModule.type} become branded with the alias, whatever their depth or scope.`,
    );
  }
  const getsPlainParser =
    validations.length > 0 &&
    recorded.kind === 'id' &&
    concept.primitive === 'string' &&
    recorded.pattern === undefined;
  if (getsPlainParser && !companionMembers(project, typeModule) && !findValidator(project, typeModule)) {
    notes.push(
      `${typeModule.type}.parse refuses only an empty string and other types. Tighten it, and check that no place above ` +
        "uses '' to mean none.",
    );
  }
  return notes;
}

export function reportOn(migration: Migration, draft: Draft, others?: OtherDeclarations): Report {
  const { project, edges, typeModule } = migration;
  const { mixUps } = draft.step.selection;
  const placesOf = (slots: readonly Slot[]): Place[] =>
    inSourceOrder(slots.map((slot) => placeOfSource(migration.project, slot)));
  const coverage = coverageOf(migration, draft, others);
  const assertions = placesOf(
    draft.retyped.filter((slot) => isAssertion(slot) && !implementsType(migration, slot)),
  ).map((place) => ({
    ...place,
    reason: `an assertion that now names ${typeModule.type}`,
  }));
  return {
    retyped: coverage.retyped,
    casts: inSourceOrder([...draft.casts.map((cast) => placeOfCast(migration, cast)), ...assertions]),
    castsRemoved: inSourceOrder(draft.removedCasts.map((cast) => placeOf(project, cast))),
    heldBack: explainedPlacesOf(coverage.heldBack),
    causes: causesOf(coverage.heldBack),
    suspectedBugs: inSourceOrder(mixUps.map((mixUp) => findingOf(migration, mixUp))),
    publicApi: placesOf(draft.retyped.filter((slot) => isPublicInput(slot, edges.publicApi))),
    canThrow: inSourceOrder(throwingPlaces(migration, draft)),
    uncheckedFiles: findUncheckedImporters(project, draft.changes),
    notes: notesOn(migration, draft),
    progress: progressOf(migration, coverage, depthsLeft(draft.step, others)),
  };
}
