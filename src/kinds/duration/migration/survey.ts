import ts from '#typescript';
import type { Slot } from '../../../analysis/flow/model.js';
import { type Depth, measureDepths } from '../../../analysis/propagation/depth.js';
import type { DurationConcept } from './concept.js';
import { reasonToKeepPrimitive } from '../../../analysis/propagation/keep-primitive.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { symbolAt } from '../../../ast/symbols.js';
import { type UnitMismatch, unitMismatchesIn } from '../../../analysis/units/mismatches.js';
import { nodesIn } from '../../../analysis/units/references.js';
import { contains } from '../../../ast/walk.js';
import { isTimeUnit, type TimeUnit } from '../../../concepts/units.js';
import type { Migration } from '../../../planner/migration.js';
import { createIgnorer, createScope } from '../../../planner/select/step.js';
import { whereIs } from './callers.js';
import { partOfBug, UNKNOWN_UNIT } from './reasons.js';
import { examine, type Rescaled } from './rescaled.js';

/** The durations that are not known to be in milliseconds, and what can be done with each. */
export interface Survey {
  readonly convertible: readonly Rescaled[];
  /** Those of them within this step's depth and scope. */
  readonly wanted: readonly Rescaled[];
  readonly depths: ReadonlyMap<Slot, Depth>;
  readonly heldBack: ReadonlyMap<Slot, Reason>;
  readonly mismatches: readonly UnitMismatch[];
}

function mismatchesNear(
  { project, graph }: Migration,
  durations: readonly Slot[],
  others: readonly Rescaled[],
): UnitMismatch[] {
  const nodes = [
    ...durations.flatMap((slot) => [slot.node, ...graph.flowsInto(slot).map(({ at }) => at)]),
    ...others.flatMap(({ given }) => given),
  ];
  return [...new Set(nodes.map((node) => node.getSourceFile()))]
    .filter((file) => project.ownershipOf(file) === 'own')
    .flatMap((file) => unitMismatchesIn(project.checker, file))
    .filter(({ found }) => isTimeUnit(found.unit));
}

/** Why a duration in milliseconds stays as it is: its name is the evidence of a suspected bug, and may be the fault. */
export function suspicionOf(
  { project }: Migration,
  { mismatches }: Survey,
  { holder }: Slot,
): Reason | undefined {
  const readsHolder = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    node.text === holder.name &&
    symbolAt(project.checker, node)?.valueDeclaration === holder.node;
  const bug = mismatches.find(({ value }) => nodesIn(value).some(readsHolder));
  return bug && partOfBug(whereIs(project, bug.value));
}

/** How a duration can be converted, or why it cannot. */
export function examineIn(migration: Migration, slot: Slot, unit: TimeUnit | undefined): Rescaled | Reason {
  // Naming its unit would not help a declaration that must stay as it is, such as Next's `maxDuration`.
  const fixed = reasonToKeepPrimitive(migration.project, slot, migration.concept);
  if (fixed || !unit) return fixed ?? UNKNOWN_UNIT;
  const outcome = examine(migration, slot, unit);
  if ('slot' in outcome) return outcome;
  const { text, cause = text, wayOut } = outcome;
  return { text: `it is in ${unit}, and ${text}`, cause, wayOut };
}

export function takeSurvey(
  migration: Migration,
  concept: DurationConcept,
  durations: readonly Slot[],
): Survey {
  const { project, graph, edges, request, chosenSeeds } = migration;
  const reasonToIgnore = createIgnorer(migration);
  const heldBack = new Map<Slot, Reason>();
  const examined: Rescaled[] = [];
  for (const slot of durations) {
    const unit = concept.unitOf(slot);
    if (unit === 'milliseconds') continue;
    const outcome = reasonToIgnore(slot) ?? examineIn(migration, slot, unit);
    if ('slot' in outcome) examined.push(outcome);
    else heldBack.set(slot, outcome);
  }

  // A conversion beside a suspected bug would make the wrong unit look intended.
  const mismatches = mismatchesNear(migration, durations, examined);
  const convertible = examined.filter(({ slot, given, reads }) => {
    const bug = mismatches.find(({ value, found, expected }) =>
      [...given, ...reads].some(
        (node) =>
          contains(value, node) ||
          contains(node, value) ||
          node === found.origin ||
          node === expected?.origin,
      ),
    );
    if (bug) heldBack.set(slot, partOfBug(whereIs(project, bug.value)));
    return !bug;
  });

  const isMeasured = request.depth !== undefined || request.explain !== undefined;
  const depths = measureDepths(graph, edges, isMeasured ? convertible.map(({ slot }) => slot) : []);
  const isInScope = createScope(migration);
  const isNear = (slot: Slot): boolean =>
    request.depth === undefined || (depths.get(slot)?.calls ?? Infinity) <= request.depth;
  const wanted = convertible.filter(({ slot }) => chosenSeeds.has(slot) || (isInScope(slot) && isNear(slot)));
  return { convertible, wanted, depths, heldBack, mismatches };
}
