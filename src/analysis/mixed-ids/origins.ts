// Follows a value with a neutral name back to the name that says what it holds: `key` in `postIds.map((key) => …)`.
import ts from '#typescript';
import { handedOn, isAccess } from '../../ast/expressions.js';
import { isFunctionLiteral, returnedExpressionsOf } from '../../ast/functions.js';
import { globalNameOf, lastNameOf, textOfName } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { phraseOf } from '../../concepts/phrases.js';
import { wordSet } from '../../concepts/words.js';
import { isBareId, keyNameOf, namedValueOf, unconverted, type NamedValue } from './values.js';

/** Methods whose callback is given each element first. */
export const VISITS_ELEMENTS = wordSet(
  'map flatMap forEach filter find findLast findIndex findLastIndex some every',
);
/** Methods that return some of their receiver's elements. */
const KEEPS_ELEMENTS = wordSet(
  'filter slice sort toSorted reverse toReversed flat values at find findLast pop shift',
);
const MAX_STEPS = 8;

/** The first name behind a node for which `isTelling` holds. A list and its elements count as one. */
export function originOf(
  checker: ts.TypeChecker,
  start: ts.Node,
  isTelling: (name: string) => boolean,
): NamedValue | undefined {
  let node: ts.Node | NamedValue | undefined = start;
  for (let steps = 0; node && steps < MAX_STEPS; steps++) {
    if (!('kind' in node)) return isTelling(node.name) ? node : undefined;
    if (!ts.isExpression(node)) {
      node = behindDeclaration(node);
      continue;
    }
    const expression = unconverted(handedOn(node));
    const value = namedValueOf(expression);
    const isOwnerless = value && !value.receiver && isBareId(value.name);
    if (value && isTelling(value.name) && !isOwnerless) return value;
    const inner = value?.node ?? expression;
    node = ts.isIdentifier(inner) ? symbolAt(checker, inner)?.valueDeclaration : behindExpression(inner);
  }
  return undefined;
}

/** The object that a value was fetched from: `courier` for an element of `(await courier.shipments.list()).data`. */
export function rootOf(checker: ts.TypeChecker, start: ts.Expression): string | undefined {
  let node = handedOn(start);
  for (let steps = 0; steps < 2 * MAX_STEPS; steps++) {
    if (isAccess(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword) return lastNameOf(node);
    const declaration = ts.isIdentifier(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
    const inner =
      isAccess(node) || ts.isCallExpression(node)
        ? node.expression
        : declaration && behindDeclaration(declaration);
    if (!inner || !('kind' in inner) || !ts.isExpression(inner) || ts.isNewExpression(inner)) break;
    node = handedOn(inner);
  }
  return lastNameOf(node);
}

function behindExpression(node: ts.Expression): ts.Node | NamedValue | undefined {
  if (ts.isElementAccessExpression(node)) {
    const key = node.argumentExpression;
    const isIndex = ts.isNumericLiteral(key) || (ts.isIdentifier(key) && /^([ijk]|index)$/.test(key.text));
    return isIndex ? node.expression : undefined;
  }
  if (ts.isArrayLiteralExpression(node)) return node.elements.length === 1 ? node.elements[0] : undefined;
  if (!ts.isCallOrNewExpression(node)) return undefined;
  const [first, second] = node.arguments ?? [];
  const callee = globalNameOf(node.expression);
  if (callee === 'Set' || (callee === 'Array.from' && !second)) return first;
  if (callee === 'Object.keys') return keysOf(first);
  if (!ts.isPropertyAccessExpression(node.expression)) return undefined;
  const { expression: receiver, name } = node.expression;
  if (name.text === 'keys') return keysOf(receiver);
  // The parts of a `postIds` are post ids. Those of a `postId` may be anything.
  if (name.text === 'split')
    return phraseOf(namedValueOf(receiver)?.name ?? '')?.plural ? receiver : undefined;
  if (name.text !== 'map' || !first) return KEEPS_ELEMENTS.has(name.text) ? receiver : undefined;
  if (/^(String|Number)$/.test(globalNameOf(first))) return receiver;
  const results = isFunctionLiteral(first) ? returnedExpressionsOf(first) : [];
  return results.length === 1 ? results[0] : undefined;
}

/** The keys of `postsByUserId` are user ids, and those of `postsById` are post ids. */
function keysOf(collection: ts.Expression | undefined): NamedValue | undefined {
  const value = collection && namedValueOf(collection);
  const key = value && keyNameOf(value.name);
  if (!value || key === undefined) return undefined;
  const name = isBareId(key) ? value.name.replace(/_?by_?[a-z]+$/i, '_id') : key;
  return { node: value.node, name, receiver: undefined };
}

function behindDeclaration(node: ts.Node): ts.Node | NamedValue | undefined {
  if (ts.isBindingElement(node)) return behindBinding(node);
  if (ts.isParameter(node)) {
    const call = node.parent.parent;
    const method = ts.isCallExpression(call) ? call.expression : undefined;
    const isVisited =
      method && ts.isPropertyAccessExpression(method) && VISITS_ELEMENTS.has(method.name.text);
    return isVisited && node.parent.parameters[0] === node ? method.expression : undefined;
  }
  if (!ts.isVariableDeclaration(node) || !(node.parent.flags & ts.NodeFlags.Const)) return undefined;
  const loop = node.parent.parent;
  if (ts.isForInStatement(loop)) return keysOf(loop.expression);
  return ts.isForOfStatement(loop) ? loop.expression : node.initializer;
}

function behindBinding(element: ts.BindingElement): ts.Node | NamedValue | undefined {
  const { parent: pattern, propertyName, name } = element;
  if (!ts.isIdentifier(name)) return undefined;
  if (ts.isObjectBindingPattern(pattern)) {
    const receiver = ts.isVariableDeclaration(pattern.parent) ? pattern.parent.initializer : undefined;
    return { node: name, name: textOfName(propertyName ?? name) ?? '', receiver };
  }
  const whole = behindDeclaration(pattern.parent);
  if (!whole || !('kind' in whole) || !ts.isExpression(whole)) return undefined;
  const callee = ts.isCallExpression(whole) ? whole.expression : undefined;
  const entries =
    callee && ts.isPropertyAccessExpression(callee) && callee.name.text === 'entries'
      ? ((whole as ts.CallExpression).arguments[0] ?? callee.expression)
      : whole;
  return (pattern.elements[0] === element && keysOf(entries)) || (entries === whole ? whole : undefined);
}
