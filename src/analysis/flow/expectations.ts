import ts from '#typescript';
import { isPlainAssignment, outermostValue } from '../../ast/expressions.js';
import { isAsync, isFunctionLiteral } from '../../ast/functions.js';
import { textOfName } from '../../ast/names.js';
import { calleeOf } from './calls.js';
import { ownPropsOf } from './components.js';
import { returnShape, shapeOfDeclaration } from './declared-shapes.js';
import { entryShape, itemShape, parameterShape, propertyShape } from './members.js';
import {
  awaited,
  functionsIn,
  isUnknown,
  NO_BINDINGS,
  NOTHING,
  objectsIn,
  remember,
  UNKNOWN,
  type FunctionPart,
  type ObjectPart,
  type Shape,
  type Tracer,
} from './shape.js';
import { shapeOfType, shapeOfTypeNode, standardInstance } from './type-shapes.js';
import { shapeOfValue } from './value-shapes.js';

/** Whether a literal could be of one member of a union, going by its literal-valued and missing properties. */
function fits({ checker }: Tracer, literal: ts.ObjectLiteralExpression, part: ObjectPart): boolean {
  const given = new Map(literal.properties.map((property) => [textOfName(property.name), property]));
  return checker.getPropertiesOfType(part.type()).every((member) => {
    const property = given.get(member.name);
    if (!property) return given.has(undefined) || (member.flags & ts.SymbolFlags.Optional) !== 0;
    const wanted = checker.getTypeOfSymbol(member);
    if (
      !ts.isPropertyAssignment(property) ||
      !(wanted.flags & (ts.TypeFlags.Literal | ts.TypeFlags.EnumLike))
    )
      return true;
    const value = checker.getTypeAtLocation(property.initializer);
    return !value.isLiteral() || !wanted.isLiteral() || value.value === wanted.value;
  });
}

function expectedObjects(tracer: Tracer, literal: ts.ObjectLiteralExpression): Shape {
  const expected = expectedShape(tracer, literal);
  if (isUnknown(expected)) return UNKNOWN;
  const objects = objectsIn(expected).filter(
    (part) => part.literal !== literal && part.container !== 'promise' && part.container !== 'list',
  );
  const fitting = objects.length > 1 ? objects.filter((part) => fits(tracer, literal, part)) : objects;
  return fitting.length > 0 ? fitting : objects;
}

export function expectedOfProperty(tracer: Tracer, property: ts.ObjectLiteralElementLike): Shape {
  const owners = expectedObjects(tracer, property.parent as ts.ObjectLiteralExpression);
  if (ts.isSpreadAssignment(property)) return owners;
  const name = textOfName(property.name);
  return name === undefined
    ? objectsIn(owners).flatMap((part) => entryShape(tracer, part) ?? NOTHING)
    : propertyShape(tracer, owners, name);
}

function expectedProps(tracer: Tracer, attributes: ts.JsxAttributes): Shape {
  return remember(tracer, tracer.expectations, attributes, () => {
    const type = ownPropsOf(tracer, attributes.parent);
    return type ? shapeOfType(tracer, type, attributes) : NOTHING;
  });
}

/** The function types that a function without annotations takes its parameter types from. */
export function contextualFunctionsOf(tracer: Tracer, declaration: ts.SignatureDeclaration): FunctionPart[] {
  const isLiteralMethod =
    ts.isMethodDeclaration(declaration) && ts.isObjectLiteralExpression(declaration.parent);
  const expected = isFunctionLiteral(declaration)
    ? expectedShape(tracer, declaration)
    : isLiteralMethod
      ? expectedOfProperty(tracer, declaration)
      : NOTHING;
  const callable = objectsIn(expected).flatMap((part): FunctionPart[] => {
    const signature = part.type().getCallSignatures()[0]?.declaration;
    return signature && !ts.isJSDocSignature(signature)
      ? [{ kind: 'function', declaration: signature, bindings: part.bindings }]
      : [];
  });
  return [...functionsIn(expected), ...callable].filter((part) => part.declaration !== declaration);
}

function expectedOfReturn(tracer: Tracer, declaration: ts.SignatureDeclaration): Shape {
  const returns = declaration.type
    ? [{ declaration, bindings: NO_BINDINGS }]
    : contextualFunctionsOf(tracer, declaration);
  const shape = returns.flatMap((part) =>
    part.declaration.type ? returnShape(tracer, part.declaration, part.bindings) : NOTHING,
  );
  return isAsync(declaration)
    ? [...awaited(shape), ...objectsIn(shape).filter(({ container }) => container === 'promise')]
    : shape;
}

