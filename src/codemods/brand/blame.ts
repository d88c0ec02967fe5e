import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { unitOf } from '../../analysis/flow/name-index.js';
import { pathOf } from '../../analysis/project.js';
import { walk } from '../../analysis/walk.js';
import type { NewError } from '../verify.js';
import type { Draft } from './draft.js';
import type { Migration } from './migration.js';

/** The retyped slots that give some slots their type, through any that only infer it. */
function retypedBehind({ graph }: Migration, { retyped }: Draft, slots: readonly Slot[]): Slot[] {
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

/** The retyped declarations that most likely cause an error: the closest circle around it that has any. */
export function blame(
  migration: Migration,
  draft: Draft,
  error: NewError,
  [node, value]: readonly [ts.Node, ts.Expression | undefined],
): Slot[] {
  const { graph, project } = migration;
  const message = ts.flattenDiagnosticMessageText(error.diagnostic.messageText, '\n');
  const names = new Set(
    message.match(/(?<=(?:[Pp]ropert(?:y|ies)|types of|returned by) '[\w$.()]*?)[\w$]+/g) ?? [],
  );
  const within = (outer: ts.Node): Slot[] =>
    draft.retyped.filter(
      (slot) =>
        slot.node.getSourceFile() === outer.getSourceFile() &&
        outer.pos <= slot.node.pos &&
        slot.node.end <= outer.end,
    );
  const behind = (slots: readonly Slot[]): Slot[] => retypedBehind(migration, draft, slots);
  const statement =
    ts.findAncestor(
      node,
      (outer) => ts.isStatement(outer) || ts.isClassElement(outer) || ts.isTypeElement(outer),
    ) ?? node;
  const isNamed = ({ holder }: Slot): boolean =>
    message.includes(holder.typeName ?? '\0') &&
    [holder.name, holder.functionName].some((name) => names.has(name ?? ''));
  const isImported = (slot: Slot): boolean =>
    project.programs.importers.get(pathOf(slot.node.getSourceFile()))?.has(error.file) ?? false;
  const circles = [
    () => (value ? behind(graph.slotsAround(value, names)) : []),
    () => draft.retyped.filter(isNamed),
    () => (value ? behind(slotsUnder(migration, value, names)) : within(statement)),
    () => behind(slotsUnder(migration, statement, names)),
    () =>
      draft.retyped.filter(
        ({ holder }) => holder.typeName !== undefined && message.includes(holder.typeName),
      ),
    () => [...within(unitOf(node)), ...behind(slotsUnder(migration, unitOf(node), names))],
    () => within(node.getSourceFile()),
    () => draft.retyped.filter(isImported),
  ];
  for (const circle of circles) {
    const slots = circle();
    if (slots.length > 0) return slots;
  }
  return [...draft.retyped];
}
