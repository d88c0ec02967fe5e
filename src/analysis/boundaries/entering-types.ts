import ts from '#typescript';
import { walk } from '../walk.js';
import type { Boundary } from './boundary.js';
import { mayWrapBoundary } from './calls.js';
import { boundaryOfDecorators } from './parameters.js';
import { isAccess, lastNameOf, nameOf, returnedBy, symbolAt, unwrapped } from './syntax.js';
import { referenceOf, type Tracer } from './tracer.js';
import { alternativesOf, valuesOf } from './values.js';

/** A named type, or an object type written in place. */
export type EnteringType =
  ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration | ts.TypeLiteralNode;

/** Syntax that gives outside data a type, if the value in question turns out to be such data. */
interface Claim {
  readonly types: readonly ts.Node[];
  boundary(): Boundary | undefined;
}

/** The parts of a Fastify route's type argument that the server sends rather than receives. */
const OUTGOING = 'Reply';

const isNamedType = (node: ts.Node): node is Exclude<EnteringType, ts.TypeLiteralNode> =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || ts.isClassDeclaration(node);

/** The project's own types that some type syntax refers to or spells out, leaving out what functions take and give. */
function ownTypesIn({ project, checker }: Tracer, root: ts.Node): EnteringType[] {
  const types: EnteringType[] = [];
  walk(root, (node) => {
    if (ts.isTypeLiteralNode(node)) types.push(node);
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const declarations = (name && symbolAt(checker, name)?.declarations) || [];
    types.push(
      ...declarations
        .filter(isNamedType)
        .filter((type) => project.ownershipOf(type.getSourceFile()) === 'own'),
    );
    if (ts.isPropertySignature(node)) return nameOf(node) !== OUTGOING;
    return !ts.isFunctionLike(node) && !ts.isDecorator(node) && !ts.isTypeParameterDeclaration(node);
  });
  return types;
}

/** Rules out, without asking for a type, the values whose way back passes no name that could be a source. */
function mayEnter(tracer: Tracer, wrappers: ReadonlySet<string>, values: readonly ts.Node[]): boolean {
  const reached = new Set(values);
  const reach = (nodes: readonly ts.Node[]): void => nodes.forEach((node) => reached.add(node));
  for (const node of reached) {
    if (ts.isVariableDeclaration(node)) reach(valuesOf(tracer.checker, node));
    if (ts.isBindingElement(node)) {
      if (tracer.sources.isListedName((node.propertyName ?? node.name).getText())) return true;
      reached.add(node.parent.parent);
    }
    if (!ts.isExpression(node)) continue;
    const value = unwrapped(node);
    const name = lastNameOf(value)?.text;
    if (name !== undefined && (wrappers.has(name) || tracer.sources.isListedName(name))) return true;
    if (isAccess(value) || ts.isCallExpression(value)) reached.add(value.expression);
    if (ts.isCallExpression(value)) reach(value.arguments.filter(ts.isArrowFunction).flatMap(returnedBy));
    const declaration = ts.isIdentifier(value)
      ? symbolAt(tracer.checker, value)?.valueDeclaration
      : undefined;
    if (declaration && ts.isFunctionDeclaration(declaration) && tracer.sources.isForeign(declaration))
      return true;
    reach(declaration ? [declaration] : alternativesOf(value));
  }
  return false;
}

