import ts from '#typescript';
import { createBoundaryFinder } from '../../../analysis/boundaries/index.js';
import { createPublicApi } from '../../../analysis/boundaries/public-api.js';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot } from '../../../analysis/flow/model.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import type { Migration } from '../../../planner/migration.js';
import { planOf } from '../../../planner/plan/from-draft.js';
import type { BrandRequest } from '../../../planner/request.js';
import { conceptAskedFor } from '../../../planner/select/prepare.js';
import { slotsChosenBy } from '../../../planner/select/seeds.js';
import { chooseTypeModule, findNamesakes, type Namesakes } from '../../../planner/type-module/index.js';
import type { Project } from '../../../project/project.js';
import { UserError } from '../../../user-error.js';
import { whereIs } from './callers.js';
import { createDurationConcept } from './concept.js';
import { otherDurationsOf, reportOnDurations } from './report.js';
import { createRewriter } from './rewriter.js';
import { suspicionOf, takeSurvey } from './survey.js';
import { findUnannotated } from './unannotated.js';

/** A type of this name that the project wrote itself may count any unit, so it is never taken over. */
export function refuseForeignType(
  project: Project,
  { type }: BrandRequest,
  { brand, aliases }: Namesakes,
): void {
  const existing = brand ?? aliases[0];
  if (!existing) return;
  const { checker } = project;
  const companion = checker.resolveName(type, existing, ts.SymbolFlags.Value, true);
  const members = companion && checker.getTypeOfSymbol(companion);
  if (brand && members?.getProperty('fromMilliseconds') && members.getProperty('toSeconds')) return;
  throw new UserError(
    `The name ${type} is taken: ${whereIs(project, existing)} declares a type without the conversions that a duration needs.\n` +
      `Rename that type, or choose another name: brand TimeSpan --kind duration.`,
  );
}

/** Turns lengths of time, in whatever unit, into one type that counts milliseconds. */
export function prepareDurations(graph: FlowGraph, request: BrandRequest): Migration {
  const { project } = graph;
  const recorded = conceptAskedFor(project, request);
  const namesakes = findNamesakes(project, request);
  refuseForeignType(project, request, namesakes);
  const chosen = new Set(slotsChosenBy(graph, request));
  const concept = createDurationConcept(graph, recorded, { chosen, existing: namesakes.brand });
  const unannotated = findUnannotated(graph, recorded);
  const candidates = new Set([...chosen, ...graph.writtenSlots, ...unannotated.constants]);
  const durations = [...candidates].filter((slot) => concept.isDuration(slot));
  const computed = unannotated.computed.filter((slot) => !chosen.has(slot) && concept.isDuration(slot));
  if (durations.length + computed.length === 0) {
    throw new UserError(
      'No declaration is named for a length of time, as timeoutMs or ttlSeconds would be.\n' +
        'Say which names hold one with --names a,b, or start from one declaration with --from Type.property.',
    );
  }

  const seeds = durations.filter((slot) => concept.unitOf(slot) === 'milliseconds');
  const base: Migration = {
    project,
    graph,
    edges: { boundaries: createBoundaryFinder(project), publicApi: createPublicApi(project) },
    request,
    concept,
    recorded,
    typeModule: chooseTypeModule(project, request, namesakes, durations.length > 0 ? durations : computed),
    seeds,
    chosenSeeds: chosen,
    isNamedForConcept: (slot) => concept.isDuration(slot),
  };
  const survey = takeSurvey(base, concept, durations);
  const rewriter = createRewriter(base, survey.wanted);
  const objectionTo = (slot: Slot): Reason | undefined => suspicionOf(base, survey, slot);
  const migration = { ...base, concept: { ...concept, objectionTo }, rewriter };
  return {
    ...migration,
    planOf(draft) {
      const outcome = {
        migration,
        concept,
        survey,
        rewriter,
        unannotated: { ...unannotated, computed },
        draft,
      };
      const plan = planOf(migration, draft, otherDurationsOf(outcome));
      return { ...plan, report: reportOnDurations(outcome, plan.report) };
    },
  };
}
