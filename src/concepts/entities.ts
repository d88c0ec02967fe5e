import { isQualifier, PREPOSITIONS } from './phrases.js';
import { singular, wordSet, wordsOf } from './words.js';

/** Groups of words that name one entity, such as `["user", "member"]`. */
export type Synonyms = readonly (readonly string[])[];

/** Words for a position or a container, which can hold the id of anything. */
const HOLDERS = wordSet(`
  entity item object obj record row resource element node entry model instance data value key ref reference
  subject owner holder scope context container external internal foreign global public private native legacy
  base result response res req param arg option opt prop config payload body input output state info
  detail meta metadata string str number num numeric int short long cursor anchor match copy
  clone db database doc thing candidate
`);

/** Forms of content: a `draftId` may be a post's id, but not a user's. */
const CONTENT = wordSet('document draft version revision rev');

/** Roles, such as `owner`, that a user, a team or an organisation may have. */
const ROLES =
  wordSet(`author creator editor sender recipient receiver actor assignee assigner reporter reviewer
  approver requester requestor inviter invitee follower followee friend viewer visitor caller callee peer
  opponent buyer seller payer payee moderator admin administrator manager operator publisher subscriber
  uploader issuer signer voter participant attendee guest host principal initiator commenter contributor
  collaborator watcher maintainer supervisor leader winner loser partner me by`);

/** Roles that nearly always belong to a user. */
const PERSON_ROLES = wordSet(`
  author creator sender recipient assignee reviewer approver requester inviter invitee follower followee
  moderator uploader voter commenter
`);

const FULL_FORMS = new Map(
  Object.entries({
    acct: 'account',
    app: 'application',
    doc: 'document',
    msg: 'message',
    org: 'organization',
    organisation: 'organization',
    repo: 'repository',
    req: 'request',
    tx: 'transaction',
    txn: 'transaction',
  }),
);

const PEOPLE =
  wordSet(`user person people member account profile customer client employee staff student teacher
  patient doctor driver player contact agent bot identity login`);

const GROUPS = wordSet('organization organisation org company tenant workspace team account business');

/** Things that have ids of their own in many programs. */
const COMMON = wordSet(`
  post comment article page blog category tag topic question answer poll review notification message
  order product invoice payment subscription plan price cart coupon refund shipment store shop vendor supplier
  merchant warehouse wallet booking reservation ticket issue project board sprint repository course lesson
  room channel conversation chat guild role permission device session file folder video playlist album
  track game event task campaign department location address contract
`);

/** Keys that a caller makes up, often from the id of whatever the work is about: `{ jobId: song.id }`. */
const CHOSEN_KEYS = wordSet('job correlation trace idempotency deduplication partition');

/** Words that programs commonly use for one and the same id. */
const FAMILIES: readonly ReadonlySet<string>[] = [
  PEOPLE,
  GROUPS,
  wordSet('channel room conversation chat'),
  wordSet('message event thread reply'),
  wordSet('comment thread reply'),
  wordSet('job task'),
  wordSet('request correlation trace'),
  wordSet('app application client'),
  wordSet('file asset attachment media image upload blob'),
  wordSet('folder directory'),
];

/**
 * Whether one entity's id in the other's place is an evident mix-up. Roles of one entity (author, user),
 * generic holders (target), qualified forms (stripe customer, customer) and synonyms are none.
 */
export function areDifferentEntities(
  left: readonly string[],
  right: readonly string[],
  synonyms: Synonyms = [],
): boolean {
  const [leftWords, rightWords] = [left.map(stemOf), right.map(stemOf)];
  const [leftHead, rightHead] = [leftWords.at(-1), rightWords.at(-1)];
  if (!leftHead || !rightHead || isGenericHolder(left) || isGenericHolder(right)) return false;
  if (areDeclaredSynonyms(leftWords, rightWords, synonyms)) return false;
  if (leftWords.some((word) => isSameWord(word, rightHead))) return false;
  if (rightWords.some((word) => isSameWord(word, leftHead))) return false;
  if (abbreviates(leftWords, rightWords) || abbreviates(rightWords, leftWords)) return false;
  // As a `userSuggestion` may carry a user's id, so may a `personSuggestion`.
  if (
    [leftWords, rightWords].every((words) => words.some((word) => PEOPLE.has(word))) &&
    [leftHead, rightHead].some((head) => PEOPLE.has(head))
  )
    return false;
  return !canPlay(leftHead, rightHead) && !canPlay(rightHead, leftHead);
}

