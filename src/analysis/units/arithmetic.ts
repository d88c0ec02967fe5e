// The unit of a constant, a product or a choice.
import ts from '#typescript';
import { unwrapped } from '../../ast/expressions.js';
import { globalNameOf, nameOfValue } from '../../ast/names.js';
import { unitOfCommentedValue, unitOfNamedValue } from '../../concepts/unit-prose.js';
import {
  productOf,
  scaled,
  scaledAmount,
  unitsAfterFactors,
  unitsOfConstant,
} from '../../concepts/unit-scaling.js';
import { convertedBy, factorBetween } from '../../concepts/units.js';
import { agreed, certainly, probably, quote, type Inquiry, type Measure } from './measure.js';
import { choicesOf } from './operands.js';
import { factorsOf, powerOf, termsOf, valueOf, type Term } from './products.js';
import { commentAfter } from './stated.js';

const COUNTER = /attempt|retr(y|ies)|tries|failures/i;
const PURE_NUMBER = /(attempts?|retries|tries|count|factor|multiplier)$/i;

/** A factor that changes the amount but not the unit: a power other than of ten, a random number, a count. */
export function isPureNumber(node: ts.Expression): boolean {
  const base = powerOf(node)?.[0];
  if (base) return !/^(10|1000|1024)$/.test(base.getText());
  const isRandom = ts.isCallExpression(node) && globalNameOf(node.expression) === 'Math.random';
  return isRandom || PURE_NUMBER.test(nameOfValue(node) ?? '');
}

/** A backoff of 1, 2, 4, 8 with no base delay counts seconds, unless its cap shows that it is meant to be finer. */
export function measuresOfPower({ checker }: Inquiry, node: ts.Expression): readonly Measure[] {
  const [base, exponent] = powerOf(node) ?? [];
  const isBackoff = base && exponent && valueOf(checker, base) === 2 && COUNTER.test(exponent.getText());
  const hasHighCap = choicesOf(node.parent)?.some((cap) => (valueOf(checker, cap) ?? 0) >= 1000);
  return isBackoff && !hasHighCap && !/[+*]\s*([2-9]|\d\d|[a-z])/i.test(exponent.getText())
    ? probably(['seconds'], `the backoff ${quote(node)}`, node)
    : [];
}

export function measuresOfConstant(node: ts.Expression, factors: readonly number[]): readonly Measure[] {
  const comment = commentAfter(node).trim();
  const unit = comment ? unitOfCommentedValue(comment, productOf(factors)) : undefined;
  if (unit) return [certainly(unit, `the value ${productOf(factors)} for "${comment}"`, node)];
  return probably(unitsOfConstant(factors), `the constant ${quote(node)}`, node);
}

export function scaledBy(measure: Measure, factors: readonly number[]): readonly Measure[] {
  if (measure.strayFactor !== undefined) return [];
  const result = scaled(measure.unit, factors);
  if (result?.unit === measure.unit && result.strayFactor === undefined) return [measure];
  if (!result || measure.alternatives.length > 0 || (!measure.isCertain && result.strayFactor)) return [];
  return [
    { ...measure, ...result, evidence: `${measure.evidence}, then ${operationOf(productOf(factors))}` },
  ];
}

function operationOf(factor: number): string {
  const [operator, by] = Math.abs(factor) < 1 ? ['/', 1 / factor] : ['*', factor];
  return `\`${operator} ${Number(by.toPrecision(10))}\``;
}

interface MeasuredTerm extends Term {
  readonly measures: readonly Measure[];
}

/** Of constants with units, the coarsest is the quantity and the rest convert it: `RETENTION_DAYS * DAY_MS`. */
function coarsest(terms: readonly MeasuredTerm[]): MeasuredTerm | undefined {
  const sizeOf = ({ measures: [measure] }: MeasuredTerm): number =>
    measure ? factorBetween(measure.unit, 'nanoseconds') : 0;
  return terms
    .filter((term) => !term.divides && term.measures.length > 0)
    .toSorted((a, b) => sizeOf(b) - sizeOf(a))[0];
}

