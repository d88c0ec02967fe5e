import ts from '#typescript';
import { declaredNameOf } from '../../ast/names.js';
import { singular, wordsOf } from '../../concepts/words.js';
import type { Refusal } from '../../planner/repair/refusals.js';
import type { IdSource } from './sources.js';

/** The sources that a refusal most likely comes from: those of its type that the code there names. */
export function sourcesBehind({ at, types, names }: Refusal, sources: readonly IdSource[]): IdSource[] {
  const call =
    ts.findAncestor(at.parent, (node) => ts.isCallOrNewExpression(node) || ts.isStatement(node)) ?? at;
  const statement = ts.findAncestor(at, ts.isStatement) ?? at;
  const key = ts.isObjectLiteralElement(at.parent) ? declaredNameOf(at.parent) : undefined;
  const before = call
    .getSourceFile()
    .text.slice(ts.isCallExpression(call) ? call.arguments.pos : call.pos, at.pos);
  const mentioned = new Set(names.length > 0 ? names : key === undefined ? before.match(/[\w$]+/g) : [key]);
  const textOf = (node: ts.Node): string => ` ${wordsOf(node.getText()).map(singular).join(' ')} `;
  const tests = [
    ({ name }: IdSource) => mentioned.has(name),
    ...[textOf(statement), textOf(call)].map(
      (text) =>
        ({ ownerWords }: IdSource) =>
          text.includes(` ${ownerWords.join(' ')} `),
    ),
  ];
  const candidates = sources.filter(({ type, state }) => state === 'typed' && types.includes(type));
  return tests.reduce((left, test) => (left.some(test) ? left.filter(test) : left), candidates);
}