/** Whether the words say where an id sits or what state it is in (`target`, `selected`), not whose it is. */
export function isGenericHolder(entity: readonly string[]): boolean {
  const head = stemOf(entity.at(-1) ?? '');
  return head.length < 3 || HOLDERS.has(head) || isQualifier(head) || PREPOSITIONS.has(head);
}

/** Whether the words fit many entities, as `target` and `document` do. */
export function isGeneralEntity(entity: readonly string[]): boolean {
  return isGenericHolder(entity) || CONTENT.has(stemOf(entity.at(-1) ?? ''));
}

/** Whether the words name a role that a user may have, such as `author` or `sender`. */
export function isUserRole(entity: readonly string[]): boolean {
  return ROLES.has(stemOf(entity.at(-1) ?? ''));
}

/** Whether the words name a role that can be taken for a user on the name alone. */
export function isPersonRole(entity: readonly string[]): boolean {
  return PERSON_ROLES.has(stemOf(entity.at(-1) ?? ''));
}

/** Whether two entities are surely one: the same but for a short form, or declared to be synonyms. */
export function areOneEntity(
  left: readonly string[],
  right: readonly string[],
  synonyms: Synonyms = [],
): boolean {
  const [one = '', other = ''] = [left, right].map((words) =>
    words.map((word) => FULL_FORMS.get(stemOf(word)) ?? stemOf(word)).join(''),
  );
  if (one === '' || other === '') return false;
  const spells = (group: readonly string[], entity: readonly string[]): boolean =>
    group.some((synonym) => spellingsOf(synonym).includes(entity.map(stemOf).join('')));
  return one === other || synonyms.some((group) => spells(group, left) && spells(group, right));
}

/** Whether the words name something that is an entity in most programs that have it. */
export function isCommonEntity(entity: readonly string[]): boolean {
  const head = stemOf(entity.at(-1) ?? '');
  return [COMMON, CONTENT, PEOPLE, GROUPS, ROLES].some((words) => words.has(head));
}

export function isPerson(entity: readonly string[]): boolean {
  return PEOPLE.has(stemOf(entity.at(-1) ?? '')) || isPersonRole(entity);
}

/** Whether the last word is formed like one for somebody who does something: `verifier`, `auditor`, `grantee`. */
export function isAgentNoun(entity: readonly string[]): boolean {
  const head = stemOf(entity.at(-1) ?? '');
  return /^.{3,}(er|or|ee|ant|ist)$/.test(head) && !COMMON.has(head) && !GROUPS.has(head);
}

export function isChosenKey(entity: readonly string[]): boolean {
  return CHOSEN_KEYS.has(stemOf(entity.at(-1) ?? ''));
}

function stemOf(word: string): string {
  return singular(word.replace(/\d+$/, ''));
}

function canPlay(role: string, party: string): boolean {
  if (CONTENT.has(role)) return !ROLES.has(party) && !PEOPLE.has(party) && !GROUPS.has(party);
  if (ROLES.has(role)) return ROLES.has(party) || PEOPLE.has(party) || GROUPS.has(party);
  return FAMILIES.some((family) => family.has(role) && family.has(party));
}

/** Whether two words are one, or one is short for the other. */
export function isSameWord(one: string, other: string): boolean {
  const [short, long] = one.length <= other.length ? [one, other] : [other, one];
  if (short.length < 3) return short === long;
  return long.startsWith(short) || long.endsWith(short) || isContraction(short, long);
}

/** `msg` for message, `pkg` for package: the first letter and some later consonants, in order. */
function isContraction(short: string, long: string): boolean {
  if (!/^.[^aeiou]+$/.test(short) || short[0] !== long[0]) return false;
  let position = 0;
  // An x stands for any run of letters, as in `txn`.
  return [...short].every((letter) => letter === 'x' || (position = long.indexOf(letter, position) + 1) > 0);
}

/** `sku` for stock keeping unit, or `datasource` for data source. */
function abbreviates(short: readonly string[], long: readonly string[]): boolean {
  const head = short.at(-1);
  return long.length > 1 && (head === long.map((word) => word[0]).join('') || head === long.join(''));
}

function areDeclaredSynonyms(left: readonly string[], right: readonly string[], synonyms: Synonyms): boolean {
  const names = (words: readonly string[], synonym: string): boolean =>
    words.some((_, start) => spellingsOf(synonym).includes(words.slice(start).join('')));
  return synonyms.some(
    (group) => group.some((word) => names(left, word)) && group.some((word) => names(right, word)),
  );
}

/** A synonym may be given as an entity (`members`) or as its id (`MemberId`). */
function spellingsOf(synonym: string): string[] {
  const joined = wordsOf(synonym).map(stemOf).join('');
  return [joined, joined.replace(/id$/, '')];
}
