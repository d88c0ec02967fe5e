// What a project calls its entities, going by its tables and their foreign keys.
import { isGenericHolder, isPersonRole } from '../../concepts/entities.js';
import { addTo } from '../../concepts/group-by.js';
import { isQualifier, nounsOf } from '../../concepts/phrases.js';
import { endsWith, idPhraseOf, isPartOf, spellingOf, type IdPhrase } from '../../kinds/id/table-names.js';
import { wordSet, wordsOf } from '../../concepts/words.js';
import type { ProjectRecord } from '../../configs/record.js';
import type { Column, NameAnswer } from './model.js';

type Id = Extract<NameAnswer, { kind: 'id' }>;

/** Before an entity's name, these say that another system made the id: `externalUserId`. */
const OUTSIDE = wordSet(
  'external remote foreign legacy local temp tmp temporary raw distinct unique hashed encrypted federated',
);

/** Nouns that say what a row is used for: `coverImageId`. Any other noun may be a vendor: `stripeCustomerId`. */
const PURPOSES = wordSet(
  'content reference result cover avatar logo banner thumbnail icon preview home billing shipping reply',
);

const USER_ROLES = wordSet('contributor collaborator editor verifier reporter watcher');

/** What only users do. A row that is `replacedBy` or `blockedBy` points at another row. */
const USER_ACTIONS = wordSet(`
  created updated modified edited changed deleted removed added invited approved rejected requested resolved
  reviewed verified uploaded assigned archived closed submitted published
`);

export const isPlayedByUser = (subject: readonly string[]): boolean =>
  isPersonRole(subject) || USER_ROLES.has(spellingOf(subject.slice(-1)));

const isDoneByUser = (subject: readonly string[]): boolean =>
  subject.at(-1) === 'by' && USER_ACTIONS.has(subject.at(-2) ?? '');

export interface Vocabulary {
  /** The entity that a name ending in `Id` is for, where that is no guess. */
  readName(phrase: IdPhrase): Id | undefined;
  shortNamesOf(type: string): readonly (readonly string[])[];
}

/** The words of a name without those that only pick a row: `default space` gives `space`. */
export function withoutQualifiers(subject: readonly string[]): readonly string[] | undefined {
  if (subject.some((word) => OUTSIDE.has(word))) return undefined;
  const nouns = nounsOf(subject);
  return nouns.length > 1 && PURPOSES.has(nouns[0] ?? '') ? nouns.slice(1) : nouns;
}

/** The one member of a set that has no other. */
export function onlyOf<Item>(items: Iterable<Item> | undefined): Item | undefined {
  const [first, ...others] = new Set(items);
  return others.length === 0 ? first : undefined;
}

/** `keys` are the columns that define the entities. */
export function createVocabulary(
  keys: readonly Column[],
  columns: readonly Column[],
  record: ProjectRecord | undefined,
): Vocabulary {
  const [fullNames, shortNames] = [new Map<string, Set<string>>(), new Map<string, Set<string>>()];
  const markers = new Map<string, Set<string>>();
  const spelled = new Map<string, readonly string[]>();
  for (const { type = '', table, name, facts, evidence } of keys) {
    const own = [
      idPhraseOf(type)?.subject ?? [],
      ...(evidence === 'config' && !table.facts.primaryKey.includes(name) && name !== 'id'
        ? []
        : [table.words]),
    ];
    const synonyms =
      record?.synonyms?.find((group) => group.some((word) => spellingOf(word) === spellingOf(table.words))) ??
      [];
    for (const words of own) if (words.length > 0) addTo(fullNames, spellingOf(words), type);
    for (const marker of ['id', idPhraseOf(name)?.marker ?? 'id']) addTo(markers, type, marker);
    const others = [name, facts.storedName ?? ''].map((one) => idPhraseOf(one)?.subject ?? []);
    for (const words of [...others, ...synonyms.map(wordsOf)]) addShortName(words, type);
  }
  function addShortName(words: readonly string[], type: string): void {
    if (words.length === 0 || isGenericHolder(words)) return;
    addTo(shortNames, spellingOf(words), type);
    spelled.set(spellingOf(words), words);
  }
  for (const { name, type } of columns) {
    const words = withoutQualifiers(idPhraseOf(name)?.subject ?? []) ?? [];
    const isShort = keys.some((key) => key.type === type && isPartOf(words, key.table.words));
    if (type && isShort) addShortName(words, type);
  }

  function lookUp(words: readonly string[]): Id | undefined {
    const full = fullNames.get(spellingOf(words));
    const type = onlyOf(full ?? shortNames.get(spellingOf(words)));
    return type === undefined ? undefined : { kind: 'id', type, via: full ? 'entity' : 'short name' };
  }

  function readSubject(subject: readonly string[]): Id | undefined {
    if (subject.length === 0) return undefined;
    const whole = lookUp(subject);
    if (whole || subject.some((word) => OUTSIDE.has(word))) return whole;
    // The longest name first: `parentSharedLinkId` may be for `sharedLinks` rather than for `links`.
    const nouns = withoutQualifiers(subject) ?? [];
    for (let start = 1; start <= subject.length - Math.max(1, nouns.length); start++) {
      const found = lookUp(subject.slice(start));
      if (found && (nouns.length > 0 || subject.slice(0, start).every(isQualifier))) return found;
    }
    const user =
      (nouns.length === 1 && isPlayedByUser(nouns)) || isDoneByUser(subject) ? lookUp(['user']) : undefined;
    return user && { ...user, via: 'role' };
  }

  return {
    readName({ subject, marker }) {
      const found = readSubject(subject);
      return found && markers.get(found.type)?.has(marker) ? found : undefined;
    },
    shortNamesOf: (type) =>
      [...spelled.values()].filter(
        (words) => lookUp(words)?.type === type && lookUp(words)?.via === 'short name',
      ),
  };
}

/** `chatId` in `aiChatMessages` is for `aiChats`: the table's own name supplies the missing words. */
export function keyInFamily(
  { table, name }: Column,
  subject: readonly string[],
  keys: readonly Column[],
): Column | undefined {
  const isParent = ({ table: { words } }: Column): boolean =>
    endsWith(words, subject) &&
    words.length < table.words.length &&
    spellingOf(table.words.slice(0, words.length)) === spellingOf(words);
  // Where that table has a `chatId` beside its key, the name means that column.
  const hasNamesake = (key: Column): boolean =>
    key.table.columns.some((other) => other !== key && other.name === name);
  return onlyOf(keys.filter((key) => isParent(key) && !hasNamesake(key)));
}
