import ts from '#typescript';
import { handedOn } from '../../ast/expressions.js';
import { returnedExpressionsOf } from '../../ast/functions.js';
import { lastIdentifierOf } from '../../ast/names.js';
import { LANGUAGE, packageOf, WEB } from '../../ast/packages.js';
import { dataFrom, type Origin } from './boundary.js';
import { KEEPS_ARGUMENT, KEEPS_CALLBACK_RESULT, KEEPS_RECEIVER } from './built-ins.js';
import { assertsItsResult } from './generics.js';
import type { Reference } from './known-sources.js';
import { firstOrigin, memberOf, referenceOf, type Tracer } from './tracer.js';

type Call = ts.CallExpression | ts.NewExpression;

/** The overload that fits a call's counts: resolving it exactly would check all its arguments. */
function calledSignature(checker: ts.TypeChecker, call: Call): ts.SignatureDeclaration | undefined {
  const declarations = checker
    .getTypeAtLocation(call.expression)
    .getNonNullableType()
    .getCallSignatures()
    .flatMap(({ declaration }) => (declaration && !ts.isJSDocSignature(declaration) ? [declaration] : []));
  const fitting = declarations.find(
    ({ parameters, typeParameters = [] }) =>
      parameters.length >= (call.arguments?.length ?? 0) &&
      typeParameters.length >= (call.typeArguments?.length ?? 0),
  );
  return fitting ?? declarations[0];
}

/** The `T` of `Promise<T>`. */
function promisedBy(type: ts.TypeNode | undefined): ts.TypeNode | undefined {
  const isPromise =
    type && ts.isTypeReferenceNode(type) && lastIdentifierOf(type.typeName)?.text === 'Promise';
  return isPromise ? type.typeArguments?.[0] : undefined;
}

function returnsUntyped({ type }: ts.SignatureDeclaration): boolean {
  const kind = (promisedBy(type) ?? type)?.kind;
  return kind === ts.SyntaxKind.AnyKeyword || kind === ts.SyntaxKind.UnknownKeyword;
}

/** Whether what a function of the project returns could be outside data under a type that its caller picks. */
export const mayWrapBoundary = (declaration: ts.SignatureDeclaration): boolean =>
  declaration.typeParameters !== undefined || returnsUntyped(declaration);

function originOfWrapper(
  tracer: Tracer,
  name: string,
  signature: ts.SignatureDeclaration,
): Origin | undefined {
  if (!mayWrapBoundary(signature)) return undefined;
  const origin = firstOrigin(tracer, returnedExpressionsOf(signature));
  if (origin?.isData) return origin;
  // Its body is out of sight or goes through callbacks, but only I/O can promise whatever type is asked for.
  const promisesAnything = assertsItsResult(signature) && promisedBy(signature.type) !== undefined;
  return promisesAnything ? dataFrom({ kind: 'json', description: `result of ${name}<T>()` }) : undefined;
}

function originOfBuiltIn(tracer: Tracer, call: Call, { name, symbol }: Reference): Origin | undefined {
  const callee = handedOn(call.expression);
  const [first] = call.arguments ?? [];
  const method = lastIdentifierOf(callee)?.text ?? name;
  if (KEEPS_CALLBACK_RESULT.has(method) && first && ts.isFunctionLike(first)) {
    return firstOrigin(tracer, returnedExpressionsOf(first));
  }
  if (symbol && first && KEEPS_ARGUMENT.has(method)) {
    const entries = method === 'fromEntries' ? memberOf(tracer.checker, first, 'entries') : undefined;
    return tracer.originOf(first) ?? dataFrom(entries && tracer.sources.find('values', entries));
  }
  const convertsEach = method === 'map' && first && KEEPS_ARGUMENT.has(lastIdentifierOf(first)?.text ?? '');
  const keepsReceiver = convertsEach || KEEPS_RECEIVER.has(method);
  return keepsReceiver && ts.isPropertyAccessExpression(callee)
    ? tracer.originOf(callee.expression)
    : undefined;
}

function originOfForeign(tracer: Tracer, call: Call, signature: ts.SignatureDeclaration): Origin | undefined {
  const callee = handedOn(call.expression);
  const receiver = ts.isPropertyAccessExpression(callee) ? tracer.originOf(callee.expression) : undefined;
  if (receiver?.isData) return receiver;
  const isAsserted = assertsItsResult(signature) && packageOf(signature) !== WEB;
  const origin = tracer.sources.ofForeignType(isAsserted ? signature.getSourceFile() : signature);
  return origin && (isAsserted || returnsUntyped(signature)) ? dataFrom(origin.boundary) : origin;
}

export function originOfCall(tracer: Tracer, call: Call): Origin | undefined {
  const { checker, sources } = tracer;
  const callee = referenceOf(checker, call.expression);
  const known = dataFrom(sources.find('values', callee));
  if (known?.boundary.kind === 'schema') {
    const input = firstOrigin(tracer, call.arguments?.slice(0, 2) ?? []);
    return input?.isData ? input : known;
  }
  if (known) return known;

  const declaration = callee.symbol?.declarations?.[0];
  const packageName = declaration && packageOf(declaration);
  const isGlobalConversion =
    packageName === WEB && ts.isIdentifier(call.expression) && KEEPS_ARGUMENT.has(callee.name);
  if (packageName === LANGUAGE || isGlobalConversion) return originOfBuiltIn(tracer, call, callee);
  if (ts.isNewExpression(call)) return undefined;

  const signature = calledSignature(checker, call);
  if (!signature) return originOfBuiltIn(tracer, call, { name: callee.name, symbol: undefined });
  return sources.isForeign(signature)
    ? originOfForeign(tracer, call, signature)
    : originOfWrapper(tracer, callee.name, signature);
}
