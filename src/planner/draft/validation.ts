// Which values `--validate` parses, and where.
import ts from '#typescript';
import type { Boundary } from '../../analysis/boundaries/index.js';
import type { Flow, Slot } from '../../analysis/flow/model.js';
import { boundaryOfFlow } from '../../analysis/propagation/depth.js';
import { primitiveOf, unionPartsOf } from '../../ast/brands.js';
import { isExported } from '../../ast/declarations.js';
import {
  branchesOf,
  isAssignment,
  outermostValue,
  unwrapped,
  withoutParentheses,
} from '../../ast/expressions.js';
import { localUsesOf, symbolAt } from '../../ast/symbols.js';
import { oncePer } from '../../concepts/memo.js';
import type { Migration, RepairState } from '../migration.js';
import type { Conversion } from './conversions.js';
import { bindingBrandedBy, parseBindings } from './parsed-bindings.js';
import { parserFor, type Parser } from './validation-calls.js';
import { checksItself, isGuardedBefore, pastGuards } from './validation-guards.js';
import { parseReads, withoutCast, type Read, type Validation } from './validation-reads.js';

type Variable = ts.VariableDeclaration | ts.BindingElement;

/** Nothing checks the declared type of data from these boundaries, so it is parsed even where no cast is needed. */
const UNCHECKED_DATA = /^(http|json|message|storage|environment|configured)$/;

/** A dependency that at once returns a bare primitive has made it, as `randomUUID()` has. A lookup can miss, or takes time. */
function isMadeHere(checker: ts.TypeChecker, expression: ts.Expression, depth = 0): boolean {
  return branchesOf(unwrapped(expression)).every((branch) => {
    const value = unwrapped(branch);
    if (ts.isCallExpression(value)) return unionPartsOf(checker.getTypeAtLocation(value)).every(primitiveOf);
    const declaration = ts.isIdentifier(value) ? symbolAt(checker, value)?.valueDeclaration : undefined;
    const initializer = declaration && ts.isVariableDeclaration(declaration) && declaration.initializer;
    return initializer
      ? depth < 3 && isMadeHere(checker, initializer, depth + 1)
      : ts.isLiteralExpression(value);
  });
}

/** Whether a flow brings in a value that nothing has checked. */
function isUnchecked(
  { typeModule, graph, project }: Migration,
  chosen: ReadonlySet<Slot>,
  { from, site }: Flow,
  boundary: Boundary,
): boolean {
  if (site?.getText().startsWith(`${typeModule.type}.`) || boundary.kind === 'schema') return false;
  if (site && boundary.kind === 'dependency' && isMadeHere(project.checker, site)) return false;
  if (from.kind === 'plain') return from.brand !== typeModule.type;
  if (!chosen.has(from)) return true;
  const { role } = from.holder;
  if (
    from.typing !== 'written' ||
    !/^(property|parameter)$/.test(role) ||
    !UNCHECKED_DATA.test(boundary.kind)
  )
    return false;
  const inflows = graph.flowsInto(from);
  const isChecked = (inflow: Flow): boolean =>
    inflow.from.kind === 'slot' && chosen.has(inflow.from) && inflow.from.typing === 'schema';
  return inflows.length === 0 || !inflows.every(isChecked);
}

function readOf(
  migration: Migration,
  flow: Flow,
  expression: ts.Expression,
  boundary: Boundary,
): Read | undefined {
  const { checker } = migration.project;
  const cast = flow.kind === 'asserted' ? flow.to.holder.node : undefined;
  if (cast && !ts.isAsExpression(cast)) return undefined;
  const value = cast ? withoutParentheses(cast.expression) : expression;
  const parser = parserFor(migration, value, checker.getTypeAtLocation(cast ?? value), flow.to);
  const isList = parser?.[1].includes('.map(') ?? false;
  if (
    !parser ||
    flow.steps.length !== Number(isList) ||
    (isList && !checker.isArrayType(checker.getTypeAtLocation(value)))
  )
    return undefined;
  const whole = cast && ts.isParenthesizedExpression(cast.parent) ? cast.parent : (cast ?? value);
  return { value, whole, replaces: cast ?? value, parser, boundary };
}

/** The variable that a value initialises or is assigned to. */
function variableGiven(checker: ts.TypeChecker, value: ts.Expression): Variable | undefined {
  const { parent } = outermostValue(value);
  const target = isAssignment(parent) ? symbolAt(checker, parent.left)?.valueDeclaration : parent;
  return target && ts.isVariableDeclaration(target) ? target : undefined;
}

/** For a variable that the code tests before it needs the type. */
interface Postponement {
  /** Its uses that need the type. */
  readonly flows: readonly Flow[];
  /** Whether it can do without a cast, since all of those will parse it. */
  readonly staysPlain: boolean;
  /** Set where an earlier run has chosen the places. */
  readonly isParsed?: true;
}

