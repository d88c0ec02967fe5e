import ts from '#typescript';
import { primitiveOf } from '../../ast/brands.js';
import { branchesOf, isPlainAssignment } from '../../ast/expressions.js';
import { isAsync, returnedExpressionsOf } from '../../ast/functions.js';
import { textOfName } from '../../ast/names.js';
import { localUsesOf } from '../../ast/symbols.js';
import { contextualFunctionsOf } from './expectations.js';
import { holderOfDeclaration } from './holders.js';
import { itemShape, parameterShape, propertyShape } from './members.js';
import type { Slot } from './model.js';
import {
  awaited,
  borrowed,
  isUnknown,
  NO_BINDINGS,
  NOTHING,
  remember,
  sourceOf,
  sourcesIn,
  UNKNOWN,
  type Bindings,
  type Shape,
  type Tracer,
} from './shape.js';
import { isOwn } from './slots.js';
import { elementShape, shapeOfType, shapeOfTypeNode, standardInstance } from './type-shapes.js';
import { shapeOfValue } from './value-shapes.js';

/** One of the values that a declaration without an annotation takes its type from. */
interface Initial {
  readonly shape: Shape;
  readonly site?: ts.Expression | undefined;
}

function initialsOfValue(tracer: Tracer, value: ts.Expression | undefined): Initial[] {
  return value ? branchesOf(value).map((site) => ({ shape: shapeOfValue(tracer, site), site })) : [];
}

/** `let id;` and `const ids = []` take their types from what is put in them later. */
function evolvedInitials(tracer: Tracer, name: ts.Identifier, isList: boolean): Initial[] {
  const uses = localUsesOf(tracer.checker, name).map(({ parent }) => parent);
  if (!isList) {
    const assignments = uses
      .filter(isPlainAssignment)
      .filter(({ left }) => ts.isIdentifier(left) && left.text === name.text);
    return assignments.flatMap(({ right }) => initialsOfValue(tracer, right));
  }
  const added = uses.flatMap((use) =>
    ts.isPropertyAccessExpression(use) &&
    /^(push|unshift)$/.test(use.name.text) &&
    ts.isCallExpression(use.parent)
      ? use.parent.arguments
      : [],
  );
  return [
    {
      shape: standardInstance(tracer, 'Array', () =>
        borrowed(added.flatMap((value) => shapeOfValue(tracer, value))),
      ),
    },
  ];
}

function initialsOfVariable(tracer: Tracer, variable: ts.VariableDeclaration): Initial[] {
  const { name, initializer, parent } = variable;
  if (ts.isForOfStatement(parent.parent)) {
    const elements = elementShape(tracer, shapeOfValue(tracer, parent.parent.expression));
    return [{ shape: parent.parent.awaitModifier ? awaited(elements) : elements }];
  }
  if (ts.isForInStatement(parent.parent) || ts.isCatchClause(parent) || !isOwn(tracer, variable))
    return [{ shape: UNKNOWN }];
  if (!ts.isIdentifier(name)) return initialsOfValue(tracer, initializer);
  if (!initializer || initializer.kind === ts.SyntaxKind.NullKeyword)
    return evolvedInitials(tracer, name, false);
  const isEmptyList = ts.isArrayLiteralExpression(initializer) && initializer.elements.length === 0;
  return isEmptyList ? evolvedInitials(tracer, name, true) : initialsOfValue(tracer, initializer);
}

function destructuredShape(tracer: Tracer, element: ts.BindingElement): Shape {
  const whole = shapeOfDeclaration(tracer, element.parent.parent, NO_BINDINGS);
  if (
    sourcesIn(whole).length === whole.length ||
    (element.dotDotDotToken && ts.isObjectBindingPattern(element.parent))
  )
    return UNKNOWN;
  if (element.dotDotDotToken) return whole;
  if (ts.isArrayBindingPattern(element.parent))
    return itemShape(whole, element.parent.elements.indexOf(element));
  const name = textOfName(element.propertyName ?? element.name);
  const shape = name === undefined ? UNKNOWN : propertyShape(tracer, whole, name);
  // A computed type, such as that of `useParams()`, may hold a member that nothing declares.
  return shape.length === 0 && primitiveOf(tracer.checker.getTypeAtLocation(element)) ? UNKNOWN : shape;
}

