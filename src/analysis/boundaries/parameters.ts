import ts from '#typescript';
import { unionPartsOf } from '../brands.js';
import { memberOf as projectMemberOf } from '../resolution.js';
import { pathOf } from '../project.js';
import { symbolAt, throughAliases } from '../symbols.js';
import { dataFrom, type Boundary, type Origin } from './boundary.js';
import { givesReceiverTo } from './built-ins.js';
import { LANGUAGE } from './catalog.js';
import { packageOf } from './packages.js';
import { nameOf, unwrapped } from './syntax.js';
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

const NEXT_FILE = /(?:^|\/)app\/(?:.*\/)?(route|page|layout|default|template)\.tsx?$/;
const NEXT_HANDLER = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/;
const NEXT_PAGE = /^(default|generateMetadata|generateViewport)$/;

function exportedNamesOf(checker: ts.TypeChecker, owner: ts.SignatureDeclaration): string[] {
  const module = checker.getSymbolAtLocation(owner.getSourceFile());
  const holder = ts.findAncestor(owner, (node) => ts.isStatement(node) || ts.isVariableDeclaration(node));
  return (module ? checker.getExportsOfModule(module) : [])
    .filter((symbol) => {
      const target = throughAliases(checker, symbol);
      return target.declarations?.some((declaration) => declaration === holder);
    })
    .map(({ name }) => name);
}

/** Next.js finds handlers and pages by file and export name; no type ties them to it. */
function isFilledByNext(
  { project, checker }: Tracer,
  owner: ts.SignatureDeclaration,
  position: number,
): boolean {
  const sourceFile = owner.getSourceFile();
  const role = NEXT_FILE.exec(project.relativePathOf(sourceFile))?.[1];
  if (role === undefined || position !== (role === 'route' ? 1 : 0)) return false;
  const { dependencies, devDependencies } =
    projectMemberOf(project.members, pathOf(sourceFile))?.manifest ?? {};
  if (!('next' in { ...dependencies, ...devDependencies })) return false;
  return exportedNamesOf(checker, owner).some((name) =>
    (role === 'route' ? NEXT_HANDLER : NEXT_PAGE).test(name),
  );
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
    ts.isCallExpression(call) && call.expression !== callback ? unwrapped(call.expression) : undefined;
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
  const position = owner.parameters.filter((other) => nameOf(other) !== 'this').indexOf(parameter);
  if (isFilledByNext(tracer, owner, position))
    return dataFrom({ kind: 'http', description: 'Next.js route parameter' });
  if (ts.isArrowFunction(owner) || ts.isFunctionExpression(owner))
    return originFromCaller(tracer, owner, position);
  if (!ts.isMethodDeclaration(owner)) return undefined;
  for (const base of typesImplementedBy(checker, owner)) {
    const method = base.getProperty(nameOf(owner) ?? '');
    const origin = method && originOfForeignParameter(tracer, checker.getTypeOfSymbol(method), position);
    if (origin) return origin;
  }
  return undefined;
}
