import { createBoundaryFinder } from '../../analysis/boundaries/index.js';
import { createPublicApi } from '../../analysis/boundaries/public-api.js';
import { createFlowGraph, type FlowGraph } from '../../analysis/flow/graph.js';
import type { MigratedConcept } from '../../analysis/propagation/concept.js';
import { createIdConcept } from '../../analysis/propagation/id-concept.js';
import type { Primitive } from '../../concepts/primitive.js';
import { typeNameProblem } from '../../concepts/type-name.js';
import type { RecordedConcept } from '../../configs/record.js';
import { conceptOfTypeName } from '../../kinds/concept.js';
import { planDuration, prepareDurations } from '../../kinds/duration/migration/index.js';
import { createUrlConcept } from '../../kinds/url/migration/index.js';
import { isGeneralUrlType } from '../../kinds/url/names.js';
import type { Migration } from '../../planner/migration.js';
import { planOf } from '../../planner/plan/from-draft.js';
import type { Plan } from '../../planner/plan/index.js';
import type { BrandRequest } from '../../planner/request.js';
import { draftUntilItCompiles } from '../../planner/rounds.js';
import { commonestPrimitive, slotsChosenBy, unknownConcept } from '../../planner/select/seeds.js';
import { slotsToRetype } from '../../planner/select/work.js';
import { chooseTypeModule, findNamesakes } from '../../planner/type-module/index.js';
import { isInFocus } from '../../project/packages.js';
import { loadProject, pathOf, type Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';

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

function guessedKindOf(type: string): RecordedConcept['kind'] {
  if (isGeneralUrlType(type)) return 'url';
  const guessed = conceptOfTypeName(type);
  return guessed && guessed.kind !== 'url' ? guessed.kind : 'id';
}

/** The record's entry for the concept, with what the flags add to it. */
function conceptAskedFor({ record }: Project, { type, kind, names = [] }: BrandRequest): RecordedConcept {
  const known = record?.concepts.find((concept) => concept.type === type);
  return {
    ...known,
    type,
    kind: kind ?? known?.kind ?? guessedKindOf(type),
    names: [...new Set([...(known?.names ?? []), ...names])],
  };
}

function prepare(graph: FlowGraph, request: BrandRequest, createConcept: ConceptFactory): Migration {
  const { project } = graph;
  const recorded = conceptAskedFor(project, request);
  const namesakes = findNamesakes(project, request);
  const chosenSeeds = slotsChosenBy(graph, request);
  const byName = createConcept(graph, recorded, namesakes.primitive ?? 'string');
  const defaulted = graph.index.defaulted.flatMap((parameter) => graph.slotsOfDeclaration(parameter));
  const named = [...graph.writtenSlots, ...defaulted].filter(
    (slot) =>
      slot.alias?.name === request.type ||
      (byName.read(slot).kind === 'named' && isInFocus(project.packages, pathOf(slot.node.getSourceFile()))),
  );
  const primitive = namesakes.primitive ?? commonestPrimitive(chosenSeeds) ?? commonestPrimitive(named);
  if (!primitive) throw unknownConcept(graph, request.type);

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

/** Spreads a branded type through a project that is already loaded, perhaps with other changes laid over it. */
export function propagateBrand(
  project: Project,
  request: BrandRequest,
  createConcept: ConceptFactory = idConcept,
): Plan {
  request.onProgress?.(`Following ${request.type} through ${project.sourceFiles.length} files`);
  const migration = prepare(createFlowGraph(project), request, createConcept);
  return planOf(migration, draftUntilItCompiles(migration));
}

function conceptFactoryFor(kind: RecordedConcept['kind'], request: BrandRequest): ConceptFactory {
  return kind === 'url'
    ? (graph, recorded) => createUrlConcept(graph, recorded, slotsChosenBy(graph, request))
    : idConcept;
}

export function planBrand(request: BrandRequest): Plan {
  const problem = typeNameProblem(request.type);
  if (problem) throw new UserError(problem);
  request.onProgress?.('Loading the project');
  const project = loadProject(request);
  const { kind } = conceptAskedFor(project, request);
  if (kind === 'duration') return planDuration(request, project);
  return propagateBrand(project, request, conceptFactoryFor(kind, request));
}

/** Whether `brand` finds anything to retype. It drafts no edit and asks the compiler for no check. */
export function findsWork(graph: FlowGraph, request: BrandRequest): boolean {
  const { kind, heldBackByErrors = 0 } = conceptAskedFor(graph.project, request);
  const durations = kind === 'duration' ? prepareDurations(graph, request) : undefined;
  const migration = durations?.migration ?? prepare(graph, request, conceptFactoryFor(kind, request));
  return slotsToRetype(migration).length + (durations?.survey.wanted.length ?? 0) > heldBackByErrors;
}
