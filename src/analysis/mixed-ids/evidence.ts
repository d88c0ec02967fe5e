// Two names may be two words for one thing (`flowId`, `transactionId`). These tests show that they are not.
import ts from '#typescript';
import { isCommonEntity } from '../../concepts/entities.js';
import { idTypeOfEntity } from '../../concepts/ids.js';
import { type Claim, claimOfName, type Entity } from './claims.js';
import { declaresEntity } from './program-names.js';

/** Whether both sides are entities in their own right: common ones, or ones that the project has a type for. */
export function areEstablished(program: ts.Program, one: Claim, other: Claim): boolean {
  if (one.some(isFormat) || other.some(isFormat)) return one.some(isFormat) && other.some(isFormat);
  const isEstablished = (entity: Entity): boolean =>
    isCommonEntity(entity) || declaresEntity(program, entity);
  return one.some(isEstablished) && other.some(isEstablished);
}

/** Whether one of the names is an id of the entity. */
export function namesIdOf(names: readonly string[], claim: Claim): boolean {
  return names.flatMap(claimOfName).some((named) => claim.some((entity) => entity.join() === named.join()));
}

/** The variables and parameters of the functions around a node that have their value by then. */
export function localsAt(checker: ts.TypeChecker, node: ts.Node): string[] {
  const file = node.getSourceFile();
  return checker
    .getSymbolsInScope(node, ts.SymbolFlags.Variable)
    .filter(
      ({ valueDeclaration: declaration }) =>
        declaration?.getSourceFile() === file && declaration.end <= node.pos,
    )
    .map(({ name }) => name);
}

export function propertiesOf(checker: ts.TypeChecker, owner: ts.Expression | undefined): string[] {
  const type = owner && checker.getNonNullableType(checker.getTypeAtLocation(owner));
  return type?.getApparentProperties().map(({ name }) => name) ?? [];
}

/** A DID or an ISBN is a kind of id, which any entity may use for its own. */
function isFormat(entity: Entity): boolean {
  return !idTypeOfEntity(entity).endsWith('Id');
}
