import ts from '#typescript';
import { operatorOf } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { contains } from '../../ast/walk.js';
import { unitOfWord, type Unit } from '../../concepts/units.js';
import { certainly, quote, type Measure } from './measure.js';
import { branchAround, isProduct, type Call } from './operands.js';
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

/** The name and the text that must be equal for a branch to run: `unit` and `%` under `if (unit === '%')`. */
function conditionOf(branch: ts.Node): readonly ts.Expression[] {
  const { parent } = branch;
  if (ts.isCaseClause(branch)) return [branch.parent.parent.expression, branch.expression];
  const test =
    (ts.isIfStatement(parent) && parent.thenStatement === branch && parent.expression) ||
    (ts.isConditionalExpression(parent) && parent.whenTrue === branch && parent.condition);
  return test && ts.isBinaryExpression(test) && /^===?$/.test(operatorOf(test))
    ? [test.left, test.right]
    : [];
}

/** False if the use of a parameter is in a branch for some text in another, and the call does not pass that text. */
export function isReachedBy(call: Call, parameter: ts.Declaration, use: ts.Node): boolean {
  const owner = parameter.parent;
  if (!ts.isFunctionLike(owner) || use.getSourceFile() !== owner.getSourceFile() || !contains(owner, use))
    return true;
  for (let node = use; node !== owner; node = node.parent) {
    const [name, text] = conditionOf(node);
    if (!name || !text || !ts.isIdentifier(name) || !ts.isStringLiteralLike(text)) continue;
    const position = owner.parameters.findIndex((other) => nameOfValue(other.name) === name.text);
    const given = call.arguments?.[position];
    if (position >= 0 && !(given && ts.isStringLiteralLike(given) && given.text === text.text)) return false;
  }
  return true;
}
