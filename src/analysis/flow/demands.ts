import ts from '#typescript';
import { branchesOf, isPlainAssignment } from '../../ast/expressions.js';
import { declaredNameOf } from '../../ast/names.js';
import { returnShape } from './declared-shapes.js';
import { propertyOf, propertyShape } from './members.js';
import type { Slot, Step } from './model.js';
import { relate } from './relate.js';
import { functionsIn, objectsIn, sourcesIn, type Shape, type Tracer } from './shape.js';
import { shapeOfValue } from './value-shapes.js';

/** A slot that stands for an expected type, and the members of an object that it applies to. */
export interface Demand {
  readonly slot: Slot;
  readonly members: ReadonlySet<string>;
}

const MAX_STEPS = 4;

function traceShape(
  tracer: Tracer,
  demand: Demand,
  site: ts.Expression,
  shape: Shape,
  steps: readonly Step[],
): void {
  const last = steps.findLast((step) => typeof step !== 'number');
  if (last === undefined || (typeof last === 'object' && demand.members.has(last.property))) {
    relate(tracer, shape, [demand.slot], { at: site, site, crossesCall: true }, steps);
  }
  for (const part of steps.length < MAX_STEPS ? shape : []) {
    const into = (inner: Shape, step: Step): void =>
      traceShape(tracer, demand, site, inner, [...steps, step]);
    if (part.kind === 'function') into(returnShape(tracer, part.declaration, part.bindings), 'signature');
    if (part.kind !== 'object') continue;
    // A mock such as `vi.fn(load)` is called as the function that is its type argument.
    for (const bound of part.container || steps.length > 0 ? [] : part.bindings.values())
      into(functionsIn(bound()), 'signature');
    if (part.container) part.typeArguments.slice(0, 1).forEach((argument, index) => into(argument(), index));
    else for (const property of demand.members) into(propertyOf(tracer, part, property), { property });
  }
}

/** `row[key] = value` must fit every property that the key can name, so a cast there says nothing of the value. */
export function isWrittenByKey(checker: ts.TypeChecker, site: ts.Expression): boolean {
  const { parent } = site;
  return (
    ts.isAsExpression(site) &&
    isPlainAssignment(parent) &&
    ts.isElementAccessExpression(parent.left) &&
    checker.getTypeAtLocation(parent.left.argumentExpression).isUnion()
  );
}

function shapeOfDemanded(tracer: Tracer, site: ts.Expression, { slot }: Demand): Shape {
  return isWrittenByKey(tracer.checker, site)
    ? [{ kind: 'plain', origin: 'computed', node: site, primitive: slot.primitive }]
    : shapeOfValue(tracer, site);
}

/**
 * Records that a value flows into a type which cannot be traced, such as the one that a query builder computes
 * for `where('userId', '=', value)`. Only the compiler's errors show these.
 */
export function traceDemand(tracer: Tracer, demand: Demand, value: ts.Expression): void {
  for (const site of branchesOf(value)) {
    if (ts.isArrayLiteralExpression(site)) {
      for (const element of site.elements)
        traceDemand(tracer, demand, ts.isSpreadElement(element) ? element.expression : element);
    } else if (ts.isObjectLiteralExpression(site)) {
      for (const property of site.properties) {
        const isDemanded = demand.members.has(declaredNameOf(property) ?? '');
        if (ts.isSpreadAssignment(property)) traceDemand(tracer, demand, property.expression);
        else if (ts.isShorthandPropertyAssignment(property) && isDemanded)
          traceDemand(tracer, demand, property.name);
        else if (
          ts.isPropertyAssignment(property) &&
          (isDemanded || ts.isObjectLiteralExpression(property.initializer))
        )
          traceDemand(tracer, demand, property.initializer);
      }
    } else traceShape(tracer, demand, site, shapeOfDemanded(tracer, site, demand), []);
  }
}

/** Records that one part of a value, at the end of some steps, flows into a slot. */
export function traceExpected(tracer: Tracer, slot: Slot, site: ts.Expression, steps: readonly Step[]): void {
  const shape = steps.reduce<Shape>(
    (outer, step) =>
      typeof step === 'object'
        ? propertyShape(tracer, outer, step.property)
        : objectsIn(outer).flatMap(({ typeArguments }) => typeArguments[Number(step)]?.() ?? []),
    shapeOfValue(tracer, site),
  );
  const untraced: Shape = [{ kind: 'plain', origin: 'opaque', node: site, primitive: slot.primitive }];
  const isTraced = sourcesIn(shape).some(({ primitive }) => primitive === slot.primitive);
  relate(tracer, isTraced ? shape : untraced, [slot], { at: site, site, crossesCall: true }, steps);
}
