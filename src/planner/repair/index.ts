import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { unitOf } from '../../analysis/flow/name-index.js';
import { isInTest } from '../../analysis/propagation/joining.js';
import { wouldNotCompile } from '../../analysis/propagation/reason.js';
import { branchesOf, isAssignment } from '../../ast/expressions.js';
import { currentTypeOf } from '../draft/conversions.js';
import type { Draft, Drafted } from '../draft/index.js';
import type { Migration, RepairState } from '../migration.js';
import { reasonNotToImport } from '../select/step.js';
import { hasType } from '../select/typed.js';
import type { NewError, Trial } from '../verify/index.js';
import { blame, draftsMeantBy, propertiesMentionedBy } from './blame.js';
import { clashOf } from './clashes.js';
import { counterpartsOf } from './counterparts.js';
import { locate, membersNamedIn, type Fault } from './faults.js';
import type { Refusal } from './refusals.js';
import { writtenTypeBehind } from './written-types.js';

const CONVERSION_MAY_BE_A_MISTAKE = 2352;
const CANNOT_FIND_NAME = [2304, 2552, 2693, 2749];
const NOT_ASSIGNABLE = [2322, 2345, 2375, 2379, 2412, 2769, 1360];

/** The variable that a value is put into: `ids` in `ids.push(value)` and in `ids[0] = value`. */
function receiverOf({ project: { checker } }: Migration, value: ts.Expression): ts.Declaration | undefined {
  const { parent } = ts.isSpreadElement(value.parent) ? value.parent : value;
  let target: ts.Expression | undefined = ts.isCallExpression(parent)
    ? parent.expression
    : isAssignment(parent)
      ? parent.left
      : undefined;
  if (target && ts.isIdentifier(target) && ts.isCallExpression(parent)) return undefined;
  while (target && (ts.isPropertyAccessExpression(target) || ts.isElementAccessExpression(target)))
    target = target.expression;
  return target && ts.isIdentifier(target)
    ? checker.getSymbolAtLocation(target)?.valueDeclaration
    : undefined;
}

/** A variable that infers the brand but is given other values keeps its old type. Returns the variable. */
function annotateReceiver(
  migration: Migration,
  repairState: RepairState,
  value: ts.Expression,
): ts.Node | undefined {
  const receiver = receiverOf(migration, value);
  if (
    !receiver ||
    repairState.annotated.has(receiver) ||
    repairState.needed.has(receiver) ||
    currentTypeOf(migration, receiver) === undefined
  )
    return undefined;
  repairState.annotated.add(receiver);
  return receiver;
}

/** Adds the flow that the graph missed, so that the value's sources are retyped or cast like any others. */
function demandType(migration: Migration, repairState: RepairState, draft: Draft, fault: Fault): boolean {
  const { graph, concept } = migration;
  const { value, message } = fault;
  const causes = propertiesMentionedBy(draft, fault);
  // A property that joined because all of its known values were the concept has now shown another, unless
  // that is a test's made-up id.
  const isOnlyGuessed =
    causes.length > 0 &&
    !isInTest(graph, fault.node) &&
    causes.every((slot) => concept.read(slot).kind !== 'named' && !hasType(migration, slot));
  if (
    !value ||
    repairState.demands.has(value) ||
    isOnlyGuessed ||
    (causes.length === 0 && !message.includes(concept.type))
  )
    return false;
  const members = new Set([...membersNamedIn(fault), ...causes.flatMap(({ holder }) => holder.name ?? [])]);
  const slot = graph.demand(value, { primitive: concept.primitive, brand: concept.type }, members);
  repairState.demands.set(value, { slot, causes });
  return graph.flowsInto(slot).length > 0;
}

function retypeWritten(drafts: readonly Drafted[], fault: Fault): boolean {
  const project = drafts[0]?.migration.project;
  const written =
    project?.ownershipOf(fault.node.getSourceFile()) === 'own' && writtenTypeBehind(project.checker, fault);
  if (!written || drafts.some(({ repairState }) => repairState.writtenTypes.has(written.node))) return false;
  const meant =
    written.brand === undefined
      ? draftsMeantBy(drafts, fault)[0]
      : drafts.find(({ migration }) => migration.concept.type === written.brand);
  if (!meant || reasonNotToImport(meant.migration, written.node)) return false;
  return Boolean(meant.repairState.writtenTypes.add(written.node));
}

/** Returns whether the next draft will retype more. A declaration that is named for something else stays. */
function retypeCounterparts(drafts: readonly Drafted[], trial: Trial, fault: Fault): boolean {
  const graph = drafts[0]?.migration.graph;
  const added = (graph ? counterpartsOf(graph, trial, fault) : []).filter(({ slot, brand }) => {
    const meant = drafts.find(({ migration }) => migration.concept.type === brand);
    if (!meant || meant.migration.rewriter || meant.migration.concept.read(slot).kind !== 'likely')
      return false;
    const { selected, heldBack, counterEvidence } = meant.draft.step.selection;
    if (selected.has(slot) || heldBack.has(slot) || counterEvidence.has(slot)) return false;
    return meant.repairState.counterparts.add(slot);
  });
  return added.length > 0;
}

