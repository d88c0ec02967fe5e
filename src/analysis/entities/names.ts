// What the data model says of names elsewhere in the code.
import { isGenericHolder, isUserRole } from '../../concepts/entities.js';
import { groupBy } from '../../concepts/group-by.js';
import { oncePerName } from '../../concepts/memo.js';
import { endsWith, idPhraseOf, spellingOf, type IdPhrase } from '../../kinds/id/table-names.js';
import type { Entity, NameAnswer } from './model.js';
import type { OpenColumn } from './tables.js';
import { isPlayedByUser, onlyOf, withoutQualifiers, type Vocabulary } from './vocabulary.js';

const UNKNOWN: NameAnswer = { kind: 'unknown' };

const spellingOfPhrase = ({ subject, marker }: IdPhrase): string => spellingOf([...subject, marker]);

function spellingOfName(name: string): string {
  const phrase = idPhraseOf(name);
  return phrase ? spellingOfPhrase(phrase) : spellingOf(name);
}

export function createNameReader(
  entities: readonly Entity[],
  columns: readonly OpenColumn[],
  vocabulary: Vocabulary,
  listsAllEntities: boolean,
): (name: string) => NameAnswer {
  // An ObjectId column says nothing of the strings that are named after it.
  const telling = columns.filter(({ isIdLike, obstacle }) => isIdLike && !obstacle);
  const byName = groupBy(telling, ({ name }) => spellingOfName(name));
  const userType = vocabulary.readName({ subject: ['user'], marker: 'id', isList: false })?.type;

  function fromColumns(namesakes: readonly OpenColumn[], phrase: IdPhrase | undefined): NameAnswer {
    const named = phrase && vocabulary.readName(phrase);
    const types = [
      ...new Set([
        ...namesakes.flatMap(({ type }) => type ?? []),
        ...(named?.via === 'entity' ? [named.type] : []),
      ]),
    ];
    const left = namesakes.find(({ reason }) => reason)?.reason;
    const [type] = types;
    if (type === undefined) {
      const subject = phrase?.subject ?? [];
      // Nothing shows whose id an `ownerId` is, but it may well be an entity's.
      const isOpen =
        !phrase ||
        (namesakes.length > 0 && !left?.cause && (isUserRole(subject) || isGenericHolder(subject)));
      // An interface's `orderId` may be for an entity that has no interface of its own.
      return left && !isOpen && (listsAllEntities || left.cause) ? { kind: 'other', reason: left } : UNKNOWN;
    }
    const isOutvoted = named?.via === 'entity' && namesakes.some((column) => column.type === type);
    if (types.length > 1 || (left && !isOutvoted)) return { kind: 'ambiguous', types };
    return { kind: 'id', type, via: named?.type === type ? named.via : 'role' };
  }

  /** `watcherIds` are as often the users in a table `watchers` as its rows. */
  function isLinkToUser({ table, type }: Entity): boolean {
    const isRole = isPlayedByUser(table.words) || isUserRole(table.words) || table.words.at(-1) === 'member';
    return (
      isRole &&
      type !== userType &&
      table.columns.some((column) => column.type === userType && spellingOf(column.name) === 'userid')
    );
  }

  function fromPhrase(phrase: IdPhrase): NameAnswer {
    if (phrase.subject.length === 0) return UNKNOWN;
    const namesakes = byName.get(spellingOfPhrase(phrase));
    if (namesakes) return fromColumns(namesakes, phrase);
    const nouns = withoutQualifiers(phrase.subject) ?? [];
    const named = vocabulary.readName(phrase);
    const entity = entities.find(({ type }) => type === named?.type);
    const isWholeName =
      entity && endsWith(phrase.subject, entity.table.words) && entity.table.words.length > nouns.length;
    if (nouns.length > 0 && nouns.length < phrase.subject.length && !isWholeName)
      return fromPhrase({ ...phrase, subject: nouns });
    if (entity && userType && isLinkToUser(entity))
      return { kind: 'ambiguous', types: [entity.type, userType] };
    if (named) return named;
    const likely = onlyOf(
      entities.filter(({ table }) => endsWith(table.words, nouns) && !isGenericHolder(nouns)),
    );
    return likely && !isLinkToUser(likely) ? { kind: 'unknown', likely: likely.type } : UNKNOWN;
  }

  return oncePerName((name) => {
    const phrase = idPhraseOf(name);
    if (phrase) return fromPhrase(phrase);
    // `addedBy` can be a foreign key. `code` is too common a word to go by the one key of that name.
    const namesakes = columns.filter((column) => spellingOf(column.name) === spellingOf(name));
    return /by$/i.test(name) ? fromColumns(namesakes, undefined) : UNKNOWN;
  });
}
