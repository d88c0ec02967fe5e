import ts from '#typescript';
import { isFunctionLiteral } from '../../ast/functions.js';
import { returnShape } from './declared-shapes.js';
import { entryShape, itemShape, parameterShape, propertyOf, shapeOfMember } from './members.js';
import type { Flow, Slot, Source, Step } from './model.js';
import {
  objectsIn,
  sourceOf,
  type FunctionPart,
  type Lazy,
  type ObjectPart,
  type Part,
  type Shape,
  type Tracer,
} from './shape.js';
import { isOwn } from './slots.js';
import { elementShape } from './type-shapes.js';

/** Why two shapes meet. */
export interface Meeting {
  readonly at: ts.Node;
  readonly site?: ts.Expression | undefined;
  readonly kind?: Flow['kind'];
  readonly crossesCall?: boolean;
  readonly callback?: Flow['callback'];
  /** Only collectors are filled; no flow is recorded. */
  readonly isInference?: boolean;
}

const MAX_STEPS = 5;
/** How many nested members are followed under each outer one. Large generic types branch at every step. */
const MAX_NESTED_MEMBERS = 150;

function connect(tracer: Tracer, from: Source, to: Slot, meeting: Meeting, steps: readonly Step[]): void {
  if (
    meeting.isInference ||
    from === to ||
    (from.primitive && to.primitive && from.primitive !== to.primitive)
  )
    return;
  const { at, site, kind = 'value', crossesCall = false, callback } = meeting;
  tracer.record({ from, to, kind, site, steps, at, crossesCall, callback });
}

/** Named types meet in many places, and their members flow alike in each; a cast, though, is needed at each site. */
function isFirstMeeting(tracer: Tracer, source: ObjectPart, target: ObjectPart): boolean {
  const isGeneric = (part: ObjectPart): boolean => part.bindings.size > (part.bindings.has('this') ? 1 : 0);
  const declaration = source.type().symbol?.declarations?.[0];
  if (isGeneric(source) || isGeneric(target) || !declaration || !isOwn(tracer, declaration)) return true;
  const met = tracer.related.get(source.type()) ?? new Set<ts.Type>();
  tracer.related.set(source.type(), met);
  return !met.has(target.type()) && Boolean(met.add(target.type()));
}

function relateMembers(
  tracer: Tracer,
  source: ObjectPart,
  target: ObjectPart,
  meeting: Meeting,
  steps: readonly Step[],
): void {
  const { checker } = tracer;
  if (source.type() === target.type() && source.bindings.size <= 1) return;
  if (!meeting.isInference && !isFirstMeeting(tracer, source, target)) return;
  const isBound = target.bindings.size > (target.bindings.has('this') ? 1 : 0);
  for (const wanted of target.container ? [] : checker.getPropertiesOfType(target.type())) {
    const given = checker.getPropertyOfType(source.type(), wanted.name);
    const declaration = wanted.declarations?.[0];
    if (
      !given ||
      !declaration ||
      (!isBound && (given.declarations?.includes(declaration) || !isOwn(tracer, declaration)))
    )
      continue;
    // Methods of generic types refer to one another without end.
    if (wanted.flags & ts.SymbolFlags.Method && (steps.length > 1 || !isOwn(tracer, declaration))) continue;
    tracer.nestedMembers = steps.length === 0 ? 0 : tracer.nestedMembers + 1;
    if (tracer.nestedMembers > MAX_NESTED_MEMBERS) return;
    const step = { property: wanted.name };
    relate(
      tracer,
      propertyOf(tracer, source, wanted.name),
      shapeOfMember(tracer, wanted, target.bindings),
      meeting,
      [...steps, step],
    );
  }
  const [givenEntry, wantedEntry] = [entryShape(tracer, source), entryShape(tracer, target)];
  if (givenEntry && wantedEntry) relate(tracer, givenEntry, wantedEntry, meeting, [...steps, 1]);
}

