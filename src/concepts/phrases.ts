// The grammar of names. In `targetUserId`, `user id` says what the value is, and `target` only says which one.
import { oncePerName } from './memo.js';
import { unitOfWord } from './units.js';
import { singular, wordSet, wordsOf } from './words.js';

export const PREPOSITIONS = wordSet(`
  of for from to by with without in into on at as after before since until per via between than if when
`);

/** Words that pick one of several things of a kind: a `targetUser` is a user. */
const QUALIFIERS = wordSet(`
  target source src dest dst destination parent child children ancestor descendant sibling root origin
  old new current curr cur previous prev next first second third last latest recent
  earlier later older newer earliest oldest newest
  other another my our your their own self this that the a an some any all each every both same different
  left right start end begin min max top bottom initial final original default fallback primary secondary main
  active inactive pending existing missing matching remaining incoming outgoing following preceding
  corresponding conflicting replacing underlying known unknown given chosen found hidden visible seen unseen
  sent unread valid invalid actual real effective possible potential maybe optional available
  local remote temp tmp temporary raw full safe clean unique distinct duplicate stale fresh canonical
  mock fake dummy extra additional specific explicit exact relevant include exclude
  except add remove read replacement base partial
`);

/** Roles. Alone they name an entity (`authorId`); before a noun they only qualify it (`authorUserId`). */
const ROLES = wordSet(`
  author owner creator sender recipient receiver inviter invitee assignee reviewer requester follower
  caller callee opponent peer actor viewer editor moderator reporter approver buyer seller candidate sample
`);

/** Qualifiers that are nouns themselves after another noun: a `dataSource` is no kind of data. */
const ALSO_NOUNS = wordSet('source base destination');

const ADJECTIVE = /^.{2,}(?:[^e]ed|[ai]ble)$/;
const NOUNS_LIKE_ADJECTIVES = wordSet('embed variable timetable deliverable receivable payable vegetable');

/** Verbs of functions that return the thing that the rest of their name says. */
const GETTERS = wordSet(`
  get find fetch load read lookup retrieve resolve extract parse derive compute calculate calc determine
  generate gen create make build construct select pick list collect use require ensure to as
  normalize normalise canonicalize
`);

/** Verbs of functions whose result is something else than the thing that they name. */
const OTHER_VERBS = wordSet(`
  is are was has have should can will must does set add remove delete update on handle check validate verify assign
  assert compare count format print render describe encode decode hash escape mask redact truncate shorten
  strip trim split replace send save write store serialize serialise stringify sort match show log
  prefix append prepend
`);

/** Words that turn a name into a flag or a tally. */
const NOT_A_VALUE = wordSet('is are has should can num number');

const COLLECTIONS = wordSet('list array arr set');
const PURPOSES = wordSet('add remove delete update fetch load check keep use send find skip ignore process');

export function isQualifier(word: string): boolean {
  return (
    QUALIFIERS.has(word) || (ADJECTIVE.test(word) && !NOUNS_LIKE_ADJECTIVES.has(word)) || word === 'used'
  );
}

/** The nouns at the end of a phrase: `invited user` and `reply to user` give `user`; `api key` stays whole. */
export function nounsOf(words: readonly string[]): readonly string[] {
  const lastQualifier = words.findLastIndex((word, index) => {
    if (index < words.length - 1) return isQualifier(word) || PREPOSITIONS.has(word) || ROLES.has(word);
    const endsCompound = ALSO_NOUNS.has(word) && nounsOf(words.slice(0, -1)).length > 0;
    return !endsCompound && (isQualifier(word) || PREPOSITIONS.has(word));
  });
  return words.slice(lastQualifier + 1);
}

/** Where `getEmailByUserId` stops naming its result. `timeoutInMs` and `retryAfterMs` do not stop. */
function startsClause(word: string, index: number, words: readonly string[]): boolean {
  const next = words[index + 1];
  return PREPOSITIONS.has(word) && next !== undefined && !(/^(?:in|after)$/.test(word) && unitOfWord(next));
}

/** A name for what a function returns: `getEmailByUserId` gives `email`. Undefined if its name does not say. */
export const nameOfResult = oncePerName((functionName): string | undefined => {
  const all = wordsOf(functionName);
  const words = /^(?:try|safe|maybe)$/.test(all[0] ?? '') ? all.slice(1) : all;
  const [verb = ''] = words;
  if (OTHER_VERBS.has(verb)) return undefined;
  // `idReader` says what the function is. It does not return the id of a reader.
  if (verb === 'id' && words.length === 2) return undefined;
  // After a getter's verb comes its result. `slugToUserId` converts, so its result comes last.
  const start = GETTERS.has(verb) ? (words[1] === 'or' ? 3 : 1) : words.lastIndexOf('to') + 1;
  const rest = words.slice(start);
  const end = rest.findIndex(startsClause);
  return rest.slice(0, end === -1 ? undefined : end).join('_') || undefined;
});

export interface Phrase {
  /** The words before the head. */
  readonly modifiers: readonly string[];
  /** The last word that carries meaning, in the singular. */
  readonly head: string;
  readonly plural: boolean;
}

/** `postsByUserId` is keyed by an id and holds something else; `createdByUserId` holds one. */
function isLookup(words: readonly string[]): boolean {
  const by = words.indexOf('by');
  return by !== -1 && !/(?:ed|en|sent|made|read|paid|held|built|run)$/.test(words[by - 1] ?? '');
}

/** Reads `userIdList`, `userId2` and `userIdsToRemove` alike. Undefined for flags, tallies, lookups and either-or names. */
export const phraseOf = oncePerName((name): Phrase | undefined => {
  // A quoted key may start with a namespace, as `'com.example.user_id'` does.
  let words = wordsOf(name.slice(name.lastIndexOf('.') + 1));
  if (words.length > 1) {
    if (NOT_A_VALUE.has(words[0] ?? '') || words.includes('or') || words.includes('and')) return undefined;
    if (isLookup(words)) return undefined;
    if (words.at(-2) === 'to' && PURPOSES.has(words.at(-1) ?? '')) words = words.slice(0, -2);
    else if (/^(?:[ab]|\d+)$/.test(words.at(-1) ?? '')) words = words.slice(0, -1);
  }
  const collection = words.length > 1 && COLLECTIONS.has(words.at(-1) ?? '');
  if (collection) words = words.slice(0, -1);
  const last = words.at(-1)?.replace(/(?<=\D)\d$/, '');
  if (last === undefined) return undefined;
  const head = singular(last);
  return { modifiers: words.slice(0, -1), head, plural: collection || head !== last };
});

/** Tests the last two words of a phrase, such as `mail address`. */
export function endsWith({ modifiers, head }: Phrase, ending: RegExp): boolean {
  return ending.test(`${modifiers.at(-1) ?? ''} ${head}`);
}
