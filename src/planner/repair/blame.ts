import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { unitOf } from '../../analysis/flow/name-index.js';
import { contains, walk } from '../../ast/walk.js';
import { singular, wordsOf } from '../../concepts/words.js';
import { pathOf, type Project } from '../../project/project.js';
import type { Draft, Drafted } from '../draft/index.js';
import type { Migration } from '../migration.js';
import { errorsOfGroundwork } from '../verify/index.js';
import { createCauseFinder } from './error-causes.js';
import { membersNamedIn, type Fault } from './faults.js';

const TYPES_HAVE_NO_OVERLAP = 2367;

/** What one or several drafts change. */
type Changed = Pick<Draft, 'retyped' | 'casts'> & { readonly step: Pick<Draft['step'], 'chosen'> };

function changedBy(drafts: readonly Drafted[]): Changed {
  return {
    retyped: drafts.flatMap(({ draft }) => draft.retyped),
    casts: drafts.flatMap(({ draft }) => draft.casts),
    step: { chosen: new Set(drafts.flatMap(({ draft }) => [...draft.step.chosen])) },
  };
}

/** The drafts whose types the most exact line of an error's message names, the expected type first. Else all. */
export function draftsMeantBy(drafts: readonly Drafted[], { message }: Fault): readonly Drafted[] {
  for (const line of message.split('\n').toReversed()) {
    const words = new Set(line.match(/[\w$]+/g)?.toReversed());
    const named = [...words].flatMap((word) =>
      drafts.filter(({ migration }) => migration.typeModule.type === word),
    );
    if (named.length > 0) return named;
  }
  return drafts;
}

/** Whether the typed columns and schemas bring an error into a statement by themselves, with nothing else retyped. */
function isFromSources(project: Project, { statement, error }: Fault): boolean {
  const errors = errorsOfGroundwork(project, [error.file]);
  return errors.some(({ span }) => statement.pos <= span.pos && span.pos < statement.end);
}

const stemOf = (name: string): string =>
  wordsOf(name)
    .filter((word) => !/^(table|row|entity|model|schema)s?$/.test(word))
    .map(singular)
    .join('');

/** The typed properties that a statement refers to by name alone, as queries do: `from('users').where('id', ...)`. */
export function propertiesMentionedBy({ step }: Changed, fault: Fault): Slot[] {
  const mentioned = membersNamedIn(fault);
  walk(fault.statement, (node) => {
    if (ts.isStringLiteralLike(node)) for (const word of node.text.split(/[. ]/)) mentioned.add(word);
    else if (ts.isIdentifier(node) && ts.isObjectLiteralElement(node.parent) && node.parent.name === node)
      mentioned.add(node.text);
    else if (ts.isTypeReferenceNode(node)) mentioned.add(node.typeName.getText());
  });
  const properties = [...step.chosen].filter(
    ({ typing, holder }) =>
      typing !== 'inferred' && holder.role === 'property' && mentioned.has(holder.name ?? ''),
  );
  const owners = new Set([...mentioned, ...(fault.message.match(/(?<=")\w+(?=")/g) ?? [])].map(stemOf));
  const ofNamedOwner = properties.filter(
    ({ holder }) => holder.typeName !== undefined && owners.has(stemOf(holder.typeName)),
  );
  return ofNamedOwner.length > 0 ? ofNamedOwner : properties;
}

/** The retyped slots that give some slots their type, through any that only infer it. */
function retypedBehind({ graph }: Migration, { retyped }: Changed, slots: readonly Slot[]): Slot[] {
  const reached = new Set(slots);
  for (const slot of reached) {
    for (const { from, kind } of slot.typing === 'inferred' ? graph.flowsInto(slot) : []) {
      if (from.kind === 'slot' && kind === 'initial') reached.add(from);
    }
  }
  return retyped.filter((slot) => reached.has(slot));
}

function slotsUnder({ graph }: Migration, root: ts.Node, names: ReadonlySet<string>): Slot[] {
  const slots: Slot[] = [];
  walk(root, (node) => {
    const isValue =
      ts.isPropertyAccessExpression(node) ||
      ts.isCallOrNewExpression(node) ||
      ts.isObjectLiteralExpression(node);
    const isVariable = ts.isIdentifier(node) && (node.parent as ts.NamedDeclaration).name !== node;
    if (isValue || isVariable) slots.push(...graph.slotsAround(node, names));
    return !ts.isTypeNode(node);
  });
  return slots;
}

