import ts from '#typescript';
import { presentPartsOf } from '../../analysis/brands.js';
import { declaredNameOf } from '../../analysis/flow/holders.js';
import type { Slot } from '../../analysis/flow/model.js';
import { unitOf } from '../../analysis/flow/name-index.js';
import { pathOf } from '../../analysis/project.js';
import { nodeCovering, walk } from '../../analysis/walk.js';
import { singular, wordsOf } from '../../concepts/words.js';
import type { NewError } from '../verify.js';
import type { Draft } from './draft.js';
import type { Migration } from './migration.js';

/** An error, found again in the code as it was. */
export interface Fault {
  readonly error: NewError;
  readonly message: string;
  readonly node: ts.Node;
  readonly statement: ts.Node;
  /** The value that does not fit, if it is about one. */
  readonly value: ts.Expression | undefined;
}

export function membersNamedIn({ message }: Fault): Set<string> {
  return new Set(message.match(/(?<=(?:[Pp]ropert(?:y|ies)|types of|returned by) '[\w$.()]*?)[\w$]+/g) ?? []);
}

const stemOf = (name: string): string =>
  wordsOf(name)
    .filter((word) => !/^(table|row|entity|model|schema)s?$/.test(word))
    .map(singular)
    .join('');

/** The typed properties that a statement refers to by name alone, as queries do: `from('users').where('id', ...)`. */
export function propertiesMentionedBy({ step }: Draft, fault: Fault): Slot[] {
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

/** "The expected type comes from property 'userId' which is declared here." */
function declarationsCitedBy({ project }: Migration, { error }: Fault): ts.Node[] {
  return error.related.flatMap(({ file, span }) => {
    const sourceFile = project.program.getSourceFile(file);
    const node = sourceFile && nodeCovering(sourceFile, span);
    const declaration = node && ts.isIdentifier(node) ? node.parent : node;
    return declaration && ts.isPropertySignature(declaration) ? declaration : [];
  });
}

/** The properties that a value in an object literal goes into. The compiler cites none where it expects a union. */
function propertiesFilledBy({ project: { checker } }: Migration, { value }: Fault): ts.Node[] {
  const entry = value?.parent;
  if (!entry || !ts.isObjectLiteralElement(entry) || !ts.isObjectLiteralExpression(entry.parent)) return [];
  const expected = checker.getContextualType(entry.parent);
  return (expected ? presentPartsOf(expected) : [])
    .flatMap((part) => part.getProperty(declaredNameOf(entry) ?? '')?.declarations ?? [])
    .filter(ts.isPropertySignature);
}

/** The retyped declarations that most likely cause an error: the closest circle around it that has any. */
export function blame(migration: Migration, draft: Draft, fault: Fault): Slot[] {
  const { graph, project } = migration;
  const { error, message, node, statement, value } = fault;
  const names = membersNamedIn(fault);
  const within = (outer: ts.Node): Slot[] =>
    draft.retyped.filter(
      (slot) =>
        slot.node.getSourceFile() === outer.getSourceFile() &&
        outer.pos <= slot.node.pos &&
        slot.node.end <= outer.end,
    );
  const behind = (slots: readonly Slot[]): Slot[] => retypedBehind(migration, draft, slots);
  const words = new Set(message.match(/[\w$]+/g));
  const isOfNamedType = ({ holder }: Slot): boolean => words.has(holder.typeName ?? '');
  const isNamed = (slot: Slot): boolean =>
    isOfNamedType(slot) && [slot.holder.name, slot.holder.functionName].some((name) => names.has(name ?? ''));
  const isImported = (slot: Slot): boolean =>
    project.programs.importers.get(pathOf(slot.node.getSourceFile()))?.has(error.file) ?? false;
  // A declaration with no annotation changes its type too, where its initial value is converted.
  const converted = draft.casts
    .flatMap(({ flows }) => flows.map(({ to }) => to))
    .filter(({ typing }) => typing === 'inferred');
  const isParameterInMessage = ({ holder }: Slot): boolean =>
    holder.role === 'parameter' && words.has(holder.name ?? '') && words.has(holder.functionName ?? '');
  const circles = [
    () => (value ? behind(graph.slotsExpectedOf(value, names)) : []),
    () => [...declarationsCitedBy(migration, fault), ...propertiesFilledBy(migration, fault)].flatMap(within),
    () => draft.retyped.filter(isNamed),
    () => (ts.isBinaryExpression(node) ? behind(slotsUnder(migration, node, names)) : []),
    () => behind(propertiesMentionedBy(draft, fault)),
    () => (value ? behind(slotsUnder(migration, value, names)) : within(statement)),
    () => behind(slotsUnder(migration, statement, names)),
    () => converted.filter(isParameterInMessage),
    () => draft.retyped.filter(isOfNamedType),
    () => [...within(unitOf(node)), ...behind(slotsUnder(migration, unitOf(node), names))],
    () => within(node.getSourceFile()),
    () => converted.filter((slot) => slot.node.getSourceFile() === node.getSourceFile()),
    () => draft.retyped.filter(isImported),
  ];
  for (const circle of circles) {
    const slots = circle();
    if (slots.length > 0) return slots;
  }
  return [...draft.retyped, ...converted];
}
