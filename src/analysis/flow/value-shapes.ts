import ts from '#typescript';
import { presentPartsOf, primitiveOf } from '../../ast/brands.js';
import { alternativesOf, branchesOf, isPlainAssignment } from '../../ast/expressions.js';
import { lastNameOf } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { resultShape } from './calls.js';
import { shapeOfSymbol } from './declared-shapes.js';
import { holderOfDeclaration } from './holders.js';
import { entryShape, intersected, itemShape, propertyShape, shapeOfMember } from './members.js';
import type { Holder } from './model.js';
import {
  awaited,
  borrowed,
  isUnknown,
  lazy,
  NO_BINDINGS,
  NOTHING,
  objectsIn,
  remember,
  sourceOf,
  sourcesIn,
  UNKNOWN,
  type ObjectPart,
  type Shape,
  type Tracer,
} from './shape.js';
import {
  elementShape,
  instanceOf,
  shapeOfType,
  shapeOfTypeNode,
  standardInstance,
  tupleOf,
} from './type-shapes.js';

const CONVERTING_FUNCTIONS = /^(String|Number|BigInt|parseInt|parseFloat|decodeURIComponent)$/;
const CONVERTING_METHODS = /^(toString|trim|toLowerCase|toUpperCase)$/;

/** The operand whose value an expression merely respells, as in `Number(id)`, `+id` and `id.trim()`. */
function convertedOperand(node: ts.Expression): ts.Expression | undefined {
  if (ts.isPrefixUnaryExpression(node))
    return node.operator === ts.SyntaxKind.PlusToken ? node.operand : undefined;
  if (ts.isTemplateExpression(node)) {
    const [span, ...others] = node.templateSpans;
    return others.length === 0 && node.head.text === '' && span?.literal.text === ''
      ? span.expression
      : undefined;
  }
  if (!ts.isCallExpression(node)) return undefined;
  const name = lastNameOf(node.expression) ?? '';
  if (CONVERTING_FUNCTIONS.test(name)) return node.arguments[0];
  return CONVERTING_METHODS.test(name) && ts.isPropertyAccessExpression(node.expression)
    ? node.expression.expression
    : undefined;
}

/** What an untraced value is called: `postId` for `body.postId` and for `params.get('postId')`. */
function holderOfValue(node: ts.Expression): Holder | undefined {
  const [key, ...others] = ts.isCallExpression(node) ? node.arguments : [];
  const name = key && others.length === 0 && ts.isStringLiteralLike(key) ? key.text : lastNameOf(node);
  return name === undefined || ts.isLiteralExpression(node)
    ? undefined
    : { ...holderOfDeclaration(node), role: 'property', name };
}

function compilerShape(tracer: Tracer, node: ts.Expression): Shape {
  const type = tracer.checker.getTypeAtLocation(node);
  const shape = shapeOfType(tracer, type, node, holderOfValue(node));
  const constraint = isUnknown(shape) ? tracer.checker.getBaseConstraintOfType(type) : undefined;
  return constraint ? shapeOfType(tracer, constraint, node, holderOfValue(node)) : shape;
}

function memberShape(tracer: Tracer, node: ts.PropertyAccessExpression): Shape {
  const member = symbolAt(tracer.checker, node.name);
  const receiver = shapeOfValue(tracer, node.expression);
  if (!member?.declarations?.length || member.declarations.some(ts.isIndexSignatureDeclaration)) {
    const shape = propertyShape(tracer, receiver, node.name.text);
    return shape.some((part) => part.kind === 'slot') ? shape : UNKNOWN;
  }
  const owners = objectsIn(receiver).filter(
    (part) => part.bindings.size > 0 && part.type().getProperty(node.name.text),
  );
  const shape =
    owners.length === 0
      ? shapeOfMember(tracer, member, NO_BINDINGS)
      : [...new Set(owners.flatMap((owner) => shapeOfMember(tracer, member, owner.bindings)))];
  return intersected(tracer, member, () => tracer.checker.getTypeAtLocation(node.expression), shape);
}

function indexedShape(tracer: Tracer, node: ts.ElementAccessExpression): Shape {
  const receiver = shapeOfValue(tracer, node.expression);
  const key = node.argumentExpression;
  const objects = objectsIn(receiver);
  if (objects.length === 0) return UNKNOWN;
  if (ts.isStringLiteralLike(key)) return propertyShape(tracer, objects, key.text);
  const index = ts.isNumericLiteral(key) ? Number(key.text) : -1;
  return objects.flatMap((part) =>
    part.container === 'list' ? itemShape([part], index) : (entryShape(tracer, part) ?? UNKNOWN),
  );
}

function identifierShape(tracer: Tracer, node: ts.Identifier): Shape {
  if (node.text === 'undefined') return NOTHING;
  const symbol = symbolAt(tracer.checker, node);
  return symbol ? shapeOfSymbol(tracer, symbol, NO_BINDINGS) : UNKNOWN;
}

