import ts from '#typescript';

/**
 * The signature that a call takes. Resolving a call checks all of its arguments, so that is left for overloads,
 * and for a lone signature that `needsArguments` says cannot be read without them.
 */
export function signatureOfCall(
  checker: ts.TypeChecker,
  call: ts.CallExpression | ts.NewExpression,
  needsArguments?: (signature: ts.Signature) => boolean,
): ts.Signature | undefined {
  const callee = checker.getNonNullableType(checker.getTypeAtLocation(call.expression));
  const constructs = ts.isNewExpression(call) || call.expression.kind === ts.SyntaxKind.SuperKeyword;
  const [only, ...others] = constructs ? callee.getConstructSignatures() : callee.getCallSignatures();
  if (callee.flags & ts.TypeFlags.Any) return undefined;
  return only && others.length === 0 && !needsArguments?.(only) ? only : checker.getResolvedSignature(call);
}