function scaledTerm(subject: MeasuredTerm, others: readonly MeasuredTerm[]): readonly Measure[] {
  const factors = factorsOf(others);
  const name = nameOfValue(subject.node) ?? '';
  return subject.measures.flatMap((measure) => {
    const isAmount =
      subject.factor !== undefined && (!measure.isCertain || unitOfNamedValue(name, subject.factor));
    // Beside a second quantity, as in `elapsedMs / TICK_MS`, only an exact conversion keeps a unit.
    if (others.some((term) => term.measures.length > 0) && !convertedBy(measure.unit, productOf(factors)))
      return [];
    if (!isAmount) return scaledBy(measure, factors);
    const unit = scaledAmount(measure.unit, factors);
    return unit === measure.unit ? [measure] : [{ ...measure, unit, alternatives: [] }];
  });
}

/** `part / whole * 100` */
function isPercentage(terms: readonly Term[]): boolean {
  const [one, other, ...more] = terms.filter((term) => term.factor === undefined);
  return (
    !!one &&
    !!other &&
    more.length === 0 &&
    one.divides !== other.divides &&
    productOf(factorsOf(terms)) === 100
  );
}

export function measuresOfProduct(inquiry: Inquiry, product: ts.Expression): readonly Measure[] {
  const all = termsOf(inquiry.checker, product);
  if (isPercentage(all)) return [certainly('percent', `the ratio in ${quote(product)}`, product)];
  const terms = all.flatMap((term): MeasuredTerm[] => {
    const isLiteral =
      term.factor !== undefined && (!nameOfValue(term.node) || globalNameOf(term.node) === 'Math.PI');
    const measures = isLiteral || powerOf(term.node) ? [] : inquiry.measuresOf(term.node);
    return term.factor === undefined && measures.length === 0 && isPureNumber(term.node)
      ? []
      : [{ ...term, measures }];
  });
  const variables = terms.filter((term) => term.factor === undefined);
  if (variables.length > 1 || variables.some((term) => term.divides)) return [];

  const [variable] = variables;
  const subject = variable ?? coarsest(terms);
  if (subject && subject.measures.length > 0) {
    return scaledTerm(
      subject,
      terms.filter((term) => term !== subject),
    );
  }
  const factors = factorsOf(terms);
  if (factors.length === all.length) return measuresOfConstant(product, factors);
  if (/\brandom\b/.test(product.getText())) return [];
  return probably(unitsAfterFactors(factors), `the factor in ${quote(product)}`, product);
}

function isEmpty(expression: ts.Expression): boolean {
  const node = unwrapped(expression);
  return ts.isNumericLiteral(node)
    ? node.text === '0'
    : node.kind === ts.SyntaxKind.NullKeyword || nameOfValue(node) === 'undefined';
}

/** The measures of values of which one is taken. Where they differ, each remembers its branch. */
export function measuresOfChoice(inquiry: Inquiry, choices: readonly ts.Expression[]): readonly Measure[] {
  const branches = choices
    .filter((choice) => !isEmpty(choice))
    .map((choice) => ({ choice, measures: inquiry.measuresOf(choice) }));
  const all = branches.flatMap(({ measures }) => measures);
  if (agreed(all) && branches.every(({ measures }) => measures.length > 0)) return all;
  // `t < 1e12 ? t * 1000 : t` accepts either unit.
  const sources = branches.map(({ choice }) =>
    termsOf(inquiry.checker, choice).find((term) => term.factor === undefined),
  );
  const texts = sources.flatMap((source) => source?.node.getText() ?? []);
  if (new Set(texts).size < texts.length && !agreed(all)) return [];
  return branches.flatMap(({ choice, measures }) =>
    measures.map((measure) => ({ branch: choice, ...measure })),
  );
}
