import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import type { Project } from '../../project/project.js';
import { returnShape, shapeOfDeclaration } from './declared-shapes.js';
import { traceDemand, traceExpected } from './demands.js';
import { expectedShape } from './expectations.js';
import type { ExpectedBrand } from './expected-brands.js';
import { holderOfDeclaration } from './holders.js';
import { propertyOf, schemaSlot } from './members.js';
import type { Flow, Slot, Source } from './model.js';
import { indexNames, unitOf, type NameIndex } from './name-index.js';
import { NO_BINDINGS, sourcesIn, type Shape, type Tracer } from './shape.js';
import { traceFlowsIn } from './sites.js';
import { writtenSource } from './slots.js';
import { shapeOfValue } from './value-shapes.js';

/**
 * How primitives move between the project's declarations. It is traced on demand: asking about a slot reads
 * the code that mentions its name, so one concept costs far less than a full type check.
 */
export interface FlowGraph {
  readonly project: Project;
  readonly index: NameIndex;
  /** Every slot that is written as a type, in source order. */
  readonly writtenSlots: readonly Slot[];
  /** How many flows are known so far. */
  readonly size: number;
  flowsInto(slot: Slot): readonly Flow[];
  flowsOutOf(source: Source): readonly Flow[];
  /** Traces the code around a node. Returns whether that was still to do. */
  traceAround(node: ts.Node): boolean;
  /** The slots and plain values that an expression's own value comes from. */
  sourcesOf(expression: ts.Expression): Source[];
  slotsOfDeclaration(declaration: ts.Declaration): Slot[];
  /** The slot of a schema's field or a column, such as `id: z.string()`, given the type that it yields. */
  slotOfSchema(declaration: ts.Declaration, yielded: ts.Type): Slot | undefined;
  /** The slots in the type that an expression has or is expected to have, and in its members of these names. */
  slotsAround(expression: ts.Expression, members: ReadonlySet<string>): Slot[];
  slotsExpectedOf(expression: ts.Expression, members: ReadonlySet<string>): Slot[];
  /** Adds a slot of a brand that a value, or its members of these names, must fit. */
  demand(value: ts.Expression, type: Pick<Slot, 'primitive' | 'brand'>, members: ReadonlySet<string>): Slot;
  /** Like `demand`, where the compiler has said exactly which part of the value is meant. */
  expect(expected: ExpectedBrand): Slot;
}

const isSlot = (source: Source | undefined): source is Slot => source?.kind === 'slot';

const NO_NAMES: ReadonlySet<string> = new Set();

function slotsWithin(tracer: Tracer, shape: Shape, members = NO_NAMES, depth = 0): Slot[] {
  const inner = (depth < 4 ? shape : []).flatMap((part) => {
    if (part.kind === 'object') {
      return [
        ...part.typeArguments.map((argument) => argument()),
        ...[...members].map((name) => propertyOf(tracer, part, name)),
      ];
    }
    if (part.kind !== 'function' || members === NO_NAMES) return [];
    const { declaration, bindings } = part;
    return [
      returnShape(tracer, declaration, bindings),
      ...declaration.parameters.map((node) => shapeOfDeclaration(tracer, node, bindings)),
    ];
  });
  return [
    ...sourcesIn(shape).filter(isSlot),
    ...inner.flatMap((nested) => slotsWithin(tracer, nested, members, depth + 1)),
  ];
}

function expectedSlot(value: ts.Expression, type: Pick<Slot, 'primitive' | 'brand'>): Slot {
  return {
    kind: 'slot',
    typing: 'expected',
    node: value,
    holder: holderOfDeclaration(value),
    alias: undefined,
    ...type,
  };
}

interface Name {
  readonly text: string;
  readonly isMember: boolean;
}

