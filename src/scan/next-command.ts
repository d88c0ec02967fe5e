// Chooses the `brand` command for a concept, and only one that changes something. Tracing every concept would double
// the time of a scan, so one declaration that is plainly free to take the type is enough. The rest are traced.
import ts from '#typescript';
import type { FlowGraph } from '../analysis/flow/graph.js';
import type { Slot } from '../analysis/flow/model.js';
import { boundaryOfFlow, boundaryOfSlot, type Edges, isPublicInput } from '../analysis/propagation/depth.js';
import {
  chooseTypeModule,
  findNamesakes,
  generatedClassOf,
  isNameTakenAt,
  type TypeModule,
} from '../planner/type-module/index.js';
import { findsWork } from '../codemods/brand/index.js';
import { createScope } from '../planner/select/step.js';
import { DURATION, refuseForeignType } from '../kinds/duration/migration/index.js';
import type { TimeType } from '../kinds/duration/migration/time-type.js';
import { INSTANT } from '../kinds/instant/migration/index.js';
import { leastShareOf } from '../kinds/migrations.js';
import { readIdName } from '../kinds/id/names.js';
import { unitOfName } from '../concepts/units.js';
import { UserError } from '../user-error.js';
import type { Group } from './census.js';
import type { Commands } from './commands.js';
import type { ScannedConcept, SuspectedBug } from './report.js';

export interface Setting {
  readonly graph: FlowGraph;
  readonly edges: Edges;
  readonly commands: Commands;
  readonly suspectedBugs: readonly SuspectedBug[];
}

const timeTypeOf = ({ kind }: Group): TimeType | undefined =>
  [DURATION, INSTANT].find((one) => one.kind === kind);

/** Up to this many declarations make one pull request that is easy to review. */
export const SMALL_CHANGE = 25;

/** Whether a declaration must agree with no other signature, as a callback's parameter or an override must. */
function standsAlone({ holder: { node } }: Slot): boolean {
  const member = ts.isParameter(node) ? node.parent : node;
  const { parent } = member;
  if (ts.isClassLike(parent) || ts.isInterfaceDeclaration(parent)) return !parent.heritageClauses;
  if (ts.isArrowFunction(member)) return ts.isVariableDeclaration(parent) && !parent.type;
  return (
    ts.isFunctionDeclaration(member) || ts.isPropertySignature(member) || ts.isVariableDeclaration(member)
  );
}

/** A suspected bug holds back all that its value reaches, which can be the whole of a small concept. */
function mayBeInBug({ suspectedBugs }: Setting, group: Group): boolean {
  if (timeTypeOf(group)) return suspectedBugs.some(({ rule }) => rule === 'no-mixed-units');
  const words = [group.type, ...group.mergedTypes].flatMap((one) => readIdName(one)?.entity ?? []);
  // A message names the entities outside its quoted code, as in "holds a user id".
  const proseOf = ({ message }: SuspectedBug): string => message.replace(/`.*?`/g, '').toLowerCase();
  return suspectedBugs.map(proseOf).some((prose) => words.some((word) => prose.includes(word)));
}

/** The declarations that nothing in sight holds back. */
function freeTest(setting: Setting, group: Group, typeModule: TypeModule): (slot: Slot) => boolean {
  const { graph } = setting;
  const { type, slots } = group;
  // What an earlier run left is what it held back, unless it was only a step.
  if (slots.some(({ brand }) => brand === type)) return () => false;
  if (slots.length <= SMALL_CHANGE && mayBeInBug(setting, group)) return () => false;
  if (leastShareOf(group) !== undefined) return () => false;
  return (slot) =>
    standsAlone(slot) &&
    (!timeTypeOf(group) || unitOfName(slot.holder.name ?? '') === 'milliseconds') &&
    !isNameTakenAt(graph.project, typeModule, slot.node);
}

/** Whether outside data reaches a declaration within one call. Parameters are the cheapest to trace. */
function isAtBoundary({ graph, edges }: Setting, slots: readonly Slot[]): boolean {
  const isGivenOutsideData = (slot: Slot): boolean =>
    ts.isParameter(slot.holder.node) &&
    graph.flowsInto(slot).some((flow) => boundaryOfFlow(edges.boundaries, flow));
  return (
    slots.some(
      (slot) => boundaryOfSlot(graph, edges, slot) !== undefined || isPublicInput(slot, edges.publicApi),
    ) || slots.some(isGivenOutsideData)
  );
}

/** `open` are the declarations that are still plain, and `depth` is the one to suggest if it reaches any. */
export function nextCommandFor(
  setting: Setting,
  group: Group,
  open: readonly Slot[],
  depth: number | null,
): Pick<ScannedConcept, 'command' | 'note'> {
  const { graph, commands } = setting;
  const { project } = graph;
  const allHeldBack = {
    command: null,
    note: `the rest is held back; brand ${group.type} --dry-run says why`,
  };
  if (open.length === 0)
    return group.slots.every(({ brand }) => brand === group.type) ? { command: null } : allHeldBack;
  if (generatedClassOf(project, group.type))
    return {
      command: null,
      note: `${group.type} is a class, which brand cannot spread: retype these by hand`,
    };
  try {
    const request = commands.brandRequest(group);
    const namesakes = findNamesakes(project, request);
    const time = timeTypeOf(group);
    if (time) refuseForeignType(project, request, namesakes, time);
    const isFree = freeTest(setting, group, chooseTypeModule(project, request, namesakes, group.slots));
    const inScope = open.filter(createScope({ project, request }));
    const least = (leastShareOf(group) ?? 0) * inScope.length;
    if (least > 0 && !findsWork(graph, request, least))
      return { command: null, note: `most would be held back; brand ${group.type} --dry-run says why` };
    if (
      depth !== null &&
      ((depth === 1 && isAtBoundary(setting, inScope.filter(isFree))) ||
        findsWork(graph, { ...request, depth }))
    )
      return { command: commands.brand(group, depth) };
    return inScope.some(isFree) || findsWork(graph, request)
      ? { command: commands.brand(group, null) }
      : allHeldBack;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { command: null, note: `brand ${group.type} stops and says what to decide` };
  }
}
