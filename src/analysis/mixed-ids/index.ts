import ts from '#typescript';
import { isFunctionLiteral } from '../../ast/functions.js';
import { textOfName } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import type { Column } from '../entities/index.js';
import { pathOfColumn } from '../entities/reasons.js';
import { functionNameOf } from '../flow/holders.js';
import {
  candidatesOfAnnotation,
  candidatesOfBinding,
  candidatesOfFilter,
  candidatesOfName,
  entityOfTypeName,
  propertiesOf,
} from './candidates.js';
import { checkCallback, checkVisitor } from './callbacks.js';
import { sideOfColumn } from './database.js';
import { Judge, type MixedId, type MixedIdOptions, type Place, type UsedValue } from './judge.js';
import { parametersOfTuple } from './parameters.js';
import { checkCall, checkLookup, checkTuple } from './positions.js';
import { columnOfCondition, columnOfProperty, isCondition } from './queries.js';
import { holeBefore } from './routes.js';
import { isBareId, isId, resultNameOf } from './values.js';
import { entityAtVendor } from './vendors.js';

export type { MixedId, MixedIdOptions };

/** The mix-ups in one file, in source order. Types are asked for only where the names give cause. */
export function findMixedIds(
  program: ts.Program,
  file: ts.SourceFile,
  options: MixedIdOptions = {},
): MixedId[] {
  const judge = new Judge(program, options);
  walk(file, (node) => {
    if (node.kind > ts.SyntaxKind.LastToken) checkNode(judge, node);
  });
  return judge.found.sort((one, other) => one.node.pos - other.node.pos);
}

function checkNode(judge: Judge, node: ts.Node): void {
  if (isFunctionLiteral(node)) checkCallback(judge, node);
  if (ts.isCallExpression(node)) checkVisitor(judge, node);
  if (ts.isCallExpression(node) && isCondition(node)) checkCondition(judge, node);
  else if (ts.isCallOrNewExpression(node)) checkCall(judge, node);
  else if (ts.isShorthandPropertyAssignment(node)) checkProperty(judge, node, node.name);
  else if (ts.isBinaryExpression(node)) checkOperator(judge, node);
  else if (ts.isPropertyAssignment(node)) checkProperty(judge, node, node.initializer);
  else if (ts.isArrayLiteralExpression(node)) checkTuple(judge, node);
  else if (ts.isElementAccessExpression(node)) checkLookup(judge, node);
  else if (ts.isBindingElement(node)) checkBinding(judge, node);
  else if (ts.isTemplateSpan(node)) checkRoute(judge, node);
  else if (ts.isReturnStatement(node)) checkReturn(judge, node, node.expression);
  else if (ts.isArrowFunction(node) && !ts.isBlock(node.body)) checkReturn(judge, node, node.body);
  else if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) checkDeclaration(judge, node);
  else if (ts.isJsxExpression(node) && ts.isJsxAttribute(node.parent))
    checkProperty(judge, node.parent, node.expression);
}

function checkOperator(judge: Judge, { left, operatorToken: { kind }, right }: ts.BinaryExpression): void {
  const isComparison =
    kind >= ts.SyntaxKind.EqualsEqualsToken && kind <= ts.SyntaxKind.ExclamationEqualsEqualsToken;
  if (!isComparison && kind !== ts.SyntaxKind.EqualsToken) return;
  // What a variable held before says nothing of what may be assigned to it.
  const target = isComparison ? judge.idIn(left) : judge.valueIn(left);
  const value = target && judge.idIn(right);
  if (!target || !value || (!isComparison && shiftsOverloadedArguments(left, right))) return;
  if (!isId(target)) return;
  const place: Place = {
    kind: isComparison ? 'compared' : 'assigned',
    label: left.getText(),
    node: left,
    ...judge.sideOf(target),
    neighbours: () => (isComparison ? propertiesOf(judge.checker, target.receiver) : []),
  };
  judge.check(value, place);
  const [entity] = isComparison ? place.candidates : [];
  if (!entity) return;
  const [given, wanted] = [
    entityAtVendor(judge, entity, [value, target]),
    entityAtVendor(judge, entity, [target, value]),
  ];
  if (given ?? wanted) judge.report({ node: right }, given ?? entity, wanted ?? entity, place);
}

/** An overloaded function moves its arguments along, from one parameter to the next, when one is left out. */
function shiftsOverloadedArguments(left: ts.Expression, right: ts.Expression): boolean {
  const names = ts.findAncestor(left, ts.isFunctionLike)?.parameters.map(({ name }) => textOfName(name));
  return [left, right].every((side) => ts.isIdentifier(side) && names?.includes(side.text));
}