/** Undoes a guess of an earlier round that this error shows to be wrong. */
function retract(repairState: RepairState, draft: Draft, { diagnostic }: NewError, node: ts.Node): boolean {
  const overlaps = (other: ts.Node, around: ts.Node): boolean =>
    other.getSourceFile() === around.getSourceFile() && other.pos <= around.end && around.pos <= other.end;
  const statement = ts.findAncestor(node, ts.isStatement) ?? node;
  const isAboutType =
    diagnostic.code === CONVERSION_MAY_BE_A_MISTAKE || CANNOT_FIND_NAME.includes(diagnostic.code);
  const failed = draft.casts
    .filter(({ expression }) => isAboutType && overlaps(expression, node))
    .flatMap(({ expression }) => [expression, ...branchesOf(expression)]);
  for (const expression of failed) repairState.uncastable.add(expression);
  const annotations = [...repairState.annotated].filter(
    (annotation) => isAboutType && overlaps(annotation, node),
  );
  const omitted = [...repairState.needless].filter((cast) => overlaps(cast, statement));
  for (const guess of [...annotations, ...omitted]) {
    repairState.annotated.delete(guess);
    repairState.needless.delete(guess);
    repairState.needed.add(guess);
  }
  const parsed = draft.validations.filter(({ at }) => overlaps(at, statement));
  for (const { at } of parsed) repairState.unparsable.add(at);
  return failed.length + annotations.length + omitted.length + parsed.length > 0;
}

/**
 * Answers a draft's errors in the repair state: trace more code, or fix the place. Declarations are held back only
 * for errors that outlast a round of mending, since one fault often causes several.
 */
export function repair(drafts: readonly Drafted[], errors: readonly NewError[], trial: Trial): Refusal[] {
  const [first] = drafts;
  if (!first) return [];
  const { migration, repairState } = first;
  const { project, graph } = migration;
  const fixed = new Set<ts.Node | undefined>();
  function fix(fault: Fault): boolean {
    const { node, value, statement, error } = fault;
    const knownFlows = graph.size;
    if (graph.traceAround(node) && graph.size > knownFlows) fixed.add(unitOf(node));
    if (fixed.has(unitOf(node)) || fixed.has(statement)) return true;
    if (drafts.filter((one) => retract(one.repairState, one.draft, error, node)).length > 0)
      return Boolean(fixed.add(statement));
    if (retypeWritten(drafts, fault)) return true;
    if (
      !value ||
      !NOT_ASSIGNABLE.includes(error.diagnostic.code) ||
      project.ownershipOf(node.getSourceFile()) !== 'own'
    )
      return false;
    const annotated = annotateReceiver(migration, repairState, value);
    if (annotated) fixed.add(annotated);
    if (fixed.has(receiverOf(migration, value))) return true;
    return (
      draftsMeantBy(drafts, fault).some((one) =>
        demandType(one.migration, one.repairState, one.draft, fault),
      ) || retypeCounterparts(drafts, trial, fault)
    );
  }

  const stubborn = errors.flatMap((error) => locate(project, error)).filter((fault) => !fix(fault));
  const lasting = stubborn.filter(
    ({ node }) => repairState.faulty.has(node) || stubborn.length === errors.length,
  );
  for (const { node } of stubborn) repairState.faulty.add(node);
  if (lasting.length === 0) return [];

  const { blamed, ofSources } = blame(drafts, lasting);
  for (const one of drafts) holdBack(one.repairState, blamed);
  for (const fault of lasting) {
    const clash = clashOf(drafts, fault, blamed.get(fault));
    if (clash) repairState.clashes.set(fault.node, clash);
  }
  return ofSources.map((fault) => ({
    suspectedBug: clashOf(drafts, fault, []),
    at: fault.node,
    types: draftsMeantBy(drafts, fault).map((one) => one.migration.typeModule.type),
    names: [...membersNamedIn(fault)],
    reason: wouldNotCompile(`typing it would not compile: ${fault.error.text}`),
  }));
}

function holdBack(repairState: RepairState, blamed: ReadonlyMap<Fault, readonly Slot[]>): void {
  // What made a cast needless may be among the declarations that now stay as they were.
  repairState.needless.clear();
  for (const value of repairState.demands.keys())
    if (!repairState.doubtedDemands.has(value)) repairState.doubtedDemands.set(value, 'doubted');
  for (const [{ node, error }, slots] of blamed) {
    const added = slots.filter((slot) => !repairState.heldBack.has(slot));
    for (const slot of added) repairState.heldBack.set(slot, `retyping it would not compile: ${error.text}`);
    const suspects = repairState.suspects.get(node) ?? { rounds: [], isClosed: false };
    if (added.length > 0) suspects.rounds.push(added);
    repairState.suspects.set(node, suspects);
  }
}

/**
 * Once a draft has no errors, takes back what may not have been needed for that: slots whose holding back did not
 * end their error, and demands that a held-back slot may have made. Each is taken back once, and learnt again if
 * its error returns. Returns whether there was any.
 */
export function reconsider(repairState: RepairState): boolean {
  const { heldBack, demands, doubtedDemands } = repairState;
  const known = heldBack.size + demands.size;
  for (const suspects of repairState.suspects.values()) {
    if (!suspects.isClosed) for (const slot of suspects.rounds.slice(0, -1).flat()) heldBack.delete(slot);
    suspects.isClosed = true;
  }
  for (const [value, state] of doubtedDemands) {
    if (state === 'doubted') demands.delete(value);
    doubtedDemands.set(value, 'withdrawn');
  }
  return heldBack.size + demands.size < known;
}