/** Returns whether the two are of a kind, so that the source needs no other member of a union. */
function relateObjects(
  tracer: Tracer,
  source: ObjectPart,
  target: ObjectPart,
  meeting: Meeting,
  steps: readonly Step[],
): boolean {
  if (source === target) return true;
  const pairwise = (given: readonly Lazy[], wanted: (index: number) => Shape | undefined): true => {
    given.forEach((item, index) => relate(tracer, item(), wanted(index) ?? [], meeting, [...steps, index]));
    return true;
  };
  if (source.container === 'list' && target.container === 'list') {
    if (source.items) return pairwise(source.items, (index) => itemShape([target], index));
    return pairwise(source.typeArguments.slice(0, 1), () => target.typeArguments[0]?.());
  }
  if (source.container === 'map' && target.container === 'list') {
    relate(tracer, elementShape(tracer, [source]), target.typeArguments[0]?.() ?? [], meeting, steps);
    return true;
  }
  const isSameGeneric = source.generic ? source.generic === target.generic : false;
  if (isSameGeneric || (source.container && source.container === target.container)) {
    return pairwise(source.typeArguments, (index) => target.typeArguments[index]?.());
  }
  const isCollection = ({ container }: ObjectPart): boolean =>
    container !== undefined && container !== 'dictionary';
  if (!isCollection(source) && !isCollection(target)) relateMembers(tracer, source, target, meeting, steps);
  return false;
}

export function relateFunctions(
  tracer: Tracer,
  source: FunctionPart,
  target: FunctionPart,
  meeting: Meeting,
  steps: readonly Step[] = [],
): void {
  if (source.declaration === target.declaration && target.bindings.size === 0) return;
  const inward: Step[] = [...steps, 'signature'];
  const { declaration } = source;
  const parameters = declaration.parameters.filter(
    ({ name }) => !(ts.isIdentifier(name) && name.text === 'this'),
  );
  for (const [index, parameter] of meeting.isInference ? [] : parameters.entries()) {
    if (!parameter.type) continue;
    const given = parameterShape(tracer, target.declaration, index, target.bindings);
    relate(
      tracer,
      given,
      parameterShape(tracer, declaration, index, source.bindings),
      { at: parameter, callback: steps.length === 0 ? meeting.site : undefined },
      inward,
    );
  }
  // Where a callback is written in place, each of its returns is a site of its own.
  if (
    !meeting.isInference &&
    !declaration.type &&
    isFunctionLiteral(declaration) &&
    declaration === meeting.site
  )
    return;
  const wanted = returnShape(tracer, target.declaration, target.bindings);
  if (wanted.length > 0)
    relate(
      tracer,
      returnShape(tracer, declaration, source.bindings),
      wanted,
      { ...meeting, site: undefined },
      inward,
    );
}

/** Of a union's object types, those that an object can be. Its own type, if that is among them, is the only one. */
function fittingMembers({ checker }: Tracer, source: ObjectPart, target: Shape): Shape {
  const objects = objectsIn(target);
  if (objects.length < 2 || source.container) return target;
  const same = objects.filter((part) => part.type() === source.type());
  if (same.length > 0) return same;
  const fitting = objects.filter(
    (part) => !part.container && checker.isTypeAssignableTo(source.type(), part.type()),
  );
  return fitting.length > 0 ? fitting : target;
}

function relatePart(
  tracer: Tracer,
  part: Part,
  target: Shape,
  meeting: Meeting,
  steps: readonly Step[],
): void {
  const source: Source | undefined =
    part.kind === 'unknown'
      ? { kind: 'plain', origin: 'opaque', node: meeting.at, primitive: undefined }
      : sourceOf(part);
  let isPlaced = false;
  for (const wanted of part.kind === 'object' ? fittingMembers(tracer, part, target) : target) {
    if (source && wanted.kind === 'slot') connect(tracer, source, wanted, meeting, steps);
    if (part.kind === 'function' && wanted.kind === 'function')
      relateFunctions(tracer, part, wanted, meeting, steps);
    if (part.kind === 'object' && wanted.kind === 'object')
      isPlaced = relateObjects(tracer, part, wanted, meeting, steps) || isPlaced;
    isPlaced ||= part.kind === 'function' && wanted.kind === 'function';
  }
  if (!isPlaced) for (const wanted of target) if (wanted.kind === 'collector') wanted.collected.push(part);
}

/** Records the flows that follow from using a value of one shape where another is expected. */
export function relate(
  tracer: Tracer,
  source: Shape,
  target: Shape,
  meeting: Meeting,
  steps: readonly Step[] = [],
): void {
  if (steps.length > MAX_STEPS || source === target || target.length === 0) return;
  if (steps.length === 0) tracer.nestedMembers = 0;
  for (const part of source) relatePart(tracer, part, target, meeting, steps);
}
