// The named places that positional values go to: parameters and labelled tuple elements.
import ts from '#typescript';
import { presentPartsOf } from '../../ast/brands.js';
import { textOfName } from '../../ast/names.js';
import { signatureOfCall } from '../../ast/signatures.js';

export interface Parameter {
  readonly name: string;
  readonly declaration: ts.ParameterDeclaration | ts.NamedTupleMember;
}

/** By position; undefined where a place has no name. */
export type ParameterList = readonly (Parameter | undefined)[];

export function parametersOfCall(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
): ParameterList {
  const signature = signatureOfCall(checker, call, hasGenericRest);
  return slotsOfSignature(checker, signature, (rest) => {
    const forwardee = forwardeeOf(call, rest);
    return (
      forwardee && slotsOfSignature(checker, checker.getTypeAtLocation(forwardee).getCallSignatures()[0])
    );
  });
}

/** The parameters of a function's type, unless it has overloads. */
export function parametersOfFunction(checker: ts.TypeChecker, type: ts.Type | undefined): ParameterList {
  const [only, ...others] = type?.getNonNullableType().getCallSignatures() ?? [];
  return others.length === 0 ? slotsOfSignature(checker, only) : [];
}

function slotsOfSignature(
  checker: ts.TypeChecker,
  signature: ts.Signature | undefined,
  forwardedBy?: (rest: ts.ParameterDeclaration) => ParameterList | undefined,
): ParameterList {
  return (signature?.parameters ?? []).flatMap((parameter) => {
    const declaration = parameter.valueDeclaration;
    if (!declaration || !ts.isParameter(declaration)) return [undefined];
    return declaration.dotDotDotToken
      ? (forwardedBy?.(declaration) ?? parametersOfTuple(checker, checker.getTypeOfSymbol(parameter)))
      : [slotOf(declaration)];
  });
}

export function parametersOfTuple(checker: ts.TypeChecker, type: ts.Type | undefined): ParameterList {
  const [tuple, ...others] = type ? presentPartsOf(type) : [];
  if (!tuple || others.length > 0 || !checker.isTupleType(tuple)) return [];
  const labels = (tuple as ts.TupleTypeReference).target.labeledElementDeclarations ?? [];
  return labels.map((label) => (label && !label.dotDotDotToken ? slotOf(label) : undefined));
}

/** The function that gets a call's remaining arguments, as in `defer(job, ...args)` and `job.call(self, ...args)`. */
function forwardeeOf(
  call: ts.CallExpression | ts.NewExpression,
  rest: ts.ParameterDeclaration,
): ts.Expression | undefined {
  if (!rest.type || !ts.isTypeReferenceNode(rest.type)) return undefined;
  const list = rest.type.getText();
  const { parameters } = rest.parent;
  const index = parameters.findIndex(
    ({ type }) =>
      type &&
      ts.isFunctionTypeNode(type) &&
      type.parameters.some((one) => one.dotDotDotToken && one.type?.getText() === list),
  );
  const receiver = ts.isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
  const hasThis = textOfName(parameters[0]?.name) === 'this';
  return [...(hasThis ? [receiver] : []), ...(call.arguments ?? [])][index];
}

function hasGenericRest({ typeParameters, parameters }: ts.Signature): boolean {
  const last = parameters.at(-1)?.valueDeclaration;
  return !!typeParameters && !!last && ts.isParameter(last) && !!last.dotDotDotToken;
}

function slotOf(declaration: Parameter['declaration']): Parameter | undefined {
  const name = textOfName(declaration.name);
  return name === undefined ? undefined : { name, declaration };
}
