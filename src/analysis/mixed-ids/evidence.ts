// Two names may be two words for one thing (`flowId`, `transactionId`). These tests show that they are not.
import ts from '#typescript';
import { isCommonEntity } from '../../concepts/entities.js';
import { idTypeOfEntity } from '../../kinds/id/names.js';
import { type Candidates, candidatesOfName, type Entity } from './candidates.js';
import { declaresEntity, takesBoth } from './program-names.js';

/** Whether both sides are entities in their own right: common ones, or ones that the project keeps apart. */
export function areEstablished(program: ts.Program, one: Candidates, other: Candidates): boolean {
  if (one.some(isFormat) || other.some(isFormat)) return one.some(isFormat) && other.some(isFormat);
  const isEstablished = (entity: Entity): boolean =>
    isCommonEntity(entity) || declaresEntity(program, entity);
  if (one.some(isEstablished) && other.some(isEstablished)) return true;
  return one.some((left) => other.some((right) => takesBoth(program, left, right)));
}

/** Whether one of the names is an id of the entity. */
export function namesIdOf(names: readonly string[], candidates: Candidates): boolean {
  return names
    .flatMap(candidatesOfName)
    .some((named) => candidates.some((entity) => entity.join() === named.join()));
}

/** The ids that the variables and parameters around a node hold by then: `userId` itself, and `user.id` for `user`. */
export function idsInScopeAt(checker: ts.TypeChecker, node: ts.Node): string[] {
  const file = node.getSourceFile();
  return checker
    .getSymbolsInScope(node, ts.SymbolFlags.Variable)
    .filter(
      ({ valueDeclaration: declaration }) =>
        declaration?.getSourceFile() === file && declaration.end <= node.pos,
    )
    .map((local) => {
      const hasId =
        checker.getNonNullableType(checker.getTypeOfSymbol(local)).getProperty('id') !== undefined;
      return hasId ? `${local.name}Id` : local.name;
    });
}

export function propertiesOf(checker: ts.TypeChecker, owner: ts.Expression | undefined): string[] {
  const type = owner && checker.getNonNullableType(checker.getTypeAtLocation(owner));
  return type?.getApparentProperties().map(({ name }) => name) ?? [];
}

/** A DID or an ISBN is a kind of id, which any entity may use for its own. */
function isFormat(entity: Entity): boolean {
  return !idTypeOfEntity(entity).endsWith('Id');
}
