// Values that find their place by position: arguments and the elements of tuples.
import ts from '#typescript';
import { textOfName } from '../../ast/names.js';
import {
  candidatesOfAnnotation,
  candidatesOfBareParameter,
  candidatesOfName,
  candidatesOfValue,
} from './candidates.js';
import type { Side } from './database.js';
import type { Judge } from './judge.js';
import { successfulLookupOf } from './lookups.js';
import { respelled, takesInOppositeOrder } from './program-names.js';
import { type Parameter, type ParameterList, parametersOfCall, parametersOfTuple } from './parameters.js';
import { type Argument, findSwaps, spellingOf } from './swaps.js';
import { isBareId, keyNameOf, namedValueOf, wordsOfValue } from './values.js';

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
  const ids = values.map((_, index) => judge.idIn(expressions[index]));
  if (!ids.some(Boolean) && !canBeSwapped()) return;

  const targets = findSlots().map(
    (target) => target && { ...target, name: respelled(judge.program, target.name) },
  );
  const list = expressions.flatMap((expression, index): Argument[] => {
    const [value, target] = [values[index], targets[index]];
    return value && target && !judge.ignores(target.name) ? [{ expression, value, target }] : [];
  });
  const swapped = new Set<ts.Expression>();
  for (const [one, other] of findSwaps(judge.checker, site, list)) {
    if (swapped.has(one.expression) || swapped.has(other.expression)) continue;
    swapped.add(one.expression).add(other.expression);
    judge.found.push({
      kind: 'swapped',
      node: one.expression,
      other: other.expression,
      parameters: [one.target, other.target],
    });
  }
  const callee = ts.isCallExpression(site) ? site.expression : undefined;
  for (const [index, expression] of expressions.entries()) {
    const [value, target] = [ids[index], targets[index]];
    if (!value || !target || swapped.has(expression)) continue;
    const side = candidatesOfParameter(judge, callee, target);
    if (side.candidates.length === 0) continue;
    const given = candidatesOfValue(judge.checker, value);
    if (side.isGuessed && namesOtherOwner(target, given[0]?.at(-1))) continue;
    const place = {
      ...side,
      kind: 'passed',
      label: textOfName(target.declaration.name) ?? target.name,
      node: target.declaration.name,
      neighbours: () => targets.flatMap((other) => other?.name ?? []),
    } as const;
    const found = given.length === 0 ? sideOfLookup(judge, expression) : undefined;
    if (found) judge.checkSide({ node: expression }, found, { ...place, hasBetterId: true });
    else judge.check(value, place);
  }
}

/** What an earlier lookup has shown a neutral `id` to be. */
function sideOfLookup(judge: Judge, value: ts.Expression): Side | undefined {
  const lookup = ts.isIdentifier(value) ? successfulLookupOf(value) : undefined;
  const [key] = lookup ? parametersOfCall(judge.checker, lookup) : [];
  return key && { ...candidatesOfParameter(judge, lookup?.expression, key), isGuessed: true };
}

export function candidatesOfParameter(
  { program }: Judge,
  callee: ts.Expression | undefined,
  { name, declaration }: Parameter,
): Side {
  const stated = [...candidatesOfName(respelled(program, name)), ...candidatesOfAnnotation(declaration.type)];
  const signature = declaration.parent;
  if (stated.length > 0 || !isBareId(name) || !callee || !ts.isFunctionLike(signature))
    return { candidates: stated };
  return { candidates: candidatesOfBareParameter(callee, signature), isGuessed: true };
}

/** `getCart(id)` may well take a user's id; its body or its documentation then says so. */
function namesOtherOwner({ declaration: { parent } }: Parameter, owner: string | undefined): boolean {
  if (owner === undefined || !ts.isFunctionLike(parent) || parent.parameters.length !== 1) return false;
  return new RegExp(`${owner}(_?id|'s)|(of|for) (an?|the) ${owner}`, 'iu').test(parent.getFullText());
}
