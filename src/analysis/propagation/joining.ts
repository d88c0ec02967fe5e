// Which declarations with neutral names hold a concept, going by what flows into and out of them.
import ts from '#typescript';
import type { FlowGraph } from '../flow/graph.js';
import type { Flow, Slot, Source } from '../flow/model.js';
import type { MigratedConcept } from './concept.js';
import { isGuarded } from './guards.js';
import { carriesValue } from './mix-ups.js';

/** A slot that has joined, with the flow that is the evidence. Seeds have none. */
export type Selected = Map<Slot, Flow | undefined>;

export interface Joining {
  readonly graph: FlowGraph;
  readonly concept: MigratedConcept;
  /** Whether a slot may not join, whatever the evidence. */
  readonly isBarred: (slot: Slot) => boolean;
  /** Whether values may reach a slot that the graph does not show, so that the ones it shows prove nothing. */
  readonly isOpenToOthers: (slot: Slot) => boolean;
  /** The flow that shows a slot to hold other things too, for each slot that was turned down for it. */
  readonly counterEvidence: Map<Slot, Flow>;
}

const TEST_FILE = /[./](test|spec|stories)\.[cm]?tsx?$|\/(__tests__|__mocks__|tests?|spec)\//;

export const isInTest = ({ project }: FlowGraph, node: ts.Node): boolean =>
  TEST_FILE.test(`/${project.relativePathOf(node.getSourceFile())}`);

export const isSelected = (selected: { has(slot: Slot): boolean }, source: Source): boolean =>
  source.kind === 'slot' && selected.has(source);

/** Values that the compiler lets into a brand as they are. */
export const needsNoCast = ({ from }: Flow, concept: MigratedConcept): boolean =>
  from.brand === concept.type ||
  (from.primitive === undefined && (from.kind === 'slot' || from.origin === 'untyped'));

/** A fixed or assembled text shows that a slot holds more than ids, except in tests, where ids are literals. */
function isMadeUp(joining: Joining, { from, kind }: Flow): boolean {
  const { graph, concept } = joining;
  if (kind === 'initial') return false;
  const isConstant =
    from.kind === 'slot' && from.typing === 'inferred' && concept.read(from).kind !== 'named';
  const values = isConstant ? graph.flowsInto(from).map((flow) => flow.from) : [from];
  return values.some(
    (value) =>
      value.kind === 'plain' &&
      (value.origin === 'literal' || (value.origin === 'computed' && !value.convertedFrom)) &&
      !/^(''|""|-1|0)$/.test(value.node.getText()) &&
      !isInTest(graph, value.node),
  );
}

function directCounterEvidence(joining: Joining, slot: Slot): Flow | undefined {
  const { graph, concept } = joining;
  // A local takes its value on one path of one function, where a general source can well be an id.
  const isLocal =
    slot.typing === 'inferred' ||
    (/^(expression|variable)$/.test(slot.holder.role) && slot.holder.position === 'value');
  const isForeign = (flow: Flow): boolean => {
    const { kind } = concept.read(flow.from);
    const isGeneral = kind === 'unrelated' && flow.from.kind === 'slot' && !isLocal;
    return kind === 'other' || isGeneral || isMadeUp(joining, flow);
  };
  return (
    graph.flowsInto(slot).find(isForeign) ??
    graph.flowsOutOf(slot).find(({ to }) => concept.read(to).kind === 'other')
  );
}

/** The sources of the selected slots that could hold the concept, and their sources in turn. */
function candidatesBehind(joining: Joining, selected: Selected): Selected {
  const { graph, concept, counterEvidence } = joining;
  const reached: Selected = new Map(selected);
  for (const slot of reached.keys()) {
    for (const flow of graph.flowsInto(slot)) {
      const { from } = flow;
      if (from.kind !== 'slot' || reached.has(from) || counterEvidence.has(from)) continue;
      const { kind } = concept.read(from);
      const mustAgree = kind === 'vague' && (from.typing === 'inferred' || flow.steps.includes('signature'));
      if (kind !== 'named') {
        if ((kind !== 'likely' && !mustAgree) || isGuarded(flow)) continue;
        const against = directCounterEvidence(joining, from);
        if (against) {
          counterEvidence.set(from, against);
          continue;
        }
      }
      // What may not join still counts as evidence, so that holding it back decides nothing else.
      if (!joining.isBarred(from)) reached.set(from, flow);
    }
  }
  return reached;
}

/** The flows out of a slot. A destructured name has no place for one cast, so its own uses count instead. */
function usesOf(graph: FlowGraph, slot: Slot): Flow[] {
  return graph.flowsOutOf(slot).flatMap((flow) => {
    const isDestructured = flow.kind === 'initial' && !flow.site && ts.isBindingElement(flow.to.node);
    const uses = isDestructured ? graph.flowsOutOf(flow.to) : [];
    return uses.length > 0 ? uses : flow;
  });
}

