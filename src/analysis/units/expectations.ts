// The unit that the place of an expression calls for.
import ts from '#typescript';
import { operatorOf, receiverOf } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { signatureOfCall } from '../../ast/signatures.js';
import { symbolAt } from '../../ast/symbols.js';
import { unitOfLabel } from '../../concepts/unit-prose.js';
import { productOf, scaled, unitsAfterFactors } from '../../concepts/unit-scaling.js';
import { convertedBy, namesQuantity } from '../../concepts/units.js';
import { isPureNumber } from './arithmetic.js';
import { knownArgument, knownField, knownOption } from './known.js';
import { agreed, certainly, probably, quote, type Inquiry, type Measure } from './measure.js';
import { branchAround, choicesOf, isProduct, keptOperandOf, type Call } from './operands.js';
import { factorsOf, termsOf } from './products.js';
import {
  declarationOf,
  initializerOf,
  isLocal,
  mayBeNumber,
  propertyGivenBy,
  propertyTakenBy,
  referencesIn,
} from './references.js';
import {
  annotated,
  documented,
  holderNameOf,
  named,
  numberParametersOf,
  stated,
  statedResult,
  unitsInNameOf,
} from './stated.js';
import { isConcatenation, rescales } from './values.js';

export type Role = 'passed' | 'assigned' | 'returned' | 'printed' | 'added' | 'compared' | 'chosen';

export interface Expectation {
  readonly role: Role;
  readonly measure: Measure;
}

const PAIRINGS = new Map<string, Role>([
  ...['+', '-', '+=', '-='].map((operator) => [operator, 'added'] as const),
  ...['<', '<=', '>', '>=', '==', '===', '!=', '!=='].map((operator) => [operator, 'compared'] as const),
  ['??', 'chosen'],
]);
const FARTHEST_USE = 12;
const MOST_USES = 40;
const ASSIGNING_OPERATORS = new Set(['=', '??=', '||=']);

/** Operands that must share a unit, with what is done to them. */
export function peersOf(
  node: ts.Node,
): { readonly role: Role; readonly operands: readonly ts.Expression[] } | undefined {
  if (ts.isBinaryExpression(node)) {
    const role = PAIRINGS.get(operatorOf(node));
    return role && { role, operands: [node.left, node.right] };
  }
  const operands = ts.isCallExpression(node) ? choicesOf(node) : undefined;
  return operands && { role: 'compared', operands };
}

/** What the parameter, variable, property, result or text that receives `value` is in. */
export function receiverExpects(inquiry: Inquiry, value: ts.Expression): Expectation | undefined {
  const { parent } = value;
  const as = (role: Role, measure: Measure | undefined): Expectation | undefined =>
    measure && { role, measure };
  if (ts.isCallExpression(parent) || ts.isNewExpression(parent))
    return as('passed', ofArgument(inquiry, parent, value));
  if (ts.isReturnStatement(parent) || ts.isArrowFunction(parent))
    return as('returned', ofResult(inquiry, value));
  if (ts.isTemplateSpan(parent)) return as('printed', ofSpan(parent));
  if (ts.isJsxExpression(parent) && ts.isJsxAttribute(parent.parent))
    return as('passed', ofMember(inquiry, parent.parent));
  if (ts.isAssertionExpression(parent)) return as('assigned', annotated(inquiry.checker, parent.type));
  if (ts.isBinaryExpression(parent)) {
    const operator = operatorOf(parent);
    if (operator === '+') return as('printed', ofConcatenation(parent, value));
    const isAssigned = parent.right === value && ASSIGNING_OPERATORS.has(operator);
    return isAssigned ? as('assigned', ofTarget(inquiry, parent)) : undefined;
  }
  if (initializerOf(parent) !== value) return undefined;
  const isMember = ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent);
  return as(
    'assigned',
    isMember ? ofMember(inquiry, parent) : ofDeclaration(inquiry, parent as ts.Declaration),
  );
}

function ofDeclaration({ checker }: Inquiry, declaration: ts.Declaration): Measure | undefined {
  const said = stated(checker, declaration);
  if (said || ts.isVariableDeclaration(declaration)) return said;
  const property = ts.isBindingElement(declaration) ? propertyTakenBy(checker, declaration) : undefined;
  return property ? (stated(checker, property) ?? documented(property)) : documented(declaration);
}

