// Whether a file's uses of a value still compile once it has a brand, judged without types. A brand passes wherever
// its primitive did, so the danger lies in what is written to it, or to something that infers its type from it.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { enclosingFunctionOf, variableOf, type Source } from '../syntax/expressions.js';
import { mentionsOf } from './mentions.js';
import { declaredName, holderOf, type Signature } from './owners.js';

type Node = TSESTree.Node;

export interface Retyping {
  readonly source: Source;
  /** The new type's name. */
  readonly type: string;
  /** The uses that are being judged or have passed. */
  readonly seen: Set<Node>;
}

const KEEPS_TYPE = new Set([
  T.AwaitExpression,
  T.ChainExpression,
  T.ConditionalExpression,
  T.LogicalExpression,
  T.SequenceExpression,
  T.TSNonNullExpression,
  T.TSSatisfiesExpression,
]);
const HOLDS_VALUE = new Set([T.ArrayExpression, T.ObjectExpression, T.SpreadElement]);
const FORGETS_TYPE = new Set([
  T.DoWhileStatement,
  T.ExportDefaultDeclaration,
  T.ExportSpecifier,
  T.ExpressionStatement,
  T.IfStatement,
  T.JSXExpressionContainer,
  T.JSXSpreadAttribute,
  T.TemplateLiteral,
  T.ThrowStatement,
  T.UnaryExpression,
  T.WhileStatement,
]);

const isAbsent = (node: Node, source: Source): boolean => /^(null|undefined)$/.test(source.getText(node));

function writtenTypeOf(node: Node, source: Source): string | undefined {
  if (node.type === T.TSAsExpression) return source.getText(node.typeAnnotation);
  const name = node.type === T.Identifier ? variableOf(node, source)?.defs[0]?.name : undefined;
  const annotation = name && 'typeAnnotation' in name ? name.typeAnnotation : undefined;
  return annotation && source.getText(annotation.typeAnnotation);
}

/** Whether a value that fitted the primitive evidently fits the type too. */
export function hasType({ source, type }: Retyping, value: Node): boolean {
  if (value.type === T.CallExpression)
    return new RegExp(`^${type.replaceAll('$', '\\$')}\\.(parse|now$|from)`).test(
      source.getText(value.callee),
    );
  const written = writtenTypeOf(value, source)?.replace(/^readonly |\[\]| \| (null|undefined)/g, '');
  return written === type || isAbsent(value, source);
}

/** Two brands cannot be compared, so the other side must be evidently none, or the same. */
function isComparable(retyping: Retyping, other: Node): boolean {
  const isPlain = /^(string|number)$/.test(writtenTypeOf(other, retyping.source) ?? '');
  return other.type === T.Literal || isPlain || hasType(retyping, other);
}

/** Whether the variables that a declaration or a function's parameters bind can take on the type. */
export function bindingsFit(
  retyping: Retyping,
  declaration: Node,
  isValue: boolean,
  within = declaration,
): boolean {
  const [start, end] = within.range;
  return retyping.source
    .getDeclaredVariables(declaration)
    .filter(({ identifiers: [name] }) => name && start <= name.range[0] && name.range[1] <= end)
    .flatMap(({ references }) => references)
    .every(({ identifier, init }) =>
      init ? identifier.parent.type !== T.AssignmentPattern : useFits(retyping, identifier, isValue),
    );
}

/** A call may infer a type argument from the value, which then types its callbacks and its result. */
function callFits(retyping: Retyping, call: TSESTree.CallExpression | TSESTree.NewExpression): boolean {
  const callbacksFit = call.arguments.every(
    (one) =>
      (one.type !== T.ArrowFunctionExpression && one.type !== T.FunctionExpression) ||
      one.params.every((parameter) => bindingsFit(retyping, one, false, parameter)),
  );
  return callbacksFit && useFits(retyping, call, false);
}

/** Whether the callers of a function can take a result with the type. */
export function resultFits(retyping: Retyping, signature: Signature): boolean {
  const holder = holderOf(signature);
  const name = declaredName(holder);
  if (name === undefined) return useFits(retyping, signature, false);
  return mentionsOf(retyping.source, name).every((mention) => {
    const { parent } = mention;
    if (parent === holder || retyping.seen.has(mention)) return true;
    retyping.seen.add(mention);
    const callee = parent?.type === T.MemberExpression && parent.property === mention ? parent : mention;
    const call = callee.parent;
    if (call?.type === T.CallExpression && call.callee === callee) return useFits(retyping, call, false);
    return call?.type === T.ExportSpecifier || call?.type === T.ExportDefaultDeclaration;
  });
}

const returnFits = (retyping: Retyping, owner: Signature | undefined): boolean =>
  owner !== undefined && (Boolean(owner.returnType) || resultFits(retyping, owner));

/** `isValue` says that the members of `node` keep their types, as a string's do and a list's do not. */
export function useFits(retyping: Retyping, node: Node, isValue: boolean): boolean {
  const { parent } = node;
  if (!parent) return false;
  if (FORGETS_TYPE.has(parent.type)) return true;
  if (KEEPS_TYPE.has(parent.type)) return useFits(retyping, parent, isValue);
  if (HOLDS_VALUE.has(parent.type)) return useFits(retyping, parent, false);
  switch (parent.type) {
    case T.MemberExpression:
      return (
        isValue ||
        parent.property === node ||
        declaredName(parent.property) === 'length' ||
        useFits(retyping, parent, false)
      );
    case T.Property:
      return (
        parent.parent.type === T.ObjectExpression &&
        (parent.value !== node || useFits(retyping, parent.parent, false))
      );
    case T.BinaryExpression:
      return (
        !/^[!=]=/.test(parent.operator) ||
        isComparable(retyping, parent.left === node ? parent.right : parent.left)
      );
    case T.AssignmentExpression:
      return parent.left === node
        ? parent.operator === '=' && isValue && hasType(retyping, parent.right)
        : useFits(retyping, parent, isValue);
    case T.TSAsExpression:
      return /^(string|number|unknown|any)$/.test(retyping.source.getText(parent.typeAnnotation));
    case T.CallExpression:
    case T.NewExpression: {
      const isGivenPlain = parent.arguments.some(
        (one) => one.type !== T.ArrowFunctionExpression && !hasType(retyping, one),
      );
      return !(parent.callee === node && isGivenPlain) && callFits(retyping, parent);
    }
    case T.ReturnStatement:
      return returnFits(retyping, enclosingFunctionOf(parent));
    case T.ArrowFunctionExpression:
      return returnFits(retyping, parent);
    case T.ForOfStatement:
    case T.VariableDeclarator: {
      const declaration = parent.type === T.ForOfStatement ? parent.left : parent;
      if (retyping.seen.has(parent) || (parent.type === T.VariableDeclarator && parent.id.typeAnnotation))
        return true;
      retyping.seen.add(parent);
      return declaration !== node && bindingsFit(retyping, declaration, isValue);
    }
    default:
      return false;
  }
}
