import ts from '#typescript';
import type { Boundary } from '../../analysis/boundaries/index.js';
import type { Flow, Slot } from '../../analysis/flow/model.js';
import { boundaryOfFlow } from '../../analysis/propagation/depth.js';
import { presentPartsOf, primitiveOf } from '../../ast/brands.js';
import { isCompound, withoutParentheses } from '../../ast/expressions.js';
import { localUsesOf } from '../../ast/symbols.js';
import { wrap, type Wrapping } from '../../edits/expression-edits.js';
import type { TextEdit } from '../../edits/text-edit.js';
import type { Migration, RepairState } from '../migration.js';
import type { ExplainedPlace } from '../plan/index.js';
import { placeOf } from '../report/places.js';
import { companionMembers, parsersOf } from '../type-module/companion.js';
import { spellingAt } from '../type-module/spelling.js';
import type { Conversion } from './conversions.js';
import type { Draft } from './index.js';
import { bindingBrandedBy, parseBindings } from './parsed-bindings.js';
import { schemaTypingOf } from './schemas.js';

/** A place at a boundary that parses its value. */
export interface Validation {
  readonly at: ts.Node;
  readonly boundary: Boundary;
  readonly edits: readonly TextEdit[];
  readonly wrappings: readonly Wrapping[];
  /** The casts, planned or written, that it stands in for. */
  readonly replaces: readonly ts.Node[];
}

/** The text that goes around a value to parse it. */
export type Parser = readonly [string, string];

/** Nothing checks the declared type of data from these boundaries, so it is parsed even where no cast is needed. */
const UNCHECKED_DATA = /^(http|json|message|storage|environment|configured)$/;

const mayBeAbsent = (type: ts.Type): boolean =>
  type.isUnion() && presentPartsOf(type).length < type.types.length;

/** An untyped value counts as optional if it goes somewhere optional, or is tested before use. */
function isTreatedAsOptional(migration: Migration, slot: Slot, depth = 0): boolean {
  const { checker } = migration.project;
  const { name, questionToken } = slot.holder.node as Partial<ts.ParameterDeclaration>;
  if (slot.typing !== 'inferred')
    return (
      questionToken !== undefined ||
      (ts.isUnionTypeNode(slot.node.parent) && slot.holder.position === 'value')
    );
  const isTest = ({ parent }: ts.Node): boolean =>
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
  if (name && ts.isIdentifier(name) && localUsesOf(checker, name).some(isTest)) return true;
  return (
    depth < 3 &&
    migration.graph.flowsOutOf(slot).some(({ to }) => isTreatedAsOptional(migration, to, depth + 1))
  );
}

/** Parsing `any` gives both `null` and `undefined`, so where the value's target takes only one, the call names it. */
function soleAbsenceOf(migration: Migration, slot: Slot, depth = 0): 'null' | 'undefined' | undefined {
  if (slot.typing === 'inferred') {
    const flows = depth < 3 ? migration.graph.flowsOutOf(slot) : [];
    return flows.map(({ to }) => soleAbsenceOf(migration, to, depth + 1)).find(Boolean);
  }
  const { parent } = slot.node;
  const written = ts.isUnionTypeNode(parent) ? parent.types.map((type) => type.getText()) : [];
  const { questionToken } = slot.holder.node as Partial<ts.ParameterDeclaration>;
  const takesUndefined = questionToken !== undefined || written.includes('undefined');
  if (takesUndefined === written.includes('null')) return undefined;
  return takesUndefined ? 'undefined' : 'null';
}

