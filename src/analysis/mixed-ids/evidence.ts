// Two names may be two words for one thing (`flowId`, `transactionId`). The project's types show whether they are.
import ts from '#typescript';
import { textOfName } from '../../ast/names.js';
import { isAgentNoun, isCommonEntity, isPerson } from '../../concepts/entities.js';
import { idTypeOfEntity, readIdName } from '../../kinds/id/names.js';
import { type Candidates, candidatesOfName, type Entity } from './candidates.js';
import { membersOfEntity, takesBoth } from './program-names.js';

const OF_A_PERSON = /^(e_?mail|avatar(_?url)?|(user|first|last|full|display)_?name)$/i;
const OF_ANY_ROW = /^(type|kind|role|position|order)$|[a-z](At|_at)$/;

export const areDeclared = (program: ts.Program, ...sides: Candidates[]): boolean =>
  sides.every((side) => side.some((entity) => membersOfEntity(program, entity)));

/** Whether both sides are entities in their own right: common ones, or ones that the project keeps apart. */
export function areEstablished(program: ts.Program, one: Candidates, other: Candidates): boolean {
  if (one.some(isFormat) || other.some(isFormat)) return one.some(isFormat) && other.some(isFormat);
  const isEstablished = (entity: Entity): boolean => isCommonEntity(entity) || areDeclared(program, [entity]);
  if (one.some(isEstablished) && other.some(isEstablished)) return true;
  return one.some((left) => other.some((right) => takesBoth(program, left, right)));
}

/** A `verifier` is a user in a role, unless the project has a type of that name which describes something else. */
export function isRoleOfPerson(program: ts.Program, one: Entity, other: Entity): boolean {
  const plays = (role: Entity, person: Entity): boolean => {
    if (!isPerson(person) || !isAgentNoun(role)) return false;
    const members = membersOfEntity(program, role);
    return !members || (members.some((name) => OF_A_PERSON.test(name)) && !namesIdOf(members, [person]));
  };
  return plays(one, other) || plays(other, one);
}

/** Whether a row does nothing but point at an entity, as a favourite does at a song. */
export function isLinkTo(members: readonly string[], entity: Candidates): boolean {
  const isReference = (name: string): boolean =>
    readIdName(name) !== undefined || members.includes(`${name}Id`);
  return namesIdOf(members, entity) && members.every((name) => isReference(name) || OF_ANY_ROW.test(name));
}

/** Whether one of the names is an id of the entity. */
export function namesIdOf(names: readonly string[], candidates: Candidates): boolean {
  return names
    .flatMap(candidatesOfName)
    .some((named) => candidates.some((entity) => entity.join() === named.join()));
}

/** Whether the function around a node takes both entities, or their ids, side by side. */
export function areBothParameters(node: ts.Node, one: Candidates, other: Candidates): boolean {
  const names = (ts.findAncestor(node, ts.isFunctionLike)?.parameters ?? [])
    .flatMap(({ name }) => (ts.isObjectBindingPattern(name) ? name.elements.map((part) => part.name) : name))
    .flatMap((name) => textOfName(name) ?? [])
    .map((name) => (readIdName(name) ? name : `${name}Id`));
  return namesIdOf(names, one) && namesIdOf(names, other);
}

/** A DID or an ISBN is a kind of id, which any entity may use for its own. */
function isFormat(entity: Entity): boolean {
  return !idTypeOfEntity(entity).endsWith('Id');
}
