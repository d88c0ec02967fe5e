// A callback's parameter, or the input of a tRPC middleware, must have the same type as the declaration that it is
// matched with. No value passes there that could be cast, so the plain one of the two has to be retyped.
import ts from '#typescript';
import { slotOfField } from '../../analysis/boundaries/schema-fields.js';
import type { FlowGraph } from '../../analysis/flow/graph.js';
import type { Slot } from '../../analysis/flow/model.js';
import { brandOf, presentPartsOf, primitiveOf } from '../../ast/brands.js';
import { nodeCovering } from '../../ast/walk.js';
import { offsetBefore } from '../../edits/changes.js';
import { pathOf } from '../../project/project.js';
import type { Trial } from '../verify/index.js';
import { membersNamedIn, valueAt, type Fault } from './faults.js';

/** A type, and the property or parameter that has it. */
interface Side {
  readonly type: ts.Type;
  readonly symbol?: ts.Symbol | undefined;
}

interface Counterpart {
  readonly declaration: ts.Declaration;
  readonly brand: string;
}

/** Generic builders branch at every step. */
const MAX_PAIRS = 400;

/** The parts of two types that stand in the same place. Only the members that the error names are followed. */
function innerPairs(checker: ts.TypeChecker, sides: readonly Side[], names: ReadonlySet<string>): Side[][] {
  const sideOf = (symbol: ts.Symbol | undefined): Side | undefined =>
    symbol && { type: checker.getTypeOfSymbol(symbol), symbol };
  const [one = [], other = []] = sides.map(({ type, symbol }) => {
    const [signature] = type.getCallSignatures();
    const { target } = type as Partial<ts.TypeReference>;
    const isSameGeneric = target && sides.every((side) => (side.type as ts.TypeReference).target === target);
    const typeArguments = isSameGeneric ? checker.getTypeArguments(type as ts.TypeReference) : [];
    return [
      ...[...names].map((name) => sideOf(type.getProperty(name))),
      ...typeArguments.map((argument) => ({ type: argument, symbol })),
      ...(signature ? [{ type: signature.getReturnType() }, ...signature.parameters.map(sideOf)] : []),
    ];
  });
  return one.flatMap((side, at) => (side && other[at] ? [[side, other[at]]] : []));
}

function counterpartsIn(checker: ts.TypeChecker, first: Side[], names: ReadonlySet<string>): Counterpart[] {
  const found: Counterpart[] = [];
  const pending = [first];
  for (const [at, [one, other]] of pending.entries()) {
    if (at > MAX_PAIRS) break;
    if (!one || !other || one.type === other.type) continue;
    const pairs = presentPartsOf(one.type).flatMap((a) =>
      presentPartsOf(other.type).map((b) => [
        { ...one, type: a },
        { ...other, type: b },
      ]),
    );
    for (const pair of pairs) {
      const primitives = pair.filter(({ type }) => primitiveOf(type));
      if (primitives.length === 0) pending.push(...innerPairs(checker, pair, names));
      const [brand] = primitives.flatMap(({ type }) => brandOf(checker, type)?.name ?? []);
      const plain = primitives.find(({ type }) => !brandOf(checker, type));
      if (brand !== undefined)
        found.push(...(plain?.symbol?.declarations ?? []).map((declaration) => ({ declaration, brand })));
    }
  }
  return found;
}

/** The slots of a declaration in the draft, found again in the code as it was. */
function slotsBefore(graph: FlowGraph, trial: Trial, declaration: ts.Declaration): Slot[] {
  const { project } = graph;
  const file = pathOf(declaration.getSourceFile());
  const sourceFile = project.program.getSourceFile(file);
  const { name } = declaration as ts.NamedDeclaration;
  if (!name || !sourceFile || project.ownershipOf(sourceFile) !== 'own') return [];
  const pos = offsetBefore(trial.editsOf(file), name.getStart(), 'start');
  const { parent } = nodeCovering(sourceFile, { pos, end: pos + name.getWidth() });
  if (parent?.kind !== declaration.kind) return [];
  const slots = ts.isPropertyAssignment(parent)
    ? [slotOfField(graph, parent) ?? []].flat()
    : graph.slotsOfDeclaration(parent as ts.Declaration);
  return slots.filter(({ typing, brand }) => typing !== 'inferred' && brand === undefined);
}

/** The plain declarations that an error's two types match with a brand. */
export function counterpartsOf(
  graph: FlowGraph,
  trial: Trial,
  fault: Fault,
): { slot: Slot; brand: string }[] {
  const { file, diagnostic } = fault.error;
  const program = trial.programFor(file);
  const checker = program.getTypeChecker();
  const sourceFile = program.getSourceFile(file);
  const { start = 0, length = 0 } = diagnostic;
  const value = sourceFile && valueAt(nodeCovering(sourceFile, { pos: start, end: start + length }));
  const expected = value && checker.getContextualType(value);
  if (!value || !expected) return [];
  const sides = [{ type: checker.getTypeAtLocation(value) }, { type: expected }];
  return counterpartsIn(checker, sides, membersNamedIn(fault)).flatMap(({ declaration, brand }) =>
    slotsBefore(graph, trial, declaration).map((slot) => ({ slot, brand })),
  );
}
