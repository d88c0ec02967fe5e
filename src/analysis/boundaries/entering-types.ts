import ts from '#typescript';
import { isNamedType, type NamedType } from '../../ast/declarations.js';
import { declaredNameOf } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { collectAssertions } from './asserted-types.js';
import type { Boundary } from './boundary.js';
import type { Tracer } from './tracer.js';

/** A named type, or an object type written in place. */
export type EnteringType = NamedType | ts.TypeLiteralNode;

/** The part of a Fastify route's type argument that the server sends rather than receives. */
const OUTGOING = 'Reply';

/** The project's own types that some syntax refers to or spells out, leaving out what functions take and give. */
function ownTypesIn({ project, checker }: Tracer, root: ts.Node): EnteringType[] {
  const types: EnteringType[] = [];
  const addNamed = (name: ts.Node): void => {
    for (const type of symbolAt(checker, name)?.declarations ?? []) {
      if (isNamedType(type) && project.ownershipOf(type.getSourceFile()) === 'own') types.push(type);
    }
  };
  walk(root, (node) => {
    if (ts.isTypeLiteralNode(node)) types.push(node);
    else if (ts.isTypeReferenceNode(node)) addNamed(node.typeName);
    else if (ts.isExpressionWithTypeArguments(node)) addNamed(node.expression);
    else if (ts.isPropertySignature(node)) return declaredNameOf(node) !== OUTGOING;
    return !ts.isFunctionLike(node) && !ts.isTypeParameterDeclaration(node);
  });
  return types;
}

const hasMethods = (type: EnteringType): boolean =>
  !ts.isTypeAliasDeclaration(type) &&
  type.members.some((member) => ts.isMethodDeclaration(member) || ts.isMethodSignature(member));

/** Plain data has no methods. Only a framework or an ORM fills an instance of a class from outside. */
const fillsInstances = (asserted: ts.Node, { kind }: Boundary): boolean =>
  kind === 'database' ||
  isNamedType(asserted) ||
  (ts.isParameter(asserted.parent) && ts.getDecorators(asserted.parent) !== undefined);

function partsOf(type: EnteringType): readonly ts.Node[] {
  if (!ts.isClassDeclaration(type)) return [type];
  const properties = type.members.filter(ts.isPropertyDeclaration).flatMap((property) => property.type ?? []);
  return [...(type.heritageClauses ?? []), ...properties];
}

export function findEnteringTypes(tracer: Tracer): Map<EnteringType, Boundary> {
  const entering = new Map<EnteringType, Boundary>();
  for (const assertion of collectAssertions(tracer)) {
    const named = isNamedType(assertion.type) ? [assertion.type] : ownTypesIn(tracer, assertion.type);
    const types = named.filter((type) => !entering.has(type));
    const boundary = types.length > 0 ? assertion.boundary() : undefined;
    if (!boundary) continue;
    for (const type of types) {
      if (!hasMethods(type) || fillsInstances(assertion.type, boundary)) entering.set(type, boundary);
    }
  }
  for (const [type, boundary] of entering) {
    for (const inner of partsOf(type).flatMap((part) => ownTypesIn(tracer, part))) {
      if (!entering.has(inner) && !hasMethods(inner)) entering.set(inner, boundary);
    }
  }
  return entering;
}