/** For an error whose message shows no retyped declaration: those in the closest circle around it that has any. */
function declarationsNear(migration: Migration, draft: Changed, fault: Fault): Slot[] {
  const { graph, project } = migration;
  const { error, node, statement, value } = fault;
  const names = membersNamedIn(fault);
  // A declaration with no annotation changes its type too, where its initial value is converted.
  const converted = draft.casts
    .flatMap(({ flows }) => flows.map(({ to }) => to))
    .filter(({ typing }) => typing === 'inferred');
  const within = (outer: ts.Node, slots = draft.retyped): Slot[] =>
    slots.filter((slot) => contains(outer, slot.node));
  const behind = (slots: readonly Slot[]): Slot[] => retypedBehind(migration, draft, slots);
  const usedIn = (code: ts.Node): Slot[] => behind(slotsUnder(migration, code, names));
  const isImported = (slot: Slot): boolean =>
    project.programs.importers.get(pathOf(slot.node.getSourceFile()))?.has(error.file) ?? false;
  const words = new Set(fault.message.match(/[\w$]+/g));
  const isParameterInMessage = ({ holder }: Slot): boolean =>
    holder.role === 'parameter' && words.has(holder.name ?? '') && words.has(holder.functionName ?? '');
  const circles = [
    () => (value ? behind(graph.slotsExpectedOf(value, names)) : []),
    () => (ts.isBinaryExpression(node) ? usedIn(node) : []),
    () => behind(propertiesMentionedBy(draft, fault)),
    () => (value ? usedIn(value) : within(statement)),
    () => usedIn(statement),
    () => converted.filter(isParameterInMessage),
    () => draft.retyped.filter(({ holder }) => words.has(holder.typeName ?? '')),
    () => [...within(unitOf(node)), ...usedIn(unitOf(node))],
    () => within(node.getSourceFile()),
    () => within(node.getSourceFile(), converted),
    () => draft.retyped.filter(isImported),
  ];
  for (const circle of circles) {
    const slots = circle();
    if (slots.length > 0) return slots;
  }
  return [...draft.retyped, ...converted];
}

/** `a === b` compiles once either side is plain, so the side that less code uses is enough. */
function fewestNeeded({ graph }: Migration, { error }: Fault, causes: readonly Slot[]): Slot[] {
  if (error.diagnostic.code !== TYPES_HAVE_NO_OVERLAP) return [...causes];
  const usesOf = (slot: Slot): number => graph.flowsInto(slot).length + graph.flowsOutOf(slot).length;
  return causes.toSorted((a, b) => usesOf(a) - usesOf(b)).slice(0, 1);
}

/**
 * The retyped declarations to hold back for each of some errors. One mistake often brings further errors around
 * it, so an error waits for the next round if a more exact one already accounts for some of its causes.
 * `ofSources` are the errors that holding back declarations cannot end.
 */
export function blame(
  drafts: readonly Drafted[],
  faults: readonly Fault[],
): { blamed: Map<Fault, Slot[]>; ofSources: Fault[] } {
  const migration = drafts[0]?.migration;
  if (!migration) return { blamed: new Map(), ofSources: [] };
  const causesOf = createCauseFinder(
    migration.project,
    drafts,
    faults.map(({ error }) => error),
  );
  const shown = faults.map((fault) => ({
    fault,
    slots: fewestNeeded(migration, fault, causesOf(fault.error)),
  }));
  const explained = new Set(shown.flatMap(({ fault, slots }) => (slots.length > 0 ? fault.statement : [])));
  const unexplained = faults.filter(({ statement }) => !explained.has(statement));
  const ofSources = unexplained.filter((fault) => isFromSources(migration.project, fault));
  const guessed = unexplained
    .filter((fault) => !ofSources.includes(fault))
    .map((fault) => ({
      fault,
      slots: declarationsNear(migration, changedBy(draftsMeantBy(drafts, fault)), fault),
    }));
  const blamed = new Map<Fault, Slot[]>();
  const taken = new Set<Slot>();
  const fewestFirst = [shown, guessed].flatMap((list) =>
    list.toSorted((a, b) => a.slots.length - b.slots.length),
  );
  for (const { fault, slots } of fewestFirst) {
    if (slots.length === 0 || slots.some((slot) => taken.has(slot))) continue;
    for (const slot of slots) taken.add(slot);
    blamed.set(fault, slots);
  }
  return { blamed, ofSources };
}
