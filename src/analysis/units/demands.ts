// The unit that a value must be in, judging by what is done with it.
import ts from '#typescript';
import { operatorOf, receiverOf } from '../../ast/expressions.js';
import { symbolAt } from '../../ast/symbols.js';
import { productOf, scaled, unitsAfterFactors } from '../../concepts/unit-scaling.js';
import { convertedBy } from '../../concepts/units.js';
import { isPureNumber } from './arithmetic.js';
import { ASSIGNING_OPERATORS, peersOf, receiverExpects } from './expectations.js';
import { agreed, probably, quote, type Inquiry, type Measure } from './measure.js';
import { branchAround, choicesOf, isProduct, keptOperandOf } from './operands.js';
import { factorsOf, termsOf } from './products.js';
import { declarationOf, isLocal, referencesIn } from './references.js';
import { holderNameOf } from './stated.js';
import { isConcatenation } from './values.js';
import { rescales } from './variables.js';

const FARTHEST_USE = 12;
const MOST_USES = 40;

/** The unit that a value must be in for the code around it to be right, following it outward. */
function demandAt(inquiry: Inquiry, value: ts.Expression, distance = 0): Measure | undefined {
  const { checker } = inquiry;
  // For `value.toFixed(1)`, the call.
  const parent = receiverOf(value.parent) === value ? value.parent.parent : value.parent;
  if (parent !== value.parent && keptOperandOf(parent) !== value) return undefined;
  const outer = parent as ts.Expression;
  const peers = peersOf(parent);
  const received = receiverExpects(inquiry, value)?.measure;
  if (received || (ts.isBinaryExpression(parent) && isConcatenation(checker, parent))) return received;
  const others = peers?.operands.filter((operand) => operand !== value) ?? [];
  const peer = agreed(others.flatMap((operand) => inquiry.measuresOf(operand)));
  if (peer && peer.strayFactor === undefined) return peer;

  if (isProduct(parent)) return demandThroughProduct(inquiry, value);
  const flowsOn =
    keptOperandOf(parent) === value ||
    choicesOf(parent)?.includes(value) ||
    /^[+-]$/.test(operatorOf(parent));
  if (flowsOn) return distance < FARTHEST_USE ? demandAt(inquiry, outer, distance + 1) : undefined;
  const isAssigned =
    ts.isBinaryExpression(parent) && parent.right === value && ASSIGNING_OPERATORS.has(operatorOf(parent));
  const holder = isAssigned
    ? declarationOf(symbolAt(checker, parent.left))
    : ts.isVariableDeclaration(parent) && parent;
  return holder ? inquiry.demandOn(holder) : undefined;
}

function demandThroughProduct(inquiry: Inquiry, value: ts.Expression): Measure | undefined {
  let product = value;
  while (isProduct(product.parent) || ts.isParenthesizedExpression(product.parent))
    product = product.parent as ts.Expression;
  const terms = termsOf(inquiry.checker, product);
  const [variable, ...others] = terms.filter((term) => term.factor === undefined && !isPureNumber(term.node));
  if (
    !variable ||
    variable.divides ||
    others.length > 0 ||
    variable.node.pos < value.pos ||
    variable.node.end > value.end
  ) {
    return undefined;
  }
  const inverse = factorsOf(terms).map((factor) => 1 / factor);
  const evidence = `its use in ${quote(product)}`;
  const outer = demandAt(inquiry, product);
  if (!outer?.isCertain) return probably(unitsAfterFactors(inverse), evidence, product)[0];
  const unit = convertedBy(outer.unit, productOf(inverse));
  if (unit) return { ...outer, unit, evidence };
  const kept = scaled(outer.unit, inverse);
  return kept?.unit === outer.unit && kept.strayFactor === undefined ? outer : undefined;
}

/** The unit that the uses of a declaration agree on: `sleep(time)` takes what it hands to `setTimeout`. */
export function demandOfUses(
  inquiry: Inquiry,
  declaration: ts.Declaration,
  except?: ts.Node,
): Measure | undefined {
  const { checker } = inquiry;
  const files = new Set([declaration.getSourceFile(), (except ?? declaration).getSourceFile()]);
  if (declaration.getSourceFile().isDeclarationFile) return undefined;
  const references = [...files].map((file) => referencesIn(checker, declaration, file));
  if (references.some(({ reads, writes }) => reads.length + writes.length > MOST_USES)) return undefined;
  if (references.some(({ writes }) => writes.some((write) => rescales(checker, write)))) return undefined;

  const functionOf = (node: ts.Node): ts.Node | undefined => ts.findAncestor(node, ts.isFunctionLike);
  const reads = references.flatMap(({ reads: all }) => all).filter((read) => read !== except);
  const demands = reads.flatMap((read) => {
    const demand = demandAt(inquiry, read);
    return demand ? [{ read, demand }] : [];
  });
  // Uses in different branches of one function may each be right for their case.
  const isOtherCase = (read: ts.Node): boolean =>
    !!except &&
    (isLocal(declaration) || functionOf(read) === functionOf(except)) &&
    branchAround(read) !== branchAround(except);
  const demand = agreed(demands.map((use) => use.demand));
  if (!demand || demand.alternatives.length > 0 || demands.every(({ read }) => isOtherCase(read)))
    return undefined;
  const name = holderNameOf(declaration);
  const evidence = demand.evidence.startsWith('its use')
    ? demand.evidence
    : `\`${name}\` being used with ${demand.evidence}`;
  return { ...demand, evidence, isFromUse: true, branch: undefined };
}
