import ts from '#typescript';
import { operatorOf } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { isAlwaysWrong } from '../../concepts/unit-scaling.js';
import { peersOf, receiverExpects } from './expectations.js';
import { inquire } from './inference.js';
import {
  agreed,
  conflicts,
  quote,
  type Inquiry,
  type Measure,
  type Role,
  type UnitMismatch,
} from './measure.js';
import { monthMismatchesAt } from './months.js';
import { keyMeasuresOf } from './objects.js';
import { isProduct, keptOperandOf } from './operands.js';
import { initializerOf } from './references.js';
import { isConcatenation } from './values.js';

export type { UnitMismatch };

/** Whether the syntax allows a number that has a unit. */
function mayHaveUnit(node: ts.Node): node is ts.Expression {
  switch (node.kind) {
    case ts.SyntaxKind.Identifier:
    case ts.SyntaxKind.PropertyAccessExpression:
    case ts.SyntaxKind.ElementAccessExpression:
    case ts.SyntaxKind.CallExpression:
    case ts.SyntaxKind.BinaryExpression:
    case ts.SyntaxKind.ConditionalExpression:
    case ts.SyntaxKind.NumericLiteral:
      return true;
    default:
      return keptOperandOf(node) !== undefined;
  }
}

/** The values that a node hands to a parameter, variable, property, result or text. */
function valuesGivenBy(node: ts.Node): readonly (ts.Node | undefined)[] {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return node.arguments ?? [];
  if (ts.isBinaryExpression(node)) {
    const operator = operatorOf(node);
    return operator === '+' ? [node.left, node.right] : /^(\?\?|\|\|)?=$/.test(operator) ? [node.right] : [];
  }
  if (ts.isArrowFunction(node)) return [node.body];
  if (ts.isArrayLiteralExpression(node))
    return node.elements[0] && ts.isStringLiteralLike(node.elements[0]) ? node.elements : [];
  const holdsOne =
    ts.isReturnStatement(node) ||
    ts.isTemplateSpan(node) ||
    ts.isJsxExpression(node) ||
    ts.isAssertionExpression(node);
  return [holdsOne ? node.expression : initializerOf(node)];
}

/** `Retry-After` may also hold a date. */
const isDateHeader = ({ evidence }: Measure, expected: Measure): boolean =>
  /^`retry-after` in HTTP$/i.test(evidence) && ts.isNewExpression(expected.origin);

function mismatchesOf(
  value: ts.Expression,
  measures: readonly Measure[],
  expected: Measure,
  role: Role,
): UnitMismatch[] {
  return measures
    .filter((found) => conflicts(found, expected) && !isDateHeader(found, expected))
    .map((found) => {
      const branch = found.branch?.getSourceFile() === value.getSourceFile() ? found.branch : undefined;
      return { value: branch ?? value, found, expected, role };
    });
}

function atReceiver(inquiry: Inquiry, value: ts.Expression): UnitMismatch[] {
  // The cheaper side goes first: most receivers expect nothing, but finding a key's declared type is slow.
  const isKeyed =
    ts.isObjectLiteralElement(value.parent) || ts.isJsxExpression(value.parent) || ts.isNumericLiteral(value);
  const known = isKeyed ? inquiry.measuresOf(value) : undefined;
  const expectation = known?.length === 0 ? undefined : receiverExpects(inquiry, value);
  if (!expectation) return [];
  const measures = known ?? inquiry.measuresOf(value);
  // Where a label and another use disagree, the label shows what the author knew.
  const judged = expectation.role === 'printed' ? measures.filter(({ isFromUse }) => !isFromUse) : measures;
  return mismatchesOf(value, judged, expectation.measure, expectation.role);
}

function inObjectArguments(inquiry: Inquiry, call: ts.CallExpression): UnitMismatch[] {
  return call.arguments
    .filter(ts.isIdentifier)
    .flatMap((value) =>
      keyMeasuresOf(inquiry, call, value).map((measures) => ({
        ...measures,
        value,
        role: 'passed' as const,
      })),
    )
    .filter(({ found, expected }) => conflicts(found, expected));
}

/** `days + hours + minutes > 0` asks only whether any part is set. */
function isTestedForZero(sum: ts.Node): boolean {
  let outer = sum;
  while (operatorOf(outer.parent) === '+' || ts.isParenthesizedExpression(outer.parent)) outer = outer.parent;
  const test = outer.parent;
  return (
    operatorOf(sum) === '+' &&
    ts.isBinaryExpression(test) &&
    peersOf(test)?.role === 'compared' &&
    test.right.getText() === '0'
  );
}

/** How much an operand looks like the standard that the other should have met: a clock beats a name, a name a factor. */
function authorityOf({ origin, isCertain, strayFactor }: Measure): number {
  if (strayFactor !== undefined) return 0;
  if (!isCertain) return 1;
  return /^(now|getTime)$/.test(nameOfValue(origin) ?? '') ? 3 : 2;
}

