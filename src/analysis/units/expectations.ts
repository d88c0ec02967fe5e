// The unit that the place of an expression calls for.
import ts from '#typescript';
import { operatorOf, receiverOf } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { signatureOfCall } from '../../ast/signatures.js';
import { symbolAt } from '../../ast/symbols.js';
import { unitOfLabel } from '../../concepts/unit-prose.js';
import { namesQuantity } from '../../concepts/units.js';
import { isReachedBy } from './cases.js';
import { knownArgument, knownField, knownItem } from './known.js';
import { agreed, certainly, type Inquiry, type Measure, type Role } from './measure.js';
import { choicesOf, type Call } from './operands.js';
import { isMember, knownOption, type Member } from './options.js';
import { declarationOf, initializerOf, mayBeNumber, propertyGivenBy, propertyTakenBy } from './references.js';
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
import { rescales } from './variables.js';

export interface Expectation {
  readonly role: Role;
  readonly measure: Measure;
}

const PAIRINGS = new Map<string, Role>([
  ...['+', '-', '+=', '-='].map((operator) => [operator, 'added'] as const),
  ...['<', '<=', '>', '>=', '==', '===', '!=', '!=='].map((operator) => [operator, 'compared'] as const),
  ['??', 'chosen'],
]);
export const ASSIGNING_OPERATORS = new Set(['=', '??=', '||=']);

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
  if (ts.isTemplateSpan(parent)) return as('printed', ofSpan(inquiry, parent));
  if (ts.isArrayLiteralExpression(parent))
    return as('passed', knownItem(inquiry.checker, parent, parent.elements.indexOf(value)));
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
  return as(
    'assigned',
    isMember(parent) ? ofMember(inquiry, parent) : ofDeclaration(inquiry, parent as ts.Declaration),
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
  const demand = inquiry.demandOn(declaration);
  if (demand) return isReachedBy(call, declaration, demand.origin) ? demand : undefined;
  return fallback && agreed(inquiry.measuresOf(fallback));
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
  return said ?? named(name, target) ?? (receiver && knownField({ name, at: target, declaration }));
}

function ofMember(inquiry: Inquiry, member: Member | ts.JsxAttribute): Measure | undefined {
  const name = nameOfValue(member.name);
  if (name === undefined) return undefined;
  const declaration = propertyGivenBy(inquiry.checker, member);
  return (
    (isMember(member) ? knownOption(inquiry.checker, member) : undefined) ??
    (declaration && ofDeclaration(inquiry, declaration)) ??
    named(name, member) ??
    knownField({ name, at: member, declaration }) ??
    (declaration && namesQuantity(name) ? inquiry.demandOn(declaration) : undefined)
  );
}

function labelled(before: string, after: string, origin: ts.Node): Measure | undefined {
  const unit = unitOfLabel(before, after);
  return unit && certainly(unit, 'the text around it', origin);
}

function ofSpan({ checker }: Inquiry, span: ts.TemplateSpan): Measure | undefined {
  const { head, templateSpans } = span.parent;
  const at = templateSpans.indexOf(span);
  const before = templateSpans[at - 1]?.literal ?? head;
  // In `${value} ${unit}` the label is known where the type of `unit` is one text.
  const next = /^ ?$/.test(span.literal.text) ? templateSpans[at + 1] : undefined;
  const type =
    next && ts.isIdentifier(next.expression) ? checker.getTypeAtLocation(next.expression) : undefined;
  const label = type?.isStringLiteral() ? type.value + (next?.literal.text ?? '') : '';
  return labelled(before.text, span.literal.text + label, span);
}

function ofConcatenation(sum: ts.BinaryExpression, value: ts.Expression): Measure | undefined {
  const textOf = (node: ts.Node | undefined): string =>
    node && ts.isStringLiteralLike(node) ? node.text : '';
  if (sum.left === value) return labelled('', textOf(sum.right), value);
  const before = textOf(ts.isBinaryExpression(sum.left) ? sum.left.right : sum.left);
  const next = ts.isBinaryExpression(sum.parent) && sum.parent.left === sum ? sum.parent.right : undefined;
  return before ? labelled(before, textOf(next), value) : undefined;
}
