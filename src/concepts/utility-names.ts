import { pascalCase, singular, wordSet, wordsOf } from './words.js';

/** What a type does for its values. Free functions that do these things suggest a missing type. */
export type Operation = 'validate' | 'canonical' | 'compare' | 'equals' | 'convert';

/** What a function's name says that it does, and to what. */
export interface UtilityName {
  readonly operation: Operation | undefined;
  /** The singular words that are left without the operation: `compareSeriesIds` gives `series`, `id`. */
  readonly noun: readonly string[];
  /** What it converts: `yearFromIsbn` and `isbnToYear` give `isbn`. */
  readonly source: readonly string[];
  /** What it makes: `createSeriesId` gives `series`, `id`. */
  readonly product: readonly string[] | undefined;
  /** Whether it uses a value to reach something else: `findByUserId`, `saveToken`. */
  readonly isService: boolean;
}

const OPERATIONS: readonly (readonly [Operation, ReadonlySet<string>])[] = [
  ['equals', wordSet('equal eq same equivalent equality')],
  ['compare', wordSet('compare cmp comparator comparer')],
  ['canonical', wordSet('canonical canonicalize canonicalise normalize normalise normalized normalised')],
  ['validate', wordSet('validate valid invalid assert ensure check verify')],
  ['convert', wordSet('parse format stringify sanitize sanitise encode decode escape unescape mask split')],
];

const FILLERS = wordSet('is are get to as try a an the of or throw');

const PRODUCES = /^(?:create|make|build|generate|new|random|format|encode|join|(?:string )?to) (.+)/;

const SERVICE_VERBS =
  wordSet(`from use on handle set save store load fetch find lookup query read write delete update
  insert register unregister track send emit dispatch notify log render open close start stop subscribe cache
  remember forget revoke select navigate mock`);

/** Words that say which of several values a parameter is, or what it is made of, but not what it means. */
const PLACEHOLDERS =
  wordSet(`left right lhs rhs first second other another one two raw maybe possible candidate
  given expected actual old new current prev previous next input output value val str string text num n arg
  param data source src target the this that to from`);

export function readUtilityName(name: string): UtilityName {
  const words = wordsOf(name).map((word) => (word === 'equals' || word === 'ids' ? singular(word) : word));
  const [operation, verbs] = OPERATIONS.find(([, known]) => words.some((word) => known.has(word))) ?? [];
  const isVerb = (word: string): boolean =>
    FILLERS.has(word) || (verbs !== undefined && OPERATIONS.some(([, known]) => known.has(word)));
  return {
    operation,
    noun: asOne(words.filter((word) => !isVerb(word) && word !== 'and')),
    source: asOne(sourceIn(words)),
    product: PRODUCES.exec(words.join(' '))?.[1]?.split(' '),
    isService: words.includes('by') || (SERVICE_VERBS.has(words[0] ?? '') && operation === undefined),
  };
}

/** Whether a function is named for making a proper value out of any text, as `parse` and `normalize` are. */
export function takesRawInput(name: string): boolean {
  return /^(parse|normali[sz]e|canonicali[sz]e|saniti[sz]e|decode)$/.test(wordsOf(name)[0] ?? '');
}

function asOne(words: readonly string[]): readonly string[] {
  return words.map((word, index) => (index === words.length - 1 ? singular(word) : word));
}

function sourceIn(words: readonly string[]): readonly string[] {
  const [from, to] = [words.indexOf('from'), words.indexOf('to')];
  if (from > 0) return words.slice(from + 1);
  return words.slice(0, Math.max(to, 0)).filter((word) => word !== 'convert' && !PLACEHOLDERS.has(word));
}

/** The words that say what a parameter means: `leftSeriesId` gives `series`, `id`; `value` and `b` give none. */
export function meaningOf(parameter: string): readonly string[] {
  const words = wordsOf(parameter).map((word) =>
    /^(base|sha|utf|ipv)\d/.test(word) ? word : word.replace(/\d+$/, ''),
  );
  return asOne(words.filter((word) => word.length > 1 && !PLACEHOLDERS.has(word)));
}

/** Words that name a concept only after another word: `ticketCode` does, and `code` does not. */
const OPEN_HEADS = /^(id|key|name|code|type|kind|number)$/;
/** Words for plain data or measures, which no type should be named after. */
const NO_CONCEPT =
  /^(index|count|length|size|offset|position|char|character|byte|line|word|message|content|body|json|string|text|value|object|array|error|prefix|suffix|integer|int|bit|float|double|min|max|start|end|option|prop|property|field|item|element|title|description|param)$/;

export const isOpen = (concept: readonly string[]): boolean =>
  concept.length === 1 && OPEN_HEADS.test(concept.join());
export const isPlainData = (concept: readonly string[]): boolean =>
  NO_CONCEPT.test(concept.at(-1) ?? 'value');

/** The type that a parameter's name alone calls for, of any domain: `rawTicketCode` gives `TicketCode`. */
export function typeNamedBy(parameter: string): string | undefined {
  const meaning = meaningOf(parameter);
  const isVague = meaning.length < 2 && (isOpen(meaning) || isPlainData(meaning));
  return isVague ? undefined : pascalCase(meaning);
}

/** The concept that a helper class or module is named for: `SeriesIdUtils` gives `series`, `id`. */
export function topicOf(holder: string): readonly string[] {
  const catchAll = /^(util|utility|helper|tool|function|fn|lib|common|shared|index|misc)$/;
  return asOne(wordsOf(holder).filter((word) => !catchAll.test(singular(word))));
}

const PICKS_APART =
  wordSet(`split slice substring substr startsWith endsWith indexOf lastIndexOf includes charAt
  charCodeAt codePointAt at match matchAll search replace replaceAll`);
const RESHAPES =
  wordSet(`length trim trimStart trimEnd toLowerCase toUpperCase toLocaleLowerCase toLocaleUpperCase
  normalize padStart padEnd localeCompare concat toFixed toPrecision`);

/** How closely code looks at a value: it takes it apart, or just reads or reshapes it as a whole. */
export type Scrutiny = 'parts' | 'whole';

export function scrutinyOfMember(member: string): Scrutiny | undefined {
  if (PICKS_APART.has(member)) return 'parts';
  return RESHAPES.has(member) ? 'whole' : undefined;
}

/** What a well-known function or method, given by its last name, does with its argument. */
export function scrutinyOfCallee(callee: string): Scrutiny | undefined {
  if (/^(test|exec|URL)$/.test(callee)) return 'parts';
  const readsWhole =
    /^(localeCompare|parseInt|parseFloat|Number|BigInt|(en|de)codeURI(Component)?|is(Safe)?Integer|isFinite|isNaN|abs|round|floor|ceil|trunc)$/;
  return readsWhole.test(callee) ? 'whole' : undefined;
}

/** Arithmetic and order read a value as a whole. `===` only passes it along. */
export function scrutinyOfOperator(operator: string): Scrutiny | undefined {
  return /^(?:[-+*/%<>]|[<>]=)$/.test(operator) ? 'whole' : undefined;
}

/** A function that waits for something is a service, and a deprecated one has been replaced already. */
export function mayBeUtility(facts: {
  readonly isAsync: boolean;
  readonly returnType: string;
  readonly comments: string;
}): boolean {
  const { isAsync, returnType, comments } = facts;
  return !isAsync && !/^(?:Promise|Observable)\b/.test(returnType) && !comments.includes('@deprecated');
}

/** The name that says what a parameter holds: `Sku` in `value: Sku`, if that is a plain alias. */
export const tellingNameOf = (name: string, alias = ''): string =>
  meaningOf(alias).length > 0 ? alias : name;