function parserFor(migration: Migration, value: ts.Node, given: ts.Type, target: Slot): Parser | undefined {
  const { project, typeModule } = migration;
  const { checker } = project;
  if (spellingAt(migration, value) !== typeModule.type) return undefined;
  const { parse, parseOptional } = parsersOf(migration);
  const isUntyped = (given.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  const [present, ...others] = presentPartsOf(given);
  if (present && others.length === 0 && checker.isArrayType(present)) {
    const [open, close] = ts.isExpression(value) && isCompound(value) ? ['(', ')'] : ['', ''];
    const element = checker.getTypeArguments(present as ts.TypeReference)[0];
    const holdsPrimitives = element && primitiveOf(element) && !mayBeAbsent(element) && given === present;
    return holdsPrimitives ? [open, `${close}.map(${typeModule.type}.${parse})`] : undefined;
  }
  if (!isUntyped && !primitiveOf(given)) return undefined;
  const isOptional = isUntyped && isTreatedAsOptional(migration, target);
  if (!isOptional && !mayBeAbsent(given) && !isLooselyOptional(migration, value, target))
    return [`${typeModule.type}.${parse}(`, ')'];
  if (companionMembers(project, typeModule)?.has(parseOptional) ?? true) {
    const absence = given.flags & ts.TypeFlags.Any ? soleAbsenceOf(migration, target) : undefined;
    const input = absence ? `<${migration.concept.primitive} | ${absence}>` : '';
    return [`${typeModule.type}.${parseOptional}${input}(`, ')'];
  }
  const text = value.getText();
  return /^[\w$.]+$/.test(text)
    ? [`(${text} == null ? ${text} : ${typeModule.type}.${parse}(`, '))']
    : undefined;
}

/** Without `strictNullChecks` no type shows absence, but `?` on the source or the target still does. */
function isLooselyOptional(migration: Migration, value: ts.Node, target: Slot): boolean {
  const { checker } = migration.project;
  const isStrict = mayBeAbsent(checker.getNullableType(checker.getStringType(), ts.TypeFlags.Undefined));
  const declaration = checker.getSymbolAtLocation(value)?.valueDeclaration as
    Partial<ts.ParameterDeclaration> | undefined;
  return !isStrict && (declaration?.questionToken !== undefined || isTreatedAsOptional(migration, target));
}

/** Whether a flow brings in a value that nothing has checked. */
function isUnchecked(
  { typeModule }: Migration,
  chosen: ReadonlySet<Slot>,
  { from, site }: Flow,
  boundary: Boundary,
): boolean {
  if (site?.getText().startsWith(`${typeModule.type}.`) || boundary.kind === 'schema') return false;
  if (from.kind === 'plain') return from.brand !== typeModule.type;
  if (!chosen.has(from)) return true;
  return (
    from.typing === 'written' &&
    /^(property|parameter)$/.test(from.holder.role) &&
    UNCHECKED_DATA.test(boundary.kind)
  );
}

function parseInPlace(
  migration: Migration,
  flow: Flow,
  expression: ts.Expression,
  boundary: Boundary,
): Validation | undefined {
  const { checker } = migration.project;
  const cast = flow.kind === 'asserted' ? flow.to.holder.node : undefined;
  if (cast && !ts.isAsExpression(cast)) return undefined;
  const operand = cast ? withoutParentheses(cast.expression) : expression;
  const parser = parserFor(migration, operand, checker.getTypeAtLocation(cast ?? operand), flow.to);
  const isList = parser?.[1].includes('.map(') ?? false;
  if (
    !parser ||
    flow.steps.length !== Number(isList) ||
    (isList && !checker.isArrayType(checker.getTypeAtLocation(operand)))
  )
    return undefined;
  const whole = cast && ts.isParenthesizedExpression(cast.parent) ? cast.parent : (cast ?? operand);
  const edits = [
    { start: whole.getStart(), end: operand.getStart(), text: '' },
    { start: operand.end, end: whole.end, text: '' },
  ].filter(({ start, end }) => end > start);
  return { at: operand, boundary, edits, wrappings: [wrap(operand, parser)], replaces: [cast ?? operand] };
}

/** Where the chosen slots take values from a boundary, parses them instead of trusting them. */
export function planValidation(
  migration: Migration,
  repairState: RepairState,
  chosen: ReadonlySet<Slot>,
  conversions: readonly Conversion[],
): Validation[] {
  const { graph, edges, project } = migration;
  const converted = new Map(
    conversions.flatMap(({ expression, flows }) => flows.map((flow) => [flow, expression] as const)),
  );
  const inPlace = new Map<ts.Node, Validation>();
  const bindings = new Map<ts.BindingElement, { parser: Parser; boundary: Boundary }>();
  function addBinding(element: ts.BindingElement, target: Slot, boundary: Boundary | undefined): void {
    if (!boundary || element.dotDotDotToken || repairState.unparsable.has(element)) return;
    const parser = parserFor(
      migration,
      element.name,
      project.checker.getTypeAtLocation(element.name),
      target,
    );
    if (parser?.[0].startsWith(migration.typeModule.type)) bindings.set(element, { parser, boundary });
  }

  for (const slot of chosen) {
    const element = bindingBrandedBy(migration, slot);
    if (element) addBinding(element, slot, edges.boundaries.ofDeclaration(element));
  }
  for (const flow of [...chosen].flatMap((slot) => graph.flowsInto(slot))) {
    if (ts.isBindingElement(flow.from.node) && bindings.has(flow.from.node)) continue;
    const boundary = boundaryOfFlow(edges.boundaries, flow);
    const { node } = flow.to;
    if (
      !boundary ||
      !isUnchecked(migration, chosen, flow, boundary) ||
      repairState.unparsable.has(flow.site ?? node)
    )
      continue;
    if (flow.site) {
      const expression = converted.get(flow) ?? flow.site;
      const validation = repairState.unparsable.has(expression)
        ? undefined
        : parseInPlace(migration, flow, expression, boundary);
      if (validation) inPlace.set(validation.at, validation);
    } else if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      addBinding(node, flow.to, boundary);
  }
  return [...inPlace.values(), ...parseBindings(migration, bindings)];
}

export function throwingPlaces(migration: Migration, { validations, retyped }: Draft): ExplainedPlace[] {
  const { project } = migration;
  const schemas = retyped.filter(
    (slot) => slot.typing === 'schema' && schemaTypingOf(migration, slot)?.changes === 'validation',
  );
  return [
    ...validations.map(({ at, boundary }) => ({ ...placeOf(project, at), reason: boundary.description })),
    ...schemas.map(({ node }) => ({
      ...placeOf(project, node),
      reason: 'the schema now refuses invalid values',
    })),
  ];
}
