import { createBoundaryFinder } from '../../../analysis/boundaries/index.js';
import { createPublicApi } from '../../../analysis/boundaries/public-api.js';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot } from '../../../analysis/flow/model.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { factorBetween } from '../../../concepts/units.js';
import { pascalCase } from '../../../concepts/words.js';
import type { Migration } from '../../../planner/migration.js';
import { planOf } from '../../../planner/plan/from-draft.js';
import type { BrandRequest } from '../../../planner/request.js';
import { conceptAskedFor } from '../../../planner/select/prepare.js';
import { slotsChosenBy } from '../../../planner/select/seeds.js';
import { chooseTypeModule, findNamesakes, type Namesakes } from '../../../planner/type-module/index.js';
import type { Project } from '../../../project/project.js';
import { UserError } from '../../../user-error.js';
import { createTimeConcept } from './concept.js';
import { inUnit, keepsUnit, whereIs } from './reasons.js';
import { otherTimesOf, reportOnTimes } from './report.js';
import { createRewriter } from './rewriter.js';
import { suspicionOf, takeSurvey } from './survey.js';
import { constructorsOf, type TimeMigration, type TimeType } from './time-type.js';
import { findUnannotated } from './unannotated.js';

export const DURATION: TimeType = {
  kind: 'duration',
  description: 'a length of time, as timeoutMs or ttlSeconds would be',
  otherName: 'TimeSpan',
  units: ['days', 'hours', 'minutes', 'seconds', 'milliseconds'],
  nameOf: (unit) => pascalCase([unit]),
  countIn: (unit, milliseconds) => milliseconds / factorBetween(unit, 'milliseconds'),
  prefersLargeUnits: true,
};

/** A type of this name that the project wrote itself may count any unit, so it is never taken over. */
export function refuseForeignType(
  project: Project,
  { type }: BrandRequest,
  namesakes: Namesakes,
  time: TimeType,
): void {
  const existing = namesakes.brand ?? namesakes.aliases[0];
  // Release 0.1.0 made `Instant` a bare brand, and recorded it.
  const isRecorded = project.record?.concepts.some(
    (one) => one.type === type && one.kind === time.kind && one.module,
  );
  if (!existing || (namesakes.brand && (isRecorded || constructorsOf(project, time, namesakes) !== 'none')))
    return;
  throw new UserError(
    `The name ${type} is taken: ${whereIs(project, existing)} declares a type without the conversions between units.\n` +
      `Rename that type, or choose another name: brand ${time.otherName} --kind ${time.kind}.`,
  );
}

/** Turns lengths of time, in whatever unit, into one type that counts milliseconds. */
export const prepareDurations = (graph: FlowGraph, request: BrandRequest): Migration =>
  prepareTime(graph, request, DURATION);

export function prepareTime(graph: FlowGraph, request: BrandRequest, time: TimeType): Migration {
  const { project } = graph;
  const recorded = conceptAskedFor(project, request);
  const namesakes = findNamesakes(project, request);
  refuseForeignType(project, request, namesakes, time);
  const chosen = new Set(slotsChosenBy(graph, request));
  const concept = createTimeConcept(graph, recorded, { kind: time.kind, chosen, existing: namesakes.brand });
  const unannotated = findUnannotated(graph, recorded, time);
  const candidates = new Set([...chosen, ...graph.writtenSlots, ...unannotated.constants]);
  const times = [...candidates].filter((slot) => concept.isTime(slot));
  const computed = unannotated.computed.filter((slot) => !chosen.has(slot) && concept.isTime(slot));
  if (times.length + computed.length === 0) {
    throw new UserError(
      `No declaration is named for ${time.description}.\n` +
        'Say which names hold one with --names a,b, or start from one declaration with --from Type.property.',
    );
  }

  const seeds = times.filter((slot) => concept.unitOf(slot) === 'milliseconds');
  const base: TimeMigration = {
    time,
    constructors: constructorsOf(project, time, namesakes),
    project,
    graph,
    edges: { boundaries: createBoundaryFinder(project), publicApi: createPublicApi(project) },
    request,
    concept,
    recorded,
    typeModule: chooseTypeModule(project, request, namesakes, times.length > 0 ? times : computed),
    seeds,
    chosenSeeds: chosen,
    reasonToLeaveSource(slot) {
      const unit = slot.typing === 'schema' ? concept.unitOf(slot) : undefined;
      return unit && unit !== 'milliseconds'
        ? inUnit(unit, keepsUnit('stored or sent data keeps its unit'))
        : undefined;
    },
    isNamedForConcept: (slot) => concept.isTime(slot),
  };
  const survey = takeSurvey(base, concept, times);
  const rewriter = createRewriter(base, survey.wanted);
  const objectionTo = (slot: Slot): Reason | undefined =>
    suspicionOf(base, survey, slot) ?? time.objectionTo?.(graph, slot);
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
      const plan = planOf(migration, draft, otherTimesOf(outcome));
      return { ...plan, report: reportOnTimes(outcome, plan.report) };
    },
  };
}
