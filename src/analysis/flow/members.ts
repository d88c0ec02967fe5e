import ts from '#typescript';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { unwrapped } from '../../ast/expressions.js';
import { shapeOfDeclaration, shapeOfSymbol } from './declared-shapes.js';
import { holderOfDeclaration } from './holders.js';
import type { Slot } from './model.js';
import {
  isUnknown,
  NOTHING,
  objectsIn,
  sourcesIn,
  UNKNOWN,
  type Bindings,
  type ObjectPart,
  type Shape,
  type Tracer,
} from './shape.js';
import { isOwn } from './slots.js';
import { shapeOfType, shapeOfTypeNode } from './type-shapes.js';

const isProperty = (node: ts.Node): boolean =>
  ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);

/** A property that a library derives from a description of it, as zod does from `userId: z.string()`. */
export function schemaSlot(tracer: Tracer, declaration: ts.Declaration, type: ts.Type): Slot | undefined {
  const primitive = primitiveOf(type);
  if (!primitive || !isProperty(declaration) || !isOwn(tracer, declaration)) return undefined;
  const known = tracer.slots.get(declaration);
  if (known?.kind === 'slot') return known;
  const holder = holderOfDeclaration(declaration);
  const brand = brandOf(tracer.checker, type)?.name;
  const slot: Slot = {
    kind: 'slot',
    typing: 'schema',
    node: declaration,
    holder,
    primitive,
    brand,
    alias: undefined,
  };
  tracer.slots.set(declaration, slot);
  return slot;
}

/** The shape of a member. A mapped type keeps a member's declaration but may have changed its type. */
export function shapeOfMember(tracer: Tracer, member: ts.Symbol, bindings: Bindings): Shape {
  const declared = shapeOfSymbol(tracer, member, bindings);
  const [declaration] = member.declarations ?? [];
  if (!(member.flags & ts.SymbolFlags.Transient) || !declaration) return declared;
  const type = tracer.checker.getTypeOfSymbol(member);
  const holdsPrimitive = primitiveOf(type) !== undefined;
  const isDescription =
    isProperty(declaration) &&
    !isUnknown(declared) &&
    declared.length > 0 &&
    sourcesIn(declared).length === 0;
  if (holdsPrimitive && isDescription) return [schemaSlot(tracer, declaration, type) ?? []].flat();
  if (
    isDescription &&
    ts.isPropertyAssignment(declaration) &&
    ts.isCallExpression(unwrapped(declaration.initializer)) &&
    tracer.checker.getTypeAtLocation(declaration.initializer) !== type
  ) {
    return shapeOfType(tracer, type, declaration, holderOfDeclaration(declaration));
  }
  const wasChanged = holdsPrimitive && sourcesIn(declared).length === 0;
  return wasChanged || isUnknown(declared)
    ? shapeOfType(tracer, type, declaration, holderOfDeclaration(declaration))
    : declared;
}

/**
 * Narrows the shape of a member that several parts of an intersection declare. A shape lists alternatives, but
 * here a value has all the types at once: `{ id: UserId } & { id: string }` holds a `UserId`.
 */
export function intersected(
  { checker }: Tracer,
  member: ts.Symbol,
  owner: () => ts.Type,
  shape: Shape,
): Shape {
  if ((member.declarations?.length ?? 0) < 2 || shape.length < 2) return shape;
  if (!owner().getNonNullableType().isIntersection()) return shape;
  if (shape.some(({ kind }) => kind === 'slot'))
    return shape.filter((part) => part.kind !== 'plain' || part.brand !== undefined);
  const type = checker.getTypeOfSymbol(member).getNonNullableType();
  const objects = objectsIn(shape).filter(({ container }) => !container);
  if (objects.length < shape.length || !type.isIntersection()) return shape;
  const bindings = new Map(objects.flatMap((part) => [...part.bindings]));
  return [{ kind: 'object', type: () => type, bindings, typeArguments: [] }];
}

/** What an index signature or a `Record` holds. */
export function entryShape(tracer: Tracer, part: ObjectPart): Shape | undefined {
  if (part.container === 'dictionary') return part.typeArguments[1]?.();
  if (part.container) return undefined;
  const declaration = tracer.checker.getIndexInfosOfType(part.type())[0]?.declaration;
  return declaration && shapeOfTypeNode(tracer, declaration.type, part.bindings);
}

export function propertyOf(tracer: Tracer, part: ObjectPart, name: string): Shape {
  const member =
    part.container === 'dictionary' ? undefined : tracer.checker.getPropertyOfType(part.type(), name);
  if (!member) return entryShape(tracer, part) ?? NOTHING;
  if (member.declarations?.length)
    return intersected(tracer, member, part.type, shapeOfMember(tracer, member, part.bindings));
  const declaredAt = part.type().aliasSymbol?.declarations?.[0] ?? part.type().symbol?.declarations?.[0];
  if (!declaredAt) return UNKNOWN;
  const holder = { ...holderOfDeclaration(declaredAt), role: 'property' as const, name };
  return shapeOfType(tracer, tracer.checker.getTypeOfSymbol(member), declaredAt, holder);
}

export function propertyShape(tracer: Tracer, shape: Shape, name: string): Shape {
  return shape.flatMap((part) =>
    part.kind === 'object' ? propertyOf(tracer, part, name) : part.kind === 'unknown' ? part : NOTHING,
  );
}

/** What a function expects as its argument at an index. */
export function parameterShape(
  tracer: Tracer,
  declaration: ts.SignatureDeclaration,
  index: number,
  bindings: Bindings,
): Shape {
  const parameters = declaration.parameters.filter(
    ({ name }) => !(ts.isIdentifier(name) && name.text === 'this'),
  );
  const restIndex = parameters.findIndex((parameter) => parameter.dotDotDotToken);
  const isRest = restIndex >= 0 && index >= restIndex;
  const parameter = parameters[isRest ? restIndex : index];
  if (!parameter) return NOTHING;
  const shape = shapeOfDeclaration(tracer, parameter, bindings);
  return isRest ? itemShape(shape, index - restIndex) : shape;
}

/** A tuple's item, or any element of a list. */
export function itemShape(shape: Shape, index: number): Shape {
  return shape.flatMap((part) => {
    if (part.kind !== 'object') return part.kind === 'unknown' ? part : NOTHING;
    return part.container === 'list'
      ? ((part.items?.[index] ?? part.typeArguments[0])?.() ?? UNKNOWN)
      : UNKNOWN;
  });
}
