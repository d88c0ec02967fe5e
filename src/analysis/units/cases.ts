import ts from '#typescript';
import { unitOfWord, type Unit } from '../../concepts/units.js';
import { certainly, quote, type Measure } from './measure.js';
import { branchAround, isProduct } from './operands.js';
import { nodesIn } from './references.js';

const LETTERS: Partial<Record<string, Unit>> = { m: 'minutes', h: 'hours', d: 'days' };

function unitOfClause(clause: ts.CaseOrDefaultClause): Unit | undefined {
  const label =
    ts.isCaseClause(clause) && ts.isStringLiteralLike(clause.expression) ? clause.expression.text : '';
  return LETTERS[label] ?? unitOfWord(label);
}

/** In a `switch` that multiplies one variable up from the unit that each case names, the variable is in that unit. */
export function measureInCase(reference: ts.Expression): Measure | undefined {
  const clause = branchAround(reference);
  if (!ts.isCaseClause(clause) || !ts.isIdentifier(reference)) return undefined;
  const unit = unitOfClause(clause);
  if (!unit) return undefined;
  const operators = clause.parent.clauses
    .filter(unitOfClause)
    .flatMap(nodesIn)
    .filter((node) => ts.isIdentifier(node) && node.text === reference.text && isProduct(node.parent))
    .map(({ parent }) => (parent as ts.BinaryExpression).operatorToken.kind);
  const multipliesUp = operators.length > 0 && !operators.includes(ts.SyntaxKind.SlashToken);
  // With cases finer than milliseconds, the switch more likely converts to the unit than from it.
  return multipliesUp &&
    !clause.parent.clauses.some((other) => /^(micro|nano)/.test(unitOfClause(other) ?? ''))
    ? certainly(unit, `the case ${quote(clause.expression)}`, clause.expression)
    : undefined;
}