/** Joining must not add more casts than it saves. Converting a whole destructured object is dearer than one cast. */
function costsMoreThanItSaves({ graph, concept }: Joining, selected: Selected, slot: Slot): boolean {
  const added = new Set(
    graph
      .flowsInto(slot)
      .filter(
        (flow) => !isSelected(selected, flow.from) && flow.kind !== 'asserted' && !needsNoCast(flow, concept),
      )
      // A cast in a test is no reason to leave one in the code that it tests.
      .filter(({ at }) => !isInTest(graph, at) || isInTest(graph, slot.node))
      .map(({ at }) => at),
  );
  // Moving a written cast to the line above gains nothing.
  const isConvertedAlready = slot.typing === 'inferred' && added.size > 0;
  // What gets into the type today without a cast, as through a lenient union, needs none.
  const needsCastToday = ({ to, kind }: Flow): boolean =>
    !to.brand || to.typing === 'expected' || (kind === 'asserted' && !isConvertedAlready);
  const saved = new Set(
    usesOf(graph, slot)
      .filter((flow) => selected.has(flow.to) && needsCastToday(flow))
      .map(({ at }) => at),
  );
  const isNamed = concept.read(slot).kind === 'named';
  // A `userId` is converted where it is declared: a cast at its use would accept any other id there too.
  const isTakenApart =
    !isNamed &&
    slot.typing === 'inferred' &&
    graph.flowsInto(slot).some((flow) => !flow.site && added.has(flow.at));
  // A typed schema checks its clients too, which a cast behind it cannot.
  const isWritten = slot.typing !== 'inferred' && (isNamed || (slot.typing === 'schema' && saved.size > 0));
  return !isWritten && (saved.size === 0 || added.size + (isTakenApart ? 1 : 0) > saved.size);
}

/** Adds the declarations whose values are used as the concept: retyping a source is better than casting its uses. */
export function joinSources(joining: Joining, seeds: Selected): Selected {
  const { graph, concept, counterEvidence } = joining;
  const selected = candidatesBehind(joining, seeds);
  const pending = new Set([...selected.keys()].filter((slot) => !seeds.has(slot)));
  for (const slot of pending) {
    pending.delete(slot);
    if (!selected.has(slot) || seeds.has(slot)) continue;
    const inflows = graph.flowsInto(slot);
    const isNamed = concept.read(slot).kind === 'named';
    const tainted = isNamed
      ? undefined
      : inflows.find(({ from }) => from.kind === 'slot' && counterEvidence.has(from));
    if (!tainted && !costsMoreThanItSaves(joining, selected, slot)) continue;
    if (tainted) counterEvidence.set(slot, tainted);
    selected.delete(slot);
    for (const { from } of inflows) if (from.kind === 'slot') pending.add(from);
    for (const { to } of graph.flowsOutOf(slot)) pending.add(to);
  }
  return selected;
}

/** A cast that one run adds for one target must not draw another in on the next run. */
const isCastInPlace = ({ from, to, site }: Flow): boolean =>
  from.holder?.role === 'expression' && from.holder.node === site && to.typing === 'written';

/** The parameters whose value goes on to another concept's place. The argument that they are given may be the fault. */
function passingToOthers({ graph, concept }: Joining, candidates: Selected): Set<Slot> {
  const isMisuse = (flow: Flow): boolean =>
    concept.read(flow.to).kind === 'other' && carriesValue(flow) && !isGuarded(flow);
  const found = new Set([...candidates.keys()].filter((slot) => graph.flowsOutOf(slot).some(isMisuse)));
  for (const slot of found)
    for (const { from } of graph.flowsInto(slot))
      if (from.kind === 'slot' && candidates.has(from)) found.add(from);
  return new Set([...found].filter(({ holder }) => holder.role === 'parameter'));
}

/** Adds the declarations that are given nothing but the concept. */
export function joinTargets(joining: Joining, selected: Selected): void {
  const { graph, concept } = joining;
  const isOwnValue = ({ from }: Flow): boolean =>
    from.brand === concept.type && (from.kind === 'slot' || from.origin === 'foreign');
  const mayJoin = (slot: Slot): boolean => {
    if (slot.typing === 'inferred') return slot.primitive !== undefined;
    const isAssertion = slot.holder.role === 'expression' && slot.holder.position === 'value';
    return (
      slot.typing === 'written' &&
      !isAssertion &&
      !slot.alias &&
      !joining.isOpenToOthers(slot) &&
      /^(likely|vague)$/.test(concept.read(slot).kind) &&
      !joining.isBarred(slot)
    );
  };

  const candidates: Selected = new Map();
  const reached = new Set(selected.keys());
  for (const slot of reached) {
    for (const flow of graph.flowsOutOf(slot)) {
      if (reached.has(flow.to) || isCastInPlace(flow) || !mayJoin(flow.to)) continue;
      candidates.set(flow.to, flow);
      reached.add(flow.to);
    }
  }
  const misused = passingToOthers(joining, candidates);
  const pending = new Set(candidates.keys());
  for (const slot of pending) {
    pending.delete(slot);
    const isStray = (flow: Flow): boolean =>
      isCastInPlace(flow) ||
      (!isSelected(selected, flow.from) && !isSelected(candidates, flow.from) && !isOwnValue(flow));
    const stray = candidates.has(slot) ? graph.flowsInto(slot).find(isStray) : undefined;
    if (!stray && !(candidates.has(slot) && misused.has(slot) && slot.typing !== 'inferred')) continue;
    candidates.delete(slot);
    for (const { to } of graph.flowsOutOf(slot)) pending.add(to);
  }
  for (const [slot, flow] of candidates) selected.set(slot, flow);
}

/** `userId` in `{ userId }`: it declares nothing, and only carries a value to wherever the object goes. */
export const isInObjectLiteral = ({ typing, node }: Slot): boolean =>
  typing === 'inferred' && ts.isObjectLiteralElement(node);
