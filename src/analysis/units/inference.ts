import type ts from '#typescript';
import { demandOfUses } from './demands.js';
import type { Inquiry, Measure } from './measure.js';
import { measuresOfExpression } from './values.js';

/** Past these limits the unit is unknown, so that no chain of calls or terms is slow or overflows the stack. */
const MOST_STEPS = 200;
const DEEPEST = 40;
const FARTHEST_WITNESS = 3;

/** Starts a series of questions. Each has its own allowance of steps. */
export function inquire(checker: ts.TypeChecker): Inquiry {
  const open = new Set<ts.Node>();
  const demands = new Map<ts.Node, Measure | undefined>();
  let steps = 0;
  let demandsOpen = 0;

  function guarded<Result>(node: ts.Node, find: () => Result): Result | undefined {
    if (open.size === 0) steps = 0;
    if (open.has(node) || open.size >= DEEPEST || ++steps > MOST_STEPS) return undefined;
    open.add(node);
    const result = find();
    open.delete(node);
    return result;
  }

  const inquiry: Inquiry = {
    checker,
    bindings: new Map(),
    measuresOf: (expression) => guarded(expression, () => measuresOfExpression(inquiry, expression)) ?? [],
    demandOn(declaration, except) {
      // Another use is evidence only for the value in question or the variable that it came straight from.
      if (except && (demandsOpen > 0 || open.size > FARTHEST_WITNESS)) return undefined;
      if (!except && demands.has(declaration)) return demands.get(declaration);
      const isWhole = open.size === 0 && !except;
      demandsOpen++;
      const demand = guarded(declaration, () => demandOfUses(inquiry, declaration, except));
      demandsOpen--;
      if (isWhole) demands.set(declaration, demand);
      return demand;
    },
  };
  return inquiry;
}
