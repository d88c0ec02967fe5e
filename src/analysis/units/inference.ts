import type ts from '#typescript';
import { demandOfUses } from './expectations.js';
import type { Inquiry } from './measure.js';
import { measuresOfExpression } from './values.js';

/** Past these limits the unit is unknown, so that no chain of calls or terms is slow or overflows the stack. */
const MOST_STEPS = 400;
const DEEPEST = 40;

/** Starts one question, with its own allowance of steps. */
export function inquire(checker: ts.TypeChecker): Inquiry {
  const open = new Set<ts.Node>();
  let steps = 0;
  let demands = 0;

  function guarded<Result>(node: ts.Node, find: () => Result): Result | undefined {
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
      // Another use is evidence only at first hand: its own operands may not rest on further uses.
      if (except && demands > 0) return undefined;
      demands++;
      const demand = guarded(declaration, () => demandOfUses(inquiry, declaration, except));
      demands--;
      return demand;
    },
  };
  return inquiry;
}
