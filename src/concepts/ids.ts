import { pascalCase, singular, wordsOf } from './words.js';

/** What a name says about the identifier that it holds. */
export interface IdName {
  /** The entity's words without roles (`targetUserId` gives `user`); empty for `id` and `targetId`. */
  readonly entity: readonly string[];
  readonly plural: boolean;
}

/** Where a bare `id` is declared. */
export interface IdOwner {
  /** The function that takes it as a parameter, or returns it. */
  readonly functionName?: string | undefined;
  /** The class, interface or type alias that holds it or its function. */
  readonly typeName?: string | undefined;
}

const ID_WORDS = new Set(['id', 'uuid', 'guid']);
const ROLE_WORDS = new Set(
  'target source parent child old new current previous prev next first last other my own from to the'.split(
    ' ',
  ),
);
const VERBS = new Set('get load find fetch delete remove update read has set create by'.split(' '));
const HOLDER_SUFFIXES = new Set('repository repo service store dto entity model row record'.split(' '));

export function readIdName(name: string): IdName | undefined {
  const words = wordsOf(name);
  const marker = [words.at(-1), words[0]].find((word) => word !== undefined && ID_WORDS.has(singular(word)));
  if (marker === undefined) return undefined;
  const entity = words.filter((word) => word !== marker && !ROLE_WORDS.has(word));
  return { entity, plural: !ID_WORDS.has(marker) };
}

/** The entity that a bare `id` belongs to: `User.id`, `loadUser(id)` and `UserRepository.find(id)` give `user`. */
export function entityOfOwner({ functionName = '', typeName = '' }: IdOwner): readonly string[] | undefined {
  const fromFunction = wordsOf(functionName).filter((word) => !VERBS.has(word) && !ID_WORDS.has(word));
  const fromType = wordsOf(typeName).filter((word) => word !== 'i' && !HOLDER_SUFFIXES.has(word));
  return [fromFunction, fromType].find((words) => words.length > 0)?.map(singular);
}

/** The type for the id that a declaration holds, or undefined where its name does not say whose id it is. */
export function idTypeOf(name: string, owner: IdOwner = {}): string | undefined {
  const id = readIdName(name);
  if (!id) return undefined;
  const entity =
    id.entity.length > 0 ? id.entity : wordsOf(name).length === 1 ? entityOfOwner(owner) : undefined;
  return entity && pascalCase([...entity, 'id']);
}
