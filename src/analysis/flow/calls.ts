import ts from '#typescript';
import { isFunctionLiteral } from '../../ast/functions.js';
import { lastNameOf } from '../../ast/names.js';
import { signatureOfCall } from '../../ast/signatures.js';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { returnShape } from './declared-shapes.js';
import { parameterShape } from './members.js';
import { relate } from './relate.js';
import {
  awaited,
  borrowed,
  functionsIn,
  lazy,
  NO_BINDINGS,
  NOTHING,
  objectsIn,
  UNKNOWN,
  type Bindings,
  type CollectorPart,
  type FunctionPart,
  type Lazy,
  type Shape,
  type Tracer,
} from './shape.js';
import { instanceOf, shapeOfTypeNode, standardInstance, typeParametersOf } from './type-shapes.js';
import { shapeOfValue } from './value-shapes.js';

type Call = ts.CallExpression | ts.NewExpression;

function mentions(type: ts.Node | undefined, name: string): boolean {
  let found = false;
  if (type) walk(type, (node) => void (found ||= ts.isIdentifier(node) && node.text === name));
  return found;
}

/** What the arguments pass for a type parameter. Callbacks count last, as their parameters may need the answer. */
function inferArgument(tracer: Tracer, call: Call, callee: FunctionPart, parameter: ts.Symbol): Shape {
  const { declaration } = callee;
  const given = [...(call.arguments ?? []).entries()].filter(([index]) =>
    mentions((declaration.parameters[index] ?? declaration.parameters.at(-1))?.type, parameter.name),
  );
  if (!call.arguments?.length) return ts.isNewExpression(call) ? NOTHING : UNKNOWN;
  const collector: CollectorPart = { kind: 'collector', collected: [] };
  const bindings = new Map(callee.bindings);
  for (const other of declaration.typeParameters ?? []) {
    const symbol = tracer.checker.getSymbolAtLocation(other.name);
    if (symbol) bindings.set(symbol, () => NOTHING);
  }
  bindings.set(parameter, () => [collector]);
  for (const takesCallbacks of [false, true]) {
    for (const [index, argument] of given.filter(
      ([, value]) => isFunctionLiteral(value) === takesCallbacks,
    )) {
      relate(tracer, shapeOfValue(tracer, argument), parameterShape(tracer, declaration, index, bindings), {
        at: argument,
        isInference: true,
      });
    }
    if (collector.collected.length > 0) return borrowed(collector.collected);
  }
  return UNKNOWN;
}

function classOf(tracer: Tracer, call: Call): ts.Symbol | undefined {
  const symbol = ts.isNewExpression(call) ? symbolAt(tracer.checker, call.expression) : undefined;
  return symbol && symbol.flags & ts.SymbolFlags.Class ? symbol : undefined;
}

function typeArgumentsOf(
  tracer: Tracer,
  call: Call,
  parameters: readonly ts.Symbol[],
  callee: FunctionPart | undefined,
): Lazy[] {
  return parameters.map((parameter, index) =>
    lazy(() => {
      const written = call.typeArguments?.[index];
      if (written) return shapeOfTypeNode(tracer, written, NO_BINDINGS);
      return callee && !call.typeArguments ? inferArgument(tracer, call, callee, parameter) : UNKNOWN;
    }),
  );
}

function bindingsOfCallee(tracer: Tracer, call: Call, declaration: ts.SignatureDeclaration): Bindings {
  if (ts.isNewExpression(call)) return NO_BINDINGS;
  const shape = shapeOfValue(tracer, call.expression);
  const functions = functionsIn(shape);
  const owner =
    functions.find((part) => part.declaration.parent === declaration.parent) ??
    functions[0] ??
    objectsIn(shape)[0];
  return owner?.bindings ?? NO_BINDINGS;
}

/** `ids.reduce(join, '')` takes the overload that accumulates an element only for as long as both are plain strings. */
function lastingSignatureOf({ checker }: Tracer, call: Call): ts.Signature | undefined {
  const signature = signatureOfCall(checker, call);
  const hasAccumulator =
    call.arguments?.length === 2 && /^reduce(Right)?$/.test(lastNameOf(call.expression) ?? '');
  if (!hasAccumulator || signature?.declaration?.typeParameters) return signature;
  const overloads = checker
    .getNonNullableType(checker.getTypeAtLocation(call.expression))
    .getCallSignatures();
  return overloads.find(({ typeParameters }) => typeParameters) ?? signature;
}

function resolveCallee(tracer: Tracer, call: Call): FunctionPart | undefined {
  const declaration = lastingSignatureOf(tracer, call)?.declaration;
  if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
  const callee: FunctionPart = {
    kind: 'function',
    declaration,
    bindings: bindingsOfCallee(tracer, call, declaration),
  };
  const created = classOf(tracer, call);
  if (created) {
    const instance = instanceOf(
      tracer,
      created,
      typeArgumentsOf(tracer, call, typeParametersOf(tracer, created), callee),
    );
    return { ...callee, bindings: instance.bindings };
  }
  const parameters = (declaration.typeParameters ?? []).flatMap(
    ({ name }) => tracer.checker.getSymbolAtLocation(name) ?? [],
  );
  if (parameters.length === 0) return callee;
  const typeArguments = typeArgumentsOf(tracer, call, parameters, callee);
  const bound = parameters.map((parameter, index): [ts.Symbol, Lazy] => [
    parameter,
    typeArguments[index] ?? (() => UNKNOWN),
  ]);
  return { ...callee, bindings: new Map([...callee.bindings, ...bound]) };
}

/** The overload that a call takes, with its type parameters bound. */
export function calleeOf(tracer: Tracer, call: Call): FunctionPart | undefined {
  if (!tracer.callees.has(call)) {
    tracer.callees.set(call, undefined);
    tracer.callees.set(call, resolveCallee(tracer, call));
  }
  return tracer.callees.get(call);
}

/** `Promise.all` is typed with a mapped type, which would hide what each promise holds. */
function shapeOfPromiseAll(tracer: Tracer, promises: ts.Expression): Shape {
  const settled = (content: Lazy): Lazy => lazy(() => awaited(content()));
  return standardInstance(tracer, 'Promise', () =>
    shapeOfValue(tracer, promises).flatMap((part) => {
      const [element] = part.kind === 'object' && part.container === 'list' ? part.typeArguments : [];
      return element && part.kind === 'object'
        ? standardInstance(tracer, 'Array', settled(element), part.items?.map(settled))
        : UNKNOWN;
    }),
  );
}

export function resultShape(tracer: Tracer, call: Call): Shape {
  const [first] = call.arguments ?? [];
  const isNamedAll = ts.isPropertyAccessExpression(call.expression) && call.expression.name.text === 'all';
  if (first && isNamedAll && call.expression.getText() === 'Promise.all')
    return shapeOfPromiseAll(tracer, first);
  const callee = calleeOf(tracer, call);
  const created = classOf(tracer, call);
  if (!created) return callee ? returnShape(tracer, callee.declaration, callee.bindings) : UNKNOWN;
  return (
    callee?.bindings.get('this')?.() ?? [
      instanceOf(
        tracer,
        created,
        typeArgumentsOf(tracer, call, typeParametersOf(tracer, created), undefined),
      ),
    ]
  );
}
