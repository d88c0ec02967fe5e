// Follows each concept through the flow graph the way that `brand` would, but without asking the compiler.
import { createBoundaryFinder } from '../analysis/boundaries/index.js';
import { createPublicApi } from '../analysis/boundaries/public-api.js';
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { Slot } from '../analysis/flow/model.js';
import { type Depth, measureDepths } from '../analysis/spread/depth.js';
import { createIdConcept } from '../analysis/spread/id-concept.js';
import { lockOn } from '../analysis/spread/locks.js';
import { selectSlots } from '../analysis/spread/selection.js';
import { readIdName } from '../concepts/ids.js';
import { type Group, isDeclaration } from './census.js';

/** A concept with the declarations that only the flow of values shows to hold it. */
export interface Spread extends Group {
  readonly depths: ReadonlyMap<Slot, Depth>;
  /** Those that must keep their primitive, such as decorated signatures. */
  readonly locked: ReadonlySet<Slot>;
}

/** One declaration is no pattern, and a type for it would stop no mix-up. */
const MIN_DECLARATIONS = 2;

/** Larger concepts go first and take the declarations that they flow through, which merges their other names. */
export function spreadAll(graph: FlowGraph, groups: readonly Group[]): Spread[] {
  const edges = {
    boundaries: createBoundaryFinder(graph.project),
    publicApi: createPublicApi(graph.project),
  };
  const taken = new Set<Slot>();
  return groups.flatMap((group) => {
    const seeds = group.slots.filter((slot) => !taken.has(slot));
    if (!isWorthListing({ ...group, slots: seeds })) return [];
    const { members, locked } = follow(graph, { ...group, slots: seeds });
    const slots = [...new Set([...seeds, ...members])].filter(
      (slot) => isDeclaration(slot) && !taken.has(slot),
    );
    for (const slot of slots) taken.add(slot);
    return { ...group, slots, locked, depths: measureDepths(graph, edges, members) };
  });
}

function isWorthListing({ slots, casts }: Group): boolean {
  if (casts.length > 0 || slots.some(({ brand }) => brand !== undefined)) return true;
  return slots.length >= MIN_DECLARATIONS;
}

function follow(graph: FlowGraph, group: Group): { members: Slot[]; locked: Set<Slot> } {
  const { type, kind, primitive, slots, extraNames } = group;
  const { project } = graph;
  const { concepts = [], synonyms = [] } = project.record ?? {};
  const names = [...(concepts.find((one) => one.type === type)?.names ?? []), ...extraNames];
  const others = concepts.filter((one) => one.type !== type);
  const concept = createIdConcept(graph, { concept: { type, kind, names }, primitive, synonyms, others });
  const isBranded = ({ brand }: Slot): boolean => brand === type;
  const reasonToSkip = (slot: Slot): string | undefined => lockOn(project, slot, concept);
  const locked = new Set(slots.filter((slot) => !isBranded(slot) && reasonToSkip(slot) !== undefined));
  if (!readIdName(type)) return { members: slots.filter((slot) => !locked.has(slot)), locked };
  const { members } = selectSlots({
    graph,
    concept,
    seeds: slots,
    isBranded,
    reasonToSkip,
    canCast: () => true,
  });
  return { members: [...members.keys()], locked };
}