function checkDeclaration(
  judge: Judge,
  { name, type, initializer }: ts.VariableDeclaration | ts.PropertyDeclaration,
): void {
  const label = textOfName(name);
  if (label === undefined || !initializer) return;
  const candidates = [...candidatesOfName(label), ...candidatesOfAnnotation(type)];
  if (candidates.length > 0)
    judge.check(judge.idIn(initializer), {
      kind: 'assigned',
      label,
      node: name,
      candidates,
    });
}

function checkProperty(
  judge: Judge,
  property: ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.JsxAttribute,
  initializer: ts.Expression | undefined,
): void {
  const { name, parent } = property;
  const label = textOfName(name) ?? '';
  const value = judge.idIn(initializer);
  if (!value) return;
  const column = columnOfProperty(judge.database, property);
  if (column?.isIdLike) return checkColumn(judge, value, column, { kind: 'assigned', node: name });
  const candidates = label === 'id' ? candidatesOfFilter(parent) : candidatesOfName(label);
  const neighbours = (): string[] => parent.properties.flatMap((other) => textOfName(other.name) ?? []);
  judge.check(value, { kind: 'assigned', label, node: name, candidates, neighbours });
}

function checkCondition(judge: Judge, call: ts.CallExpression): void {
  const value = judge.idIn(call.arguments.at(-1));
  const model = value && judge.database();
  const column = model && columnOfCondition(judge.checker, model, call);
  if (value && column?.isIdLike) checkColumn(judge, value, column, { kind: 'compared', node: call });
  else checkCall(judge, call);
}

function checkColumn(judge: Judge, value: UsedValue, column: Column, at: Pick<Place, 'kind' | 'node'>): void {
  judge.check(value, { ...at, ...sideOfColumn(column), label: pathOfColumn(column), isQuery: true });
}

/** `const { postId: userId } = x`, and `const [userId] = pair` where the tuple's elements have labels. */
function checkBinding(judge: Judge, element: ts.BindingElement): void {
  const { name, propertyName, parent } = element;
  const label = textOfName(name) ?? '';
  const place: Place = {
    kind: 'assigned',
    label,
    node: name,
    candidates: candidatesOfName(label),
  };
  if (place.candidates.length === 0) return;
  const { checker } = judge;
  const source = ts.isVariableDeclaration(parent.parent) ? parent.parent.initializer : undefined;
  if (propertyName) {
    judge.checkSide(
      { node: propertyName, receiver: source },
      {
        candidates: candidatesOfBinding(checker, element),
        isGuessed: isBareId(textOfName(propertyName) ?? ''),
      },
      place,
    );
  } else if (source && ts.isArrayBindingPattern(parent)) {
    const targets = parametersOfTuple(checker, checker.getTypeAtLocation(source));
    const neighbours = (): string[] =>
      parent.elements.flatMap((other) => textOfName(ts.getNameOfDeclaration(other)) ?? []);
    judge.checkSide(
      { node: name },
      { candidates: candidatesOfName(targets[parent.elements.indexOf(element)]?.name ?? '') },
      {
        ...place,
        neighbours,
      },
    );
  }
}

function checkReturn(judge: Judge, node: ts.Node, expression: ts.Expression | undefined): void {
  const value = judge.idIn(expression);
  const owner = value && ts.findAncestor(node, ts.isFunctionLike);
  const label = owner && functionNameOf(owner);
  if (!value || !owner || label === undefined) return;
  const result = resultNameOf(
    label,
    owner.parameters.map(({ name }) => textOfName(name)),
  );
  const candidates = [...candidatesOfName(result ?? ''), ...candidatesOfAnnotation(owner.type)];
  // `Poll.pollId` defines a poll's own id, which may be borrowed from what the poll wraps.
  const className = ts.isClassLike(owner.parent) ? (owner.parent.name?.text ?? '') : '';
  if (isBareId(value.name) && candidates[0]?.join() === entityOfTypeName(className).join()) return;
  judge.check(value, { kind: 'returned', label, node: owner.name ?? owner, candidates });
}

function checkRoute(judge: Judge, span: ts.TemplateSpan): void {
  const value = judge.idIn(span.expression);
  const hole = value && holeBefore(span);
  if (hole) judge.check(value, { kind: 'passed', node: span, ...hole });
}
