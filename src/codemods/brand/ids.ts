// Plans one or several ids: their sources first, and then all that their values reach, in one verification.
import type ts from '#typescript';
import { entityModelOf } from '../../analysis/entities/index.js';
import { createFlowGraph, type FlowGraph } from '../../analysis/flow/graph.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import { declaredNameOf } from '../../ast/names.js';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer } from '../../concepts/memo.js';
import { composeChanges } from '../../edits/compose.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import { readIdName } from '../../kinds/id/names.js';
import { debug } from '../../planner/debug.js';
import type { Drafted } from '../../planner/draft/index.js';
import type { Migration } from '../../planner/migration.js';
import { recordedAfter } from '../../planner/plan/from-draft.js';
import { PLAN_VERSION, type Finding, type Plan } from '../../planner/plan/index.js';
import { recordChanges } from '../../planner/plan/record-change.js';
import type { Refusal } from '../../planner/repair/refusals.js';
import { explain } from '../../planner/report/explain.js';
import { reportOn } from '../../planner/report/index.js';
import { inSourceOrder, placeOf } from '../../planner/report/places.js';
import { protectionAfter } from '../../planner/report/protection.js';
import type { BrandRequest } from '../../planner/request.js';
import { draftUntilItCompiles, noMigrationCompiles } from '../../planner/rounds.js';
import { findStart, migrationFrom, prepareMigration, type Start } from '../../planner/select/prepare.js';
import { UnknownConceptError } from '../../planner/select/seeds.js';
import type { Project } from '../../project/project.js';
import { UserError } from '../../user-error.js';
import { expectedBySources } from './expected.js';
import { mergeReports, withSources } from './merge-reports.js';
import { withModules } from './modules.js';
import { sourcesBehind } from './refusing-source.js';
import {
  keyOf,
  outOfReach,
  typeSources,
  withSourcesTyped,
  type IdSource,
  type TypedSources,
} from './sources.js';

/** Each try loads and checks the project again. The last gives up every source of the types that are still refused. */
const MAX_TRIES = 5;

/** The ids of the data model's entities, and those that earlier runs recorded. */
function idTypesOf(project: Project): string[] {
  const recorded = (project.record?.concepts ?? []).filter(
    ({ kind, type }) => kind === 'id' && readIdName(type),
  );
  const types = [
    ...new Set([...entityModelOf(project).entities, ...recorded].map(({ type }) => type)),
  ].sort();
  if (types.length > 0) return types;
  throw new UserError(
    'No entities were found: the project has no tables, schemas or interfaces with an id.\n' +
      'Name the types instead, as in `npx primitive-obsession brand UserId PostId`. `npx primitive-obsession scan` lists the candidates.',
  );
}

function startsOf(graph: FlowGraph, request: BrandRequest): Start[] {
  const types = request.ids ? idTypesOf(graph.project) : (request.types ?? [request.type]);
  return types.flatMap((type) => {
    try {
      return findStart(graph, { ...request, type });
    } catch (error) {
      // An id that the record has from another package need not occur in this one.
      if (request.ids && error instanceof UnknownConceptError) return [];
      throw error;
    }
  });
}

/** The migrations again, on the project with its sources typed. */
function migrationsOn(project: Project, plain: readonly Migration[], { sources }: TypedSources): Migration[] {
  const graph = project === plain[0]?.project ? plain[0].graph : createFlowGraph(project);
  const expected = expectedBySources(
    graph,
    new Map(plain.map(({ concept }) => [concept.type, concept.primitive])),
  );
  const byPlace = new Map(
    sources.map((source) => [`${source.place.file}:${source.place.line} ${source.name}`, source]),
  );
  const files = new Set(sources.map(({ place }) => place.file));
  const sourceAt = oncePer((declaration: ts.Node): IdSource | undefined => {
    const { name } = declaration as ts.NamedDeclaration;
    if (!name || !files.has(project.relativePathOf(declaration.getSourceFile()))) return undefined;
    const { file, line } = placeOf(project, name, '');
    return byPlace.get(`${file}:${line} ${declaredNameOf(declaration)}`);
  });
  const model = entityModelOf(project);
  const isTypedColumn = (declaration: ts.Node): boolean =>
    model.hasDatabase && model.columnsAt(declaration).some(({ brand }) => brand !== undefined);
  return plain.map((before) => {
    const migration =
      graph === before.graph
        ? before
        : prepareMigration(graph, { ...before.request, out: before.typeModule.file });
    return {
      ...migration,
      expected: expected.get(migration.concept.type) ?? [],
      isCountedElsewhere: (declaration) => sourceAt(declaration) !== undefined || isTypedColumn(declaration),
      reasonToLeaveSource(slot) {
        const state = migration.chosenSeeds.has(slot) ? undefined : sourceAt(slot.holder.node)?.state;
        return typeof state === 'object' ? state : undefined;
      },
    };
  });
}

