import ts from '#typescript';
import { isNamedType } from '../../ast/declarations.js';
import { handedOn, isAccess } from '../../ast/expressions.js';
import { returnedExpressionsOf } from '../../ast/functions.js';
import { lastIdentifierOf, textOfName } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import type { Boundary } from './boundary.js';
import { mayWrapBoundary } from './calls.js';
import { boundaryOfDecorators } from './parameters.js';
import { referenceOf, type Tracer } from './tracer.js';
import { carriedOperandsOf, valuesOf } from './values.js';

/** Syntax that gives a type to a value which may be outside data. */
export interface Assertion {
  /** An annotation, a type argument, or a type's own declaration. */
  readonly type: ts.Node;
  /** Costs type queries, so it is asked only where the answer matters. */
  boundary(): Boundary | undefined;
}

/** The next steps on a value's way back, by syntax and names alone. */
function stepsBack({ checker }: Tracer, node: ts.Node): readonly ts.Node[] {
  if (ts.isVariableDeclaration(node)) return valuesOf(checker, node);
  if (ts.isBindingElement(node)) return [node.parent.parent];
  if (!ts.isExpression(node)) return [];
  const value = handedOn(node);
  if (value !== node) return [value];
  if (isAccess(value)) return [value.expression];
  if (ts.isCallExpression(value)) {
    return [value.expression, ...value.arguments.filter(ts.isArrowFunction).flatMap(returnedExpressionsOf)];
  }
  const declaration = ts.isIdentifier(value) ? symbolAt(checker, value)?.valueDeclaration : undefined;
  return declaration ? [declaration] : carriedOperandsOf(value);
}

/** Rules out, without asking for a type, a value whose way back passes nothing that could be a source. */
function mayEnter(tracer: Tracer, wrappers: ReadonlySet<string | undefined>, value: ts.Node): boolean {
  const reached = new Set([value]);
  for (const node of reached) {
    const name = lastIdentifierOf(ts.isBindingElement(node) ? (node.propertyName ?? node.name) : node)?.text;
    if (name !== undefined && (wrappers.has(name) || tracer.sources.isListedName(name))) return true;
    if (ts.isFunctionDeclaration(node) && tracer.sources.isForeign(node)) return true;
    for (const step of stepsBack(tracer, node)) reached.add(step);
  }
  return false;
}

/** The listed generic that a type argument goes to, directly or through the project's own generics. */
function boundaryOfTypeArgument(
  tracer: Tracer,
  generic: ts.Node,
  position: number,
  seen: Set<ts.Node>,
): Boundary | undefined {
  const reference = referenceOf(tracer.checker, generic);
  const source = tracer.sources.find('typeArguments', reference);
  if (source) {
    const { positions, ...boundary } = source;
    return !positions || positions.includes(position) ? boundary : undefined;
  }
  const declaration = reference.symbol?.declarations?.find(isNamedType);
  const name = declaration?.typeParameters?.[position]?.name.text;
  if (!declaration || name === undefined || seen.has(declaration)) return undefined;
  if (tracer.sources.isForeign(declaration)) return undefined;
  seen.add(declaration);
  let found: Boundary | undefined;
  walk(declaration, (node) => {
    if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    const passedAt = node.typeArguments?.findIndex((type) => type.getText() === name) ?? -1;
    if (passedAt >= 0) found ??= boundaryOfTypeArgument(tracer, genericIn(node), passedAt, seen);
  });
  return found;
}

type Instantiation =
  ts.TypeReferenceNode | ts.ExpressionWithTypeArguments | ts.CallExpression | ts.NewExpression;

const isInstantiation = (node: ts.Node): node is Instantiation =>
  ts.isTypeReferenceNode(node) || ts.isExpressionWithTypeArguments(node) || ts.isCallOrNewExpression(node);

const genericIn = (node: Instantiation): ts.Node =>
  ts.isTypeReferenceNode(node) ? node.typeName : node.expression;

/** The values that a node's own annotation is about. */
function annotatedValuesOf(node: ts.Node): readonly ts.Node[] {
  if (ts.isAssertionExpression(node)) return [node.expression];
  if (ts.isPropertyDeclaration(node)) return node.initializer ? [node.initializer] : [];
  return ts.isFunctionLike(node) ? returnedExpressionsOf(node) : [node];
}

const isAnnotated = (node: ts.Node): node is ts.Node & { readonly type?: ts.TypeNode } =>
  ts.isAssertionExpression(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isPropertyDeclaration(node) ||
  ts.isParameter(node) ||
  ts.isFunctionLike(node);

export function collectAssertions(tracer: Tracer): Assertion[] {
  const assertions: Assertion[] = [];
  const wrappers = new Set<string | undefined>();
  const dataIn = (values: readonly ts.Node[]): Boundary | undefined =>
    values.map((value) => tracer.originOf(value)).find((origin) => origin?.isData)?.boundary;
  const isWorthTracing = (value: ts.Node): boolean =>
    ts.isParameter(value) || mayEnter(tracer, wrappers, value);

  function visit(node: ts.Node): void {
    if (ts.isFunctionLike(node) && mayWrapBoundary(node))
      wrappers.add(textOfName(ts.getNameOfDeclaration(node)));
    if (isAnnotated(node) && node.type) {
      assertions.push({
        type: node.type,
        boundary: () => dataIn(annotatedValuesOf(node).filter(isWorthTracing)),
      });
    } else if (isInstantiation(node)) {
      node.typeArguments?.forEach((type, position) => {
        const results = ts.isCallExpression(node) && position === 0 ? [node] : [];
        const boundary = (): Boundary | undefined =>
          boundaryOfTypeArgument(tracer, genericIn(node), position, new Set()) ?? dataIn(results);
        assertions.push({ type, boundary });
      });
    } else if (isNamedType(node)) {
      const decorated = ts.isClassDeclaration(node) ? boundaryOfDecorators(tracer, node) : undefined;
      const boundary = decorated ?? tracer.sources.ofConfiguredType(node);
      if (boundary) assertions.push({ type: node, boundary: () => boundary });
    }
  }
  for (const sourceFile of tracer.project.sourceFiles) walk(sourceFile, visit);
  return assertions;
}
