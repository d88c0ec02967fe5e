import ts from '#typescript';
import { handedOn, isAccess } from '../../ast/expressions.js';
import { lastIdentifierOf } from '../../ast/names.js';
import { LANGUAGE, packageOf } from '../../ast/packages.js';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { dataFrom, type Origin } from './boundary.js';
import { originOfCall } from './calls.js';
import type { Reference } from './known-sources.js';
import { originOfParameter } from './parameters.js';
import { firstOrigin, memberOf, type Tracer } from './tracer.js';

/** The origin of a part of a value: a property, or an element where `member` is undefined. */
function originOfPart(
  tracer: Tracer,
  member: Reference | undefined,
  whole: () => Origin | undefined,
): Origin | undefined {
  const declaration = member?.symbol?.declarations?.[0];
  const isBuiltIn = declaration !== undefined && packageOf(declaration) === LANGUAGE;
  if (isBuiltIn && (member?.name === 'length' || member?.name === 'size')) return undefined;
  const origin = whole();
  if (origin?.isData && origin.boundary.kind !== 'dependency') return origin;
  const known = member && dataFrom(tracer.sources.find('values', member));
  if (known ?? origin?.isData) return known ?? origin;
  return !declaration || isBuiltIn ? origin : tracer.sources.ofForeignType(declaration);
}

function originOfAccess(tracer: Tracer, access: ts.AccessExpression): Origin | undefined {
  const key = ts.isPropertyAccessExpression(access) ? access.name : access.argumentExpression;
  const isNamed = ts.isPropertyAccessExpression(access) || ts.isStringLiteralLike(key);
  const member = memberOf(
    tracer.checker,
    access.expression,
    isNamed && 'text' in key ? String(key.text) : '*',
  );
  return originOfPart(tracer, member, () => tracer.originOf(access.expression));
}

function originOfName(tracer: Tracer, name: ts.Identifier): Origin | undefined {
  const symbol = symbolAt(tracer.checker, name);
  const declaration = symbol?.valueDeclaration;
  if (!declaration) return undefined;
  const known = dataFrom(tracer.sources.find('values', { name: symbol.name, symbol }));
  if (known && !ts.isParameter(declaration)) return known;
  return tracer.sources.isForeign(declaration)
    ? tracer.sources.ofForeignType(declaration)
    : tracer.originOf(declaration);
}

/** The operands that an expression may evaluate to; none for an expression that makes a new value. */
export function carriedOperandsOf(expression: ts.Expression): readonly ts.Expression[] {
  if (ts.isConditionalExpression(expression)) return [expression.whenTrue, expression.whenFalse];
  if (ts.isPrefixUnaryExpression(expression)) {
    return expression.operator === ts.SyntaxKind.PlusToken ? [expression.operand] : [];
  }
  if (ts.isObjectLiteralExpression(expression)) {
    const spreads = expression.properties.filter(ts.isSpreadAssignment);
    return spreads.length === expression.properties.length ? spreads.map((spread) => spread.expression) : [];
  }
  if (ts.isArrayLiteralExpression(expression)) {
    return expression.elements.every(ts.isSpreadElement) ? expression.elements : [];
  }
  if (!ts.isBinaryExpression(expression)) return [];
  switch (expression.operatorToken.kind) {
    case ts.SyntaxKind.QuestionQuestionToken:
    case ts.SyntaxKind.BarBarToken:
      return [expression.left, expression.right];
    case ts.SyntaxKind.AmpersandAmpersandToken:
    case ts.SyntaxKind.CommaToken:
    case ts.SyntaxKind.EqualsToken:
      return [expression.right];
    default:
      return [];
  }
}

export function originOfExpression(tracer: Tracer, wrapped: ts.Expression): Origin | undefined {
  const expression = handedOn(wrapped);
  if (ts.isIdentifier(expression)) return originOfName(tracer, expression);
  if (isAccess(expression)) return originOfAccess(tracer, expression);
  if (ts.isCallExpression(expression) || ts.isNewExpression(expression))
    return originOfCall(tracer, expression);
  if (ts.isTaggedTemplateExpression(expression)) return tracer.originOf(expression.tag);
  return firstOrigin(tracer, carriedOperandsOf(expression));
}

/** Everything that a variable is set to. */
export function valuesOf(checker: ts.TypeChecker, variable: ts.VariableDeclaration): ts.Expression[] {
  const { name, initializer, parent: list } = variable;
  if (!ts.isVariableDeclarationList(list)) return [];
  if (ts.isForOfStatement(list.parent) || ts.isForInStatement(list.parent)) return [list.parent.expression];
  const values = initializer ? [initializer] : [];
  if (list.flags & ts.NodeFlags.Const || !ts.isIdentifier(name)) return values;
  walk(list.parent.parent, (node) => {
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return;
    const isNamesake = ts.isIdentifier(node.left) && node.left.text === name.text;
    if (isNamesake && symbolAt(checker, node.left)?.valueDeclaration === variable) values.push(node.right);
  });
  return values;
}

/** The values listed in `[a, b]` or `await Promise.all([a, b])`. */
function listedValues(wrapped: ts.Expression): readonly ts.Expression[] | undefined {
  const expression = handedOn(wrapped);
  const isAll = ts.isCallExpression(expression) && lastIdentifierOf(expression.expression)?.text === 'all';
  const list = isAll ? expression.arguments[0] : expression;
  return list && ts.isArrayLiteralExpression(list) && !list.elements.some(ts.isSpreadElement)
    ? list.elements
    : undefined;
}

function originOfBinding(tracer: Tracer, element: ts.BindingElement): Origin | undefined {
  const { parent: pattern } = element;
  const holder = pattern.parent;
  const whole = (): Origin | undefined => tracer.originOf(holder);
  if (element.dotDotDotToken) return whole();
  if (ts.isArrayBindingPattern(pattern)) {
    const listed = ts.isVariableDeclaration(holder) && holder.initializer && listedValues(holder.initializer);
    const value = listed ? listed[pattern.elements.indexOf(element)] : undefined;
    return value ? tracer.originOf(value) : whole();
  }
  const key = element.propertyName ?? element.name;
  const takenFrom = (owner: ts.Node): Origin | undefined =>
    originOfPart(tracer, memberOf(tracer.checker, owner, 'text' in key ? key.text : '*'), whole);
  // A cast hides whose member it is, but not where the value comes from.
  const value = ts.isVariableDeclaration(holder) ? holder.initializer : undefined;
  return takenFrom(pattern) ?? (value && ts.isAsExpression(value) ? takenFrom(handedOn(value)) : undefined);
}

export function originOfDeclaration(tracer: Tracer, declaration: ts.Node): Origin | undefined {
  if (ts.isParameter(declaration)) return originOfParameter(tracer, declaration);
  if (ts.isBindingElement(declaration)) return originOfBinding(tracer, declaration);
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  return firstOrigin(tracer, valuesOf(tracer.checker, declaration));
}
