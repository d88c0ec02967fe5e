import ts from '#typescript';
import { branchesOf, isAssignment, isConstAssertion, isPlainAssignment } from '../../ast/expressions.js';
import { declaredNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { returnShape, shapeOfDeclaration } from './declared-shapes.js';
import { expectedOfProperty, expectedShape } from './expectations.js';
import { parameterShape, propertyShape } from './members.js';
import { relate, relateFunctions } from './relate.js';
import { NO_BINDINGS, objectsIn, type Shape, type Tracer } from './shape.js';
import { shapeOfTypeNode } from './type-shapes.js';
import { shapeOfValue } from './value-shapes.js';

/** The expressions that a node hands to a declaration: its arguments, its initializer, what it returns. */
export function valuesPassedBy(node: ts.Node): readonly (ts.Expression | undefined)[] {
  if (ts.isCallOrNewExpression(node)) return node.arguments ?? [];
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  if (ts.isShorthandPropertyAssignment(node)) return [node.name];
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isPropertyDeclaration(node))
    return node.type ? [node.initializer] : [];
  if (isPlainAssignment(node)) return [node.right];
  if (ts.isArrowFunction(node)) return ts.isBlock(node.body) ? [] : [node.body];
  if (ts.isJsxAttribute(node))
    return [
      node.initializer && ts.isJsxExpression(node.initializer)
        ? node.initializer.expression
        : node.initializer,
    ];
  const passes =
    ts.isReturnStatement(node) ||
    ts.isYieldExpression(node) ||
    ts.isSpreadAssignment(node) ||
    ts.isSpreadElement(node) ||
    ts.isJsxSpreadAttribute(node);
  return passes || (ts.isAssertionExpression(node) && !isConstAssertion(node)) ? [node.expression] : [];
}

/** Literals are taken apart instead, so that a cast lands on the smallest expression. */
export const passesAsWhole = (node: ts.Expression): boolean =>
  !ts.isObjectLiteralExpression(node) &&
  !ts.isArrayLiteralExpression(node) &&
  !ts.isSpreadElement(node) &&
  !ts.isOmittedExpression(node);

const canReceive = (shape: Shape): boolean =>
  shape.some(({ kind }) => kind === 'slot' || kind === 'object' || kind === 'function');

/** The call, return or assertion that a value is part of, looking out through the literals around it. */
function carrierOf(node: ts.Node): ts.Node {
  const isLiteralPart = (part: ts.Node): boolean =>
    ts.isObjectLiteralElement(part) ||
    ts.isObjectLiteralExpression(part) ||
    ts.isArrayLiteralExpression(part) ||
    ts.isParenthesizedExpression(part);
  return (
    ts.findAncestor(node, (ancestor) => ts.isJsxAttributeLike(ancestor) || !isLiteralPart(ancestor)) ?? node
  );
}

function traceValue(tracer: Tracer, value: ts.Expression, passer: ts.Node): void {
  const sites = branchesOf(value).filter(passesAsWhole);
  if (sites.length === 0) return;
  const carrier = carrierOf(passer);
  const kind = ts.isAssertionExpression(passer) ? 'asserted' : 'value';
  const crossesCall =
    ts.isCallOrNewExpression(carrier) ||
    ts.isJsxAttributeLike(carrier) ||
    ts.isReturnStatement(carrier) ||
    ts.isArrowFunction(carrier);
  for (const site of sites) {
    const expected = expectedShape(tracer, site);
    if (canReceive(expected))
      relate(tracer, shapeOfValue(tracer, site), expected, { at: site, site, kind, crossesCall });
  }
}

/** `id += suffix` and `id++` put a computed value in the slot with no expression to cast. */
function traceUpdate(tracer: Tracer, node: ts.Expression, target: ts.Expression): void {
  relate(
    tracer,
    [{ kind: 'plain', origin: 'computed', node, primitive: undefined }],
    shapeOfValue(tracer, target),
    { at: node },
  );
}

