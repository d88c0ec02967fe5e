// Follows an object or a list to the calls that are given it.
import ts from '#typescript';
import { alternativesOf, isWrapper, receiverOf } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import type { Call } from './operands.js';
import { declarationOf, initializerOf, isConstant, referencesIn } from './references.js';

export interface Handover {
  readonly call: Call;
  readonly argument: ts.Expression;
  /** The keys that lead from the argument to the value. */
  readonly path: readonly string[];
}

const MOST_VARIABLES = 2;
const MOST_READS = 8;

/** It goes out through objects, lists and constants. A spread ends it, since a later key may replace the value. */
export function handoversOf(
  checker: ts.TypeChecker,
  value: ts.Expression,
  path: readonly string[] = [],
  variables = 0,
): Handover[] {
  const { parent } = value;
  const outward = (outer: ts.Node, keys = path): Handover[] =>
    handoversOf(checker, outer as ts.Expression, keys, variables);
  const throughVariable = (variable: ts.Declaration | undefined): Handover[] => {
    if (
      !variable ||
      !ts.isVariableDeclaration(variable) ||
      !isConstant(variable) ||
      variables === MOST_VARIABLES
    )
      return [];
    const { reads } = referencesIn(checker, variable, value.getSourceFile());
    return reads.slice(0, MOST_READS).flatMap((read) => handoversOf(checker, read, path, variables + 1));
  };

  if (isWrapper(parent) || alternativesOf(parent)?.includes(value) || ts.isArrayLiteralExpression(parent))
    return outward(parent);
  if (ts.isCallOrNewExpression(parent) && parent.expression !== value) {
    const list = nameOfValue(parent.expression) === 'push' ? receiverOf(parent.expression) : undefined;
    return list
      ? throughVariable(declarationOf(symbolAt(checker, list)))
      : [{ call: parent, argument: value, path }];
  }
  if (initializerOf(parent) !== value) return [];
  return ts.isObjectLiteralElement(parent)
    ? outward(parent.parent, [nameOfValue(parent.name) ?? '', ...path])
    : throughVariable(parent as ts.Declaration);
}
