import type { FlowGraph } from '../flow/graph.js';
import type { Flow, Slot } from '../flow/model.js';
import type { MigratedConcept } from './concept.js';
import { holdsAnyId } from './facts.js';
import {
  isInObjectLiteral,
  isSelected,
  joinSources,
  joinTargets,
  needsNoCast,
  type Joining,
  type Selected,
} from './joining.js';
import { mixUpBehind, mixUpsAhead, withIntent, type MixUp } from './mix-ups.js';
import type { Reason } from './reason.js';

/** Why a slot that holds the concept keeps its primitive. */
export type Obstacle =
  | { readonly kind: 'stated'; readonly reason: Reason }
  | { readonly kind: 'mix-up'; readonly mixUp: MixUp }
  | { readonly kind: 'uncastable'; readonly flow: Flow; readonly reason: Reason | undefined };

export interface SelectionRequest {
  readonly graph: FlowGraph;
  readonly concept: MigratedConcept;
  /** Slots that hold the concept by name or on the user's word, and those that have its type already. */
  readonly seeds: readonly Slot[];
  /** Whether a slot has the type already, and so cannot be held back. */
  readonly isBranded: (slot: Slot) => boolean;
  readonly reasonToSkip: (slot: Slot) => Reason | undefined;
  /** Whether other packages put values in a slot. */
  readonly isPublic: (slot: Slot) => boolean;
  readonly canCast: (flow: Flow) => boolean;
}

/** Every declaration that would have the type if the migration went all the way. */
export interface Selection {
  readonly selected: ReadonlyMap<Slot, Flow | undefined>;
  readonly heldBack: ReadonlyMap<Slot, Obstacle>;
  readonly counterEvidence: ReadonlyMap<Slot, Flow>;
  readonly mixUps: readonly MixUp[];
}

/** Whether a flow from a plain value can neither be left alone nor be cast. */
export function isImpassable(
  { concept, canCast }: Pick<SelectionRequest, 'concept' | 'canCast'>,
  flow: Flow,
): boolean {
  if (concept.refuses?.(flow) !== undefined && flow.from.brand !== concept.type) return true;
  if (needsNoCast(flow, concept) || flow.kind === 'asserted') return false;
  // What could not be traced may well turn out to be branded, so the compiler decides.
  const isUntraced = flow.from.kind === 'plain' && flow.from.origin === 'opaque' && flow.kind !== 'initial';
  return concept.read(flow.from).kind === 'other' || (!isUntraced && !canCast(flow));
}

/** A reason stays, unless it is a convention and a bug reaches the same declaration. */
function isExplained(obstacle: Obstacle | undefined, { isIntended }: MixUp): boolean {
  return obstacle !== undefined && !(obstacle.kind === 'mix-up' && obstacle.mixUp.isIntended && !isIntended);
}

/** Holds back what a wrong value reaches: any cast on its way would hide the bug. */
function holdBackMixUps(
  request: SelectionRequest,
  selected: Selected,
  heldBack: Map<Slot, Obstacle>,
  found: Map<Flow, MixUp>,
): void {
  const { graph, concept, isBranded } = request;
  const selectedSet = new Set(selected.keys());
  const named = [...selected.keys(), ...request.seeds].filter((slot) => concept.read(slot).kind === 'named');
  for (const slot of new Set([...selected.keys(), ...named])) {
    for (const flow of graph.flowsInto(slot)) {
      const isOwnValue = isSelected(selected, flow.from) && concept.read(flow.from).kind !== 'other';
      const behind =
        isOwnValue || found.has(flow) ? undefined : mixUpBehind(graph, concept, selectedSet, flow);
      const mixUp = behind ? withIntent(graph, concept, behind) : isOwnValue ? undefined : found.get(flow);
      if (!mixUp) continue;
      found.set(flow, mixUp);
      const reached = new Set([slot]);
      for (const tainted of reached) {
        if (isBranded(tainted)) continue;
        if (!isExplained(heldBack.get(tainted), mixUp) && (tainted === slot || !isInObjectLiteral(tainted)))
          heldBack.set(tainted, { kind: 'mix-up', mixUp });
        if (mixUp.isIntended) break;
        for (const { to } of graph.flowsOutOf(tainted)) if (selected.has(to)) reached.add(to);
      }
    }
  }
  for (const mixUp of named.flatMap((slot) => mixUpsAhead(graph, concept, slot)))
    if (!found.has(mixUp.flow)) found.set(mixUp.flow, withIntent(graph, concept, mixUp));
}

function holdBackImpassable(
  request: SelectionRequest,
  selected: Selected,
  heldBack: Map<Slot, Obstacle>,
): void {
  const { graph, concept, isBranded } = request;
  const pending = new Set(selected.keys());
  for (const slot of pending) {
    pending.delete(slot);
    if (!selected.has(slot) || isBranded(slot)) continue;
    const flow = graph
      .flowsInto(slot)
      .find((inflow) => !isSelected(selected, inflow.from) && isImpassable(request, inflow));
    if (!flow) continue;
    selected.delete(slot);
    heldBack.set(slot, { kind: 'uncastable', flow, reason: concept.refuses?.(flow) });
    for (const { to } of graph.flowsOutOf(slot)) pending.add(to);
  }
}

const distinct = (mixUps: Iterable<MixUp>): MixUp[] => [
  ...new Map([...mixUps].map((mixUp) => [mixUp.flow, mixUp])).values(),
];

export function selectSlots(request: SelectionRequest): Selection {
  const { graph, concept, seeds, isBranded, reasonToSkip, isPublic } = request;
  const isOpenToOthers = (slot: Slot): boolean => isPublic(slot) || holdsAnyId(slot);
  const heldBack = new Map<Slot, Obstacle>();
  const mixUps = new Map<Flow, MixUp>();
  const isBarred = (slot: Slot): boolean => {
    const reason = heldBack.has(slot) || isBranded(slot) ? undefined : reasonToSkip(slot);
    if (reason !== undefined) heldBack.set(slot, { kind: 'stated', reason });
    return heldBack.has(slot);
  };

  // Each pass only holds back more, or sees more of the graph, so this ends.
  for (;;) {
    const joining: Joining = { graph, concept, isBarred, isOpenToOthers, counterEvidence: new Map() };
    const knownFlows = graph.size;
    // A declaration that is only ever given a `UserId` holds one, however it is used later. So those join first.
    const proven: Selected = new Map(
      seeds.filter((slot) => !isBarred(slot)).map((slot) => [slot, undefined]),
    );
    joinTargets(joining, proven);
    const selected = joinSources(joining, proven);
    joinTargets(joining, selected);
    if (graph.size > knownFlows) continue;
    const heldBefore = heldBack.size;
    holdBackMixUps(request, selected, heldBack, mixUps);
    if (heldBack.size === heldBefore) holdBackImpassable(request, selected, heldBack);
    if (heldBack.size === heldBefore)
      return {
        selected,
        heldBack,
        counterEvidence: joining.counterEvidence,
        mixUps: distinct(mixUps.values()),
      };
  }
}
