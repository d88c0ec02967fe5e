import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { declaredNameOf } from '../../ast/names.js';
import { singular, wordsOf } from '../../concepts/words.js';
import type { Refusal } from '../../planner/repair/refusals.js';
import { placeOf } from '../../planner/report/places.js';
import type { Project } from '../../project/project.js';
import type { IdSource } from './sources.js';

/** Where the property that a value is given for is declared, as `file:line`. Mapped types keep their declarations. */
function linesDeclaring(project: Project, { parent }: ts.Node): string[] {
  if (!ts.isObjectLiteralElement(parent) || !ts.isObjectLiteralExpression(parent.parent)) return [];
  return unionPartsOf(project.checker.getContextualType(parent.parent))
    .flatMap((type) => type.getProperty(declaredNameOf(parent) ?? '')?.declarations ?? [])
    .map((declaration) => placeOf(project, declaration, ''))
    .map(({ file, line }) => `${file}:${line}`);
}

/** The sources that a refusal most likely comes from: those of its type that the code there names. */
export function sourcesBehind(
  project: Project,
  { at, types, names }: Refusal,
  sources: readonly IdSource[],
): IdSource[] {
  const call =
    ts.findAncestor(at.parent, (node) => ts.isCallOrNewExpression(node) || ts.isStatement(node)) ?? at;
  const statement = ts.findAncestor(at, ts.isStatement) ?? at;
  const key = ts.isObjectLiteralElement(at.parent) ? declaredNameOf(at.parent) : undefined;
  const before = call
    .getSourceFile()
    .text.slice(ts.isCallExpression(call) ? call.arguments.pos : call.pos, at.pos);
  const mentioned = new Set(names.length > 0 ? names : key === undefined ? before.match(/[\w$]+/g) : [key]);
  const textOf = (node: ts.Node): string => ` ${wordsOf(node.getText()).map(singular).join(' ')} `;
  const lines = linesDeclaring(project, at);
  const tests = [
    ({ place }: IdSource) => lines.includes(`${place.file}:${place.line}`),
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
