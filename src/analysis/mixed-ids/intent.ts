// Whether two different ids meet on purpose. The rule and the migrations ask the same question.
import ts from '#typescript';
import { packageOf } from '../../ast/packages.js';
import { areOneEntity } from '../../concepts/entities.js';
import { readIdName } from '../../kinds/id/names.js';
import type { EntityModel } from '../entities/index.js';
import type { Entity } from './candidates.js';
import { areUsedAsOne, declarationTaking, takesOtherIds } from './conventions.js';
import { isOneOfSeveralTries, isUnderTestFor } from './deliberate.js';
import { isLinkTo } from './evidence.js';
import { membersOfEntity } from './program-names.js';

export interface Meeting {
  /** The value, or the comparison. */
  readonly node: ts.Node;
  readonly given: Entity;
  readonly wanted: Entity;
  /** The name of the place that takes the value. */
  readonly label: string;
  readonly kind: 'comparison' | 'query' | 'other';
}

/** A library knows nothing of the project's entities, so an optional `groupId` there takes any key. */
function isOptionOfLibrary(checker: ts.TypeChecker, node: ts.Node): boolean {
  const option = declarationTaking(checker, node);
  if (!option || !ts.isPropertySignature(option) || !option.questionToken) return false;
  return !/^(\.prisma|@prisma\/|$)/.test(packageOf(option) ?? '');
}

export function isIntended(
  program: ts.Program,
  model: EntityModel | undefined,
  { node, given, wanted, label, kind }: Meeting,
): boolean {
  if (kind === 'comparison' && isOneOfSeveralTries(node)) return true;
  if (isUnderTestFor(node, wanted) || areUsedAsOne(program, given, wanted)) return true;
  if (kind === 'query') return false;
  // `favoriteIds` are as often the ids of the favourite songs as of the rows that say so.
  const listsLinks = (name: string, link: Entity, target: Entity): boolean => {
    if (!readIdName(name)?.plural) return false;
    const table = model?.tables.find(({ words }) => areOneEntity(words, link));
    return isLinkTo(table?.columns.map((column) => column.name) ?? membersOfEntity(program, link) ?? [], [
      target,
    ]);
  };
  return (
    listsLinks(label, wanted, given) ||
    listsLinks(node.getText(), given, wanted) ||
    takesOtherIds(program, node, wanted) ||
    isOptionOfLibrary(program.getTypeChecker(), node)
  );
}
