import ts from '#typescript';
import { slotOfField } from '../../analysis/boundaries/schema-fields.js';
import type { FlowGraph } from '../../analysis/flow/graph.js';
import type { Slot } from '../../analysis/flow/model.js';
import { keywordPrimitive } from '../../analysis/flow/slots.js';
import { typeNamedBy } from '../../analysis/propagation/id-concept.js';
import { walk } from '../../ast/walk.js';
import { didYouMean } from '../../concepts/did-you-mean.js';
import type { Primitive } from '../../concepts/primitive.js';
import { FilePath } from '../../files/file-path.js';
import { positionOf } from '../../project/project.js';
import { UserError } from '../../user-error.js';
import type { BrandRequest } from '../request.js';

/** The slots declared on the line that `file:line` names, or undefined if the text is not of that form. */
export function slotsOnLine(graph: FlowGraph, cwd: FilePath, place: string): Slot[] | undefined {
  const [, name, line] = /^(.+?):(\d+)(?::\d+)?$/.exec(place) ?? [];
  if (name === undefined) return undefined;
  const { program, root } = graph.project;
  const sourceFile =
    program.getSourceFile(FilePath.resolve(cwd, name)) ?? program.getSourceFile(FilePath.resolve(root, name));
  if (!sourceFile)
    throw new UserError(`${name} is not one of the project's files. Give its path from ${cwd}.`);
  const isOnLine = (node: ts.Node): boolean =>
    positionOf(graph.project, sourceFile, node.getStart()).line === Number(line);
  const slots = graph.writtenSlots.filter(
    ({ node }) => node.getSourceFile() === sourceFile && isOnLine(node),
  );
  walk(sourceFile, (node) => {
    const field = ts.isPropertyAssignment(node) && isOnLine(node) && slotOfField(graph, node);
    if (field) slots.push(field);
    const isInferable =
      ts.isVariableDeclaration(node) ||
      ts.isBindingElement(node) ||
      ts.isParameter(node) ||
      ts.isPropertyDeclaration(node);
    if (isInferable && isOnLine(node))
      slots.push(...graph.slotsOfDeclaration(node).filter(({ holder }) => holder.node === node));
  });
  return [...new Set(slots)];
}

function slotsOfMember(graph: FlowGraph, member: string): Slot[] {
  const keys = (slot: Slot): string[] => {
    const { name, typeName, functionName, role } = slot.holder;
    const isProperty =
      role !== 'parameter' || ts.isParameterPropertyDeclaration(slot.holder.node, slot.holder.node.parent);
    return [isProperty ? typeName : undefined, role === 'return' ? undefined : functionName].flatMap(
      (owner) => (owner && name ? `${owner}.${name}` : []),
    );
  };
  const slots = graph.writtenSlots.filter((slot) => keys(slot).includes(member));
  if (slots.length > 0) return slots;
  throw new UserError(
    `--from ${member} names no string, number or bigint declaration. Give Type.property or file:line.${didYouMean(member, new Set(graph.writtenSlots.flatMap(keys)))}`,
  );
}

/** The slots that `--from` names. Of several on one line, those that may hold an id count. */
export function slotsChosenBy(graph: FlowGraph, { cwd, from = [], type }: BrandRequest): Slot[] {
  return from.flatMap((place) => {
    const slots = slotsOnLine(graph, cwd, place) ?? slotsOfMember(graph, place);
    if (slots.length === 0)
      throw new UserError(
        `--from ${place}: no string, number or bigint is declared on that line. Give the line of a declaration.`,
      );
    const named = slots.filter((slot) => typeNamedBy(slot, []) === type);
    const unnamed = slots.filter((slot) => typeNamedBy(slot, []) === undefined);
    const [first] = named.length > 0 ? named : unnamed.length > 0 ? unnamed : slots;
    return /:\d+$/.test(place) && first ? [first] : slots;
  });
}

export function commonestPrimitive(slots: readonly Slot[]): Primitive | undefined {
  const isDivided = ({ node }: Slot): boolean =>
    ts.isUnionTypeNode(node.parent) && node.parent.types.filter(keywordPrimitive).length > 1;
  const undivided = slots.filter((slot) => !isDivided(slot));
  const count = (primitive: Primitive): number =>
    undivided.filter((slot) => slot.primitive === primitive).length;
  const [commonest] = (['string', 'number', 'bigint'] as const).toSorted((a, b) => count(b) - count(a));
  return slots.length > 0 ? commonest : undefined;
}

export class UnknownConceptError extends UserError {}

export function unknownConcept(graph: FlowGraph, type: string): UserError {
  const found = graph.writtenSlots.flatMap(
    (slot) => typeNamedBy(slot, graph.project.record?.concepts ?? []) ?? [],
  );
  return new UnknownConceptError(
    `No declaration is named for ${type}.${didYouMean(type, new Set(found))}\n` +
      'Say which names hold it with --names a,b, or start from one declaration with --from Type.property. `npx primitive-obsession scan` lists the concepts found.',
  );
}
