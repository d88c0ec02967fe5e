import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import type { Flow } from '../flow/model.js';

const LOOKUPS = /^(has|includes|get|indexOf|some|find|isArray|hasOwnProperty)$/;

function isConstant(node: ts.Expression): boolean {
  const isEnumMember = ts.isPropertyAccessExpression(node) && /^\p{Lu}/u.test(node.name.text);
  return isEnumMember || (ts.isStringLiteralLike(node) && node.text !== '');
}

/** The test that a condition such as `isUri` stands for, if an earlier constant in the function holds it. */
function testNamedBy(condition: ts.Expression): ts.Expression {
  const name = ts.isPrefixUnaryExpression(condition) ? condition.operand : condition;
  if (!ts.isIdentifier(name)) return condition;
  for (let scope = name.parent; scope && !ts.isFunctionLike(scope); scope = scope.parent) {
    const declared = (ts.isBlock(scope) ? scope.statements : [])
      .flatMap((statement) =>
        ts.isVariableStatement(statement) ? [...statement.declarationList.declarations] : [],
      )
      .find((variable) => variable.name.getText() === name.text);
    if (declared)
      return /^(is|has|looks)\p{Lu}/u.test(name.text) ? (declared.initializer ?? condition) : condition;
  }
  return condition;
}

/** Whether a condition asks what kind of thing a value is: `kind === 'user'`, `isUserId(id)`, `id.startsWith('@')`. */
function discriminates(condition: ts.Expression, value: string): boolean {
  let found = false;
  const isValue = (node: ts.Node): boolean => node.getText() === value;
  walk(condition, (node) => {
    if (ts.isCallExpression(node)) {
      const callee = node.expression;
      const isInspected = ts.isPropertyAccessExpression(callee) && isValue(callee.expression);
      found ||= isInspected || (node.arguments.some(isValue) && !LOOKUPS.test(lastNameOf(callee) ?? ''));
    } else if (ts.isBinaryExpression(node) && !ts.isTypeOfExpression(node.left)) {
      const { kind } = node.operatorToken;
      const isComparison =
        kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
      found ||= isComparison && (isConstant(node.left) || isConstant(node.right));
    }
    return !found;
  });
  return found;
}

/** The conditions that decide whether `child` runs within `parent`, earlier exits and assertions included. */
function conditionsOn(child: ts.Node, parent: ts.Node): ts.Expression[] {
  if (ts.isIfStatement(parent)) return child === parent.expression ? [] : [parent.expression];
  if (ts.isConditionalExpression(parent)) return child === parent.condition ? [] : [parent.condition];
  if (ts.isBinaryExpression(parent)) {
    return child === parent.right && parent.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken
      ? [parent.left]
      : [];
  }
  const earlier = ts.isBlock(parent)
    ? parent.statements.filter((statement) => statement.end <= child.pos)
    : [];
  return earlier.flatMap((statement) => {
    if (ts.isIfStatement(statement)) {
      const last = ts.isBlock(statement.thenStatement)
        ? statement.thenStatement.statements.at(-1)
        : statement.thenStatement;
      return last && (ts.isReturnStatement(last) || ts.isThrowStatement(last) || ts.isContinueStatement(last))
        ? [statement.expression]
        : [];
    }
    const call =
      ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression)
        ? statement.expression
        : undefined;
    return call && /^(assert|ensure|validate)/.test(lastNameOf(call.expression) ?? '') ? [call] : [];
  });
}

/** Whether a flow happens only once code has told what its source holds, which suggests that it holds several things. */
export function isGuarded({ from, site, steps }: Flow): boolean {
  // A test that picks the variant of a union picks its property too, and says nothing against it.
  const isOfVariant =
    from.holder?.role === 'property' && ts.isUnionTypeNode(from.holder.node.parent?.parent ?? from.node);
  if (!site || isOfVariant || steps.some((step) => typeof step === 'object')) return false;
  const isLocal =
    from.kind === 'slot' && (from.holder.role === 'variable' || from.holder.role === 'parameter');
  const declaredAt = isLocal && from.node.getSourceFile() === site.getSourceFile() ? from.node.pos : -1;
  const value = site.getText();
  for (
    let child: ts.Node = site;
    !ts.isSourceFile(child) && !ts.isFunctionLike(child);
    child = child.parent
  ) {
    const { parent } = child;
    if (ts.isCaseOrDefaultClause(parent) && parent.pos > declaredAt) return true;
    if (
      conditionsOn(child, parent).some(
        (condition) => condition.pos > declaredAt && discriminates(testNamedBy(condition), value),
      )
    )
      return true;
  }
  return false;
}
