import { SubjectError } from '../../templates/outcomes.js';
import { Numeric as Subject, unwrap } from '../../templates/placeholders.js';

export type SubjectIssue = { readonly message: string } & (
  | { readonly code: 'not-a-decimal'; readonly decimals: number }
  | { readonly code: 'not-an-integer' }
  | { readonly code: 'wrong-type'; readonly expected: 'number' }
);

/** Whole minor units, such as cents. Keep the currency beside it. */
export function check(value: unknown): number | SubjectIssue {
  if (typeof value !== 'number') {
    const message = 'Subject must be a number';
    return { code: 'wrong-type', expected: 'number', message };
  }
  if (!Number.isSafeInteger(value)) {
    const message = 'Subject must be a whole number of minor units';
    return { code: 'not-an-integer', message };
  }
  return value === 0 ? 0 : value; // Never -0.
}

function rounded(value: number): number {
  // Fifteen digits hide the error in a product such as 100 * 1.005.
  const size = Math.abs(value);
  const exact = size < 1e13 ? Number(size.toPrecision(15)) : size;
  return Math.sign(value) * Math.round(exact);
}

export const operations = {
  /** `decimals` is the currency's: 2 for dollars, 0 for yen. Never rounds. */
  fromDecimal: (amount: string | number, decimals: number): Subject => {
    const match = /^(-?\d+)(?:\.(?=\d)(\d*[1-9])?0*)?$/.exec(String(amount));
    const fraction = match?.[2] ?? '';
    if (!match || fraction.length > decimals) {
      const message = `Subject takes at most ${String(decimals)} decimals`;
      throw new SubjectError({ code: 'not-a-decimal', decimals, message });
    }
    const zeros = '0'.repeat(decimals - fraction.length);
    return Subject.parse(Number([match[1], fraction, zeros].join('')));
  },

  /** Exact text such as `19.99`, with no symbol and in no locale. */
  toDecimal: (money: Subject, decimals: number): string => {
    const size = String(Math.abs(unwrap(money)));
    const digits = '0'.repeat(Math.max(decimals + 1 - size.length, 0)) + size;
    const point = digits.length - decimals;
    const whole = (unwrap(money) < 0 ? '-' : '') + digits.slice(0, point);
    return decimals > 0 ? `${whole}.${digits.slice(point)}` : whole;
  },

  /** Both must be in one currency, which nothing here can check. */
  add: (money: Subject, other: Subject): Subject => {
    return Subject.parse(unwrap(money) + unwrap(other));
  },

  subtract: (money: Subject, other: Subject): Subject => {
    return Subject.parse(unwrap(money) - unwrap(other));
  },

  /** Rounds half a minor unit away from zero. */
  multiply: (money: Subject, factor: number): Subject => {
    return Subject.parse(rounded(unwrap(money) * factor));
  },

  /** Shares in proportion to the weights, which add up to the amount. */
  allocate: (money: Subject, weights: readonly number[]): Subject[] => {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (!(total > 0) || weights.some((weight) => weight < 0)) {
      throw new RangeError('Weights must not be negative, nor all zero');
    }
    let [weighed, given] = [0, 0];
    return weights.map((weight) => {
      weighed += weight;
      const share = rounded(unwrap(money) * (weighed / total)) - given;
      given += share;
      return Subject.parse(share);
    });
  },
};