function collectClaims(tracer: Tracer): Claim[] {
  const { checker, sources } = tracer;
  const claims: Claim[] = [];
  const wrappers = new Set<string>();

  function dataIn(values: readonly ts.Node[]): Boundary | undefined {
    return values.map((value) => tracer.originOf(value)).find((origin) => origin?.isData)?.boundary;
  }
  function claimValues(type: ts.TypeNode, values: () => readonly ts.Node[]): void {
    const boundary = (): Boundary | undefined =>
      dataIn(values().filter((value) => mayEnter(tracer, wrappers, [value])));
    claims.push({ types: [type], boundary });
  }
  /** The listed generic that a type argument goes to, directly or through the project's own generics. */
  function boundaryOfTypeArgument(
    generic: ts.Node,
    position: number,
    seen = new Set<ts.Node>(),
  ): Boundary | undefined {
    const reference = referenceOf(checker, generic);
    const source = sources.find('typeArguments', reference);
    if (source) {
      const { positions, ...boundary } = source;
      return !positions || positions.includes(position) ? boundary : undefined;
    }
    const declaration = reference.symbol?.declarations?.find(isNamedType);
    const name = declaration?.typeParameters?.[position]?.name.text;
    if (!declaration || name === undefined || seen.has(declaration) || sources.isForeign(declaration))
      return undefined;
    seen.add(declaration);
    let found: Boundary | undefined;
    walk(declaration, (node) => {
      if (!ts.isTypeReferenceNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
      const passedAt = node.typeArguments?.findIndex((type) => type.getText() === name) ?? -1;
      const inner = ts.isTypeReferenceNode(node) ? node.typeName : node.expression;
      if (passedAt >= 0) found ??= boundaryOfTypeArgument(inner, passedAt, seen);
    });
    return found;
  }
  function claimTypeArguments(generic: ts.Node, typeArguments: readonly ts.TypeNode[]): void {
    typeArguments.forEach((type, position) => {
      const isResult = ts.isCallExpression(generic.parent) && position === 0;
      const boundary = (): Boundary | undefined =>
        boundaryOfTypeArgument(generic, position) ?? (isResult ? dataIn([generic.parent]) : undefined);
      claims.push({ types: [type], boundary });
    });
  }

  function visit(node: ts.Node): void {
    if (ts.isAssertionExpression(node)) claimValues(node.type, () => [node.expression]);
    else if (ts.isVariableDeclaration(node) && node.type) claimValues(node.type, () => [node]);
    else if (ts.isPropertyDeclaration(node) && node.type && node.initializer) {
      const { initializer } = node;
      claimValues(node.type, () => [initializer]);
    } else if (ts.isParameter(node) && node.type)
      claims.push({ types: [node.type], boundary: () => dataIn([node]) });
    else if (ts.isTypeReferenceNode(node)) claimTypeArguments(node.typeName, node.typeArguments ?? []);
    else if (ts.isCallOrNewExpression(node) || ts.isExpressionWithTypeArguments(node)) {
      claimTypeArguments(node.expression, node.typeArguments ?? []);
    } else if (isNamedType(node)) {
      const decorated = ts.isClassDeclaration(node) ? boundaryOfDecorators(tracer, node) : undefined;
      const boundary = decorated ?? sources.ofConfiguredType(node);
      if (boundary) claims.push({ types: [node], boundary: () => boundary });
    } else if (ts.isFunctionLike(node)) {
      if (mayWrapBoundary(node)) wrappers.add(nameOf(node) ?? '');
      if (node.type) claimValues(node.type, () => returnedBy(node));
    }
  }
  for (const sourceFile of tracer.project.sourceFiles) walk(sourceFile, visit);
  return claims;
}

export function findEnteringTypes(tracer: Tracer): Map<EnteringType, Boundary> {
  const entering = new Map<EnteringType, Boundary>();
  for (const claim of collectClaims(tracer)) {
    const types = claim.types.flatMap((type) => (isNamedType(type) ? [type] : ownTypesIn(tracer, type)));
    const fresh = types.filter((type) => !entering.has(type));
    const boundary = fresh.length > 0 ? claim.boundary() : undefined;
    // A class with methods is made by its constructor; only a framework's decorators fill one from outside.
    const takesClasses = boundary?.kind === 'database' || claim.types.some((type) => isDeclaredData(type));
    for (const type of fresh)
      if (boundary && (takesClasses || !hasBehaviour(type))) entering.set(type, boundary);
  }
  for (const [type, boundary] of entering) {
    const parts = ts.isClassDeclaration(type) ? declaredPartsOf(type) : [type];
    for (const inner of parts.flatMap((part) => ownTypesIn(tracer, part))) {
      if (!entering.has(inner) && !hasBehaviour(inner)) entering.set(inner, boundary);
    }
  }
  return entering;
}

const isDeclaredData = (type: ts.Node): boolean =>
  isNamedType(type) || (ts.isParameter(type.parent) && ts.getDecorators(type.parent) !== undefined);

const hasBehaviour = (type: EnteringType): boolean =>
  !ts.isTypeAliasDeclaration(type) &&
  type.members.some((member) => ts.isMethodDeclaration(member) || ts.isMethodSignature(member));

function declaredPartsOf({ heritageClauses, members }: ts.ClassDeclaration): ts.Node[] {
  const properties = members.filter(ts.isPropertyDeclaration).flatMap(({ type }) => type ?? []);
  return [...(heritageClauses ?? []), ...properties];
}
