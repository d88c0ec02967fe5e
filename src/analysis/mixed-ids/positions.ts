// Values that find their place by position: arguments and the elements of tuples.
import ts from '#typescript';
import {
  type Candidates,
  candidatesOfAnnotation,
  candidatesOfBareParameter,
  candidatesOfName,
  candidatesOfValue,
} from './candidates.js';
import type { Judge } from './judge.js';
import { takesInOppositeOrder } from './program-names.js';
import { type ParameterList, parametersOfCall, parametersOfTuple } from './parameters.js';
import { type Argument, findSwaps, spellingOf } from './swaps.js';
import { isBareId, isId, namedValueOf, wordsOfValue } from './values.js';

const LIST_METHODS = new Map<string, 'compared' | 'passed'>([
  ['includes', 'compared'],
  ['indexOf', 'compared'],
  ['has', 'compared'],
  ['delete', 'compared'],
  ['push', 'passed'],
  ['add', 'passed'],
]);
const MAP_METHODS = new Set(['get', 'set', 'has', 'delete']);

export function checkCall(judge: Judge, call: ts.CallExpression | ts.NewExpression): void {
  if (!call.arguments?.length) return;
  if (ts.isPropertyAccessExpression(call.expression))
    checkCollection(judge, call.expression, call.arguments[0]);
  checkPositions(judge, call, call.arguments, () => parametersOfCall(judge.checker, call));
}

export function checkTuple(judge: Judge, tuple: ts.ArrayLiteralExpression): void {
  const { checker } = judge;
  if (tuple.elements.length < 2 || !tuple.elements.some((element) => judge.idIn(element))) return;
  checkPositions(judge, tuple, tuple.elements, () =>
    parametersOfTuple(checker, checker.getContextualType(tuple)),
  );
}

const keyNameOf = (collection: string): string | undefined =>
  /(?:By|(?:^|_)by_?)((?:(?!And)\w)+)$/.exec(collection)?.[1];

/** `postsByUserId[postId]` */
export function checkLookup(
  judge: Judge,
  { expression, argumentExpression }: ts.ElementAccessExpression,
): void {
  const key = judge.idIn(argumentExpression);
  const collection = key && namedValueOf(expression);
  if (!collection) return;
  const { name: label, node } = collection;
  judge.check(key, { kind: 'passed', label, node, candidates: candidatesOfName(keyNameOf(label) ?? '') });
}

/** `userIds.includes(postId)` and `postsByUserId.get(postId)` */
function checkCollection(
  judge: Judge,
  method: ts.PropertyAccessExpression,
  key: ts.Expression | undefined,
): void {
  const listKind = LIST_METHODS.get(method.name.text);
  const isMapMethod = MAP_METHODS.has(method.name.text);
  const collection = listKind || isMapMethod ? namedValueOf(method.expression) : undefined;
  if (!collection) return;
  const { name: label, node } = collection;
  const keyName = isMapMethod ? keyNameOf(label) : undefined;
  if (keyName)
    judge.check(judge.idIn(key), { kind: 'passed', label, node, candidates: candidatesOfName(keyName) });
  else if (listKind && /ids$/i.test(label)) {
    judge.check(judge.idIn(key), {
      kind: listKind,
      label,
      node,
      variable: label,
      candidates: candidatesOfName(label),
    });
  }
}

function checkPositions(
  judge: Judge,
  site: ts.Node,
  expressions: readonly ts.Expression[],
  findSlots: () => ParameterList,
): void {
  const spread = expressions.findIndex(ts.isSpreadElement);
  const values = (spread < 0 ? expressions : expressions.slice(0, spread)).map((one) => judge.valueIn(one));
  const named = values.filter((value) => value !== undefined);
  const canBeSwapped = (): boolean =>
    named.length > 1 &&
    takesInOppositeOrder(
      judge.program,
      named.map((value) => spellingOf(wordsOfValue(value))),
    );
  if (!named.some(isId) && !canBeSwapped()) return;

  const targets = findSlots();
  const list = expressions.flatMap((expression, index): Argument[] => {
    const [value, target] = [values[index], targets[index]];
    return value && target && !judge.ignores(target.name) ? [{ expression, value, target }] : [];
  });
  const swapped = new Set<Argument>();
  for (const [one, other] of findSwaps(judge.checker, site, list)) {
    if (swapped.has(one) || swapped.has(other)) continue;
    swapped.add(one).add(other);
    judge.found.push({
      kind: 'swapped',
      node: one.expression,
      other: other.expression,
      parameters: [one.target, other.target],
    });
  }
  for (const argument of list.filter((one) => !swapped.has(one) && isId(one.value))) {
    judge.check(argument.value, {
      kind: 'passed',
      label: argument.target.name,
      node: argument.target.declaration.name,
      candidates: candidatesOfParameter(judge.checker, site, argument),
      neighbours: () => targets.flatMap((target) => target?.name ?? []),
    });
  }
}

function candidatesOfParameter(
  checker: ts.TypeChecker,
  site: ts.Node,
  { value, target }: Argument,
): Candidates {
  const { name, declaration } = target;
  const stated = [...candidatesOfName(name), ...candidatesOfAnnotation(declaration.type)];
  const signature = declaration.parent;
  if (stated.length > 0 || !isBareId(name) || !ts.isCallExpression(site) || !ts.isFunctionLike(signature))
    return stated;
  const candidates = candidatesOfBareParameter(site, signature);
  if (candidates.length === 0) return candidates;
  // `getCart(id)` may well take a user's id; its body or its documentation then says so.
  const head = candidatesOfValue(checker, value)[0]?.at(-1) ?? '';
  const namesOtherOwner = new RegExp(`${head}(_?id|'s)|(of|for) (an?|the) ${head}`, 'iu').test(
    signature.getFullText(),
  );
  return namesOtherOwner && signature.parameters.length === 1 ? [] : candidates;
}