/** An overload may leave a parameter out, so they are paired by name where they can be, and else by position. */
function linkOverload(
  tracer: Tracer,
  implementation: ts.SignatureDeclaration,
  overload: ts.SignatureDeclaration,
): void {
  const link = (at: ts.Node, [one, other]: readonly [Shape, Shape]): void => {
    relate(tracer, one, other, { at }, ['signature']);
    relate(tracer, other, one, { at }, ['signature']);
  };
  overload.parameters.forEach((parameter, index) => {
    const namesake = implementation.parameters.findIndex(
      (other) => declaredNameOf(other) === (declaredNameOf(parameter) ?? ''),
    );
    const own = parameterShape(tracer, overload, index, NO_BINDINGS);
    const inPlace = parameterShape(tracer, implementation, index, NO_BINDINGS);
    if (namesake < 0 || namesake === index) return link(parameter, [own, inPlace]);
    link(parameter, [own, parameterShape(tracer, implementation, namesake, NO_BINDINGS)]);
    // Options that move up a place arrive there, and their members' names keep them apart from other values.
    link(parameter, [objectsIn(own), objectsIn(inPlace)]);
  });
  link(overload, [
    returnShape(tracer, overload, NO_BINDINGS),
    returnShape(tracer, implementation, NO_BINDINGS),
  ]);
}

function traceOverloads(tracer: Tracer, implementation: ts.FunctionLikeDeclaration): void {
  ts.forEachChild(implementation.parent, (sibling) => {
    if (sibling.kind !== implementation.kind || (sibling as ts.FunctionLikeDeclaration).body) return;
    if (declaredNameOf(sibling) === declaredNameOf(implementation))
      linkOverload(tracer, implementation, sibling as ts.SignatureDeclaration);
  });
}

function traceOverride(
  tracer: Tracer,
  member: ts.Declaration,
  owner: ts.ClassLikeDeclaration | ts.InterfaceDeclaration,
): void {
  const name = declaredNameOf(member);
  if (name === undefined || ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) return;
  for (const base of (owner.heritageClauses ?? []).flatMap(({ types }) => types)) {
    const inherited = propertyShape(tracer, shapeOfTypeNode(tracer, base, NO_BINDINGS), name);
    const own = inherited.length > 0 ? shapeOfDeclaration(tracer, member, NO_BINDINGS) : [];
    relate(tracer, own, inherited, { at: member });
    // Method parameters are checked in neither direction, so both sides are made to move together.
    for (const method of own) {
      for (const overridden of inherited) {
        if (method.kind === 'function' && overridden.kind === 'function' && method.declaration.type)
          relateFunctions(tracer, overridden, method, { at: member });
      }
    }
  }
}

function traceDeclaration(tracer: Tracer, node: ts.Node): void {
  const { parent } = node;
  if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isConstructorDeclaration(node)) {
    if (ts.isObjectLiteralExpression(parent) && ts.isMethodDeclaration(node)) {
      relate(tracer, shapeOfDeclaration(tracer, node, NO_BINDINGS), expectedOfProperty(tracer, node), {
        at: node,
      });
    } else if (node.body) traceOverloads(tracer, node);
  }
  const owner = ts.isParameterPropertyDeclaration(node, parent) ? parent.parent : parent;
  if (
    (ts.isClassLike(owner) || ts.isInterfaceDeclaration(owner)) &&
    owner.heritageClauses &&
    !ts.isTypeParameterDeclaration(node)
  ) {
    traceOverride(tracer, node as ts.Declaration, owner);
  }
}

/** Records every flow in a piece of code. */
export function traceFlowsIn(tracer: Tracer, code: ts.Node): void {
  walk(code, (node) => {
    if (ts.isTypeNode(node) || ts.isToken(node)) return false;
    for (const value of valuesPassedBy(node)) if (value) traceValue(tracer, value, node);
    if (isAssignment(node) && !isPlainAssignment(node))
      traceUpdate(tracer, node, (node as ts.BinaryExpression).left);
    else if (ts.isPostfixUnaryExpression(node) || ts.isPrefixUnaryExpression(node)) {
      if (node.operator === ts.SyntaxKind.PlusPlusToken || node.operator === ts.SyntaxKind.MinusMinusToken)
        traceUpdate(tracer, node, node.operand);
    } else if (!ts.isExpression(node)) traceDeclaration(tracer, node);
    return true;
  });
}
