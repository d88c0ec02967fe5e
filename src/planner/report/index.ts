import type { FlowGraph } from '../../analysis/flow/graph.js';
import { labelOf } from '../../analysis/flow/holders.js';
import type { Flow, Slot, Source } from '../../analysis/flow/model.js';
import { boundaryOfFlow, isPublicInput } from '../../analysis/propagation/depth.js';
import { isInTest } from '../../analysis/propagation/joining.js';
import { pathOf } from '../../project/project.js';
import type { Conversion } from '../draft/conversions.js';
import type { Draft } from '../draft/index.js';
import type { Migration } from '../migration.js';
import type { Cast, Place, Report } from '../plan/index.js';
import { isAliased } from '../select/typed.js';
import { findUncheckedImporters } from '../verify/unchecked-files.js';
import { suspectedBugsIn } from './bugs.js';
import { causesOf, explainedPlacesOf } from './causes.js';
import { coverageOf, implementsType, isAssertion, type OtherDeclarations } from './coverage.js';
import { inSourceOrder, placeOf, placeOfSource } from './places.js';
import { depthsLeft, progressOf } from './progress.js';
import { changingPlaces, notesOnValidation, throwingPlaces } from './validation.js';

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

/** A literal, or a constant that holds one. */
function isLiteralValue(graph: FlowGraph, source: Source): boolean {
  const isConstant =
    source.kind === 'slot' && source.typing === 'inferred' && source.holder.role === 'variable';
  const values = isConstant ? graph.flowsInto(source).map(({ from }) => from) : [source];
  return values.some((value) => value.kind === 'plain' && value.origin === 'literal');
}

function placeOfCast(migration: Migration, { expression, flows }: Conversion): Cast {
  const { project, graph, recorded } = migration;
  // Tests spell their ids out. Elsewhere a literal such as `'none'` stands for no id at all.
  const isLiteral =
    recorded.kind === 'id' &&
    !isInTest(graph, expression) &&
    flows.some(({ from }) => isLiteralValue(graph, from));
  return {
    ...placeOf(project, expression),
    reason: originOf(migration, flows[0]),
    ...(isLiteral && { isLiteral }),
  };
}

function notesOn(migration: Migration, { retyped, changes }: Draft): string[] {
  const { typeModule, request } = migration;
  const notes = [...(migration.notes ?? [])];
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
  return notes;
}

export function reportOn(migration: Migration, draft: Draft, others?: OtherDeclarations): Report {
  const { project, edges, typeModule } = migration;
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
    suspectedBugs: inSourceOrder([...suspectedBugsIn(migration, draft), ...(migration.findBugs?.() ?? [])]),
    publicApi: placesOf(draft.retyped.filter((slot) => isPublicInput(slot, edges.publicApi))),
    canThrow: inSourceOrder(throwingPlaces(migration, draft)),
    canChange: inSourceOrder(changingPlaces(migration, draft)),
    uncheckedFiles: findUncheckedImporters(project, draft.changes),
    notes: [...notesOn(migration, draft), ...notesOnValidation(migration, draft)],
    progress: progressOf(migration, coverage, depthsLeft(draft.step, others)),
  };
}
