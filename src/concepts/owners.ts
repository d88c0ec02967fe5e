// Finds the entity of a bare `id` from the type or function that declares it.
import { nounsOf, PREPOSITIONS } from './phrases.js';
import { singular, wordSet, wordsOf } from './words.js';

/** Where a declaration stands. */
export interface Owner {
  /** The function that takes it as a parameter, or returns it. */
  readonly functionName?: string | undefined;
  /** The class, interface or type alias that holds it or its function. */
  readonly typeName?: string | undefined;
}

/** Where the object type, class or object that has a member stands. */
export interface MemberPlace {
  /** The name of the type, variable, property or parameter that it belongs to. */
  readonly holderName: string | undefined;
  /** Where that is a parameter, its function. */
  readonly parameterOf: Owner | undefined;
  /** Whether it is one of several object types in a union, which may each hold something else under one name. */
  readonly isVariant: boolean;
}

/** In `loadUser({ id })` and `loadUser(options: { id })` the function says whose id it is; in `pin(author: { id })` the parameter does. */
export function ownerAt({ holderName, parameterOf, isVariant }: MemberPlace): Owner {
  const isArguments = /^(?:opts|options|params|args|input|props|query|where)?$/.test(holderName ?? '');
  if (parameterOf && isArguments) return parameterOf;
  return isVariant ? {} : { typeName: holderName };
}

/** Verbs that act on one whole entity, so that their object is the entity. */
const ENTITY_VERBS = wordSet(`
  get load find fetch read retrieve lookup delete remove destroy update patch edit upsert has exists use
  archive unarchive restore recover cancel activate deactivate enable disable ban unban block unblock
  publish unpublish approve reject revoke close open start stop pause resume save show view observe watch
  lock unlock suspend refund ship complete
`);
/** `deleteUserProfile(id)` takes a profile's id, whereas `getUserProfile(id)` may take a user's. */
const WHOLE_ENTITY_VERBS = wordSet('delete destroy archive revoke cancel upsert');
const VERB_FILLERS = wordSet('one many all unique soft hard async sync or fail throw null');

/** Endings of classes such as `UserRepository`, whose methods take that entity's `id`. */
const STORES = wordSet('repository repo service store dao controller resolver api manager');
/** Endings that leave the entity as it is: a `UserDto` has a user's id. */
const FORMS = wordSet(`
  dto entity model row record schema table data info details summary attributes fields json base interface
  type response payload input object impl implementation stub view resource instance like
`);
/** Types that are arguments: they name an entity only after a verb, as `DeleteUserParams` does. */
const ARGUMENTS = wordSet('params parameters args arguments options opts request command query variables');

/** Words for an attribute or a piece of code, which name no entity: `Handler.id` gets no type. */
const NO_ENTITY = wordSet(`
  name title label status state count size value text content type kind path url uri key index list map set
  config configuration settings option options props prop context ctx result error data info details meta
  metadata item entry object obj entity model record row base common generic abstract ref reference id
  handler listener callback hook provider factory builder helper util wrapper cache filter param params arg
  args input output response payload body definition descriptor spec property attribute field with
  identifiable identified crud default async it t self instance icon color style class action hit change datum create update
  search custom success warning mode divider rect pair private public executor confirmation api history
  timeout timer interval function draft identifier patch mutation selection core dynamic optimistic
`);

/** Parts of a page, whose ids tie markup together. */
export const PAGE_PARTS = wordSet(`
  dom html aria css svg element el elem input label description button btn checkbox radio textarea select
  listbox combobox dialog modal popover popup tooltip menu menuitem tab tabpanel panel heading header footer
  title legend hint helper anchor container wrapper portal div span canvas iframe gradient clip mask
  trigger control controls labelledby describedby toast dropdown accordion testid test
`);

const NOUNS_IN_ING = wordSet('booking meeting listing posting building training recording rating ring');

function entityIn(words: readonly string[]): readonly string[] | undefined {
  const nouns = nounsOf(words);
  const head = nouns.at(-1);
  if (head === undefined || words.some((word) => PREPOSITIONS.has(word) || word === 'context'))
    return undefined;
  const isNoun =
    singular(head) === head && !/\d$/.test(head) && (!head.endsWith('ing') || NOUNS_IN_ING.has(head));
  return isNoun && !NO_ENTITY.has(head) && !PAGE_PARTS.has(head) ? nouns : undefined;
}

function withoutEndings(words: readonly string[], endings: ReadonlySet<string>): readonly string[] {
  return words.slice(0, Math.max(1, words.findLastIndex((word) => !endings.has(word)) + 1));
}

