// Code that shows that its author knows a value to be one of several ids.
import ts from '#typescript';
import { operatorOf, withoutParentheses } from '../../ast/expressions.js';
import { walk } from '../../ast/walk.js';
import { singular, wordsOf } from '../../concepts/words.js';
import type { Entity } from './candidates.js';

const EQUALITY = /^[=!]==?$/;

/** The operands of a comparison, or the argument of a test such as `ids.includes(id)`. */
function operandsOf(test: ts.Node): string[] {
  if (ts.isCallExpression(test)) return test.arguments.map((argument) => argument.getText());
  if (!ts.isBinaryExpression(test) || !EQUALITY.test(operatorOf(test))) return [];
  return [test.left.getText(), test.right.getText()];
}

/** `key === page.id || key === page.slugId` tries one value as several ids. */
export function isOneOfSeveralTries(node: ts.Node): boolean {
  const isTest = (one: ts.Node): boolean => EQUALITY.test(operatorOf(one));
  const test = isTest(node) ? node : node.parent;
  const joiner = operatorOf(test).startsWith('!') ? '&&' : '||';
  let chain = test;
  while (operatorOf(chain.parent) === joiner || ts.isParenthesizedExpression(chain.parent))
    chain = chain.parent;
  const testsIn = (part: ts.Node): ts.Node[] => {
    const inner = withoutParentheses(part as ts.Expression);
    if (!ts.isBinaryExpression(inner) || operatorOf(inner) !== joiner) return [inner];
    return [...testsIn(inner.left), ...testsIn(inner.right)];
  };
  const own = operandsOf(test);
  const isAboutIds = (operands: readonly string[]): boolean => operands.every((text) => /ids?\b/i.test(text));
  return testsIn(chain)
    .filter((other) => other !== test)
    .map(operandsOf)
    .some((operands) => isAboutIds(operands) && operands.some((operand) => own.includes(operand)));
}

function conditionOver(child: ts.Node): ts.Expression | undefined {
  const { parent } = child;
  if (ts.isCaseClause(parent) || ts.isIfStatement(parent)) return parent.expression;
  if (ts.isConditionalExpression(parent)) return parent.condition;
  return ts.isBinaryExpression(parent) && operatorOf(parent) === '&&' ? parent.left : undefined;
}

/** The strings and enum members that a condition compares with. */
function tagsIn(condition: ts.Expression): string[] {
  const tags: string[] = [];
  walk(condition, (part) => {
    if (ts.isStringLiteralLike(part)) tags.push(part.text);
    else if (ts.isPropertyAccessExpression(part) && /^\p{Lu}/u.test(part.name.text))
      tags.push(part.name.text);
  });
  return tags.map((tag) => wordsOf(tag).map(singular).join(' ')).filter(Boolean);
}

/** What runs instead of a node if its condition holds. */
function firstBranchBeside(child: ts.Node): ts.Node | undefined {
  const { parent } = child;
  if (ts.isIfStatement(parent)) return parent.elseStatement === child ? parent.thenStatement : undefined;
  return ts.isConditionalExpression(parent) && parent.whenFalse === child ? parent.whenTrue : undefined;
}

/**
 * Under `if (type === 'group')`, a `memberId` has been found to be a group's id. So it has in the last branch of
 * `type === 'user' ? { userId: memberId } : { groupId: memberId }`.
 */
export function isUnderTestFor(node: ts.Node, expected: Entity): boolean {
  for (let child = node; child.parent && !ts.isFunctionLike(child); child = child.parent) {
    const condition = conditionOver(child);
    const tags = condition && condition !== child ? tagsIn(condition) : [];
    const other = tags.length > 0 ? firstBranchBeside(child)?.getText() : undefined;
    const isUsedAsTag =
      other?.includes(node.getText()) && tags.some((tag) => wordsOf(other).join(' ').includes(`${tag} id`));
    if (tags.includes(expected.join(' ')) || isUsedAsTag) return true;
  }
  return false;
}
