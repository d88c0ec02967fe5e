import { createBoundaryFinder } from '../../analysis/boundaries/index.js';
import { createPublicApi } from '../../analysis/boundaries/public-api.js';
import { entityModelOf } from '../../analysis/entities/index.js';
import type { FlowGraph } from '../../analysis/flow/graph.js';
import { withArrivals } from '../../analysis/propagation/arrivals.js';
import type { MigratedConcept } from '../../analysis/propagation/concept.js';
import type { Edges } from '../../analysis/propagation/depth.js';
import { withEntities } from '../../analysis/propagation/entity-concept.js';
import { spokenName } from '../../analysis/propagation/facts.js';
import { createIdConcept } from '../../analysis/propagation/id-concept.js';
import { oncePer } from '../../concepts/memo.js';
import type { Primitive } from '../../concepts/primitive.js';
import type { RecordedConcept } from '../../configs/record.js';
import { readIdName } from '../../kinds/id/names.js';
import { kindToMigrate } from '../../kinds/type-names.js';
import { isInFocus } from '../../project/packages.js';
import { pathOf, type Project } from '../../project/project.js';
import type { Migration } from '../migration.js';
import type { BrandRequest } from '../request.js';
import { chooseTypeModule, findNamesakes, type Namesakes } from '../type-module/index.js';
import { commonestPrimitive, slotsChosenBy, unknownConcept } from './seeds.js';

/** Describes a concept to the planner, given the primitive that holds it. */
export type ConceptFactory = (
  graph: FlowGraph,
  recorded: RecordedConcept,
  primitive: Primitive,
) => MigratedConcept;

export const idConcept: ConceptFactory = (graph, concept, primitive) => {
  const { concepts = [], synonyms = [] } = graph.project.record ?? {};
  const byName = createIdConcept(graph, {
    concept,
    primitive,
    synonyms,
    others: concepts.filter(({ type }) => type !== concept.type),
  });
  return withArrivals(withEntities(byName, graph, concept), graph);
};

/** The record's entry for the concept, with what the flags add to it. */
export function conceptAskedFor(
  { record }: Project,
  { type, kind, names = [] }: BrandRequest,
  primitive?: Primitive,
): RecordedConcept {
  const known = record?.concepts.find((concept) => concept.type === type);
  return {
    ...known,
    type,
    kind: kind ?? known?.kind ?? kindToMigrate(type, primitive),
    names: [...new Set([...(known?.names ?? []), ...names])],
  };
}

export interface Start extends Pick<Migration, 'concept' | 'recorded' | 'seeds' | 'chosenSeeds'> {
  readonly request: BrandRequest;
  readonly namesakes: Namesakes;
}

const declaredSlotsOf = oncePer((graph: FlowGraph) => [
  ...graph.writtenSlots,
  ...graph.index.defaulted.flatMap((parameter) => graph.slotsOfDeclaration(parameter)),
]);

/** Those that may be named for any id. A run for dozens of ids reads only these for each. */
const idLikeSlotsOf = oncePer((graph: FlowGraph) => {
  const model = entityModelOf(graph.project);
  return declaredSlotsOf(graph).filter(({ holder, alias }) => {
    const name = spokenName(holder) ?? '';
    return alias !== undefined || readIdName(name) !== undefined || model.typeOfName(name).kind === 'id';
  });
});

export const edgesOf = oncePer((project: Project): Edges => ({
  boundaries: createBoundaryFinder(project),
  publicApi: createPublicApi(project),
}));

/** Finds the declarations that a type starts from. A kind may read names in a way of its own. */
export function findStart(
  graph: FlowGraph,
  request: BrandRequest,
  createConcept: ConceptFactory = idConcept,
): Start {
  const { project } = graph;
  const namesakes = findNamesakes(project, request);
  const chosenSeeds = slotsChosenBy(graph, request);
  const model = entityModelOf(project);
  const declared =
    namesakes.primitive ?? (model.hasDatabase ? model.entityOf(request.type)?.primitive : undefined);
  const byName = createConcept(graph, conceptAskedFor(project, request), declared ?? 'string');
  const isOneOfMany = request.ids && conceptAskedFor(project, request).names?.length === 0;
  const named = (isOneOfMany ? idLikeSlotsOf(graph) : declaredSlotsOf(graph)).filter(
    (slot) =>
      slot.alias?.name === request.type ||
      (byName.read(slot).kind === 'named' && isInFocus(project.packages, pathOf(slot.node.getSourceFile()))),
  );
  const primitive =
    declared ??
    commonestPrimitive(chosenSeeds) ??
    commonestPrimitive(named) ??
    model.entityOf(request.type)?.primitive;
  if (!primitive) throw unknownConcept(graph, request.type);

  const recorded = conceptAskedFor(project, request, primitive);
  const seeds = [...new Set([...chosenSeeds, ...named])];
  const base = primitive === byName.primitive ? byName : createConcept(graph, recorded, primitive);
  const isSeed = new Set<unknown>(seeds);
  const concept: MigratedConcept = {
    ...base,
    read: (source) => (isSeed.has(source) ? { kind: 'named' } : base.read(source)),
  };
  return { request, namesakes, concept, recorded, seeds, chosenSeeds: new Set(chosenSeeds) };
}

export function migrationFrom(graph: FlowGraph, { namesakes, ...start }: Start): Migration {
  const { project } = graph;
  return {
    ...start,
    project,
    graph,
    edges: edgesOf(project),
    typeModule: chooseTypeModule(project, start.request, namesakes, start.seeds),
  };
}

export function prepareMigration(
  graph: FlowGraph,
  request: BrandRequest,
  createConcept: ConceptFactory = idConcept,
): Migration {
  return migrationFrom(graph, findStart(graph, request, createConcept));
}
