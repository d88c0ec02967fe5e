import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { readUtilityName } from '../../concepts/utility-names.js';
import type { NamedParameter } from '../declarations/parameters.js';
import { unwrap, lastNameOf, methodCallOf, type Source } from '../syntax/expressions.js';

type Node = TSESTree.Node;

/** One condition under which a function refuses to go on. */
export interface Precondition {
  /** The condition without its negation. */
  readonly test: Node;
  readonly failsWhen: boolean;
  /** Whether failing is an error, and not just an early return. */
  readonly throws: boolean;
}

const ASSERTIONS = /^(assert|invariant|ok|precondition)$/;

function conditionsIn(test: Node, failsWhen: boolean, throws: boolean): Precondition[] {
  const conditions: Precondition[] = [];
  const pending = [{ test, failsWhen, throws }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = unwrap(next.test);
    if (node.type === T.UnaryExpression && node.operator === '!') {
      pending.push({ test: node.argument, failsWhen: !next.failsWhen, throws });
    } else if (node.type === T.LogicalExpression && node.operator === (next.failsWhen ? '||' : '&&')) {
      pending.push({ ...next, test: node.right }, { ...next, test: node.left });
    } else conditions.push({ ...next, test: node });
  }
  return conditions;
}

/** The checks that a function's own statements make: `if (…) throw`, `assert(…)` and `validateX(…)`. */
export function preconditionsOf({ body }: TSESTree.BlockStatement): Precondition[] {
  return body.flatMap((statement) => {
    if (statement.type === T.IfStatement) {
      const { consequent, test } = statement;
      const exit = consequent.type === T.BlockStatement ? consequent.body.at(-1) : consequent;
      if (exit?.type === T.ThrowStatement) return conditionsIn(test, true, true);
      if (exit?.type !== T.ReturnStatement) return [];
      return conditionsIn(test, true, !!exit.argument && methodCallOf(exit.argument)?.method === 'reject');
    }
    const call = statement.type === T.ExpressionStatement ? statement.expression : undefined;
    if (call?.type !== T.CallExpression || !call.arguments[0]) return [];
    if (ASSERTIONS.test(lastNameOf(call.callee) ?? '')) return conditionsIn(call.arguments[0], false, true);
    return isValidation(call) ? [{ test: call, failsWhen: false, throws: true }] : [];
  });
}

/** A call that checks a value's form. `checkAccess(userId)` and `this.ensureRoom(roomId)` consult state instead. */
function isValidation(call: TSESTree.CallExpression): boolean {
  const name = lastNameOf(call.callee) ?? '';
  if (/^(test|is(Safe)?Integer|isFinite|isNaN|is(Uuid|UUID|Email|Url|URL))$/.test(name)) return true;
  if (/exist|access|permission|owner|auth/i.test(name)) return false;
  const { operation, noun } = readUtilityName(name);
  const argument = lastNameOf(call.arguments[0])?.toLowerCase() ?? '';
  const isAboutArgument = noun.length > 0 && argument.endsWith(noun.at(-1) ?? '');
  if (operation !== 'validate') return isAboutArgument && name.toLowerCase() === `is${argument}`;
  return isAboutArgument || /valid|empty|blank|positive|negative|format|range|length/i.test(name);
}

/** Whether an expression reads only the parameter and things that never change. */
function readsOnly(expression: Node, name: string, depth = 0): boolean {
  const node = unwrap(expression);
  const all = (...nodes: readonly Node[]): boolean =>
    depth < 20 && nodes.every((one) => readsOnly(one, name, depth + 1));
  switch (node.type) {
    case T.Literal:
      return true;
    case T.Identifier:
      return node.name === name || node.name === 'undefined' || /^[A-Z]/.test(node.name);
    case T.UnaryExpression:
      return all(node.argument);
    case T.BinaryExpression:
    case T.LogicalExpression:
      return all(node.left, node.right);
    case T.MemberExpression:
      return all(node.object) && (!node.computed || all(node.property));
    case T.CallExpression: {
      const receiver = methodCallOf(node)?.receiver;
      const isOnValue = !!receiver && all(receiver) && !/^(has|get)$/.test(lastNameOf(node.callee) ?? '');
      return (isOnValue || isValidation(node)) && all(...node.arguments);
    }
    default:
      return false;
  }
}

/**
 * The check in a form that is equal for equal checks, whatever the parameter is called.
 * Undefined if it reads anything but this parameter, or only tests for `null` or `undefined`.
 */
export function keyOfCheck(
  { test, failsWhen, throws }: Precondition,
  { identifier: { name }, canBeAbsent }: NamedParameter,
  source: Source,
): string | undefined {
  const tokens = source.getTokens(test).map(({ value }) => value.replace(/^"(.*)"$/s, "'$1'"));
  const anonymous = tokens.map((token, index) => (token === name && tokens[index - 1] !== '.' ? '@' : token));
  if (!anonymous.includes('@') || !readsOnly(test, name)) return undefined;
  const text = anonymous.join(' ');
  if (/^(typeof )?@ [!=]==? ('undefined'|undefined|null)$/.test(text) || (canBeAbsent && text === '@'))
    return undefined;
  const isCertain = test.type === T.CallExpression && isValidation(test) && !failsWhen;
  return throws || isCertain ? `${failsWhen} ${text}` : undefined;
}
