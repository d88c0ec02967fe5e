import { createBoundaryFinder } from '../../analysis/boundaries/index.js';
import { createPublicApi } from '../../analysis/boundaries/public-api.js';
import type { FlowGraph } from '../../analysis/flow/graph.js';
import type { MigratedConcept } from '../../analysis/propagation/concept.js';
import { createIdConcept } from '../../analysis/propagation/id-concept.js';
import type { Primitive } from '../../concepts/primitive.js';
import type { RecordedConcept } from '../../configs/record.js';
import { kindToMigrate } from '../../kinds/type-names.js';
import { isInFocus } from '../../project/packages.js';
import { pathOf, type Project } from '../../project/project.js';
import type { Migration } from '../migration.js';
import type { BrandRequest } from '../request.js';
import { chooseTypeModule, findNamesakes } from '../type-module/index.js';
import { commonestPrimitive, slotsChosenBy, unknownConcept } from './seeds.js';

/** Describes a concept to the planner, given the primitive that holds it. */
export type ConceptFactory = (
  graph: FlowGraph,
  recorded: RecordedConcept,
  primitive: Primitive,
) => MigratedConcept;

export const idConcept: ConceptFactory = (graph, concept, primitive) => {
  const { concepts = [], synonyms = [] } = graph.project.record ?? {};
  return createIdConcept(graph, {
    concept,
    primitive,
    synonyms,
    others: concepts.filter(({ type }) => type !== concept.type),
  });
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

/** Finds where a type starts and where it is declared. A kind may read names in a way of its own. */
export function prepareMigration(
  graph: FlowGraph,
  request: BrandRequest,
  createConcept: ConceptFactory = idConcept,
): Migration {
  const { project } = graph;
  const namesakes = findNamesakes(project, request);
  const chosenSeeds = slotsChosenBy(graph, request);
  const byName = createConcept(graph, conceptAskedFor(project, request), namesakes.primitive ?? 'string');
  const defaulted = graph.index.defaulted.flatMap((parameter) => graph.slotsOfDeclaration(parameter));
  const named = [...graph.writtenSlots, ...defaulted].filter(
    (slot) =>
      slot.alias?.name === request.type ||
      (byName.read(slot).kind === 'named' && isInFocus(project.packages, pathOf(slot.node.getSourceFile()))),
  );
  const primitive = namesakes.primitive ?? commonestPrimitive(chosenSeeds) ?? commonestPrimitive(named);
  if (!primitive) throw unknownConcept(graph, request.type);

  const recorded = conceptAskedFor(project, request, primitive);
  const seeds = [...new Set([...chosenSeeds, ...named])];
  const base = primitive === byName.primitive ? byName : createConcept(graph, recorded, primitive);
  const isSeed = new Set<unknown>(seeds);
  const concept: MigratedConcept = {
    ...base,
    read: (source) => (isSeed.has(source) ? { kind: 'named' } : base.read(source)),
  };
  const edges = { boundaries: createBoundaryFinder(project), publicApi: createPublicApi(project) };
  const typeModule = chooseTypeModule(project, request, namesakes, seeds);
  return {
    project,
    graph,
    edges,
    request,
    concept,
    recorded,
    typeModule,
    seeds,
    chosenSeeds: new Set(chosenSeeds),
  };
}
