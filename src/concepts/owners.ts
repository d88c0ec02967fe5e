// Whose id a bare `id` is.
import { nounsOf, PREPOSITIONS } from './phrases.js';
import { singular, wordSet, wordsOf } from './words.js';

/** Where a declaration stands. */
export interface Owner {
  /** The function that takes it as a parameter, or returns it. */
  readonly functionName?: string | undefined;
  /** The class, interface or type alias that holds it or its function. */
  readonly typeName?: string | undefined;
}

/** Verbs that act on one whole entity, so that their object is the entity. */
const ENTITY_VERBS = wordSet(`
  get load find fetch read retrieve lookup delete remove destroy update patch edit upsert has exists use
  archive unarchive restore recover cancel activate deactivate enable disable ban unban block unblock
  publish unpublish approve reject revoke close open start stop pause resume
`);
const VERB_FILLERS = wordSet('one many all unique soft hard async sync or fail throw null');

/** Classes that keep entities, where a method's `id` is the entity's. */
const KEEPERS = wordSet('repository repo service store dao controller resolver api manager');
/** Endings that name a form of an entity and not another thing. */
const FORMS = wordSet(`
  dto entity model row record schema table data info details summary attributes fields json base interface
  type response payload input object doc
`);
/** Types that are arguments: they name an entity only after a verb, as `DeleteUserParams` does. */
const ARGUMENTS = wordSet('params parameters args arguments options opts request command query variables');

/** What a thing has, or a piece of program, rather than a thing that has an identity. */
const NO_ENTITY = wordSet(`
  name title label status state count size value text content type kind path url uri key index list map set
  config configuration settings option options props prop context ctx result error data info details meta
  metadata item entry object obj entity model record row base common generic abstract ref reference id
  handler listener callback hook provider factory builder helper util wrapper cache filter param params arg
  args input output response payload body definition descriptor spec property attribute field with
  identifiable identified crud default async it t self instance icon color style class
`);

/** Parts of a page, whose ids tie markup together. */
export const PAGE_PARTS = wordSet(`
  dom html aria css svg element el elem input label description button btn checkbox radio textarea select
  listbox combobox dialog modal popover popup tooltip menu menuitem tab tabpanel panel heading header footer
  title caption legend hint helper anchor container wrapper portal div span canvas iframe gradient clip mask
  trigger control controls labelledby describedby toast dropdown accordion testid test
`);

function entityIn(words: readonly string[]): readonly string[] | undefined {
  const nouns = nounsOf(words);
  const head = nouns.at(-1);
  if (head === undefined || nouns.length > 3) return undefined;
  if (NO_ENTITY.has(head) || PAGE_PARTS.has(head) || singular(head) !== head) return undefined;
  return nouns;
}

function withoutEndings(words: readonly string[], endings: ReadonlySet<string>): readonly string[] {
  return words.slice(0, words.findLastIndex((word) => !endings.has(word)) + 1);
}

/** The words after an entity verb, up to `ById`; undefined if the name is of another form. */
function objectOfVerb(words: readonly string[]): readonly string[] | undefined {
  const [verb = '', ...rest] = words.filter((word) => !VERB_FILLERS.has(word));
  if (!ENTITY_VERBS.has(verb)) return undefined;
  const byId = rest.at(-2) === 'by' && /^(?:uu|gu)?ids?$/.test(rest.at(-1) ?? '');
  const object = byId ? rest.slice(0, -2).map(singular) : rest;
  return object.some((word) => PREPOSITIONS.has(word)) ? undefined : object;
}

function typeWords(typeName: string): readonly string[] {
  const words = wordsOf(typeName);
  return /^[IT][A-Z][a-z]/.test(typeName) ? words.slice(1) : words;
}

function entityOfType(typeName: string): readonly string[] | undefined {
  const words = typeWords(typeName);
  const last = words.at(-1) ?? '';
  if (KEEPERS.has(last)) return undefined;
  const stem = withoutEndings(ARGUMENTS.has(last) ? words.slice(0, -1) : words, FORMS);
  const object =
    stem.length > 1 ? objectOfVerb(stem[0] === 'create' ? ['get', ...stem.slice(1)] : stem) : undefined;
  if (object) return entityIn(object);
  return ARGUMENTS.has(last) ? undefined : entityIn(stem);
}

function entityOfKeeper(typeName: string): readonly string[] | undefined {
  const words = typeWords(typeName);
  const stem = withoutEndings(words, KEEPERS);
  return stem.length < words.length ? entityIn(stem.map(singular)) : undefined;
}

/** The entity that a bare `id` belongs to: `User.id`, `loadUser(id)` and `UserRepository.find(id)` give `user`. */
export function entityOfOwner({ functionName, typeName = '' }: Owner): readonly string[] | undefined {
  if (!functionName || functionName === 'constructor') return entityOfType(typeName);
  const words = wordsOf(functionName);
  if (/^(?:get |set )?(?:uu|gu)?id$/.test(words.join(' '))) return entityOfType(typeName);
  const object = objectOfVerb(words);
  if (!object) return undefined;
  return object.length > 0 ? entityIn(object) : entityOfKeeper(typeName);
}
