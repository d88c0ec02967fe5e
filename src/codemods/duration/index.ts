import ts from '#typescript';
import { createBoundaryFinder } from '../../analysis/boundaries/index.js';
import { createPublicApi } from '../../analysis/boundaries/public-api.js';
import { createFlowGraph, type FlowGraph } from '../../analysis/flow/graph.js';
import type { Slot } from '../../analysis/flow/model.js';
import { loadProject, type Project } from '../../analysis/project.js';
import { createDurationConcept } from '../../analysis/spread/duration-concept.js';
import type { Reason } from '../../analysis/spread/reason.js';
import { walk } from '../../analysis/walk.js';
import { matchesAnyName } from '../../concepts/name-patterns.js';
import { readTimeName } from '../../concepts/time.js';
import type { RecordedConcept } from '../../configs/record.js';
import { UserError } from '../../user-error.js';
import { chooseHome, findNamesakes, type Namesakes } from '../brand/home.js';
import type { Migration } from '../brand/migration.js';
import { planOf } from '../brand/plan.js';
import { slotsChosenBy } from '../brand/seeds.js';
import { settle } from '../brand/settle.js';
import type { Plan } from '../plan.js';
import type { BrandRequest } from '../request.js';
import { whereIs } from './callers.js';
import { finiteValueOf } from './constants.js';
import { reportOnDurations } from './report.js';
import { isVariable } from './rescaled.js';
import { createRewriter } from './rewriter.js';
import { suspicionOf, takeSurvey } from './survey.js';

/** Constants and defaults such as `const POLL_MS = 5 * 1000`, which hold a duration with no annotation to retype. */
function unannotatedConstants(graph: FlowGraph, { names }: RecordedConcept): Slot[] {
  const { sourceFiles, checker } = graph.project;
  const slots: Slot[] = [];
  for (const file of sourceFiles) {
    walk(file, (node) => {
      if (!isVariable(node) || node.type || !node.initializer) return;
      const name = node.name.getText();
      const isNamed = readTimeName(name)?.kind === 'duration' || matchesAnyName(name, names);
      if (!isNamed || finiteValueOf(checker, node.initializer) === undefined) return;
      slots.push(...graph.slotsOfDeclaration(node).filter(({ holder }) => holder.node === node));
    });
  }
  return slots;
}

/** A type of this name that the project wrote itself may count any unit, so it is never taken over. */
function refuseForeignType(project: Project, { type }: BrandRequest, { brand, aliases }: Namesakes): void {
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
export function planDuration(request: BrandRequest, project: Project = loadProject(request)): Plan {
  request.onProgress?.(`Following ${request.type} through ${project.sourceFiles.length} files`);
  const graph = createFlowGraph(project);
  const known = project.record?.concepts.find(({ type }) => type === request.type);
  const names = [...new Set([...(known?.names ?? []), ...(request.names ?? [])])];
  const recorded: RecordedConcept = { ...known, type: request.type, kind: 'duration', names };
  const namesakes = findNamesakes(project, request);
  refuseForeignType(project, request, namesakes);
  const chosen = new Set(slotsChosenBy(graph, request));
  const concept = createDurationConcept(graph, recorded, { chosen, existing: namesakes.brand });
  const candidates = new Set([...chosen, ...graph.writtenSlots, ...unannotatedConstants(graph, recorded)]);
  const durations = [...candidates].filter((slot) => concept.isDuration(slot));
  if (durations.length === 0) {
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
    home: chooseHome(project, request, namesakes, durations),
    seeds,
    chosenSeeds: chosen,
  };
  const survey = takeSurvey(base, concept, durations);
  const rewriter = createRewriter(base, survey.wanted);
  const objectionTo = (slot: Slot): Reason | undefined => suspicionOf(base, survey, slot);
  const migration = { ...base, concept: { ...concept, objectionTo }, rewriter };
  const draft = settle(migration);
  const plan = planOf(migration, draft);
  return { ...plan, report: reportOnDurations({ migration, draft, survey, rewriter }, plan.report) };
}
