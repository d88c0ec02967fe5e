import ts from '#typescript';
import type { Slot } from '../../../analysis/flow/model.js';
import { type Depth, measureDepths } from '../../../analysis/propagation/depth.js';
import type { TimeConcept } from './concept.js';
import { reasonToKeepPrimitive } from '../../../analysis/propagation/keep-primitive.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { symbolAt } from '../../../ast/symbols.js';
import { type UnitMismatch, unitMismatchesIn } from '../../../analysis/units/mismatches.js';
import { nodesIn } from '../../../analysis/units/references.js';
import { contains } from '../../../ast/walk.js';
import { isTimeUnit, type TimeUnit } from '../../../concepts/units.js';
import { createIgnorer, createScope } from '../../../planner/select/step.js';
import { proveAll } from './proof.js';
import { inUnit, partOfBug, UNKNOWN_UNIT, whereIs } from './reasons.js';
import { examine, type Rescaled } from './rescaled.js';
import type { TimeMigration } from './time-type.js';

/** The times that are not known to be in milliseconds, and what can be done with each. */
export interface Survey {
  readonly convertible: readonly Rescaled[];
  /** Those of them within this step's depth and scope. */
  readonly wanted: readonly Rescaled[];
  readonly depths: ReadonlyMap<Slot, Depth>;
  readonly heldBack: ReadonlyMap<Slot, Reason>;
  readonly mismatches: readonly UnitMismatch[];
}

function mismatchesNear(
  { project, graph }: TimeMigration,
  times: readonly Slot[],
  others: readonly Rescaled[],
): UnitMismatch[] {
  const nodes = [
    ...times.flatMap((slot) => [slot.node, ...graph.flowsInto(slot).map(({ at }) => at)]),
    ...others.flatMap(({ given }) => given),
  ];
  return [...new Set(nodes.map((node) => node.getSourceFile()))]
    .filter((file) => project.ownershipOf(file) === 'own')
    .flatMap((file) => unitMismatchesIn(project.checker, file))
    .filter(({ found }) => isTimeUnit(found.unit));
}

/** Why a time in milliseconds stays as it is: it is given the value of a suspected bug, or its name is the evidence for one. */
export function suspicionOf(
  { project, graph }: TimeMigration,
  { mismatches }: Survey,
  slot: Slot,
): Reason | undefined {
  const { holder } = slot;
  const isGiven = (value: ts.Node): boolean =>
    graph.flowsInto(slot).some(({ site, steps }) => site && steps.length === 0 && contains(site, value));
  const readsHolder = (node: ts.Node): boolean =>
    ts.isIdentifier(node) &&
    node.text === holder.name &&
    symbolAt(project.checker, node)?.valueDeclaration === holder.node;
  const bug = mismatches.find(({ value }) => nodesIn(value).some(readsHolder) || isGiven(value));
  return bug && partOfBug(whereIs(project, bug.value));
}

/** How a time can be converted, or why it cannot. */
export function examineIn(
  migration: TimeMigration,
  slot: Slot,
  unit: TimeUnit | undefined,
): Rescaled | Reason {
  // Naming its unit would not help a declaration that must stay as it is, such as Next's `maxDuration`.
  const fixed =
    reasonToKeepPrimitive(migration.project, slot, migration.concept) ??
    migration.time.objectionTo?.(migration.graph, slot);
  if (fixed || !unit) return fixed ?? UNKNOWN_UNIT;
  const outcome = examine(migration, slot, unit);
  return 'slot' in outcome ? outcome : inUnit(unit, outcome);
}

export function takeSurvey(migration: TimeMigration, concept: TimeConcept, times: readonly Slot[]): Survey {
  const { project, graph, edges, request, chosenSeeds } = migration;
  const reasonToIgnore = createIgnorer(migration);
  const heldBack = new Map<Slot, Reason>();
  const examined: Rescaled[] = [];
  for (const slot of times) {
    const unit = concept.unitOf(slot);
    if (unit === 'milliseconds') continue;
    const outcome = reasonToIgnore(slot) ?? examineIn(migration, slot, unit);
    if ('slot' in outcome) examined.push(outcome);
    else heldBack.set(slot, outcome);
  }

  // A conversion beside a suspected bug would make the wrong unit look intended.
  const mismatches = mismatchesNear(migration, times, examined);
  const unsuspected = examined.filter(({ slot, given, reads }) => {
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

  const groups = proveAll(migration, unsuspected, ({ slot }, reason) => heldBack.set(slot, reason)).map(
    ({ group }) => group.members,
  );
  const convertible = groups.flat();

  const isMeasured = request.depth !== undefined || request.explain !== undefined;
  const depths = measureDepths(graph, edges, isMeasured ? convertible.map(({ slot }) => slot) : []);
  const isInScope = createScope(migration);
  const isNear = (slot: Slot): boolean =>
    request.depth === undefined || (depths.get(slot)?.calls ?? Infinity) <= request.depth;
  // A group's proof holds for all of it or none, so a step never takes a part.
  const wanted = groups
    .filter(
      (members) =>
        members.some(({ slot }) => chosenSeeds.has(slot)) ||
        members.every(({ slot }) => isInScope(slot) && isNear(slot)),
    )
    .flat();
  return { convertible, wanted, depths, heldBack, mismatches };
}
