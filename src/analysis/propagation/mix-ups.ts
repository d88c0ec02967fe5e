import type ts from '#typescript';
import { areOneEntity, isChosenKey } from '../../concepts/entities.js';
import { readIdName } from '../../kinds/id/names.js';
import type { Project } from '../../project/project.js';
import { entityModelOf } from '../entities/index.js';
import type { FlowGraph } from '../flow/graph.js';
import type { Flow, Slot, Source } from '../flow/model.js';
import { candidatesOfName } from '../mixed-ids/candidates.js';
import { areEstablished, isRoleOfPerson } from '../mixed-ids/evidence.js';
import { isIntended, type Meeting } from '../mixed-ids/intent.js';
import type { MigratedConcept } from './concept.js';
import { holdsAnyId } from './facts.js';
import { isGuarded } from './guards.js';

/** One concept's value where another's belongs. */
export interface MixUp {
  readonly given: string;
  readonly expected: string;
  /** The last of these is the one at fault; the first starts at the declaration that names what is given. */
  readonly flows: readonly Flow[];
  readonly flow: Flow;
  /** The project does this on purpose. It is no bug, and still no reason to cast. */
  readonly isIntended?: boolean;
}

export const placeOfMixUp = ({ flow }: MixUp): ts.Node => flow.callback ?? flow.at;

/** A `PublishedId` says what state an id is in and not whose it is, so it may be any other type's id. */
function mayBeFormsOfOneId(type: string, otherType: string): boolean {
  const entities = [type, otherType].flatMap((name) => readIdName(name) ?? []).map(({ entity }) => entity);
  return entities.length === 2 && entities.some((words) => words.length === 0);
}

export function isIntendedMixUp(
  project: Project,
  {
    given: givenType,
    expected,
    ...meeting
  }: Pick<MixUp, 'given' | 'expected'> & Omit<Meeting, 'given' | 'wanted'>,
): boolean {
  const { program, record } = project;
  const model = entityModelOf(project);
  const areTables = model.hasDatabase && [givenType, expected].every((type) => model.entityOf(type));
  if (!areTables && mayBeFormsOfOneId(givenType, expected)) return true;
  const [[given], [wanted]] = [candidatesOfName(givenType), candidatesOfName(expected)];
  if (!given || !wanted) return false;
  return (
    areOneEntity(given, wanted, record?.synonyms) ||
    (!areTables && (isChosenKey(wanted) || isRoleOfPerson(program, given, wanted))) ||
    isIntended(program, model, { ...meeting, given, wanted })
  );
}

/** The same mix-up, marked if the project means it at the place where the value enters or where it arrives. */
export function withIntent(graph: FlowGraph, concept: MigratedConcept, mixUp: MixUp): MixUp {
  const { project } = graph;
  const { given, expected, flows, flow } = mixUp;
  // `findAny(entityId)` tries one id in every table.
  if (holdsAnyId(flow.from) && concept.refuses?.(flow)) return { ...mixUp, isIntended: true };
  const isMeant = ({ at, to }: Flow): boolean =>
    isIntendedMixUp(project, {
      node: at,
      given,
      expected,
      label: to.holder.name ?? '',
      kind: flow.to.typing === 'expected' ? 'query' : 'other',
    });
  return { ...mixUp, isIntended: [flow, ...flows.slice(0, 1)].some(isMeant) };
}

/** Signatures and whole objects that meet say nothing certain about any one value. */
export const carriesValue = ({ kind, site, steps, callback }: Flow): boolean =>
  (site !== undefined || kind === 'initial' || callback !== undefined) &&
  steps.slice(callback ? 1 : 0).every((step) => typeof step === 'number');

/** A function that can be called in several forms moves its arguments along: `txnId = eventId`. */
function shiftsArguments({ from, to, crossesCall }: Flow): boolean {
  const areParameters = from.holder?.role === 'parameter' && to.holder.role === 'parameter';
  return areParameters && !crossesCall && from.holder.node.parent === to.holder.node.parent;
}