function postponementOf(
  migration: Migration,
  chosen: ReadonlySet<Slot>,
  variable: Variable,
): Postponement | undefined {
  const { graph, project, typeModule } = migration;
  const { checker } = project;
  if (!ts.isIdentifier(variable.name) || isExported(variable)) return undefined;
  const uses = localUsesOf(checker, variable.name);
  const isParsed = ({ parent }: ts.Node): boolean =>
    ts.isCallExpression(parent) && parent.expression.getText().startsWith(`${typeModule.type}.parse`);
  const needsType = ({ to, site }: Flow): boolean =>
    (chosen.has(to) || to.brand === typeModule.type) && uses.some((use) => site && unwrapped(site) === use);
  const sources = uses.slice(0, 1).flatMap((use) => graph.sourcesOf(use));
  const slots = new Set([...graph.slotsOfDeclaration(variable), ...sources]);
  const needing = [...slots].flatMap((slot) => graph.flowsOutOf(slot)).filter(needsType);
  const flows = pastGuards(needing, uses).filter(({ to }) => !checksItself(checker, to, typeModule.type));
  const [first] = needing.toSorted((a, b) => a.at.pos - b.at.pos);
  const use = first?.site ?? uses.at(-1);
  if (!use || ((!first || flows.includes(first)) && !isGuardedBefore(use, variable, uses))) return undefined;
  if (uses.some(isParsed)) return { flows: [], staysPlain: false, isParsed: true };
  const isAssigned = uses.some(({ parent, pos }) => isAssignment(parent) && parent.pos === pos);
  const isInferred = !(ts.isVariableDeclaration(variable) && variable.type) && !isAssigned;
  return { flows, staysPlain: isInferred && flows.length === needing.length && flows.length > 0 };
}

/** Where the chosen slots take values from a boundary, parses them instead of trusting them. */
export function planValidation(
  migration: Migration,
  { unparsable }: RepairState,
  chosen: ReadonlySet<Slot>,
  conversions: readonly Conversion[],
): { validations: Validation[]; leftToGuards: ts.Node[] } {
  const { graph, edges, project, typeModule, request } = migration;
  if (!request.validate) return { validations: [], leftToGuards: [] };
  const { checker } = project;
  const converted = new Map(
    conversions.flatMap(({ expression, flows }) => flows.map((flow) => [flow, expression] as const)),
  );
  const postponed = oncePer((variable: Variable) => postponementOf(migration, chosen, variable));
  const reads = new Map<ts.Node, Read>();
  const uncast = new Map<ts.Node, Validation>();
  const bindings = new Map<ts.BindingElement, { parser?: Parser; boundary: Boundary }>();
  const leftToGuards: ts.Node[] = [];

  /** Parses a variable's uses in its place. Returns whether it needs no cast then. */
  function parseUses(
    { flows, staysPlain, isParsed }: Postponement,
    at: ts.Node,
    boundary: Boundary,
  ): boolean {
    const later = flows.map((flow) =>
      flow.site && !unparsable.has(flow.site) ? readOf(migration, flow, flow.site, boundary) : undefined,
    );
    for (const read of later) if (read) reads.set(read.value, read);
    if (flows.length === 0 && !isParsed) leftToGuards.push(at);
    return staysPlain && later.every(Boolean);
  }

  function addBinding(element: ts.BindingElement, target: Slot, boundary: Boundary | undefined): void {
    if (!boundary || element.dotDotDotToken || unparsable.has(element)) return;
    const postponement = postponed(element);
    if (postponement) {
      if (parseUses(postponement, element, boundary)) bindings.set(element, { boundary });
      return;
    }
    const parser = parserFor(migration, element.name, checker.getTypeAtLocation(element.name), target);
    if (parser?.[0].startsWith(typeModule.type)) bindings.set(element, { parser, boundary });
  }

  function addRead(flow: Flow, expression: ts.Expression, boundary: Boundary): void {
    const read = unparsable.has(expression) ? undefined : readOf(migration, flow, expression, boundary);
    if (!read) return;
    const { value: at, whole, replaces } = read;
    const variable = variableGiven(checker, whole);
    const postponement = variable && postponed(variable);
    const targets = flow.kind === 'asserted' ? graph.flowsOutOf(flow.to).map(({ to }) => to) : [flow.to];
    if (postponement) {
      if (parseUses(postponement, at, boundary))
        uncast.set(at, {
          at,
          boundary,
          edits: withoutCast(read),
          wrappings: [],
          replaces: [replaces],
          parsesLater: true,
        });
    } else if (targets.some((target) => checksItself(checker, target, typeModule.type)))
      leftToGuards.push(at);
    else reads.set(at, read);
  }

  for (const slot of chosen) {
    const element = bindingBrandedBy(migration, slot);
    if (element) addBinding(element, slot, edges.boundaries.ofDeclaration(element));
  }
  for (const flow of [...chosen].flatMap((slot) => graph.flowsInto(slot))) {
    if (ts.isBindingElement(flow.from.node) && bindings.has(flow.from.node)) continue;
    const boundary = boundaryOfFlow(edges.boundaries, flow);
    const { node } = flow.to;
    if (!boundary || !isUnchecked(migration, chosen, flow, boundary) || unparsable.has(flow.site ?? node))
      continue;
    if (flow.site) addRead(flow, converted.get(flow) ?? flow.site, boundary);
    else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      addBinding(node, flow.to, boundary);
  }
  const validations = [
    ...parseReads(migration, [...reads.values()]),
    ...uncast.values(),
    ...parseBindings(migration, bindings),
  ];
  return { validations, leftToGuards };
}
