import ts from '#typescript';
import type { Boundary, BoundaryFinder } from '../boundaries/index.js';
import type { PublicApi } from '../boundaries/public-api.js';
import type { FlowGraph } from '../flow/graph.js';
import type { Flow, Slot } from '../flow/model.js';
import { isInDecoratorMetadata } from './keep-primitive.js';

/** How many calls lie between a slot and the nearest place where its values enter. */
export interface Depth {
  readonly calls: number;
  /** Where they enter, such as "Express route parameter". */
  readonly entry: string;
  /** The flow by which they arrive; none for the slot at the boundary itself. */
  readonly via: Flow | undefined;
}

export interface Edges {
  readonly boundaries: BoundaryFinder;
  readonly publicApi: PublicApi;
}

/** The boundary that a flow's value comes straight from. */
export function boundaryOfFlow(boundaries: BoundaryFinder, flow: Flow): Boundary | undefined {
  if (flow.site) return boundaries.ofExpression(flow.site);
  const { node } = flow.to.holder;
  return flow.kind === 'initial' && !ts.isFunctionLike(node)
    ? boundaries.ofDeclaration(node as ts.Declaration)
    : undefined;
}

/** Whether other packages pass values in through this slot. */
export function isPublicInput({ holder }: Slot, publicApi: PublicApi): boolean {
  return (holder.role === 'parameter' || holder.role === 'property') && publicApi.has(holder.node);
}

/** The boundary that fills a slot itself, with no flow in between. */
export function boundaryOfSlot(graph: FlowGraph, { boundaries }: Edges, slot: Slot): string | undefined {
  const { node, role } = slot.holder;
  const own =
    role === 'expression' || role === 'return' || role === 'alias'
      ? undefined
      : boundaries.ofDeclaration(node as ts.Declaration);
  if (own) return own.description;
  if (slot.typing === 'schema') return 'schema';
  return isInDecoratorMetadata(graph.project, slot) ? 'decorated signature' : undefined;
}

function entriesOf(graph: FlowGraph, edges: Edges, slot: Slot): Depth[] {
  const { boundaries, publicApi } = edges;
  const own = boundaryOfSlot(graph, edges, slot);
  if (own !== undefined) return [{ calls: 0, entry: own, via: undefined }];
  const entries: Depth[] = [];
  for (const flow of graph.flowsInto(slot)) {
    const boundary = boundaryOfFlow(boundaries, flow);
    if (boundary) entries.push({ calls: flow.crossesCall ? 1 : 0, entry: boundary.description, via: flow });
  }
  if (isPublicInput(slot, publicApi)) entries.push({ calls: 1, entry: 'public API', via: undefined });
  return entries;
}

/** Boundaries that reach no more than this share of the slots would make a first step that does nothing. */
const STRAY_SHARE = 0.02;

/** The depth of each of some slots, and of the slots that feed them. One that no boundary reaches has none. */
export function measureDepths(graph: FlowGraph, edges: Edges, slots: Iterable<Slot>): Map<Slot, Depth> {
  const measured = new Set(slots);
  for (const slot of [...measured]) {
    for (const { from } of graph.flowsInto(slot)) if (from.kind === 'slot') measured.add(from);
  }
  const depths = new Map<Slot, Depth>();
  const pending = new Set<Slot>();
  const offer = (slot: Slot, depth: Depth): void => {
    if (depth.calls >= (depths.get(slot)?.calls ?? Infinity)) return;
    depths.set(slot, depth);
    pending.add(slot);
  };

  const passOn = (): void => {
    for (const slot of pending) {
      pending.delete(slot);
      const { calls = 0, entry = '' } = depths.get(slot) ?? {};
      for (const flow of graph.flowsOutOf(slot)) {
        if (measured.has(flow.to))
          offer(flow.to, { calls: calls + (flow.crossesCall ? 1 : 0), entry, via: flow });
      }
    }
  };

  for (const slot of measured) for (const entry of entriesOf(graph, edges, slot)) offer(slot, entry);
  passOn();
  if (depths.size > measured.size * STRAY_SHARE) return depths;
  // With no boundary to speak of, values enter wherever no other declaration supplies them.
  const isFed = (slot: Slot): boolean =>
    graph.flowsInto(slot).some(({ from }) => from.kind === 'slot' && measured.has(from));
  for (const slot of measured)
    if (!isFed(slot)) offer(slot, { calls: 1, entry: 'first use', via: undefined });
  passOn();
  return depths;
}