function expectedOfAssignment(tracer: Tracer, target: ts.Expression): Shape {
  return ts.isArrayLiteralExpression(target) || ts.isObjectLiteralExpression(target)
    ? NOTHING
    : shapeOfValue(tracer, target);
}

/** A tuple that is spread into a call fills one parameter with each item. */
function expectedOfSpread(tracer: Tracer, spread: ts.SpreadElement): Shape {
  const call = ts.isCallOrNewExpression(spread.parent) ? spread.parent : undefined;
  const callee = call && calleeOf(tracer, call);
  const first = call?.arguments?.indexOf(spread) ?? 0;
  const items = callee?.declaration.parameters
    .slice(first)
    .map((_, index) => () => parameterShape(tracer, callee.declaration, first + index, callee.bindings));
  return standardInstance(tracer, 'Array', () => expectedShape(tracer, spread), items);
}

function evaluate(tracer: Tracer, node: ts.Expression): Shape {
  const { parent } = node;
  if (ts.isCallOrNewExpression(parent)) {
    const index = parent.arguments?.indexOf(node) ?? -1;
    const callee = index < 0 ? undefined : calleeOf(tracer, parent);
    return callee ? parameterShape(tracer, callee.declaration, index, callee.bindings) : NOTHING;
  }
  if (
    ts.isPropertyAssignment(parent) ||
    ts.isShorthandPropertyAssignment(parent) ||
    ts.isSpreadAssignment(parent)
  )
    return expectedOfProperty(tracer, parent);
  if (ts.isArrayLiteralExpression(parent))
    return itemShape(
      objectsIn(expectedShape(tracer, parent)).filter(({ container }) => container === 'list'),
      parent.elements.indexOf(node),
    );
  if (ts.isSpreadElement(parent)) return expectedOfSpread(tracer, parent);
  if (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isPropertyDeclaration(parent)) {
    return parent.type ? shapeOfDeclaration(tracer, parent, NO_BINDINGS) : NOTHING;
  }
  if (isPlainAssignment(parent))
    return parent.right === node ? expectedOfAssignment(tracer, parent.left) : NOTHING;
  if (ts.isAssertionExpression(parent)) return shapeOfTypeNode(tracer, parent.type, NO_BINDINGS);
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent)) {
    const declaration = ts.findAncestor(parent, ts.isFunctionLike);
    return declaration ? expectedOfReturn(tracer, declaration) : NOTHING;
  }
  if (ts.isYieldExpression(parent)) {
    const generator = ts.findAncestor(parent, ts.isFunctionLike)?.type;
    const shape = generator ? shapeOfTypeNode(tracer, generator, NO_BINDINGS) : NOTHING;
    return parent.asteriskToken ? shape : itemShape(shape, -1);
  }
  if (ts.isJsxSpreadAttribute(parent)) return expectedProps(tracer, parent.parent);
  const attribute = ts.isJsxExpression(parent) ? parent.parent : parent;
  return ts.isJsxAttribute(attribute)
    ? propertyShape(tracer, expectedProps(tracer, attribute.parent), attribute.name.getText())
    : NOTHING;
}

/** The shape that the place where an expression stands asks of it. */
export function expectedShape(tracer: Tracer, expression: ts.Expression): Shape {
  const node = outermostValue(expression);
  return remember(tracer, tracer.expectations, node, () => {
    const satisfied = ts.findAncestor(expression.parent, (ancestor) =>
      ancestor === node.parent ? 'quit' : ts.isSatisfiesExpression(ancestor),
    );
    const required = satisfied
      ? shapeOfTypeNode(tracer, (satisfied as ts.SatisfiesExpression).type, NO_BINDINGS)
      : NOTHING;
    const shape = [...required, ...evaluate(tracer, node)];
    const type = isUnknown(shape) ? tracer.checker.getContextualType(node) : undefined;
    if (!type) return shape;
    const isRest = ts.isCallOrNewExpression(node.parent) && restShapeOf(tracer, node.parent, node);
    return isRest || shapeOfType(tracer, type, node);
  });
}

/** `emit(name, ...args: Parameters<Handler>)`: the tuple that the compiler works out still names its declarations. */
function restShapeOf(
  tracer: Tracer,
  call: ts.CallExpression | ts.NewExpression,
  argument: ts.Expression,
): Shape | undefined {
  const parameters = tracer.checker.getResolvedSignature(call)?.parameters ?? [];
  const rest = parameters.at(-1);
  const index = (call.arguments?.indexOf(argument) ?? -1) - (parameters.length - 1);
  if (!rest || index < 0 || !(rest.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken)
    return undefined;
  return itemShape(shapeOfType(tracer, tracer.checker.getTypeOfSymbol(rest), argument), index);
}
