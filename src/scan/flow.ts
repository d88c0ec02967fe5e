// Follows a concept through the flow graph the way that `brand` would, but without asking the compiler.
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { Slot } from '../analysis/flow/model.js';
import { type Depth, type Edges, measureDepths } from '../analysis/propagation/depth.js';
import { selectSlots } from '../analysis/propagation/selection.js';
import { readIdName } from '../kinds/id/names.js';
import { declarationsOf, type Group, isDeclaration } from './census.js';
import { countFiles, type FlowDeclaration, type ScannedFlow, type ScannedStep } from './report.js';

export function traceFlow(
  graph: FlowGraph,
  edges: Edges,
  group: Group,
  commandFor: (depth: number | null) => string,
): ScannedFlow {
  const members = membersOf(graph, group);
  const depths = measureDepths(graph, edges, members);
  const placed = declarationsOf(graph.project, group.type, members.filter(isDeclaration));
  const indexes = new Map([...placed.keys()].map((slot, index) => [slot, index]));
  const declarations = [...placed].map(([slot, declaration]): FlowDeclaration => {
    const { calls = null, entry = null } = depths.get(slot) ?? {};
    return { ...declaration, depth: calls, boundary: entry, from: feederOf(slot, depths, indexes) };
  });
  return {
    steps: stepsOf(
      declarations.filter(({ branded }) => !branded),
      commandFor,
    ),
    declarations,
  };
}

/** Declarations with neutral names join an id where the flow shows that they hold it. */
function membersOf(graph: FlowGraph, { type, slots, concept, reasonToSkip }: Group): Slot[] {
  const isBranded = ({ brand }: Slot): boolean => brand === type;
  if (!readIdName(type)) return slots.filter((slot) => isBranded(slot) || reasonToSkip(slot) === undefined);
  const request = {
    graph,
    concept: concept(),
    seeds: slots,
    isBranded,
    reasonToSkip,
    isPublic: () => false,
    canCast: () => true,
  };
  return [...selectSlots(request).selected.keys()];
}

/** Inferred slots pass a value on without being declarations, so the search goes through them. */
function feederOf(
  slot: Slot,
  depths: ReadonlyMap<Slot, Depth>,
  indexes: ReadonlyMap<Slot, number>,
): number | null {
  const passed = new Set([slot]);
  for (const step of passed) {
    const from = depths.get(step)?.via?.from;
    if (from?.kind !== 'slot' || depths.get(from)?.entry !== depths.get(slot)?.entry) break;
    const index = indexes.get(from);
    if (index !== undefined) return from === slot ? null : index;
    passed.add(from);
  }
  return null;
}

/** Each depth that reaches more than the one before, and last the whole migration. */
function stepsOf(
  toDo: readonly FlowDeclaration[],
  commandFor: (depth: number | null) => string,
): ScannedStep[] {
  const stepTo = (depth: number | null): ScannedStep => {
    const reached = toDo.filter((one) => depth === null || (one.depth !== null && one.depth <= depth));
    return { depth, declarations: reached.length, files: countFiles(reached), command: commandFor(depth) };
  };
  const depths = [...new Set(toDo.flatMap(({ depth }) => depth ?? []))].sort((a, b) => a - b);
  const partial = depths.map(stepTo).filter(({ declarations }) => declarations < toDo.length);
  return toDo.length === 0 ? [] : [...partial, stepTo(null)];
}
