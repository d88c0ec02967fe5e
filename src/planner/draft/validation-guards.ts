// Where the code deals with a bad value itself. Parsing before that would turn its 400 into an exception.
import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { branchesOf, isAccess, isNullish, isWrapper, operatorOf } from '../../ast/expressions.js';
import { lastNameOf } from '../../ast/names.js';
import { localUsesOf } from '../../ast/symbols.js';
import { contains, walk } from '../../ast/walk.js';

const ASSERTS = /^(assert|invariant|ensure|validate|check|require|verify)/;
const TESTS =
  /^(test|exec|match|safeParse|isNaN|isFinite|is(Safe)?Integer|validate\w*|is(Valid\w*|\w*(Id|Uuid|UUID|Email|Url|URL|Empty|Blank|String|Number)))$/;

const isExit = (node: ts.Node): boolean =>
  ts.isReturnStatement(node) || ts.isThrowStatement(node) || ts.isBreakOrContinueStatement(node);

function has(root: ts.Node, test: (node: ts.Node) => boolean): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= test(node);
    return !found && !ts.isFunctionLike(node);
  });
  return found;
}

function isAssertion(node: ts.Node): boolean {
  if (!ts.isCallExpression(node)) return false;
  const isStatement = ts.isExpressionStatement(
    ts.isAwaitExpression(node.parent) ? node.parent.parent : node.parent,
  );
  return isStatement && ASSERTS.test(lastNameOf(node.expression) ?? '');
}

/** Whether a child may be skipped, repeated or caught when its parent runs. */
function isOptionalIn(child: ts.Node, parent: ts.Node): boolean {
  if (ts.isIfStatement(parent) || ts.isSwitchStatement(parent)) return child !== parent.expression;
  if (ts.isConditionalExpression(parent)) return child !== parent.condition;
  if (ts.isBinaryExpression(parent))
    return child === parent.right && /^(&&|\|\||\?\?)=?$/.test(operatorOf(parent));
  if (ts.isOptionalChain(parent)) return child !== parent.expression;
  return (
    ts.isFunctionLike(parent) ||
    ts.isClassLike(parent) ||
    ts.isTryStatement(parent) ||
    ts.isIterationStatement(parent, false)
  );
}

export type Statement = ts.Statement & { readonly parent: ts.Block | ts.SourceFile };

/** The statement of a block that evaluates a node whenever it runs. */
export function statementEvaluating(node: ts.Node): Statement | undefined {
  for (let child = node; !ts.isSourceFile(child); child = child.parent) {
    if (ts.isBlock(child.parent) || ts.isSourceFile(child.parent)) return child as Statement;
    if (isOptionalIn(child, child.parent)) return undefined;
  }
  return undefined;
}

/**
 * Whether code may turn a value away between its declaration and a use: by an exit, by a condition around the use,
 * or by a call that it is handed to. `uses` are all of the value's.
 */
export function isGuardedBefore(use: ts.Node, declaration: ts.Node, uses: readonly ts.Node[]): boolean {
  const statement = statementEvaluating(use);
  const root = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const block = ts.isParameter(root)
    ? (root.parent as ts.FunctionLikeDeclaration).body
    : ts.findAncestor(root, ts.isVariableStatement)?.parent;
  if (!statement || statement.parent !== block) return true;
  const between = statement.parent.statements.filter(
    ({ pos, end }) => pos >= root.end && end <= statement.pos,
  );
  const isHandedOver = (node: ts.Node): boolean =>
    ts.isCallExpression(node) &&
    !node.expression.getText().startsWith('console.') &&
    node.arguments.some((argument) => uses.includes(argument));
  const isIgnoredResult = (one: ts.Statement): boolean =>
    ts.isExpressionStatement(one) && has(one, isHandedOver);
  return (
    uses.some((other) => other.end <= use.pos && isInspected(other)) ||
    between.some((one) => isIgnoredResult(one) || has(one, (node) => isExit(node) || isAssertion(node)))
  );
}

/** Whether a use asks if the value is there, or what it looks like. Comparing it with another value does neither. */
function isInspected(use: ts.Node): boolean {
  const { parent } = use;
  if (isWrapper(parent)) return isInspected(parent);
  if (ts.isPrefixUnaryExpression(parent) || ts.isTypeOfExpression(parent)) return true;
  if (isAccess(parent))
    return /^(length|startsWith|endsWith|includes|match|trim)$/.test(lastNameOf(parent) ?? '');
  if (ts.isCallExpression(parent))
    return isAssertion(parent) || TESTS.test(lastNameOf(parent.expression) ?? '');
  if (!ts.isBinaryExpression(parent) || !/^([<>]=?|[=!]==?)$/.test(operatorOf(parent))) return false;
  const other = parent.left === use ? parent.right : parent.left;
  return isNullish(other) || ts.isLiteralExpression(other);
}

/** The `if` that tests a use's value and can exit. */
function guardAround(use: ts.Node): ts.IfStatement | undefined {
  const statement = ts.findAncestor(use, ts.isStatement);
  const isGuard = statement && ts.isIfStatement(statement) && contains(statement.expression, use);
  return isGuard && isInspected(use) && has(statement, isExit) ? statement : undefined;
}

/** Of the uses that need the type, those that only a value which passed every guard reaches. One in a guard's body may report it. */
export function pastGuards<Use extends { readonly at: ts.Node }>(
  needing: readonly Use[],
  uses: readonly ts.Node[],
): readonly Use[] {
  const guard = uses.map(guardAround).findLast(Boolean);
  if (!guard) return needing;
  const after = needing.filter(({ at }) => at.pos >= guard.end);
  return after.length > 0 ? after : needing.filter(({ at }) => at.pos >= guard.expression.end);
}

/** Whether a function answers a bad value in this parameter itself: it exits on one, asserts, or is a test of it. */
export function checksItself(checker: ts.TypeChecker, { holder: { node } }: Slot, type: string): boolean {
  if (!ts.isParameter(node) || !ts.isIdentifier(node.name)) return false;
  // Where absence is allowed, a test for it refuses nothing.
  const isOptional = Boolean(node.questionToken) || /\b(null|undefined)\b/.test(node.type?.getText() ?? '');
  const result = checker.getSignatureFromDeclaration(node.parent)?.getReturnType();
  const isTest = Boolean(result && result.flags & ts.TypeFlags.BooleanLike);
  return localUsesOf(checker, node.name).some((use) => {
    const { parent } = use;
    // The type's own validator throws what `parse` would.
    if (isAssertion(parent) && parent.getText().startsWith(`${type}.`)) return false;
    const asksPresence =
      ts.isPrefixUnaryExpression(parent) ||
      (ts.isBinaryExpression(parent) && [parent.left, parent.right].flatMap(branchesOf).some(isNullish));
    const statement = ts.findAncestor(use, ts.isStatement);
    const decides = isTest || Boolean(guardAround(use) ?? (statement && has(statement, isAssertion)));
    if (!isInspected(use) || !decides) return false;
    return !(isOptional && asksPresence) || Boolean(statement && has(statement, ts.isThrowStatement));
  });
}
