import { oncePerName } from '../../concepts/memo.js';
import { entityOfOwner, PAGE_PARTS, possibleEntityOfOwner, type Owner } from '../../concepts/owners.js';
import { nameOfResult, nounsOf, phraseOf, PREPOSITIONS, type Phrase } from '../../concepts/phrases.js';
import { pascalCase, singular, wordSet, wordsOf } from '../../concepts/words.js';
import type { Declared } from '../kind.js';

/** What a name says about the identifier that it holds. */
export interface IdName {
  /** The entity's words without roles (`targetUserId` gives `user`); empty for `id` and `targetId`. */
  readonly entity: readonly string[];
  readonly plural: boolean;
  /** The word that makes it an id: `id`, `uuid`, or a self-standing one such as `did`, which is its own entity. */
  readonly marker: string;
  /** True for `id`, whose entity comes from the type or function around it; false for `targetId`. */
  readonly bare: boolean;
}

const ID_WORDS = wordSet('id uuid guid uid ulid cuid');

/** Identifiers, such as `isbn`, whose name needs no `Id`. */
const SELF_STANDING = wordSet('did cid nsid mxid jid isbn issn iban sku gtin ean vin doi orcid arn ssn');

/** Ids of things that are no entity of the domain: timers, ways to make an id, and holders of anything. */
const NOT_ENTITIES = wordSet(`
  timeout timer interval immediate raf frame animation idle random short long numeric string str int number
  auto internal external public private global base entity object obj record row ref reference value
  foreign static stable native legacy custom simple plain no non have get set
`);

/** After a leading `id`, these say something about ids: `idToken` and `idPrefix` hold none. */
const ABOUT_IDS = wordSet(`
  token key field column col prop property attribute attr param parameter arg name type kind prefix suffix
  format pattern regex regexp length len size count counter index idx map list set array cache string str
  value val num number part segment path generator gen provider server url hash label selector filter
  query lookup match seed sequence seq separator scheme strategy card base range min max pool mapping
  error expr expression node text bytes buffer hint version source only gt gte lt lte eq ne in nin around
`);

/** A user stays a user whatever noun comes first: `adminUserId`. */
const WHOLE_ENTITIES = wordSet('user');

/** Run-together spellings such as `userid`. A list, since `valid`, `grid` and `android` end the same way. */
const RUN_TOGETHER =
  /^(user|account|session|client|customer|order|product|group|org|tenant|project|app|post|room)id$/;

const RETURNING_VERBS = wordSet('get find generate create make extract resolve parse derive compute use');

function entityIn(words: readonly string[]): readonly string[] {
  const nouns = nounsOf(words);
  const last = nouns.at(-1);
  if (last === undefined) return nouns;
  const head = singular(last);
  if (WHOLE_ENTITIES.has(head)) return [head];
  if (nouns.length === 1 && (NOT_ENTITIES.has(head) || head.length === 1)) return [];
  return [...nouns.slice(0, -1), head];
}

function isMachineId(words: readonly string[]): boolean {
  const last = words.at(-1) ?? '';
  return (
    PAGE_PARTS.has(last) ||
    /^(?:timeout|timer|interval|raf|frame)$/.test(last) ||
    /^(?:aria|dom|html)$/.test(words[0] ?? '')
  );
}

/** `userId`, `targetUserIds`, `repoDid` */
function readTrailing({ modifiers, head, plural }: Phrase): IdName | undefined {
  if (modifiers.at(-1) === 'with') return undefined;
  if (SELF_STANDING.has(head)) return { entity: [head], plural, marker: head, bare: false };
  const runTogether = RUN_TOGETHER.exec(head)?.[1];
  if (runTogether) return { entity: [runTogether], plural, marker: 'id', bare: false };
  if (!ID_WORDS.has(head)) return undefined;
  const entity = isMachineId(modifiers) ? [] : entityIn(modifiers);
  return { entity, plural, marker: head, bare: modifiers.length === 0 };
}

/** `idPost`, `idsOfUsers` */
function readLeading({ modifiers, head, plural }: Phrase): IdName | undefined {
  const [first = '', ...rest] = modifiers;
  const marker = singular(first);
  if (marker !== 'id') return undefined;
  const words = [...(rest[0] === 'of' ? rest.slice(1) : rest), head];
  if (words.some((word) => ABOUT_IDS.has(word) || PREPOSITIONS.has(word))) return undefined;
  const entity = isMachineId(words) ? [] : entityIn(words);
  return { entity, plural: plural || marker !== first, marker, bare: false };
}

export const readIdName = oncePerName((name): IdName | undefined => {
  const words = wordsOf(name);
  const held = words.length > 1 && RETURNING_VERBS.has(words[0] ?? '') ? nameOfResult(name) : name;
  const phrase = held === undefined ? undefined : phraseOf(held);
  return phrase && (readTrailing(phrase) ?? readLeading(phrase));
});

/** The type for an entity's id: `user` gives `UserId`, and the self-standing `did` gives `Did`. */
export function idTypeOfEntity(entity: readonly string[]): string {
  return pascalCase(entity.length === 1 && SELF_STANDING.has(entity[0] ?? '') ? entity : [...entity, 'id']);
}

/** The type for the id that a declaration holds, or undefined where its name does not say whose id it is. */
export function idTypeOf(name: string, owner: Owner = {}): string | undefined {
  const id = readIdName(name);
  if (!id) return undefined;
  const entity = id.bare ? entityIn(entityOfOwner(owner) ?? []) : id.entity;
  return entity.length > 0 ? idTypeOfEntity(entity) : undefined;
}

/**
 * Whether a name spells a type, of an id or not: `invited_user_ids` and `idUser` spell `UserId`, and
 * `oldOrganisationCode` spells `OrganisationCode`. `apiKeyId` does not spell `KeyId`.
 */
export function isSpellingOf(name: string, type: string, owner: Owner = {}): boolean {
  const wanted = wordsOf(type).join(' ');
  const idType = idTypeOf(name, owner);
  if (idType !== undefined && wordsOf(idType).join(' ') === wanted) return true;
  if (readIdName(name)?.bare && `${possibleEntityOfOwner(owner)?.join(' ')} id` === wanted) return true;
  const phrase = phraseOf(name);
  if (!phrase) return false;
  const words = [...phrase.modifiers, phrase.head];
  const start = words.length - wordsOf(type).length;
  if (start < 0 || words.slice(start).join(' ') !== wanted) return false;

  return nounsOf([...words.slice(0, start), 'thing']).length === 1;
}

export function isUuid({ name, primitive }: Declared): boolean {
  return primitive === 'string' && /^(uu|gu)id$/.test(readIdName(name)?.marker ?? '');
}
