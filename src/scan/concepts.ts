import ts from '#typescript';
import { createBoundaryFinder } from '../analysis/boundaries/index.js';
import { createPublicApi } from '../analysis/boundaries/public-api.js';
import { entityModelOf } from '../analysis/entities/index.js';
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { Slot } from '../analysis/flow/model.js';
import { groupBy } from '../concepts/group-by.js';
import { conceptOf } from '../kinds/concept.js';
import { kindNamed } from '../kinds/index.js';
import { inSourceOrder, placeOf } from '../planner/report/places.js';
import { declarationsOf, takeCensus, type Group } from './census.js';
import type { Commands } from './commands.js';
import { entriesOf, findReads } from './entries.js';
import { traceFlow } from './flow.js';
import { nextCommandFor, SMALL_CHANGE } from './next-command.js';
import { countFiles, type ScannedConcept, type ScannedFlow, type SuspectedBug } from './report.js';

/** Tracing costs about as much as a type check, so it is done only on request and for a migration under way. */
export function rankConcepts(
  graph: FlowGraph,
  commands: Commands,
  suspectedBugs: readonly SuspectedBug[],
  tracesAll: boolean,
): ScannedConcept[] {
  const { project } = graph;
  const edges = { boundaries: createBoundaryFinder(project), publicApi: createPublicApi(project) };
  const groups = takeCensus(graph);
  const swappable = swappableSlots(groups);
  const reads = findReads(graph, typeFinder(graph, groups));

  function describe(group: Group): ScannedConcept {
    const { type, kind, primitive, slots } = group;
    const declared = declarationsOf(project, type, slots);
    const declarations = [...declared.values()];
    const branded = declarations.filter((one) => one.branded).length;
    const open = slots.filter((slot) => slot.brand !== type && group.reasonToSkip(slot) === undefined);
    const openFiles = new Set(open.map(({ node }) => node.getSourceFile()));
    const reach = open.length + openFiles.size + 2 * open.filter((slot) => swappable.has(slot)).length;
    const entries = entriesOf(graph, edges, group, reads.get(type) ?? []);

    const commandFor = (depth: number | null): string => commands.brand(group, depth);
    let traced: ScannedFlow | undefined;
    const flow = (): ScannedFlow => (traced ??= traceFlow(graph, edges, group, commandFor));
    const nextDepth = (): number | null => {
      if (open.length <= SMALL_CHANGE) return null;
      if (branded > 0) return flow().steps.find(({ depth }) => depth !== 0)?.depth ?? null;
      return entries.length > 0 ? 1 : null;
    };
    const next = nextCommandFor({ graph, edges, commands, suspectedBugs }, group, open, nextDepth());
    const payoff = kindNamed(kind).changesCode ? Math.ceil(reach / 2) : reach;

    return {
      type,
      kind,
      primitive,
      payoff: next.command === null ? 0 : payoff,
      ...next,
      names: tally(slots.map(({ holder }) => (holder.role === 'return' ? undefined : holder.name))).map(
        ([name]) => name,
      ),
      files: countFiles(declarations),
      branded,
      boundaries: tally(entries).map(([description, places]) => ({ description, places })),
      casts: inSourceOrder(group.casts.map((cast) => placeOf(project, cast))),
      declarations,
      flow: tracesAll ? { ...flow(), steps: next.command === null ? [] : flow().steps } : null,
    };
  }

  return groups
    .map(describe)
    .sort((a, b) => b.payoff - a.payoff || b.casts.length - a.casts.length || (a.type < b.type ? -1 : 1));
}

/** The listed concept that a name stands for, merged roles included. */
function typeFinder({ project }: FlowGraph, groups: readonly Group[]): (name: string) => string | undefined {
  const hosts = new Map(
    groups.flatMap(({ type, mergedTypes }) => [type, ...mergedTypes].map((one) => [one, type])),
  );
  const known = project.record?.concepts;
  const model = entityModelOf(project);
  return (name) => {
    const answer = model.hasDatabase ? model.typeOfName(name) : undefined;
    if (answer?.kind === 'id' && hosts.has(answer.type)) return answer.type;
    const concept =
      conceptOf({ name, primitive: 'string' }, known) ?? conceptOf({ name, primitive: 'number' }, known);
    return concept && hosts.get(concept.type);
  };
}

/** Parameters that share a signature and a primitive with another concept's, where a swap compiles. */
function swappableSlots(groups: readonly Group[]): Set<Slot> {
  const parameters = groups.flatMap((group) =>
    group.slots.filter(({ holder }) => ts.isParameter(holder.node)).map((slot) => ({ slot, group })),
  );
  const signatures = [...groupBy(parameters, ({ slot }) => slot.holder.node.parent).values()];
  return new Set(
    signatures.flatMap((list) =>
      list
        .filter(({ slot, group }) =>
          list.some((other) => other.group !== group && other.slot.primitive === slot.primitive),
        )
        .map(({ slot }) => slot),
    ),
  );
}

/** The commonest first. */
function tally(words: readonly (string | undefined)[]): [string, number][] {
  return [...groupBy(words, (word) => word)]
    .map(([word, { length }]): [string, number] => [word, length])
    .sort(([, a], [, b]) => b - a);
}