interface Action {
  readonly verb: string;
  /** The words after the verb, up to `ById`. */
  readonly object: readonly string[];
  readonly byId: boolean;
}

function actionIn(words: readonly string[]): Action {
  const [verb = '', ...rest] = words.filter((word) => !VERB_FILLERS.has(word));
  const byId = rest.at(-2) === 'by' && /^(?:uu|gu)?ids?$/.test(rest.at(-1) ?? '');
  return { verb, object: byId ? rest.slice(0, -2).map(singular) : rest, byId };
}

function typeWords(typeName: string): readonly string[] {
  const words = wordsOf(typeName);
  // `IUser`, `TUser` and the schema `zUser` all describe a user.
  return /^[ITZz][A-Z][a-z]/.test(typeName) ? words.slice(1) : words;
}

function entityOfType(typeName: string): readonly string[] | undefined {
  const words = typeWords(typeName);
  const last = words.at(-1) ?? '';
  // A `UserDocument` may have a user's id or one of its own.
  if (STORES.has(last) || (words.length > 1 && /^doc(?:ument)?$/.test(last))) return undefined;
  const stem = withoutEndings(ARGUMENTS.has(last) ? words.slice(0, -1) : words, FORMS);
  const { verb, object } = actionIn(stem);
  if (object.length > 0 && (ENTITY_VERBS.has(verb) || verb === 'create')) return entityIn(object);
  return ARGUMENTS.has(last) || stem.some((word) => /^(?:delete|remove)$/.test(word))
    ? undefined
    : entityIn(stem);
}

/** For a method with no object: `UserRepository.save(id)`, or `User.find(id)` on a model. */
function entityOfStore(typeName: string, { verb, byId }: Action): readonly string[] | undefined {
  const words = typeWords(typeName);
  const stem = withoutEndings(words, STORES);
  const isStore = stem.length < words.length || byId || verb === 'find';
  return isStore && !STORES.has(stem.at(-1) ?? '') ? entityIn(stem.map(singular)) : undefined;
}

const isAccessor = (functionName: string): boolean =>
  /^(?:constructor|(?:get|set)?_?(?:uu|gu)?id)$/i.test(functionName);

/** The words between `By` and a final `Id`: `shop` in `getStaffByShopId`, but nothing in `findByIdAndShopId`. */
function keyIn(functionName: string | undefined): readonly string[] | undefined {
  const words = wordsOf(functionName ?? '');
  const [by, key] = [words.lastIndexOf('by'), words.slice(words.lastIndexOf('by') + 1, -1)];
  const isOneKey = by >= 0 && key.length > 0 && !key.some((word) => /^(?:and|or)$/.test(word));
  return isOneKey && /^(?:uu|gu)?ids?$/.test(words.at(-1) ?? '') ? key : undefined;
}

/** In `getPostByUserId(id, userId)` the key has a parameter of its own, so the function's name says nothing of `id`. */
export function ownerBeside(owner: Owner, siblings: () => readonly string[]): Owner {
  const head = keyIn(owner.functionName)?.at(-1);
  return head !== undefined && siblings().some((name) => wordsOf(name).includes(head)) ? {} : owner;
}

/** The entity that a bare `id` may belong to. Enough to match a type that the user has named, not to propose one. */
export function possibleEntityOfOwner({ functionName, typeName = '' }: Owner): readonly string[] | undefined {
  if (!functionName || isAccessor(functionName)) return entityOfType(typeName);
  const key = keyIn(functionName);
  if (key) return entityIn(key);
  const action = actionIn(wordsOf(functionName));
  if (action.object.length === 0) return entityOfStore(typeName, action);
  return ENTITY_VERBS.has(action.verb) ? entityIn(action.object) : undefined;
}

/** The entity that a bare `id` belongs to: `User.id`, `loadUser(id)` and `UserRepository.find(id)` give `user`. */
export function entityOfOwner(owner: Owner): readonly string[] | undefined {
  const entity = possibleEntityOfOwner(owner);
  const { verb, object, byId } = actionIn(wordsOf(owner.functionName ?? ''));
  const isCertain =
    keyIn(owner.functionName) !== undefined ||
    object.length < 2 ||
    entity?.length === 1 ||
    byId ||
    WHOLE_ENTITY_VERBS.has(verb);
  // A name of three words or more mostly belongs to a piece of code, such as `RouteMatchCache`.
  return isCertain && entity && entity.length <= 2 ? entity : undefined;
}