function receiverShape(tracer: Tracer, node: ts.Expression): Shape {
  const owner = ts.findAncestor(node, ts.isClassLike);
  const symbol = owner?.name && tracer.checker.getSymbolAtLocation(owner.name);
  return symbol ? [instanceOf(tracer, symbol, [])] : UNKNOWN;
}

function listShape(tracer: Tracer, node: ts.ArrayLiteralExpression): Shape {
  const items = node.elements.map((element) => lazy(() => borrowed(shapeOfValue(tracer, element))));
  return node.elements.some(ts.isSpreadElement)
    ? standardInstance(tracer, 'Array', () => items.flatMap((item) => item()))
    : tupleOf(tracer, items);
}

function evaluate(tracer: Tracer, node: ts.Expression): Shape {
  if (ts.isIdentifier(node)) return identifierShape(tracer, node);
  if (ts.isPropertyAccessExpression(node)) return memberShape(tracer, node);
  if (alternativesOf(node)) return branchesOf(node).flatMap((branch) => shapeOfValue(tracer, branch));
  const operand = convertedOperand(node);
  if (operand) {
    const convertedFrom = sourcesIn(shapeOfValue(tracer, operand));
    return compilerShape(tracer, node).map((part) =>
      part.kind === 'plain' ? { ...part, origin: 'computed', convertedFrom } : part,
    );
  }
  if (ts.isCallOrNewExpression(node)) return resultShape(tracer, node);
  if (ts.isElementAccessExpression(node)) return indexedShape(tracer, node);
  if (ts.isNonNullExpression(node)) return shapeOfValue(tracer, node.expression);
  if (ts.isAwaitExpression(node)) return awaited(shapeOfValue(tracer, node.expression));
  if (ts.isSpreadElement(node)) return elementShape(tracer, shapeOfValue(tracer, node.expression));
  if (ts.isAssertionExpression(node)) return shapeOfTypeNode(tracer, node.type, NO_BINDINGS);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node))
    return [{ kind: 'function', declaration: node, bindings: NO_BINDINGS }];
  if (ts.isArrayLiteralExpression(node)) return listShape(tracer, node);
  if (ts.isObjectLiteralExpression(node)) {
    return [
      {
        kind: 'object',
        type: () => tracer.checker.getTypeAtLocation(node),
        bindings: NO_BINDINGS,
        typeArguments: [],
        literal: node,
      },
    ];
  }
  if (node.kind === ts.SyntaxKind.ThisKeyword || node.kind === ts.SyntaxKind.SuperKeyword)
    return receiverShape(tracer, node);
  if (ts.isStringLiteralLike(node)) return [{ kind: 'plain', origin: 'literal', node, primitive: 'string' }];
  if (isPlainAssignment(node)) return shapeOfValue(tracer, node.right);
  if (ts.isJsxElement(node) || ts.isJsxSelfClosingElement(node) || ts.isJsxFragment(node)) return NOTHING;
  if (ts.isTemplateExpression(node))
    return [{ kind: 'plain', origin: 'computed', node, primitive: 'string' }];
  return compilerShape(tracer, node).map((part) =>
    part.kind === 'plain' && part.origin === 'opaque' ? { ...part, origin: 'computed' } : part,
  );
}

/** Drops the members of a union that the code before a reference has ruled out. */
function narrowed(tracer: Tracer, node: ts.Expression, shape: Shape): Shape {
  const { checker } = tracer;
  // `typeof value === 'string'` makes a plain string of `any` and `unknown`.
  if (shape.every((part) => sourceOf(part) && !sourceOf(part)?.primitive)) {
    return primitiveOf(checker.getTypeAtLocation(node)) ? compilerShape(tracer, node) : shape;
  }
  const objects = objectsIn(shape);
  if (shape.length < 2 || objects.length === 0) return shape;
  const possible = presentPartsOf(checker.getTypeAtLocation(node));
  if (possible.some(({ flags }) => flags & (ts.TypeFlags.Any | ts.TypeFlags.TypeParameter))) return shape;
  const isPossible = (part: ObjectPart): boolean =>
    possible.some(
      (type) =>
        type === part.type() ||
        (type.isIntersection() && type.types.includes(part.type())) ||
        (part.generic && type.symbol === part.generic),
    );
  const isTraced = possible.filter((type) => !primitiveOf(type)).length <= objects.filter(isPossible).length;
  return shape.filter((part) =>
    part.kind === 'object' ? !isTraced || isPossible(part) : !sourceOf(part) || possible.some(primitiveOf),
  );
}

export function shapeOfValue(tracer: Tracer, node: ts.Expression): Shape {
  return remember(tracer, tracer.values, node, () => {
    const shape = evaluate(tracer, node);
    if (isUnknown(shape)) return compilerShape(tracer, node);
    if (ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node))
      return narrowed(tracer, node, shape);
    // A dependency's `get(key): string` says less about the value than the key that it was asked for.
    const holder = ts.isCallExpression(node) ? holderOfValue(node) : undefined;
    return holder
      ? shape.map((part) =>
          part.kind === 'plain' && part.origin !== 'computed' ? { ...part, holder } : part,
        )
      : shape;
  });
}