function ofArgument(inquiry: Inquiry, call: Call, value: ts.Expression): Measure | undefined {
  const { checker } = inquiry;
  const position = call.arguments?.indexOf(value) ?? -1;
  if (position < 0 || call.arguments?.slice(0, position).some(ts.isSpreadElement)) return undefined;
  const known = knownArgument(checker, call, position);
  const isInferred = ({ parameters: { [position]: taker } }: ts.Signature): boolean =>
    taker !== undefined && checker.getTypeOfSymbol(taker).isTypeParameter();
  const signature = known ? undefined : signatureOfCall(checker, call, isInferred);
  const parameter = signature?.parameters[position];
  const declaration = declarationOf(parameter);
  if (!signature || !parameter || !declaration || !mayBeNumber(checker.getTypeOfSymbol(parameter)))
    return known;
  const said = ofDeclaration(inquiry, declaration);
  if (said) return said;

  if (!mayBeNumber(checker.getTypeOfSymbol(parameter), ts.TypeFlags.Number)) return undefined;
  const name = nameOfValue(call.expression) ?? '';
  const numbers = numberParametersOf(checker, signature);
  const { argument } = numbers.at(-1) === parameter ? unitsInNameOf(checker, signature, name) : {};
  if (argument && (numbers.length === 1 || /^(add|sub)/.test(name)))
    return certainly(argument, `the name \`${name}\``, call);
  const fallback = initializerOf(declaration);
  return inquiry.demandOn(declaration) ?? (fallback && agreed(inquiry.measuresOf(fallback)));
}

function ofResult({ checker }: Inquiry, value: ts.Expression): Measure | undefined {
  const owner = ts.findAncestor(value.parent, ts.isFunctionLike);
  const isUnnamed = owner && !owner.type && holderNameOf(owner) === '';
  const signature = owner && !isUnnamed ? checker.getSignatureFromDeclaration(owner) : undefined;
  return signature && statedResult(checker, signature);
}

function ofTarget(inquiry: Inquiry, assignment: ts.BinaryExpression): Measure | undefined {
  const { checker } = inquiry;
  const { left: target, right: value } = assignment;
  const name = nameOfValue(target);
  if (name === undefined || rescales(checker, { node: assignment, operator: '=', value })) return undefined;
  const declaration = declarationOf(symbolAt(checker, target));
  const receiver = receiverOf(target);
  const said = declaration ? ofDeclaration(inquiry, declaration) : undefined;
  return said ?? named(name, target) ?? (receiver && knownField({ name, at: target, receiver, declaration }));
}

function ofMember(
  inquiry: Inquiry,
  member: ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.JsxAttribute,
): Measure | undefined {
  const name = nameOfValue(member.name);
  if (name === undefined) return undefined;
  const declaration = propertyGivenBy(inquiry.checker, member);
  return (
    (declaration && ofDeclaration(inquiry, declaration)) ??
    named(name, member) ??
    knownOption(inquiry.checker, member, name) ??
    knownField({ name, at: member }) ??
    (declaration && namesQuantity(name) ? inquiry.demandOn(declaration) : undefined)
  );
}

function labelled(before: string, after: string, origin: ts.Node): Measure | undefined {
  const unit = unitOfLabel(before, after);
  return unit && certainly(unit, 'the text around it', origin);
}

function ofSpan(span: ts.TemplateSpan): Measure | undefined {
  const { head, templateSpans } = span.parent;
  const before = templateSpans[templateSpans.indexOf(span) - 1]?.literal ?? head;
  return labelled(before.text, span.literal.text, span);
}

function ofConcatenation(sum: ts.BinaryExpression, value: ts.Expression): Measure | undefined {
  const textOf = (node: ts.Node | undefined): string =>
    node && ts.isStringLiteralLike(node) ? node.text : '';
  if (sum.left === value) return labelled('', textOf(sum.right), value);
  const before = textOf(ts.isBinaryExpression(sum.left) ? sum.left.right : sum.left);
  const next = ts.isBinaryExpression(sum.parent) && sum.parent.left === sum ? sum.parent.right : undefined;
  return before ? labelled(before, textOf(next), value) : undefined;
}

/** The unit that a value must be in for the code around it to be right, following it outward. */
function demandAt(inquiry: Inquiry, value: ts.Expression, distance = 0): Measure | undefined {
  const { checker } = inquiry;
  const { parent } = value;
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
