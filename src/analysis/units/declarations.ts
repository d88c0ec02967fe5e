import ts from '#typescript';
import { returnedExpressionsOf } from '../../ast/functions.js';
import { measuresOfChoice } from './arithmetic.js';
import { inquire } from './inference.js';
import { knownField } from './known.js';
import { agreed, type Measure } from './measure.js';
import { initializerOf } from './references.js';
import { documented, holderNameOf, stated, statedResult } from './stated.js';

/** Only a measure that leaves no choice of unit counts. `part / whole * 100` may as well be a share of 100 ms. */
function settled(measure: Measure | undefined): Measure | undefined {
  const isSettled = measure?.alternatives.length === 0 && measure.strayFactor === undefined;
  return isSettled && measure.unit !== 'percent' ? measure : undefined;
}

export function measureOfValue(checker: ts.TypeChecker, expression: ts.Expression): Measure | undefined {
  return settled(agreed(inquire(checker).measuresOf(expression)));
}

/** The unit that a variable, parameter or property holds, or that a function returns. */
export function measureOfDeclaration(
  checker: ts.TypeChecker,
  declaration: ts.Declaration,
): Measure | undefined {
  if (ts.isFunctionLike(declaration) && !ts.isSetAccessor(declaration)) {
    const signature = checker.getSignatureFromDeclaration(declaration);
    const said = ts.isGetAccessor(declaration) ? stated(checker, declaration) : undefined;
    return (
      said ??
      (signature && statedResult(checker, signature)) ??
      settled(agreed(measuresOfChoice(inquire(checker), returnedExpressionsOf(declaration))))
    );
  }
  const initializer = initializerOf(declaration);
  const field = ts.isPropertySignature(declaration) && { name: holderNameOf(declaration), at: declaration };
  const demand = (): Measure | undefined =>
    [inquire(checker).demandOn(declaration)].find((one) => one?.isCertain);
  return (
    stated(checker, declaration) ??
    (initializer && measureOfValue(checker, initializer)) ??
    documented(declaration) ??
    (field ? knownField(field) : undefined) ??
    demand()
  );
}
