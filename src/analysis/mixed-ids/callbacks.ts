// Ids that arrive through a callback's parameters.
import ts from '#typescript';
import { isFunctionLiteral } from '../../ast/functions.js';
import { textOfName } from '../../ast/names.js';
import { candidatesOfName } from './candidates.js';
import { namesIdOf } from './evidence.js';
import type { Judge } from './judge.js';
import { VISITS_ELEMENTS } from './origins.js';
import { parametersOfFunction } from './parameters.js';
import { candidatesOfParameter } from './positions.js';

/** `onDone: (playlistId) => …`, where the callback's type says that a `curatorId` comes first. */
export function checkCallback(judge: Judge, callback: ts.ArrowFunction | ts.FunctionExpression): void {
  const names = callback.parameters.map(({ name }) => textOfName(name) ?? '');
  if (names.flatMap(candidatesOfName).length === 0) return;
  const given = parametersOfFunction(judge.checker, judge.checker.getContextualType(callback));
  const givenNames = given.map((parameter) => parameter?.name ?? '');
  callback.parameters.forEach(({ name: node }, index) => {
    const label = names[index] ?? '';
    const candidates = candidatesOfName(label);
    judge.checkSide(
      { node, label: givenNames[index] ?? '' },
      { candidates: candidatesOfName(givenNames[index] ?? '') },
      {
        kind: 'assigned',
        label,
        node,
        candidates,
        hasBetterId: namesIdOf(givenNames, candidates),
      },
    );
  });
}

/** `postIds.map(loadUser)` */
export function checkVisitor(judge: Judge, { expression, arguments: [visitor] }: ts.CallExpression): void {
  if (!visitor || isFunctionLiteral(visitor) || !ts.isPropertyAccessExpression(expression)) return;
  const value = VISITS_ELEMENTS.has(expression.name.text) ? judge.idIn(expression.expression) : undefined;
  const [target] = value ? parametersOfFunction(judge.checker, judge.checker.getTypeAtLocation(visitor)) : [];
  if (!value || !target) return;
  judge.check(value, {
    kind: 'passed',
    label: target.name,
    node: target.declaration.name,
    ...candidatesOfParameter(judge, visitor, target),
  });
}
