// What an expression is named, what it holds and where it goes, from syntax alone.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { findVariable, isFunction, isNodeOfTypes } from '@typescript-eslint/utils/ast-utils';

type Node = TSESTree.Node;
export type Source = Readonly<TSESLint.SourceCode>;

export interface MethodCall {
  readonly receiver: Node;
  readonly method: string;
}

/** How many variables or branches are followed from one expression. */
export const MAX_HOPS = 5;

const isWrapper = isNodeOfTypes([
  T.TSAsExpression,
  T.TSNonNullExpression,
  T.TSSatisfiesExpression,
  T.ChainExpression,
]);

/** The expression without casts, `!` and `await`. */
export function unwrap(expression: Node): Node {
  let node = expression;
  while (isWrapper(node) || node.type === T.AwaitExpression)
    node = isWrapper(node) ? node.expression : node.argument;
  return node;
}

/** The outermost expression that may have this one's value: for `a`, all of `(a ?? b) as Id`. */
export function outerExpressionOf(expression: Node): Node {
  let node = expression;
  for (let { parent } = node; parent; { parent } = node) {
    const isBranch = parent.type === T.ConditionalExpression && parent.test !== node;
    if (!isBranch && !isWrapper(parent) && parent.type !== T.LogicalExpression) break;
    node = parent;
  }
  return node;
}

export function fixedTextOf(node: Node | undefined): string | undefined {
  if (node?.type === T.Literal) return typeof node.value === 'string' ? node.value : undefined;
  const isPlain = node?.type === T.TemplateLiteral && node.expressions.length === 0;
  return isPlain ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
}

/** The last name in `a`, `a.b` or `a['b']`. */
export function lastNameOf(expression: Node | null | undefined): string | undefined {
  const node = expression && unwrap(expression);
  if (node?.type === T.MemberExpression)
    return node.computed ? fixedTextOf(node.property) : node.property.name;
  if (node?.type === T.Identifier || node?.type === T.JSXIdentifier || node?.type === T.PrivateIdentifier) {
    return node.name;
  }
  return fixedTextOf(node ?? undefined);
}

export function methodCallOf(node: Node): MethodCall | undefined {
  if (node.type !== T.CallExpression || node.callee.type !== T.MemberExpression) return undefined;
  const { object, property, computed } = node.callee;
  return computed ? undefined : { receiver: unwrap(object), method: property.name };
}

export function variableOf(node: Node, source: Source): TSESLint.Scope.Variable | undefined {
  return (node.type === T.Identifier && findVariable(source.getScope(node), node.name)) || undefined;
}

/** For the `user` of `users.map((user) => …)`, the call that supplies it. */
export function callSupplying(node: Node, source: Source): MethodCall | undefined {
  const callback = variableOf(node, source)?.defs[0]?.node;
  const isFirst =
    callback?.type === T.ArrowFunctionExpression && lastNameOf(callback.params[0]) === lastNameOf(node);
  return isFirst ? methodCallOf(callback.parent) : undefined;
}

/** What a variable starts as, where it is declared by plain name. */
export function initialValueOf(node: Node, source: Source): Node | undefined {
  const declarator = variableOf(node, source)?.defs[0]?.node;
  if (declarator?.type !== T.VariableDeclarator || declarator.id.type !== T.Identifier) return undefined;
  return declarator.init ? unwrap(declarator.init) : undefined;
}

/** For a variable that is never reassigned, its initial value. Any other expression is returned as it is. */
export function resolveVariable(expression: Node, source: Source): Node {
  const node = unwrap(expression);
  const isReassigned = variableOf(node, source)?.references.some((use) => use.isWrite() && !use.init);
  return isReassigned === false ? (initialValueOf(node, source) ?? node) : node;
}

/** A statement without its `export`. */
export function declarationIn(statement: Node): Node {
  const isExport =
    statement.type === T.ExportNamedDeclaration || statement.type === T.ExportDefaultDeclaration;
  return (isExport && statement.declaration) || statement;
}

export function enclosingFunctionOf({ parent }: Node): TSESTree.FunctionLike | undefined {
  let node = parent;
  while (node && !isFunction(node)) node = node.parent;
  return node ?? undefined;
}

/** The name that a value is given: its variable, property or attribute, or the function that returns it. */
export function targetNameOf(expression: Node): string | undefined {
  const node = outerExpressionOf(expression);
  const { parent } = node;
  switch (parent?.type) {
    case T.VariableDeclarator:
      return lastNameOf(parent.id);
    case T.AssignmentExpression:
    case T.AssignmentPattern:
      return lastNameOf(parent.left);
    case T.Property:
    case T.PropertyDefinition:
    case T.MethodDefinition:
      return parent.value === node && !parent.computed ? lastNameOf(parent.key) : undefined;
    case T.JSXExpressionContainer:
      return parent.parent.type === T.JSXAttribute ? lastNameOf(parent.parent.name) : undefined;
    case T.ReturnStatement:
    case T.ArrowFunctionExpression:
      return functionNameOf(enclosingFunctionOf(node));
    default:
      return undefined;
  }
}

export function functionNameOf(node: TSESTree.FunctionLike | undefined): string | undefined {
  return node && (node.id?.name ?? targetNameOf(node));
}

/** The call that takes this value as an argument. */
export function callTaking(expression: Node): TSESTree.CallExpression | TSESTree.NewExpression | undefined {
  const node = outerExpressionOf(expression);
  const { parent } = node;
  const isCall = parent?.type === T.CallExpression || parent?.type === T.NewExpression;
  return isCall && parent.callee !== node ? parent : undefined;
}