function initialsOf(tracer: Tracer, node: ts.Node): Initial[] {
  if (ts.isVariableDeclaration(node)) return initialsOfVariable(tracer, node);
  if (ts.isBindingElement(node))
    return [{ shape: destructuredShape(tracer, node) }, ...initialsOfValue(tracer, node.initializer)];
  if (ts.isShorthandPropertyAssignment(node)) return initialsOfValue(tracer, node.name);
  if (ts.isExportAssignment(node)) return initialsOfValue(tracer, node.expression);
  if (ts.isPropertyAssignment(node) || (ts.isPropertyDeclaration(node) && node.initializer))
    return initialsOfValue(tracer, node.initializer);
  if (ts.isParameter(node)) {
    const index = node.parent.parameters.indexOf(node);
    const contexts = node.dotDotDotToken ? [] : contextualFunctionsOf(tracer, node.parent);
    const given = contexts.map(({ declaration, bindings }) => ({
      shape: parameterShape(tracer, declaration, index, bindings),
    }));
    return given.length > 0
      ? given
      : node.initializer
        ? initialsOfValue(tracer, node.initializer)
        : [{ shape: UNKNOWN }];
  }
  if (!ts.isFunctionLike(node) || (node as ts.FunctionLikeDeclaration).asteriskToken)
    return [{ shape: UNKNOWN }];
  const returned = returnedExpressionsOf(node).flatMap((value) => initialsOfValue(tracer, value));
  if (!isAsync(node)) return returned;
  return returned.map(({ shape, site }) => ({
    shape: awaited(shape),
    site: shape.every(sourceOf) ? site : undefined,
  }));
}

function compilerShape(tracer: Tracer, node: ts.Node): Shape {
  const { checker } = tracer;
  const signature = ts.isFunctionLike(node) ? checker.getSignatureFromDeclaration(node) : undefined;
  const shape = shapeOfType(
    tracer,
    signature?.getReturnType() ?? checker.getTypeAtLocation(node),
    node,
    holderOfDeclaration(node),
  );
  return signature ? awaitedIfAsync(node, shape) : shape;
}

const awaitedIfAsync = (node: ts.Node, shape: Shape): Shape =>
  ts.isFunctionLike(node) && isAsync(node) ? awaited(shape) : shape;

/** A declaration without an annotation is a slot of its own if all that it can hold is primitive. */
function inferredShape(tracer: Tracer, node: ts.Node): Shape {
  return remember(tracer, tracer.inferred, node, () => {
    let initials = initialsOf(tracer, node);
    if (initials.some(({ shape }) => isUnknown(shape))) initials = [{ shape: compilerShape(tracer, node) }];
    const parts = initials.flatMap(({ shape }) => shape);
    const sources = sourcesIn(parts);
    const primitives = new Set(sources.map(({ primitive }) => primitive));
    if (primitives.has(undefined)) primitives.clear();
    if (sources.length === 0 || sources.length < parts.length || primitives.size > 1 || !isOwn(tracer, node))
      return borrowed(parts);

    const [primitive] = primitives;
    const slot: Slot = {
      kind: 'slot',
      typing: 'inferred',
      node,
      holder: holderOfDeclaration(node),
      primitive,
      brand: undefined,
      alias: undefined,
    };
    for (const { shape, site } of initials) {
      for (const from of sourcesIn(shape)) {
        tracer.record({
          from,
          to: slot,
          kind: 'initial',
          site,
          steps: [],
          at: site ?? node,
          crossesCall: ts.isFunctionLike(node),
        });
      }
    }
    return [slot];
  });
}

export function returnShape(tracer: Tracer, declaration: ts.SignatureDeclaration, bindings: Bindings): Shape {
  if (declaration.type)
    return ts.isTypePredicateNode(declaration.type)
      ? NOTHING
      : shapeOfTypeNode(tracer, declaration.type, bindings);
  return isAsync(declaration)
    ? standardInstance(tracer, 'Promise', () => inferredShape(tracer, declaration))
    : inferredShape(tracer, declaration);
}

export function shapeOfDeclaration(tracer: Tracer, node: ts.Declaration, bindings: Bindings): Shape {
  if (ts.isGetAccessor(node)) return returnShape(tracer, node, bindings);
  if (ts.isSetAccessor(node)) return parameterShape(tracer, node, 0, bindings);
  if (ts.isFunctionLike(node)) return [{ kind: 'function', declaration: node, bindings }];
  if (
    ts.isClassLike(node) ||
    ts.isModuleDeclaration(node) ||
    ts.isSourceFile(node) ||
    ts.isEnumDeclaration(node) ||
    ts.isEnumMember(node)
  )
    return UNKNOWN;
  const { type } = node as Partial<ts.VariableDeclaration>;
  return type ? shapeOfTypeNode(tracer, type, bindings) : inferredShape(tracer, node);
}

export function shapeOfSymbol(tracer: Tracer, symbol: ts.Symbol, bindings: Bindings): Shape {
  const declarations = (symbol.declarations ?? []).filter(
    (node) => !ts.isInterfaceDeclaration(node) && !ts.isTypeAliasDeclaration(node),
  );
  const [first] = declarations;
  if (!first) return UNKNOWN;
  // A member of a union has a declaration in each of its types; overloads are told apart at the call.
  const distinct =
    symbol.flags & (ts.SymbolFlags.Property | ts.SymbolFlags.Accessor) ? declarations : [first];
  return distinct.flatMap((declaration) => shapeOfDeclaration(tracer, declaration, bindings));
}
