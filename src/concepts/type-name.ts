import { pascalCase, wordsOf } from './words.js';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;

/** Words that cannot name a type and its companion value. */
const KEYWORDS = new Set(
  `abstract any arguments as asserts await bigint boolean break case catch class const continue debugger declare
  default delete do else enum eval export extends false finally for function if implements import in infer
  instanceof interface intrinsic is keyof let never new null number object package private protected public
  readonly return satisfies static string super switch symbol this throw true try type typeof undefined unique
  unknown var void while with yield`.split(/\s+/),
);

/** Built-ins that an import of the same name would hide from the code around it. */
const BUILT_INS = new Set(
  `Array ArrayBuffer Awaited BigInt Boolean Date Error Exclude Extract Function Infinity Intl Iterable JSON Map Math
  NaN NonNullable Number Object Omit Parameters Partial Pick Promise Proxy RangeError Readonly ReadonlyArray Record
  Reflect RegExp Required ReturnType Set String Symbol Temporal TypeError URL URLSearchParams WeakMap
  WeakSet`.split(/\s+/),
);

export function isIdentifier(name: string): boolean {
  return IDENTIFIER.test(name) && !KEYWORDS.has(name);
}

/** Why a name cannot be given to a new type, with the way out; undefined if it can. */
export function typeNameProblem(name: string): string | undefined {
  const quoted = JSON.stringify(name);
  const advice = 'Name the concept, such as UserId.';
  if (KEYWORDS.has(name)) return `${quoted} is a keyword, so it is not a valid type name. ${advice}`;
  if (BUILT_INS.has(name)) return `${quoted} is not a valid type name: it would hide the built-in. ${advice}`;
  if (IDENTIFIER.test(name) && /^[$_]*[\p{Lu}\p{Lo}]/u.test(name)) return undefined;
  const mended = pascalCase(wordsOf(name));
  const canMend = isIdentifier(mended) && !BUILT_INS.has(mended);
  return `${quoted} is not a valid type name. ${canMend ? `Did you mean ${mended}?` : advice}`;
}
