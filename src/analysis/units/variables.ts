// The unit of a variable or a field: what it says of itself, what is written to it, or how it is used elsewhere.
import ts from '#typescript';
import { receiverOf } from '../../ast/expressions.js';
import { returnedExpressionsOf } from '../../ast/functions.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { contains } from '../../ast/walk.js';
import { unitOfNamedValue } from '../../concepts/unit-prose.js';
import { isConversion } from '../../concepts/unit-scaling.js';
import { namesQuantity } from '../../concepts/units.js';
import { measuresOfChoice, scaledBy } from './arithmetic.js';
import { measureInCase } from './cases.js';
import { knownElement, knownField } from './known.js';
import { listSupplying, measuresOfItem } from './lists.js';
import { certainly, conflicts, listOf, type Inquiry, type Measure } from './measure.js';
import { branchAround, choicesOf, isProduct, keptOperandOf } from './operands.js';
import { factorsOf, termsOf, valueOf } from './products.js';
import {
  declarationOf,
  initializerOf,
  isConstant,
  isLocal,
  mayBeNumber,
  nodesIn,
  propertyTakenBy,
  referencesIn,
  type Write,
} from './references.js';
import { branded, documented, holderNameOf, named, stated } from './stated.js';

/** What is written more often than this is not traced. */
const MOST_WRITES = 24;

export function measuresOfReference(inquiry: Inquiry, reference: ts.Expression): readonly Measure[] {
  const { checker } = inquiry;
  const name = nameOfValue(reference) ?? '';
  const symbol = symbolAt(checker, reference);
  const type = symbol && checker.getTypeOfSymbol(symbol);
  if (type && !mayBeNumber(type)) return [];
  const declaration = declarationOf(symbol);
  const receiver = receiverOf(reference);
  if (!type || !declaration || ts.isIndexSignatureDeclaration(declaration)) {
    return listOf(
      named(name, reference) ?? (receiver && knownField({ name, at: reference, isUntyped: true })),
    );
  }
  const said = branded(checker, type, reference);
  if (said) return [{ ...said, origin: reference }];
  // Text holds a number only on its way to being parsed; elsewhere `expires_in` may well be "1h".
  if (
    !mayBeNumber(type, ts.TypeFlags.Number) &&
    keptOperandOf(reference.parent) !== reference &&
    !choicesOf(reference.parent)
  ) {
    return [];
  }
  return isLocal(declaration) && !receiver
    ? measuresOfVariable(inquiry, declaration, reference)
    : measuresOfProperty(inquiry, declaration, reference);
}

const isMemberNameIn = (node: ts.Node): boolean =>
  ts.isPropertyAccessExpression(node.parent) && node.parent.name === node;

/** Whether a write converts the variable in place: `delay *= 1000`, `time = time / 1000`. */
export function rescales(checker: ts.TypeChecker, { node, operator, value }: Write): boolean {
  if (!ts.isBinaryExpression(node)) return false;
  if (operator === '*=' || operator === '/=') return Math.abs(valueOf(checker, value) ?? Infinity) > 5;
  const isTarget = (part: ts.Node): boolean =>
    part.kind === node.left.kind &&
    nameOfValue(part) === nameOfValue(node.left) &&
    !isMemberNameIn(part) &&
    part.getText() === node.left.getText();
  const parts = nodesIn(value);
  const converts = (part: ts.Node): boolean =>
    ts.isCallExpression(part)
      ? !keptOperandOf(part) && !choicesOf(part)
      : ts.isBinaryExpression(part) &&
        isProduct(part) &&
        factorsOf(termsOf(checker, part)).some(isConversion);
  return parts.some(isTarget) && parts.some(converts);
}

function measuresAfterRescaling(inquiry: Inquiry, { node, operator, value }: Write): readonly Measure[] {
  if (operator === '=' || !ts.isBinaryExpression(node)) return inquiry.measuresOf(value);
  const by = valueOf(inquiry.checker, value);
  if (by === undefined) return [];
  return inquiry
    .measuresOf(node.left)
    .flatMap((measure) => scaledBy(measure, [operator === '*=' ? by : 1 / by]));
}

const valuesOf = (writes: readonly Write[]): ts.Expression[] =>
  writes.filter(({ operator }) => operator !== '*=' && operator !== '/=').map(({ value }) => value);

function measuresOfVariable(
  inquiry: Inquiry,
  declaration: ts.Declaration,
  reference: ts.Expression,
): readonly Measure[] {
  const { checker } = inquiry;
  const file = declaration.getSourceFile();
  const all =
    isConstant(declaration) || file.isDeclarationFile ? [] : referencesIn(checker, declaration, file).writes;
  if (all.length > MOST_WRITES) return listOf(stated(checker, declaration));
  // A write in another function may have run at any time; one in this function only if it comes first.
  const scope = ts.findAncestor(reference, ts.isFunctionLike);
  const writes = all.filter(
    ({ node }) => node.end <= reference.pos || ts.findAncestor(node, ts.isFunctionLike) !== scope,
  );
  const last = writes.findLastIndex(
    ({ node, operator }) =>
      /^[*/]?=$/.test(operator) && node.end <= reference.pos && contains(branchAround(node), reference),
  );
  const rescaling = writes.findLast((write) => rescales(checker, write));
  if (rescaling) return rescaling === writes[last] ? measuresAfterRescaling(inquiry, rescaling) : [];

  const said = stated(checker, declaration);
  if (said) return isMisnamed(inquiry, declaration, said) ? [] : [{ ...said, origin: reference }];
  const isReplaced = writes[last]?.operator === '=';
  const initial = isReplaced ? [] : measuresOfStart(inquiry, declaration, reference);
  const initializer =
    ts.isVariableDeclaration(declaration) && !isReplaced ? initializerOf(declaration) : undefined;
  const values = [
    ...(initializer ? [initializer] : []),
    ...valuesOf(isReplaced ? writes.slice(last) : writes),
  ];
  const measures = [
    ...initial,
    ...(initializer && initial.length > 0 ? [] : measuresOfChoice(inquiry, values)),
  ];
  if (measures.length > 0) return measures;
  return listOf(
    documented(declaration) ?? measureInCase(reference) ?? witnessed(inquiry, declaration, reference),
  );
}

