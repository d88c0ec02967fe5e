// What a generic call accepts. The compiler reports what it inferred from the argument, so in `useState(userId)`
// the parameter seems to be a `UserId`. Any other value would do as well, within the type parameter's constraint.
import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { walk } from '../../ast/walk.js';

/** The compiler has no public way to instantiate a type, so these fields of its own are read. */
interface ResolvedSignature extends ts.Signature {
  /** The signature as it is declared, before inference. */
  readonly target?: ts.Signature;
}

interface ConstrainedParameter extends ts.TypeParameter {
  /** As it is written, where `getConstraint` would also replace the other type parameters in it. */
  readonly constraint?: ts.Type;
}

/** A type with a call's type arguments filled in: the result of a like signature that returns this type. */
function instantiate(checker: ts.TypeChecker, signature: ts.Signature, type: ts.Type): ts.Type {
  const returning = { ...signature, resolvedReturnType: undefined, target: { resolvedReturnType: type } };
  return checker.getReturnTypeOfSignature(returning);
}

function constraintIn(
  checker: ts.TypeChecker,
  signature: ts.Signature,
  parameter: ConstrainedParameter,
): ts.Type {
  // Asking for the constraint is what sets the field.
  const constraint = parameter.getConstraint() && parameter.constraint;
  return constraint ? instantiate(checker, signature, constraint) : checker.getUnknownType();
}

function mentions(parameter: ts.Symbol, { symbol }: ts.TypeParameter): boolean {
  const { valueDeclaration: declaration } = parameter;
  let isFound = false;
  if (declaration && ts.isParameter(declaration) && declaration.type)
    walk(declaration.type, (node) => void (isFound ||= ts.isIdentifier(node) && node.text === symbol.name));
  return isFound;
}

/** The constraint, if an argument alone decides the type of its parameter, as in `<T extends string>(key: T)`. */
export function constraintOnArgument(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
  index: number,
): ts.Type | undefined {
  const signature: ResolvedSignature | undefined = checker.getResolvedSignature(call);
  const declared = signature?.target;
  if (!declared?.typeParameters || call.typeArguments) return undefined;
  const parts = unionPartsOf(declared.getTypeParameterAtPosition(index));
  const inferred = declared.typeParameters.find((parameter) => parts.includes(parameter));
  const isDecided = inferred && declared.parameters.slice(0, index).some((one) => mentions(one, inferred));
  return inferred && signature && !isDecided ? constraintIn(checker, signature, inferred) : undefined;
}

/** The constraint, if a type argument of the call was inferred from this object, as Prisma's queries are. */
export function constraintOnObject(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
  object: ts.Node,
): ts.Type | undefined {
  const signature: ResolvedSignature | undefined = checker.getResolvedSignature(call);
  const inferred = signature?.target?.typeParameters?.find(
    (parameter) => instantiate(checker, signature, parameter).getSymbol()?.valueDeclaration === object,
  );
  return signature && inferred && constraintIn(checker, signature, inferred);
}
