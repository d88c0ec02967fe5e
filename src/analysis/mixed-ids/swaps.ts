// Two arguments that each carry the name of the other's parameter.
import ts from '#typescript';
import { areDifferentEntities, isSameWord } from '../../concepts/entities.js';
import { readIdName } from '../../kinds/id/names.js';
import { singular, wordsOf } from '../../concepts/words.js';
import { primitiveOf } from '../../ast/brands.js';
import { functionNameOf } from '../flow/holders.js';
import { walk } from '../../ast/walk.js';
import type { Parameter } from './parameters.js';
import { isBareId, isId, type NamedValue, wordsOfValue } from './values.js';

/** A positional value and the place that it goes to. */
export interface Argument {
  readonly expression: ts.Expression;
  readonly value: NamedValue;
  readonly target: Parameter;
}

/** Names that say too little to be evidence. */
const VAGUE = /^(.{1,2}|(value|key|arg|param|str|num)\d*|left|right|lhs|rhs|first|second|actual|expected)$/i;
const BOUND = /^(start|begin|end|stop)$/;
const TURNS_AROUND =
  /^(revers|flip|swap|invers|invert|transpos|rotat|mirror|undo|rollback|revert|opposite|recipro|backward|desc$|descending|compar|sort|rtl$)/;

export function findSwaps(
  checker: ts.TypeChecker,
  site: ts.Node,
  list: readonly Argument[],
): [Argument, Argument][] {
  return list.flatMap((one, index) =>
    list
      .slice(index + 1)
      .filter((other) => looksSwapped(one, other) && haveOneType(checker, one, other))
      .filter((other) => !isDeliberate(site, one, other))
      .map((other): [Argument, Argument] => [one, other]),
  );
}

/** The form in which a value's name is looked up among the parameter names of a program. */
export function spellingOf(words: readonly string[]): string {
  return tellingWords(words).sort().join(' ');
}

function looksSwapped(one: Argument, other: Argument): boolean {
  const crossed = [fit(one.value, other.target), fit(other.value, one.target)] as const;
  const given = [fit(one.value, one.target), fit(other.value, other.target)] as const;
  const areIds = [one, other].every(({ value, target }) => isId(value) || isId(target));
  if (!areIds) {
    const isVague = [one, other].some(({ target }) => VAGUE.test(target.name));
    return !isVague && !spansGap(one, other) && Math.min(...crossed) === 1 && Math.max(...given) < 1;
  }
  if (crossed[0] > given[0] && crossed[1] > given[1]) return true;
  // One name in the other's place is enough where neither value fits the place that it is in.
  const belongsIn = ({ value }: Argument, { target }: Argument): boolean =>
    isId(value) && isId(target) && !isBareId(target.name) && fit(value, target) > 0;
  const areBothIds = (isId(one.value) && isId(other.value)) || (isId(one.target) && isId(other.target));
  const sharesWord = ({ value, target }: Argument): boolean =>
    tellingWords(wordsOf(value.name)).some((word) => wordsOf(target.name).includes(word));
  const fitsNeither = Math.max(...given) === 0 && ![one, other].some(sharesWord);
  return areBothIds && fitsNeither && (belongsIn(one, other) || belongsIn(other, one));
}

/** What lies between two ranges starts at one's end: `slice(previous.end, next.start)`. */
function spansGap(one: Argument, other: Argument): boolean {
  const areBounds = [one, other].every(({ target }) => wordsOf(target.name).some((word) => BOUND.test(word)));
  return areBounds && one.value.receiver?.getText() !== other.value.receiver?.getText();
}

/** 1 for the same words, less where one name only adds words to the other, 0 for unrelated names. */
function fit(value: NamedValue, target: Parameter): number {
  const [given, wanted] = [tellingWords(wordsOfValue(value)), tellingWords(wordsOf(target.name))];
  if (given.length === 0 || wanted.length === 0) return given.length === wanted.length ? 1 : 0;
  const isMatch = isId(value) && isId(target) ? isSameWord : Object.is;
  const shared = given.filter((word) => wanted.some((other) => isMatch(word, other))).length;
  return shared === Math.min(given.length, wanted.length)
    ? shared / Math.max(given.length, wanted.length)
    : 0;
}

function tellingWords(words: readonly string[]): string[] {
  return words.map(singular).filter((word) => !/^(id|uuid|guid)$/.test(word));
}

function haveOneType(checker: ts.TypeChecker, one: Argument, other: Argument): boolean {
  const [left, right] = [one, other].map(({ value }) => checker.getTypeAtLocation(value.node));
  if (!left || !right) return false;
  const primitive = primitiveOf(left);
  if (primitive && primitive === primitiveOf(right)) return true;
  const isUnchecked = (left.flags | right.flags) & ts.TypeFlags.Any;
  return isId(one.value) && isId(other.value) && (left === right || isUnchecked !== 0);
}

/** Recursion, code named for turning things around, a test on the pair, or a sibling call in the other order. */
function isDeliberate(site: ts.Node, one: Argument, other: Argument): boolean {
  const pair = [one.value.node.getText(), other.value.node.getText()];
  const callee = one.target.declaration.parent;
  if (areOfTwoEntities(one, other)) return false;
  let scope: ts.Node | undefined;
  for (let node = site.parent; !ts.isSourceFile(node); node = node.parent) {
    if (node === callee || turnsAround(labelOf(node))) return true;
    const condition = conditionOf(node);
    if (condition && (turnsAround(condition.getText()) || compares(condition, pair))) return true;
    if (ts.isFunctionLike(node)) scope ??= node;
  }
  return hasMirrorImage(scope ?? site.getSourceFile(), site, pair);
}

/** Only values of one kind can go either way round. */
function areOfTwoEntities(one: Argument, other: Argument): boolean {
  const [left = [], right = []] = [one, other].map(({ target }) => readIdName(target.name)?.entity);
  return areDifferentEntities(left, right);
}

function turnsAround(text: string | undefined): boolean {
  return text !== undefined && wordsOf(text).some((word) => TURNS_AROUND.test(word));
}

function labelOf(node: ts.Node): string | undefined {
  if (ts.isFunctionLike(node)) return functionNameOf(node);
  if (ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression))
    return node.expression.name.text;
  return ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node) ? node.name.getText() : undefined;
}

function conditionOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isIfStatement(node) || ts.isCaseClause(node)) return node.expression;
  return ts.isConditionalExpression(node) ? node.condition : undefined;
}

/** `if (a > b)` orders the pair; `if (a && b)` only checks that both are there. */
function compares(condition: ts.Node, pair: readonly string[]): boolean {
  const text = condition.getText();
  return pair.every((name) => text.includes(name)) && /[<>]|compare/i.test(text);
}

function hasMirrorImage(scope: ts.Node, site: ts.Node, [first, second]: readonly string[]): boolean {
  if (!ts.isCallExpression(site) && !ts.isNewExpression(site)) return false;
  const callee = site.expression.getText();
  let isFound = false;
  walk(scope, (node) => {
    if (!ts.isCallOrNewExpression(node) || node.expression.getText() !== callee) return;
    const texts = (node.arguments ?? []).map((argument) => argument.getText());
    const position = texts.indexOf(second ?? '');
    isFound ||= position >= 0 && position < texts.indexOf(first ?? '');
  });
  return isFound;
}