/** A variable whose own value belies its name is reported there, and not again at each use. */
function isMisnamed(inquiry: Inquiry, declaration: ts.Declaration, said: Measure): boolean {
  const initializer = ts.isVariableDeclaration(declaration) ? declaration.initializer : undefined;
  return !!initializer && inquiry.measuresOf(initializer).some((measure) => conflicts(measure, said));
}

/** What a variable holds before any assignment, other than through its initializer's own unit. */
function measuresOfStart(
  inquiry: Inquiry,
  declaration: ts.Declaration,
  reference: ts.Expression,
): readonly Measure[] {
  const { checker, bindings } = inquiry;
  const item = measuresOfItem(inquiry, listSupplying(declaration));
  if (item.length > 0) return item;
  const initializer = initializerOf(declaration);
  if (ts.isVariableDeclaration(declaration)) return listOf(amountIn(checker, declaration));
  const given = ts.isBindingElement(declaration) ? measuresOfElement(inquiry, declaration, reference) : [];
  const argument = bindings.get(declaration);
  const said = given.length > 0 ? given : listOf(documented(declaration));
  if (said.length > 0) return said;
  const value = argument ?? initializer;
  return value ? inquiry.measuresOf(value) : [];
}

function measuresOfElement(
  inquiry: Inquiry,
  element: ts.BindingElement,
  reference: ts.Expression,
): readonly Measure[] {
  const { checker } = inquiry;
  const source = initializerOf(element.parent.parent);
  if (ts.isArrayBindingPattern(element.parent)) {
    return listOf(source && knownElement(checker, source, element.parent.elements.indexOf(element)));
  }
  const property = propertyTakenBy(checker, element);
  if (property) return measuresOfProperty(inquiry, property, reference);
  const name = nameOfValue(element.propertyName ?? element.name) ?? '';
  return listOf(named(name, reference) ?? knownField({ name, at: reference, isUntyped: true }));
}

/** A constant whose name is an amount, such as `ONE_HOUR = 3600`. */
function amountIn(checker: ts.TypeChecker, declaration: ts.Declaration): Measure | undefined {
  const initializer = initializerOf(declaration);
  const value = initializer && !ts.isParameter(declaration) ? valueOf(checker, initializer) : undefined;
  const name = holderNameOf(declaration);
  const isFixed = isConstant(declaration) || /^[A-Z]/.test(name);
  const unit =
    value !== undefined &&
    isFixed &&
    (value > 24 || /[a-z][A-Z]|_/.test(name)) &&
    unitOfNamedValue(name, value);
  return unit ? certainly(unit, `\`${name}\` being ${value}`, declaration) : undefined;
}

function measuresOfProperty(
  inquiry: Inquiry,
  declaration: ts.Declaration,
  reference: ts.Expression,
): readonly Measure[] {
  const { checker } = inquiry;
  const name = holderNameOf(declaration);
  const said = stated(checker, declaration) ?? amountIn(checker, declaration) ?? documented(declaration);
  if (said) return [{ ...said, origin: reference }];
  const known = listOf(knownField({ name, at: reference, declaration }));
  const isOwn = !declaration.getSourceFile().isDeclarationFile && !ts.isPropertySignature(declaration);
  if (ts.isGetAccessor(declaration)) return measuresOfChoice(inquiry, returnedExpressionsOf(declaration));
  // The members of a shared shape, such as `value` or `current`, hold something else in each object.
  if (!isOwn && (known.length > 0 || !namesQuantity(name) || declaration.getSourceFile().isDeclarationFile))
    return known;

  const files = new Set([declaration.getSourceFile(), reference.getSourceFile()]);
  const writes = [...files].flatMap((file) => referencesIn(checker, declaration, file).writes);
  if (writes.length > MOST_WRITES || writes.some((write) => rescales(checker, write))) return [];
  const initializer = initializerOf(declaration);
  const assigned = writes.filter(({ operator }) => operator.endsWith('=') && !/^[-+*/]/.test(operator));
  const measures = measuresOfChoice(inquiry, [...(initializer ? [initializer] : []), ...valuesOf(assigned)]);
  if (measures.length > 0) return measures;
  return known.length > 0 ? known : listOf(witnessed(inquiry, declaration, reference));
}

/** The unit that a quantity has wherever else it is used. */
function witnessed(
  inquiry: Inquiry,
  declaration: ts.Declaration,
  reference: ts.Expression,
): Measure | undefined {
  return namesQuantity(holderNameOf(declaration)) ? inquiry.demandOn(declaration, reference) : undefined;
}
