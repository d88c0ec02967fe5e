// Which declarations are meant to hold a plain value, although their names are a concept's.
import type { Owner } from './owners.js';
import { wordSet, wordsOf } from './words.js';

/** The function that takes a parameter. */
export interface Receiver {
  readonly parameterCount: number;
  /** Its return type as written, or empty. */
  readonly returnType: string;
}

export interface PlainCandidate {
  /** For a result, the function's. */
  readonly name: string;
  readonly owner: Owner;
  readonly isResult: boolean;
  /** Only for a parameter. */
  readonly receiver: Receiver | undefined;
}

/**
 * - `raw`: its name says that it is unchecked (`rawUserId`).
 * - `input`: a validator or parser is given it (`isValidEmail(email)`).
 * - `unwrapped`: the function exists to return a plain number (`toSeconds()`).
 * - `own`: it belongs to the type's own class or constructor function.
 */
export type PlainPurpose = 'raw' | 'input' | 'unwrapped' | 'own';

const CHECKING_VERBS = wordSet(
  'is validate assert ensure check parse to as make create normalize normalise canonicalize brand try safe',
);
const FILLERS = wordSet('valid id format string or throw parse from');
const CONVERTING_VERBS = wordSet('parse to as from of brand unsafe');
const CREATING_VERBS = wordSet('create make new');

/** `toUserId`, `validateEmail`, or a `parse` with one parameter. */
function isNamedForChecking(functionName: string, type: string, { parameterCount }: Receiver): boolean {
  const [verb = '', ...rest] = wordsOf(functionName);
  if (rest.length === 0) return /^(?:is|parse|validate)$/.test(verb) && parameterCount === 1;
  const typeWords = wordsOf(type);
  return (
    CHECKING_VERBS.has(verb) &&
    rest.includes(typeWords.at(-1) ?? '') &&
    rest.every((word) => typeWords.includes(word) || FILLERS.has(word))
  );
}

/** `isValidSender(sender)` and `isAbsoluteUrl(url)` exist to be given any text. */
function isCheckOf(name: string, functionName: string): boolean {
  const isCheck = /^is(?:Valid|\w*(?:Url|URL|Uri|URI)$)/.test(functionName);
  return isCheck && functionName.toLowerCase().endsWith(name.toLowerCase());
}

/** `from(id: string): UserId` makes the type from text. `createUser(invitedUserId: string): UserId` does not. */
function constructs(functionName: string, type: string, { returnType }: Receiver): boolean {
  const returned: readonly string[] = returnType.includes('{') ? [] : (returnType.match(/[\w$]+/g) ?? []);
  if (!returned.includes(type) && !(type === 'HttpUrl' && returned.includes('URL'))) return false;
  const [verb = '', ...rest] = wordsOf(functionName).filter((word) => word !== 'try' && word !== 'safe');
  const isAboutType = rest.length === 0 || rest.at(-1) === wordsOf(type).at(-1);
  return CONVERTING_VERBS.has(verb) || (CREATING_VERBS.has(verb) && isAboutType);
}

function isUncheckedInput(name: string, functionName: string, type: string, receiver: Receiver): boolean {
  const guarded = /^(?:asserts\s+([\w$]+)|([\w$]+)\s+is\b)/.exec(receiver.returnType);
  if (guarded) return (guarded[1] ?? guarded[2]) === name;
  return (
    isCheckOf(name, functionName) ||
    isNamedForChecking(functionName, type, receiver) ||
    constructs(functionName, type, receiver)
  );
}

/** Why a declaration should not get a type, or undefined if it should. */
export function purposeOfPlain(
  { name, owner, isResult, receiver }: PlainCandidate,
  type: string,
): PlainPurpose | undefined {
  if (receiver && isUncheckedInput(name, owner.functionName ?? '', type, receiver)) return 'input';
  if (/^_*(?:raw|unsafe|unparsed|unvalidated|untrusted)[A-Z_]/.test(name)) return 'raw';
  if (isResult && /^to(?:Epoch)?(?:(?:Nano|Micro|Milli)?seconds|Minutes|Hours|Days)$/i.test(name))
    return 'unwrapped';
  return owner.typeName === type || owner.functionName === type ? 'own' : undefined;
}
