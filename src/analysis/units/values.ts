// The unit that an expression is in, traced back through variables, fields and the functions that it calls.
import ts from '#typescript';
import { isText, operatorOf, receiverOf } from '../../ast/expressions.js';
import { returnedExpressionsOf } from '../../ast/functions.js';
import { globalNameOf, nameOfValue } from '../../ast/names.js';
import { measuresOfChoice, measuresOfConstant, measuresOfPower, measuresOfProduct } from './arithmetic.js';
import { knownElement, knownResult } from './known.js';
import { measuresOfItem } from './lists.js';
import { agreed, certainly, conflicts, listOf, quote, type Inquiry, type Measure } from './measure.js';
import { branchAround, choicesOf, isProduct, keptOperandOf } from './operands.js';
import { powerOf } from './products.js';
import { mayBeNumber } from './references.js';
import { annotated, branded, resultTypeOf, statedResult } from './stated.js';
import { measuresOfReference } from './variables.js';

const DATE_TYPES = /^(Date|Dayjs|Moment)$/;

export function measuresOfExpression(inquiry: Inquiry, node: ts.Expression): readonly Measure[] {
  const { checker } = inquiry;
  if (ts.isNumericLiteral(node)) return measuresOfConstant(node, [Number(node.text)]);
  const asserted = ts.isAssertionExpression(node) ? annotated(checker, node.type) : undefined;
  if (asserted) return [asserted];
  const kept = keptOperandOf(node);
  if (kept) {
    const isDate =
      countsDate(node) && DATE_TYPES.test(checker.getTypeAtLocation(kept).getSymbol()?.name ?? '');
    return isDate ? [certainly('milliseconds', `the date ${quote(kept)}`, kept)] : inquiry.measuresOf(kept);
  }
  const choices = choicesOf(node);
  if (choices) return measuresOfChoice(inquiry, choices);
  if (isProduct(node)) return measuresOfProduct(inquiry, node);
  if (powerOf(node)) return measuresOfPower(inquiry, node);
  if (ts.isBinaryExpression(node)) return /^[+-]$/.test(operatorOf(node)) ? measuresOfSum(inquiry, node) : [];
  if (ts.isCallExpression(node)) return measuresOfCall(inquiry, node);
  if (ts.isElementAccessExpression(node) && !isText(node.argumentExpression)) {
    const known = knownElement(checker, node.expression, Number(node.argumentExpression.getText()));
    return known ? [known] : measuresOfItem(inquiry, node.expression);
  }
  if (globalNameOf(node) === 'Math.PI') return measuresOfConstant(node, [Math.PI]);
  return (ts.isIdentifier(node) || receiverOf(node)) && nameOfValue(node)
    ? measuresOfReference(inquiry, node)
    : [];
}

/** `+date`, `Number(date)` and `date.valueOf()`. */
function countsDate(node: ts.Expression): boolean {
  return (
    ts.isPrefixUnaryExpression(node) ||
    (ts.isCallExpression(node) && /^(Number|valueOf)$/.test(nameOfValue(node) ?? ''))
  );
}

const NEAREST_TERMS = 8;

/** Asks about the nearest terms, because the compiler types a whole chain anew each time that it is asked. */
export function isConcatenation(checker: ts.TypeChecker, sum: ts.BinaryExpression): boolean {
  const terms: ts.Expression[] = [];
  let rest: ts.Expression = sum;
  for (; ts.isBinaryExpression(rest) && operatorOf(rest).startsWith('+'); rest = rest.left) {
    if (terms.push(rest.right) === NEAREST_TERMS) break;
  }
  if (rest !== sum && terms.length < NEAREST_TERMS) terms.push(rest);
  return (
    terms.some(isText) ||
    terms.some((term) => checker.getTypeAtLocation(term).flags & ts.TypeFlags.StringLike)
  );
}

function measuresOfSum(inquiry: Inquiry, sum: ts.BinaryExpression): readonly Measure[] {
  if (isText(sum.left) || isText(sum.right)) return [];
  const right = inquiry.measuresOf(sum.right);
  // In a chain, each term is checked against the one before it.
  const isChain = /^[+-]$/.test(operatorOf(sum.left)) && right.some((measure) => measure.isCertain);
  const left = inquiry.measuresOf(isChain ? (sum.left as ts.BinaryExpression).right : sum.left);
  // A sum that mixes units is reported where it stands, and not again wherever it goes.
  const isMixed = left.some((a) => right.some((b) => conflicts(a, b) || conflicts(b, a)));
  const best = [left, right].find((side) => side.some((measure) => measure.isCertain)) ?? [...left, ...right];
  return isMixed || best.length === 0 || isConcatenation(inquiry.checker, sum) ? [] : best;
}

function measuresOfCall(inquiry: Inquiry, call: ts.CallExpression): readonly Measure[] {
  const { checker, bindings } = inquiry;
  const signature = checker.getResolvedSignature(call);
  const type = signature && resultTypeOf(checker, signature);
  if (!signature || !type || !mayBeNumber(type)) return [];
  const isNumber = mayBeNumber(type, ts.TypeFlags.Number);
  const said =
    knownResult(checker, call) ??
    (isNumber ? (statedResult(checker, signature) ?? branded(checker, type, call)) : undefined);
  const { declaration } = signature;
  if (said || !declaration || ts.isJSDocSignature(declaration) || !isNumber)
    return listOf(said && { ...said, origin: call });

  const returned = returnedExpressionsOf(declaration);
  const bound = declaration.parameters.flatMap((parameter, at) => {
    const argument = call.arguments[at];
    return argument && !bindings.has(parameter) ? [[parameter, argument] as const] : [];
  });
  for (const [parameter, argument] of bound) bindings.set(parameter, argument);
  const measures = measuresOfChoice(inquiry, returned);
  for (const [parameter] of bound) bindings.delete(parameter);
  // A function that picks its unit in a `switch` is told which one to give.
  const picks = !agreed(measures) && returned.some((value) => ts.isCaseOrDefaultClause(branchAround(value)));
  return picks ? [] : measures;
}
