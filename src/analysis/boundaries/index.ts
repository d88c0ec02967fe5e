import ts from '#typescript';
import type { Project } from '../../project/project.js';
import type { Boundary, Origin } from './boundary.js';
import { findEnteringTypes, type EnteringType } from './entering-types.js';
import { createKnownSources } from './known-sources.js';
import type { Tracer } from './tracer.js';
import { originOfDeclaration, originOfExpression } from './values.js';

export type { BoundaryKind } from '../../frameworks/framework.js';
export type { Boundary } from './boundary.js';
export type { EnteringType } from './entering-types.js';

/** Finds where values come into the project. Nothing is computed until it is asked for, and nothing twice. */
export interface BoundaryFinder {
  /** Follows receivers, variables and conversions back to a source. */
  ofExpression(expression: ts.Expression): Boundary | undefined;
  /**
   * For a parameter that a framework or dependency fills, a variable or binding element that is set from a
   * source, or a property of an entering type.
   */
  ofDeclaration(declaration: ts.Declaration): Boundary | undefined;
  /** The project's own types that outside data is declared or asserted to be, and the types nested in those. */
  enteringTypes(): ReadonlyMap<EnteringType, Boundary>;
}

/** Far beyond real code's chains, and well within the stack. */
const MAX_STEPS_BACK = 200;

export function createBoundaryFinder(project: Project): BoundaryFinder {
  const origins = new Map<ts.Node, Origin | undefined>();
  const underWay = new Set<ts.Node>();
  let entering: ReadonlyMap<EnteringType, Boundary> | undefined;
  /** The "no" answers given since a cycle was met, which are wrong if the cycle has a source after all. */
  let provisional: ts.Node[] | undefined;

  function originOf(node: ts.Node): Origin | undefined {
    if (origins.has(node)) return origins.get(node);
    if (underWay.has(node) || underWay.size >= MAX_STEPS_BACK) {
      provisional ??= [];
      return undefined;
    }
    underWay.add(node);
    const origin = ts.isExpression(node)
      ? originOfExpression(tracer, node)
      : originOfDeclaration(tracer, node);
    underWay.delete(node);
    origins.set(node, origin);
    if (!origin) provisional?.push(node);
    if (underWay.size === 0) {
      if (origin) provisional?.forEach((doubtful) => origins.delete(doubtful));
      provisional = undefined;
    }
    return origin;
  }

  const tracer: Tracer = {
    project,
    checker: project.checker,
    sources: createKnownSources(project),
    originOf,
  };
  const enteringTypes = (): ReadonlyMap<EnteringType, Boundary> => (entering ??= findEnteringTypes(tracer));

  return {
    ofExpression: (expression) => originOf(expression)?.boundary,
    ofDeclaration: (declaration) =>
      ts.isPropertySignature(declaration) || ts.isPropertyDeclaration(declaration)
        ? enteringTypes().get(declaration.parent as EnteringType)
        : originOf(declaration)?.boundary,
    enteringTypes,
  };
}
