// Months counted from 0, as `Date` counts them, where a count from 1 belongs, and the other way round.
import ts from '#typescript';
import { isAccess, operatorOf, receiverOf, unwrapped } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { MONTH_ARGUMENTS, MONTH_FIELDS, MONTH_RESULTS } from './known-apis.js';
import { measureOfEntry, takingAt } from './known.js';
import { certainly, quote, type Measure, type UnitMismatch } from './measure.js';
import { keptOperandOf, type Call } from './operands.js';
import { calleeNameOf, entryOfCall, entryOfField } from './origins.js';
import { declarationOf, initializerOf, isConstant } from './references.js';

const FARTHEST_MONTH = 8;
const SPLIT_DATE = /\.split\((['"])[-/.]\1\)(\s*\.map\([^-]*\))?$/;

/** The month in `pad(month)`, `String(month).padStart(2, '0')` or `('0' + month).slice(-2)`. */
function paddedIn(node: ts.Expression): ts.Expression | undefined {
  if (ts.isBinaryExpression(node))
    return operatorOf(node) === '+' && nameOfValue(node.left) === '0' ? node.right : undefined;
  if (!ts.isCallExpression(node)) return undefined;
  const name = nameOfValue(node.expression) ?? '';
  if (name === 'padStart' || name === 'slice') return receiverOf(node.expression);
  return /^(zero|left)?pad/i.test(name) ? node.arguments[0] : undefined;
}

interface Month {
  /** Without the padding and parsing around it. */
  readonly value: ts.Expression;
  readonly found: Measure;
}

/** Any arithmetic ends it: `getMonth() + 1` is this month counted from 1, or the next counted from 0. */
function monthOf(checker: ts.TypeChecker, value: ts.Expression, hops = 0): Month | undefined {
  const inner = keptOperandOf(value) ?? paddedIn(value);
  if (hops > FARTHEST_MONTH) return undefined;
  if (inner) return monthOf(checker, inner, hops + 1);
  const found = measureOfMonth(checker, value, hops);
  return found && { value, found };
}

function measureOfMonth(checker: ts.TypeChecker, node: ts.Expression, hops: number): Measure | undefined {
  const name = nameOfValue(node) ?? '';
  if (ts.isCallExpression(node))
    return measureOfEntry(entryOfCall(checker, node, MONTH_RESULTS(name)), quote(node), node);
  if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
  const declaration = declarationOf(symbolAt(checker, node));
  if (isAccess(node)) return measureOfEntry(entryOfField(declaration, MONTH_FIELDS(name)), quote(node), node);
  if (!declaration || !isConstant(declaration)) return undefined;
  if (!ts.isBindingElement(declaration)) {
    const initializer = initializerOf(declaration);
    return initializer && monthOf(checker, initializer, hops + 1)?.found;
  }
  const source = initializerOf(declaration.parent.parent);
  const isPartOfDate = source && /^(month|mm?|mo)$/i.test(name) && SPLIT_DATE.test(source.getText());
  return isPartOfDate ? certainly('months from 1', `the date in ${quote(source)}`, source) : undefined;
}

function amongArguments(checker: ts.TypeChecker, call: Call): UnitMismatch[] {
  const all = call.arguments ?? [];
  const candidates = MONTH_ARGUMENTS(calleeNameOf(checker, call));
  return all.flatMap((argument, position) => {
    const entry = entryOfCall(checker, call, takingAt(candidates, position, all.length));
    const expected = measureOfEntry(entry, quote(call.expression), call);
    const month = expected && monthOf(checker, argument);
    if (!month || month.found.unit === expected.unit) return [];
    // The next month is meant by day 0, which is the last of this one, and by code that elsewhere subtracts 1.
    const around = (ts.findAncestor(call, ts.isFunctionLike) ?? call.getSourceFile())
      .getText()
      .replace(/[\s)]/g, '');
    const meansNext = all[position + 1]?.getText() === '0' || around.includes(`${month.value.getText()}-1`);
    return meansNext ? [] : { ...month, expected, role: 'passed' as const };
  });
}

function inComparison(checker: ts.TypeChecker, { left, right }: ts.BinaryExpression): UnitMismatch[] {
  const measured = (side: ts.Expression): Month | undefined =>
    side.getText() === '12'
      ? { value: side, found: certainly('months from 1', 'the month `12`', side) }
      : monthOf(checker, side);
  const months = [measured(left), measured(right)];
  const [fromZero, fromOne] = ['months from 0', 'months from 1'].map((unit) =>
    months.find((month) => month?.found.unit === unit),
  );
  return fromZero && fromOne ? [{ ...fromZero, expected: fromOne.found, role: 'compared' }] : [];
}

/** The fixed and computed pieces of a template, a chain of `+` or a `[…].join('-')`. */
function piecesOf(node: ts.Node): (ts.Expression | string)[] {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isTemplateExpression(node))
    return [
      node.head.text,
      ...node.templateSpans.flatMap(({ expression, literal }) => [expression, literal.text]),
    ];
  if (ts.isBinaryExpression(node) && operatorOf(node) === '+')
    return [...piecesOf(node.left), ...piecesOf(node.right)];
  const list =
    ts.isCallExpression(node) && nameOfValue(node) === 'join' ? receiverOf(node.expression) : undefined;
  const separator = nameOfValue((node as ts.CallExpression).arguments?.[0]) ?? '';
  return list && ts.isArrayLiteralExpression(list)
    ? list.elements.flatMap((element) => [element, separator])
    : [node as ts.Expression];
}

/** A key for grouping or looking up works with any count. */
function isKey(text: ts.Node): boolean {
  const statement =
    ts.findAncestor(text, (node) => ts.isStatement(node) || ts.isObjectLiteralElement(node)) ?? text;
  const owner = ts.isReturnStatement(statement) ? ts.findAncestor(statement, ts.isFunctionLike) : undefined;
  const start = (owner?.name ? owner : owner?.parent) ?? statement;
  const before = start.getSourceFile().text.slice(start.getStart(), text.getStart());
  return /key|seed|bucket|group|(\.(get|set|has|add)\(|\[)\s*$/i.test(before);
}

/** A month between the separators of a whole date, as in `${year}-${month}-${day}`. */
function inPrintedDate(checker: ts.TypeChecker, text: ts.Node): UnitMismatch[] {
  const pieces = piecesOf(text);
  const isSeparator = (piece: ts.Expression | string | undefined): boolean =>
    typeof piece === 'string' && /^[-/.]$/.test(piece);
  if (pieces.filter(isSeparator).length < 2) return [];
  return pieces.flatMap((piece, at) => {
    const isPart = typeof piece !== 'string' && (isSeparator(pieces[at - 1]) || isSeparator(pieces[at + 1]));
    const month = isPart ? monthOf(checker, unwrapped(piece)) : undefined;
    if (month?.found.unit !== 'months from 0' || isKey(text)) return [];
    return {
      ...month,
      expected: certainly('months from 1', 'the date around it', text),
      role: 'printed' as const,
    };
  });
}

export function monthMismatchesAt(checker: ts.TypeChecker, node: ts.Node): UnitMismatch[] {
  if (ts.isBinaryExpression(node) && /^[!=]==?$/.test(operatorOf(node))) return inComparison(checker, node);
  const isText =
    ts.isTemplateExpression(node) || (operatorOf(node) === '+' && operatorOf(node.parent) !== '+');
  if (isText || (ts.isCallExpression(node) && nameOfValue(node) === 'join'))
    return inPrintedDate(checker, node);
  return ts.isCallOrNewExpression(node) ? amongArguments(checker, node) : [];
}