/** Follows a flow back through declarations with neutral names, to one that is named for another concept. */
export function mixUpBehind(
  graph: FlowGraph,
  concept: MigratedConcept,
  selected: ReadonlySet<Slot>,
  flow: Flow,
): MixUp | undefined {
  // A cast that is already written is someone's decision.
  if (
    !carriesValue(flow) ||
    shiftsArguments(flow) ||
    (flow.kind === 'asserted' && flow.to.brand === concept.type)
  )
    return undefined;
  const isOther = (source: Source): boolean => concept.read(source).kind === 'other';
  const nextFlow = new Map<Source, Flow>([[flow.from, flow]]);
  const visited = new Set<Source>();
  for (const [source, onward] of nextFlow) {
    visited.add(source);
    const reading = concept.read(source);
    const given = reading.kind === 'other' ? reading.type : concept.wrongTypeIn?.(onward);
    if (given !== undefined) {
      const flows = [{ ...onward, from: source }];
      for (let step = onward; step !== flow; flows.push(step)) step = nextFlow.get(step.to) ?? flow;
      return { given, expected: concept.type, flows, flow };
    }
    if (source.kind === 'plain') {
      for (const original of source.convertedFrom ?? [])
        if (!nextFlow.has(original)) nextFlow.set(original, onward);
      continue;
    }
    if (selected.has(source)) continue;
    if (reading.kind === 'named') {
      // `(userId) => …` has no type to hold back, so the fault there shows only on the way to one that has.
      const earlier = source.typing === 'inferred' ? mixUpInto(graph, concept, selected, source) : undefined;
      if (earlier) return earlier;
      continue;
    }
    const inflows = graph.flowsInto(source).filter(carriesValue);
    const holdsOnlyOthers = inflows.every(({ from }) => isOther(from));
    // A parameter passes on whatever each caller gave it. A property or a return may be shared by unrelated uses.
    const passesOn =
      source.holder.role !== 'property' &&
      source.holder.role !== 'return' &&
      /^(value|element)$/.test(source.holder.position);
    if ((!holdsOnlyOthers && !passesOn) || isGuarded(onward)) continue;
    // The entries of a record are one source, whatever keys they are read by.
    for (const inflow of inflows)
      if (!nextFlow.has(inflow.from) || (!visited.has(inflow.from) && concept.wrongTypeIn?.(inflow)))
        nextFlow.set(inflow.from, inflow);
  }
  return undefined;
}

function mixUpInto(
  graph: FlowGraph,
  concept: MigratedConcept,
  selected: ReadonlySet<Slot>,
  slot: Slot,
): MixUp | undefined {
  const flow = graph
    .flowsInto(slot)
    .find((inflow) => inflow.kind === 'initial' && concept.read(inflow.from).kind === 'other');
  const mixUp = flow && mixUpBehind(graph, concept, selected, flow);
  return mixUp && !withIntent(graph, concept, mixUp).isIntended ? mixUp : undefined;
}

/** Passing our id to a parameter named for another id needs no cast, so report it only if `no-mixed-ids` would. */
function areKnownToDiffer({ project }: FlowGraph, type: string, otherType: string): boolean {
  const [one, other] = [candidatesOfName(type), candidatesOfName(otherType)];
  return one.length === 0 || other.length === 0 || areEstablished(project.program, one, other);
}

/** The concept's own value passed to a declaration that is named for another. */
export function mixUpsAhead(graph: FlowGraph, concept: MigratedConcept, slot: Slot): MixUp[] {
  return graph.flowsOutOf(slot).flatMap((flow) => {
    const reading = concept.read(flow.to);
    const isFault =
      reading.kind === 'other' &&
      flow.kind === 'value' &&
      flow.to.typing === 'written' &&
      carriesValue(flow) &&
      !shiftsArguments(flow) &&
      areKnownToDiffer(graph, concept.type, reading.type);
    return isFault ? [{ given: concept.type, expected: reading.type, flows: [flow], flow }] : [];
  });
}