/** Several types each say something of a line. Those that it holds are the ones that matter. */
function explanationsOf(drafts: readonly Drafted[], place: string): Finding[] {
  const all = drafts.map(({ migration, draft }) => explain(migration, draft.step, place));
  const telling = all.flat().filter(({ message }) => !message.startsWith('not retyped'));
  return drafts.length > 1 && telling.length > 0 ? telling : (all[0] ?? []);
}

function nameOfRun(types: readonly string[]): string {
  return types.length > 3 ? `${types.length} ids` : types.join(', ');
}

function planFrom(
  request: BrandRequest,
  root: FilePath,
  typed: TypedSources,
  drafts: readonly Drafted[],
  bugs: readonly Finding[],
): Plan {
  const parts = drafts.map(({ migration, draft }) => {
    const { type, file } = migration.typeModule;
    const report = withSources(
      reportOn(migration, draft),
      typed.sources.filter((source) => source.type === type),
    );
    return { type, module: RelativePath.between(root, file), report };
  });
  const report = mergeReports(parts);
  const known = new Set(report.suspectedBugs.map(keyOf));
  const recorded = drafts.flatMap(({ migration, draft }) => recordedAfter(migration, draft));
  const modules = [...groupBy(parts, ({ module }) => module)].sort(([, a], [, b]) => b.length - a.length);
  return {
    version: PLAN_VERSION,
    command: 'brand',
    type: nameOfRun(parts.map(({ type }) => type)),
    module: modules[0]?.[0] ?? RelativePath.between(root, root),
    changes: [
      ...composeChanges(typed.changes, drafts[0]?.draft.changes ?? []),
      ...(recorded.length > 0 ? recordChanges(root, recorded) : []),
    ],
    report: {
      ...report,
      suspectedBugs: inSourceOrder([
        ...report.suspectedBugs,
        ...bugs.filter((bug) => !known.has(keyOf(bug))),
      ]),
      ...(typed.commands.length > 0 && { commands: typed.commands }),
      ...(request.explain !== undefined && { explanations: explanationsOf(drafts, request.explain) }),
    },
  };
}

/** What the tries so far have found out. */
interface Lessons {
  readonly givenUp: Map<string, Reason>;
  readonly bugs: Map<string, Finding>;
}

function learnFrom(
  refusals: readonly Refusal[],
  sourcesOf: (refusal: Refusal) => readonly IdSource[],
  { givenUp, bugs }: Lessons,
): void {
  for (const refusal of refusals) {
    const behind = sourcesOf(refusal);
    for (const { place } of behind) givenUp.set(keyOf(place), refusal.reason);
    if (refusal.suspectedBug) bugs.set(keyOf(refusal.suspectedBug), refusal.suspectedBug);
    debug([`${refusal.reason.text} -> ${behind.map(({ place }) => place.name).join(', ')}`]);
  }
}

function sourcesOutOfReach(plain: readonly Migration[], project: Project): IdSource[] {
  return plain.flatMap((one) =>
    outOfReach(one, project).map(({ place, reason }) => ({
      type: one.concept.type,
      place,
      name: place.name,
      ownerWords: [],
      state: reason,
    })),
  );
}

export function planIds(original: Project, request: BrandRequest): Plan {
  const graph = createFlowGraph(original);
  const plain = withModules(original, startsOf(graph, request), request).map((start) =>
    migrationFrom(graph, start),
  );
  const types = plain.map(({ concept }) => concept.type);
  const lessons: Lessons = { givenUp: new Map(), bugs: new Map() };
  const { givenUp, bugs } = lessons;

  // Not the body of the loop below, whose variables would keep one try's programs in memory during the next.
  function tryPlan(isLast: boolean): Plan | undefined {
    const typed = typeSources(original, plain, givenUp);
    const project = withSourcesTyped(original, plain, typed);
    request.onProgress?.(`Following ${nameOfRun(types)} through ${project.sourceFiles.length} files`);
    const { drafts, refusals, trial } = draftUntilItCompiles(project, migrationsOn(project, plain, typed));
    if (refusals.length === 0) {
      const sources = [...typed.sources, ...sourcesOutOfReach(plain, project)];
      const plan = planFrom(request, original.root, { ...typed, sources }, drafts, [...bugs.values()]);
      if (!plain.some(({ recorded }) => recorded.kind === 'id')) return plan;
      const protection = protectionAfter(graph, project, types, trial);
      return { ...plan, report: { ...plan.report, protection } };
    }

    const countBefore = givenUp.size;
    const stillTyped = typed.sources.filter(({ state }) => state === 'typed');
    const sourcesOf = (refusal: Refusal): readonly IdSource[] =>
      isLast
        ? stillTyped.filter(({ type }) => refusal.types.includes(type))
        : sourcesBehind(project, refusal, stillTyped);
    learnFrom(refusals, sourcesOf, lessons);
    if (givenUp.size > countBefore) return undefined;
    throw noMigrationCompiles(
      types,
      refusals.map(({ reason }) => reason.text),
    );
  }

  for (let tries = 1; ; tries++) {
    const plan = tryPlan(tries >= MAX_TRIES);
    if (plan) return plan;
    request.onProgress?.(`Starting again, with ${givenUp.size} columns and schema fields left as they are`);
  }
}
