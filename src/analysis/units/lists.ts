// The values that a list was made of, so that their unit reaches the code that takes them out.
import ts from '#typescript';
import { handedOn, receiverOf } from '../../ast/expressions.js';
import { isFunctionLiteral, returnedExpressionsOf } from '../../ast/functions.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { measuresOfChoice } from './arithmetic.js';
import type { Inquiry, Measure } from './measure.js';
import { declarationOf, initializerOf, isConstant, propertyTakenBy } from './references.js';

const FARTHEST_LIST = 6;
const MOST_ITEMS = 16;
const KEEPS_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/;
const VISITS_ITEMS = /^(map|flatMap|forEach|filter|find|some|every)$/;

function itemsOf(
  checker: ts.TypeChecker,
  list: ts.Expression | undefined,
  hops = 0,
): readonly ts.Expression[] {
  if (!list || hops > FARTHEST_LIST) return [];
  const node = handedOn(list);
  if (ts.isArrayLiteralExpression(node)) return node.elements.length > MOST_ITEMS ? [] : node.elements;
  const name = nameOfValue(node);
  if (name === undefined) return [];
  if (ts.isCallExpression(node)) {
    const [callback] = node.arguments;
    if (name === 'map' && callback && isFunctionLiteral(callback)) return returnedExpressionsOf(callback);
    return KEEPS_ITEMS.test(name) ? itemsOf(checker, receiverOf(node.expression), hops + 1) : [];
  }
  const own = declarationOf(symbolAt(checker, node));
  const declaration = own && ts.isBindingElement(own) ? propertyTakenBy(checker, own) : own;
  const isFixed = declaration && (isConstant(declaration) || ts.isObjectLiteralElement(declaration));
  return isFixed ? itemsOf(checker, initializerOf(declaration), hops + 1) : [];
}

/** Only where every item has the same unit: `[hours, minutes]` is a tuple. */
export function measuresOfItem(inquiry: Inquiry, list: ts.Expression | undefined): readonly Measure[] {
  const measures = measuresOfChoice(inquiry, itemsOf(inquiry.checker, list));
  return measures.some(({ branch }) => branch) ? [] : measures;
}

/** The list whose items a variable holds in turn: in `for (const item of list)` and `list.map((item) => …)`. */
export function listSupplying(declaration: ts.Declaration): ts.Expression | undefined {
  const { parent } = declaration;
  const user = parent.parent;
  if (ts.isForOfStatement(user)) return user.initializer === parent ? user.expression : undefined;
  const isVisitor =
    isFunctionLiteral(parent) && parent.parameters[0] === declaration && ts.isCallExpression(user);
  return isVisitor && VISITS_ITEMS.test(nameOfValue(user.expression) ?? '')
    ? receiverOf(user.expression)
    : undefined;
}
