// A static member is looked up on the class that it is called on. As a function it would be the same for every class.
import ts from '#typescript';
import { hasModifier } from '../../ast/declarations.js';
import { receiverOf } from '../../ast/expressions.js';
import { declaredNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import { oncePer } from '../../concepts/memo.js';
import { edgesOf } from '../../planner/select/prepare.js';
import type { Project } from '../../project/project.js';
import type { Piece, Use } from './pieces.js';

const extendedBy = ({ heritageClauses }: ts.ClassLikeDeclaration): ts.Expression | undefined =>
  heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;

/** The static members of classes that extend another. */
const subclassStaticsOf = oncePer(({ sourceFiles }: Project): ts.ClassElement[] => {
  const statics: ts.ClassElement[] = [];
  for (const file of sourceFiles.filter(({ text }) => text.includes('static') && text.includes('extends'))) {
    walk(file, (node) => {
      if (ts.isClassLike(node) && extendedBy(node))
        statics.push(...node.members.filter((member) => hasModifier(member, ts.SyntaxKind.StaticKeyword)));
    });
  }
  return statics;
});

/** The declarations that a static member hides in its class's ancestors. */
function overriddenBy({ checker }: Project, member: ts.ClassElement): readonly ts.Node[] {
  const base = ts.isClassLike(member.parent) ? extendedBy(member.parent) : undefined;
  const inherited = base && checker.getTypeAtLocation(base).getProperty(declaredNameOf(member) ?? '');
  return inherited?.declarations ?? [];
}

/** Why a static member must stay in its class, as a clause that follows its name. */
export function overrideObstacleTo(
  project: Project,
  piece: Piece,
  mentions: readonly Use[],
): string | undefined {
  if (!ts.isClassElement(piece)) return undefined;
  if (overriddenBy(project, piece).length > 0) return 'overrides a member of its base class';
  const override = subclassStaticsOf(project).find(
    (member) =>
      declaredNameOf(member) === declaredNameOf(piece) && overriddenBy(project, member).includes(piece),
  );
  if (override) return `is overridden in ${declaredNameOf(override.parent) ?? 'a subclass'}`;
  const isLookedUp = mentions.some(
    ({ pieces, expression }) =>
      pieces.includes(piece) && receiverOf(expression)?.kind === ts.SyntaxKind.ThisKeyword,
  );
  return isLookedUp && edgesOf(project).publicApi.has(piece)
    ? "is reached through `this`, so the package's users can override it"
    : undefined;
}
