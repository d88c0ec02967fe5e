import { singular } from './words.js';

/** Groups of words that name one entity, such as `["user", "member"]`. */
export type Synonyms = readonly (readonly string[])[];

const setOf = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** Words for a position or a container, which can hold the id of anything. */
const HOLDERS = setOf(`target source src dest destination origin parent child ancestor descendant sibling root
  entity item object obj record row resource element node entry model instance data value key ref reference
  subject owner holder scope context container external internal foreign primary local remote global unique
  public private native legacy temp tmp temporary raw base main default active current new old next prev
  previous first last latest start end min max before after since until from to left right other self this
  my own same original initial final top result response res req param arg option opt prop config payload
  body input output state info detail meta metadata string str number num numeric int short long full
  canonical stable real actual effective valid cursor anchor focus match candidate duplicate copy clone
  relation link db database doc document thing hit`);

/** Who someone is to a thing. Any party can play such a part. */
const ROLES = setOf(`author creator editor sender recipient receiver actor assignee assigner reporter reviewer
  approver requester requestor inviter invitee follower followee friend viewer visitor caller callee peer
  opponent buyer seller payer payee moderator admin administrator manager operator publisher subscriber
  uploader issuer signer voter participant attendee guest host principal initiator commenter contributor
  collaborator watcher maintainer supervisor leader winner loser partner me by`);

const PEOPLE = setOf(`user person people member account profile customer client employee staff student teacher
  patient doctor driver player contact agent bot identity login`);

const GROUPS = setOf('organization organisation org company tenant workspace team account business');

/** Words that programs commonly use for one and the same id. */
const FAMILIES: readonly ReadonlySet<string>[] = [
  PEOPLE,
  GROUPS,
  setOf('channel room conversation chat'),
  setOf('message event thread reply'),
  setOf('job task'),
  setOf('request correlation trace'),
  setOf('app application client'),
  setOf('file asset attachment media image upload blob'),
  setOf('folder directory'),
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
  return !canPlay(leftHead, rightHead) && !canPlay(rightHead, leftHead);
}

/** Whether the words say where an id sits or what state it is in (`target`, `selected`), not whose it is. */
export function isGenericHolder(entity: readonly string[]): boolean {
  const head = stemOf(entity.at(-1) ?? '');
  return head.length < 3 || HOLDERS.has(head) || /^.{3,}[^e]ed$/.test(head);
}

/** Whether the words name a part that a user plays, such as `author` or `sender`. */
export function isUserRole(entity: readonly string[]): boolean {
  return ROLES.has(stemOf(entity.at(-1) ?? ''));
}

function stemOf(word: string): string {
  return singular(word.replace(/\d+$/, ''));
}

function canPlay(role: string, party: string): boolean {
  if (ROLES.has(role)) return ROLES.has(party) || PEOPLE.has(party) || GROUPS.has(party);
  return FAMILIES.some((family) => family.has(role) && family.has(party));
}

function isSameWord(one: string, other: string): boolean {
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
  const names = (words: readonly string[], synonym: string): boolean => {
    const wanted = singular(synonym.toLowerCase().replace(/[^\p{L}\d]/gu, ''));
    return words.some((_, start) =>
      [wanted, wanted.replace(/id$/, '')].includes(words.slice(start).join('')),
    );
  };
  return synonyms.some(
    (group) => group.some((word) => names(left, word)) && group.some((word) => names(right, word)),
  );
}
