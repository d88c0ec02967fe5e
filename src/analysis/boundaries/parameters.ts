import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { handedOn } from '../../ast/expressions.js';
import { declaredNameOf } from '../../ast/names.js';
import { LANGUAGE, packageOf } from '../../ast/packages.js';
import { symbolAt } from '../../ast/symbols.js';
import { pathOf } from '../../project/project.js';
import { subprojectOf } from '../../project/resolution.js';
import { dataFrom, type Boundary, type Origin } from './boundary.js';
import { givesReceiverTo } from './built-ins.js';
import { frameworkCalling } from './reserved.js';
import { referenceOf, type Tracer } from './tracer.js';

/** The boundary that a decorator of a parameter or class stands for, custom ones made by a listed factory included. */
export function boundaryOfDecorators(
  { checker, sources }: Tracer,
  node: ts.HasDecorators,
): Boundary | undefined {
  for (const { expression } of ts.getDecorators(node) ?? []) {
    const decorator = referenceOf(
      checker,
      ts.isCallExpression(expression) ? expression.expression : expression,
    );
    const declaration = decorator.symbol?.valueDeclaration;
    const made = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
    const factory = made && ts.isCallExpression(made) ? referenceOf(checker, made.expression) : undefined;
    const boundary = sources.find('values', decorator) ?? (factory && sources.find('values', factory));
    if (boundary) return boundary;
  }
  return undefined;
}

/** A file's name is too weak a sign of a boundary, so the package must depend on the framework too. */
function boundaryByConvention(
  { project }: Tracer,
  owner: ts.SignatureDeclaration,
  position: number,
): Boundary | undefined {
  const framework = frameworkCalling(project, owner, position);
  if (!framework) return undefined;
  const { dependencies, devDependencies } =
    subprojectOf(project.subprojects, pathOf(owner.getSourceFile()))?.manifest ?? {};
  const isUsed = framework.packages.some((name) => name in { ...dependencies, ...devDependencies });
  return isUsed ? { kind: 'http', description: `${framework.name} route parameter` } : undefined;
}

/** The parameter that another's signature has at a position, as an origin if that signature is not the project's. */
function originOfForeignParameter(
  { sources }: Tracer,
  type: ts.Type | undefined,
  position: number,
): Origin | undefined {
  for (const { declaration } of unionPartsOf(type).flatMap((part) => part.getCallSignatures())) {
    // A constraint, as in `debounce<F extends (...args: any) => any>`, accepts the function but does not fill it.
    if (!declaration || ts.findAncestor(declaration, ts.isTypeParameterDeclaration)) continue;
    const parameter = declaration.parameters[position] ?? declaration.parameters.at(-1);
    const origin = parameter && sources.ofForeignType(parameter);
    if (origin) return origin;
  }
  return undefined;
}

function originFromCaller(tracer: Tracer, callback: ts.Expression, position: number): Origin | undefined {
  const { parent: call } = callback;
  const callee =
    ts.isCallExpression(call) && call.expression !== callback ? handedOn(call.expression) : undefined;
  if (callee && ts.isPropertyAccessExpression(callee)) {
    const method = referenceOf(tracer.checker, callee);
    const known = dataFrom(tracer.sources.find('callbacks', method));
    if (known) return known;
    const declaration = method.symbol?.declarations?.[0];
    if (!declaration || packageOf(declaration) === LANGUAGE) {
      return givesReceiverTo(callee.name.text, position) ? tracer.originOf(callee.expression) : undefined;
    }
    const receiver = tracer.sources.isForeign(declaration) ? tracer.originOf(callee.expression) : undefined;
    if (receiver?.isData && givesReceiverTo(callee.name.text, position)) return receiver;
  }
  return originOfForeignParameter(tracer, tracer.checker.getContextualType(callback), position);
}

/** The types whose method of the same name a method implements. */
function typesImplementedBy(checker: ts.TypeChecker, { parent }: ts.MethodDeclaration): readonly ts.Type[] {
  if (ts.isObjectLiteralExpression(parent)) return unionPartsOf(checker.getContextualType(parent));
  const bases = (parent.heritageClauses ?? []).flatMap((clause) => clause.types);
  return bases
    .filter((base) => symbolAt(checker, base.expression))
    .map((base) => checker.getTypeAtLocation(base));
}

export function originOfParameter(tracer: Tracer, parameter: ts.ParameterDeclaration): Origin | undefined {
  const { checker } = tracer;
  const decorated = boundaryOfDecorators(tracer, parameter);
  if (decorated) return dataFrom(decorated);
  const { parent: owner } = parameter;
  const position = owner.parameters.filter((other) => declaredNameOf(other) !== 'this').indexOf(parameter);
  const conventional = boundaryByConvention(tracer, owner, position);
  if (conventional) return dataFrom(conventional);
  if (ts.isArrowFunction(owner) || ts.isFunctionExpression(owner))
    return originFromCaller(tracer, owner, position);
  if (!ts.isMethodDeclaration(owner)) return undefined;
  for (const base of typesImplementedBy(checker, owner)) {
    const method = base.getProperty(declaredNameOf(owner) ?? '');
    const origin = method && originOfForeignParameter(tracer, checker.getTypeOfSymbol(method), position);
    if (origin) return origin;
  }
  return undefined;
}