function amongPeers(inquiry: Inquiry, node: ts.Node): UnitMismatch[] {
  const peers = peersOf(node);
  if (!peers?.operands.every(mayHaveUnit)) return [];
  // The right operand is the one that is often a literal, and never a long chain.
  const [, second, third] = peers.operands;
  if (!second || (!third && inquiry.measuresOf(second).length === 0)) return [];
  const operands = peers.operands.map((value) => ({ value, measures: inquiry.measuresOf(value) }));
  const [standard] = operands
    .flatMap(({ value, measures }) => [agreed(measures) ?? []].flat().map((measure) => ({ value, measure })))
    .toSorted((a, b) => authorityOf(b.measure) - authorityOf(a.measure));
  if (!standard) return [];
  const mismatches = operands.flatMap(({ value, measures }) =>
    value === standard.value ? [] : mismatchesOf(value, measures, standard.measure, peers.role),
  );
  const isExempt = (): boolean =>
    ts.isBinaryExpression(node) && (isConcatenation(inquiry.checker, node) || isTestedForZero(node));
  return mismatches.length > 0 && isExempt() ? [] : mismatches;
}

function wrongWay(inquiry: Inquiry, product: ts.Expression): UnitMismatch[] {
  let outer = product.parent;
  while (keptOperandOf(outer)) outer = outer.parent;
  if (isProduct(outer)) return [];
  return inquiry
    .measuresOf(product)
    .filter(({ unit, strayFactor }) => strayFactor !== undefined && isAlwaysWrong(unit, strayFactor))
    .map((found) => ({ value: product, found, role: 'assigned' }));
}

/** Looking up a name costs the compiler a step for each operator above it. */
const LONGEST_CHAIN = 100;

/** Every mix of units in a file, each once. `sites` limits the calls, operators and declarations that are judged. */
export function unitMismatchesIn(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  sites?: ReadonlySet<ts.Node>,
): UnitMismatch[] {
  const inquiry = inquire(checker);
  const mismatches: UnitMismatch[] = [];
  const conversions: UnitMismatch[] = [];
  const depths = new Map<ts.Node, number>();
  const hasMonths = /month|\bmm?\b.*\.split\(/i.test(file.text);
  walk(file, (node) => {
    if (ts.isIdentifier(node) || ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node))
      return false;
    const depth = ts.isBinaryExpression(node) ? (depths.get(node.parent) ?? 0) + 1 : 0;
    if (depth > 0) depths.set(node, depth);
    if (sites && !sites.has(node)) return depth < LONGEST_CHAIN;
    for (const value of valuesGivenBy(node)) {
      if (value && mayHaveUnit(value)) mismatches.push(...atReceiver(inquiry, value));
    }
    mismatches.push(...amongPeers(inquiry, node));
    if (ts.isCallExpression(node)) mismatches.push(...inObjectArguments(inquiry, node));
    if (hasMonths) mismatches.push(...monthMismatchesAt(checker, node));
    if (ts.isBinaryExpression(node) && isProduct(node)) conversions.push(...wrongWay(inquiry, node));
    return depth < LONGEST_CHAIN;
  });

  // One fault shows from several places: at a fallback and at its receiver, or at each of two uses that disagree.
  return [...mismatches, ...conversions].filter(
    ({ value, found, expected }, at, all) =>
      !all.slice(0, at).some((earlier) => {
        const origins = [earlier.found.origin, earlier.expected?.origin];
        return (
          earlier.value === value ||
          (origins.includes(found.origin) && (!expected || origins.includes(expected.origin)))
        );
      }),
  );
}

const PHRASES: Record<Role, string> = {
  passed: 'is passed as',
  assigned: 'is stored as',
  returned: 'is returned as',
  printed: 'is printed as',
  added: 'is in a sum with',
  compared: 'is compared with',
  chosen: 'is an alternative to',
};

/** Says where the evidence is, unless it is on the line of the report. */
function evidenceOf({ evidence, origin }: Measure, value: ts.Node): string {
  const file = origin.getSourceFile();
  const lineOf = (node: ts.Node): number => file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  if (file !== value.getSourceFile()) {
    return file.isDeclarationFile
      ? evidence
      : `${evidence}, ${file.fileName.replace(/.*\//, '')}:${lineOf(origin)}`;
  }
  return lineOf(origin) === lineOf(value) ? evidence : `${evidence}, line ${lineOf(origin)}`;
}

/** The mismatch in one sentence, with the source of each side's unit. */
export function describeMismatch({ value, key, found, expected, role }: UnitMismatch): string {
  const state =
    found.strayFactor === undefined ? `is in ${found.unit}` : `scales ${found.unit} by the wrong factor`;
  const subject = key === undefined ? quote(value) : `\`${value.getText()}.${key}\``;
  const first = `${subject} ${state} (from ${evidenceOf(found, value)})`;
  if (!expected) return `${first}.`;
  const link = found.strayFactor === undefined ? 'but' : 'and';
  return `${first} ${link} ${PHRASES[role]} ${expected.unit} (from ${evidenceOf(expected, value)}).`;
}

/** The names that a mismatch rests on, by which a user can exempt it. */
export function namesBehind({ value, found, expected }: UnitMismatch): string[] {
  return [value, found.origin, expected?.origin].flatMap(
    (node) => (node && (nameOfValue(node) ?? nameOfValue((node as ts.NamedDeclaration).name))) ?? [],
  );
}