/** The names by which other code can reach a slot. Nothing outside a function body can name what is inside it. */
function namesReaching(slot: Slot): Name[] {
  const names: Name[] = [];
  for (let node = slot.holder.node; !ts.isSourceFile(node) && !ts.isBlock(node); node = node.parent) {
    const isKey = ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
    const isOnlyLocal = ts.isParameter(node) && !ts.isParameterPropertyDeclaration(node, node.parent);
    const text = declaredNameOf(node);
    if (text !== undefined && !isOnlyLocal && (isKey || !ts.findAncestor(node, ts.isBlock)))
      names.push({ text, isMember: isKey || ts.isClassElement(node) || ts.isParameter(node) });
    if (
      ts.isExportAssignment(node) ||
      (ts.isFunctionDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Default)
    )
      names.push({ text: 'default', isMember: false });
    // A member is always named where it is used, but a constructor goes by its class.
    if (text !== undefined && ts.isClassElement(node)) break;
  }
  return names;
}

export function createFlowGraph(project: Project): FlowGraph {
  const index = indexNames(project);
  const inflows = new Map<Slot, Flow[]>();
  const outflows = new Map<Source, Flow[]>();
  const tracedUnits = new Set<ts.Node>();
  const tracedNames = new Set<string>();
  const tracedMembers = new Set<string>();
  const tracedSlots = new Set<Slot>();
  let size = 0;

  function record(flow: Flow): void {
    const known = inflows.get(flow.to) ?? [];
    const last = known.at(-1);
    if (last?.from === flow.from && last.at === flow.at && last.steps.length === flow.steps.length) return;
    inflows.set(flow.to, known);
    known.push(flow);
    if (!outflows.get(flow.from)?.push(flow)) outflows.set(flow.from, [flow]);
    size++;
  }

  const tracer: Tracer = {
    project,
    checker: project.checker,
    slots: new Map(),
    values: new Map(),
    expectations: new Map(),
    inferred: new Map(),
    types: new Map(),
    callees: new Map(),
    related: new Map(),
    record,
    nesting: 0,
    nestedMembers: 0,
  };

  function traceUnit(unit: ts.Node): boolean {
    if (tracedUnits.has(unit)) return false;
    tracedUnits.add(unit);
    if (ts.isClassDeclaration(unit) || ts.isInterfaceDeclaration(unit))
      ts.forEachChild(unit, (member) => void traceUnit(member));
    else if (!ts.isSourceFile(unit)) traceFlowsIn(tracer, unit);
    return true;
  }

  function traceName({ text, isMember }: Name): void {
    const traced = isMember ? tracedMembers : tracedNames;
    if (traced.has(text)) return;
    traced.add(text);
    (isMember ? index.memberUnits : index.units).get(text)?.forEach(traceUnit);
    for (const other of isMember ? [] : (index.renames.get(text) ?? [])) traceName({ text: other, isMember });
  }

  function traceSlot(slot: Slot): void {
    if (tracedSlots.has(slot)) return;
    tracedSlots.add(slot);
    traceUnit(unitOf(slot.holder.node));
    namesReaching(slot).forEach(traceName);
  }

  return {
    project,
    index,
    writtenSlots: index.primitiveTypes.map((node) => writtenSource(tracer, node)).filter(isSlot),
    get size() {
      return size;
    },
    flowsInto(slot) {
      traceSlot(slot);
      return inflows.get(slot) ?? [];
    },
    flowsOutOf(source) {
      if (source.kind === 'slot') traceSlot(source);
      return outflows.get(source) ?? [];
    },
    traceAround: (node) => project.ownershipOf(node.getSourceFile()) === 'own' && traceUnit(unitOf(node)),
    sourcesOf: (expression) => sourcesIn(shapeOfValue(tracer, expression)),
    slotsOfDeclaration: (declaration) =>
      slotsWithin(tracer, shapeOfDeclaration(tracer, declaration, NO_BINDINGS)),
    slotOfSchema: (declaration, yielded) => schemaSlot(tracer, declaration, yielded),
    slotsExpectedOf: (expression, members) => slotsWithin(tracer, expectedShape(tracer, expression), members),
    demand(value, type, members) {
      const slot = expectedSlot(value, type);
      traceDemand(tracer, { slot, members }, value);
      return slot;
    },
    expect({ value, steps, ...type }) {
      const slot = expectedSlot(value, type);
      traceExpected(tracer, slot, value, steps);
      return slot;
    },
    slotsAround: (expression, members) =>
      slotsWithin(
        tracer,
        [...shapeOfValue(tracer, expression), ...expectedShape(tracer, expression)],
        members,
      ),
  };
}
