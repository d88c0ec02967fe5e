// What the names of tables and columns say.
import { readIdName } from './names.js';
import { phraseOf, PREPOSITIONS } from '../../concepts/phrases.js';
import { singular, wordSet, wordsOf } from '../../concepts/words.js';

/** Plurals that `singular` leaves or misreads. */
const IRREGULAR = new Map(
  `people:person children:child men:man women:woman indices:index matrices:matrix vertices:vertex
  criteria:criterion analyses:analysis diagnoses:diagnosis theses:thesis quizzes:quiz buses:bus campuses:campus
  bonuses:bonus viruses:virus canvases:canvas heroes:hero coaches:coach beaches:beach breaches:breach
  shelves:shelf lives:life menus:menu skus:sku apis:api wikis:wiki emojis:emoji kpis:kpi taxis:taxi niches:niche
  series:series sms:sms dns:dns lens:lens lenses:lens`
    .split(/\s+/)
    .map((pair) => pair.split(':') as [string, string]),
);

export const singularNoun = (word: string): string => IRREGULAR.get(word) ?? singular(word);

/** One spelling for `page_history`, `PageHistories` and `['page', 'history']`. */
export function spellingOf(name: string | readonly string[]): string {
  return (typeof name === 'string' ? wordsOf(name) : name).map(singularNoun).join('');
}

/** What one row is: `aiChats` gives `ai chat`, and `tagsOnPosts` gives `tag on post`. */
export function rowWordsOf(words: readonly string[]): string[] {
  const isHead = (index: number): boolean =>
    index === words.length - 1 || PREPOSITIONS.has(words[index + 1] ?? '');
  return words.map((word, index) => (isHead(index) ? singularNoun(word) : word));
}

/** A name that ends in `Id` or the like. */
export interface IdPhrase {
  /** All words before that ending: `last updated by` for `lastUpdatedById`, and none for `id`. */
  readonly subject: readonly string[];
  readonly marker: string;
  readonly isList: boolean;
}

const MARKERS = wordSet('id uuid guid uid ulid cuid pk');

export function idPhraseOf(name: string): IdPhrase | undefined {
  const phrase = phraseOf(name);
  if (phrase && MARKERS.has(phrase.head))
    return { subject: phrase.modifiers, marker: phrase.head, isList: phrase.plural };
  // `id_user` and `userid`
  const id = readIdName(name);
  const isSpelled =
    id?.marker === 'id' && id.entity.length > 0 && (phrase?.modifiers[0] ?? 'id').startsWith('id');
  return isSpelled ? { subject: id.entity, marker: 'id', isList: id.plural } : undefined;
}

export function endsWith(words: readonly string[], ending: readonly string[]): boolean {
  return ending.length > 0 && spellingOf(words.slice(-ending.length)) === spellingOf(ending);
}

/** Whether all of a short name's words are in a long one: `chat` is in `chat session`. */
export function isPartOf(short: readonly string[], long: readonly string[]): boolean {
  return (
    short.length > 0 &&
    short.every((word) => long.some((other) => singularNoun(other) === singularNoun(word)))
  );
}
