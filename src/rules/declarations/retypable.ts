// Which declarations can be retyped, and which should stay primitive.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { purposeOfPlain } from '../../concepts/plain.js';
import { importsOf, isProjectImport } from '../imports/file-imports.js';
import type { Declaration } from './declaration.js';
import { declaredName, isSignature, isWrappingCall, type Signature } from './owners.js';

/** An interface such as `OnInit` declares one hook, and sets the type of no other member. */
const LIFECYCLE_HOOK = /^(?:On|After|Before|Do)[A-Z]/;

function comesFromPackage(name: string, program: TSESTree.Program): boolean {
  return importsOf(program).some(
    (statement) =>
      !isProjectImport(statement) && statement.specifiers.some(({ local }) => local.name === name),
  );
}

function implementsPackageType(body: TSESTree.ClassBody, program: TSESTree.Program): boolean {
  // Only a TypeScript parser sets `implements`.
  return (body.parent.implements ?? []).some(({ expression }) => {
    const name = declaredName(expression.type === T.MemberExpression ? expression.object : expression);
    return name !== undefined && !LIFECYCLE_HOOK.test(name) && comesFromPackage(name, program);
  });
}

/** With `extends Strategy(Base)`, a framework may call methods that none of its types declare. */
function extendsPackageMixin(
  { parent: { superClass } }: TSESTree.ClassBody,
  program: TSESTree.Program,
): boolean {
  const name = superClass?.type === T.CallExpression ? declaredName(superClass.callee) : undefined;
  return name !== undefined && comesFromPackage(name, program);
}

const isDecorated = (node: TSESTree.Node): boolean =>
  'decorators' in node && Boolean(node.decorators?.length);

/** Decorators read a member's type at run time, and a brand would change what they see. */
function isSeenByDecorators(member: TSESTree.Node, body: TSESTree.ClassBody): boolean {
  if (isDecorated(member)) return true;
  if (member.type !== T.MethodDefinition) return false;
  return member.value.params.some(isDecorated) || (member.kind === 'constructor' && isDecorated(body.parent));
}

function isMemberTypedElsewhere(
  member: TSESTree.Node,
  body: TSESTree.ClassBody,
  program: TSESTree.Program,
): boolean {
  if (!('key' in member) || !('static' in member)) return false;
  if (('override' in member && member.override) || isSeenByDecorators(member, body)) return true;
  const isOwn =
    member.static ||
    member.accessibility === 'private' ||
    member.accessibility === 'protected' ||
    member.key.type === T.PrivateIdentifier ||
    declaredName(member) === 'constructor';
  if (isOwn) return false;
  const isMethod = member.type === T.MethodDefinition;
  return implementsPackageType(body, program) || (isMethod && extendsPackageMixin(body, program));
}

const keepsFunction = (node: TSESTree.Node): boolean =>
  node.type === T.Property || node.type === T.ObjectExpression || isWrappingCall(node);

/** Whether a function expression gets its signature from where it stands: a callback, or a value of a named type. */
function isSignatureTypedElsewhere(signature: Signature): boolean {
  if (signature.type !== T.ArrowFunctionExpression && signature.type !== T.FunctionExpression) {
    return false;
  }
  let node: TSESTree.Node = signature;
  while (node.parent && keepsFunction(node.parent)) node = node.parent;
  const { parent } = node;
  switch (parent?.type) {
    case T.CallExpression:
    case T.NewExpression:
      return parent.callee !== node;
    case T.JSXExpressionContainer:
    case T.TSSatisfiesExpression:
      return true;
    case T.VariableDeclarator:
      return Boolean(parent.id.typeAnnotation);
    case T.PropertyDefinition:
      return Boolean(parent.typeAnnotation);
    default:
      return false;
  }
}

/** False where a base class, a callee, a decorator or code outside the project sets the type. */
export function canBeRetyped(declaration: Declaration, program: TSESTree.Program): boolean {
  let inSignature = true;
  for (let node = declaration.node; node.parent; node = node.parent) {
    const { parent } = node;
    if ('declare' in parent && parent.declare) return false;
    // A declaration in a callback's body can be retyped, although the callback's parameters cannot.
    if (isSignature(parent) && 'body' in parent && parent.body === node) inSignature = false;
    if (!inSignature) continue;
    if (isSignature(parent) && isSignatureTypedElsewhere(parent)) return false;
    if (parent.type === T.ClassBody && isMemberTypedElsewhere(node, parent, program)) return false;
    // `<T extends { userId: string }>` accepts every brand already.
    if (parent.type === T.TSTypeParameter) return false;
    if (parent.type === T.TSConditionalType && parent.extendsType === node) return false;
  }
  return true;
}

/** True for a name such as `rawUserId`, and for the input or output of the type's own functions, such as its parser. */
export function shouldStayPrimitive(
  { name, role, owner, signature }: Declaration,
  type: string,
  textOf: (node: TSESTree.Node) => string,
): boolean {
  const returned = signature?.returnType?.typeAnnotation;
  const receiver =
    signature && role === 'parameter'
      ? { parameterCount: signature.params.length, returnType: returned ? textOf(returned) : '' }
      : undefined;
  return purposeOfPlain({ name, owner, isResult: role === 'result', receiver }, type) !== undefined;
}
