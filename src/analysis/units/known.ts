// Finds calls and fields in the table of known APIs.
import ts from '#typescript';
import { unwrapped } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { unitOfWord } from '../../concepts/units.js';
import { JWT_CLAIMS } from '../../frameworks/jwt.js';
import type { KnownArgument, KnownUnit } from '../../frameworks/known-units.js';
import { handoversOf } from './handovers.js';
import { ARGUMENTS, FIELDS, FLAGS, HEADERS, OPTIONS, RESULTS, SPELLINGS, type Known } from './known-apis.js';
import { certainly, quote, type Measure } from './measure.js';
import { isProduct, type Call } from './operands.js';
import { calleeNameOf, entryOfCall, entryOfField } from './origins.js';
import { declarationOf, initializerOf } from './references.js';
import { named } from './stated.js';

export function measureOfEntry(
  entry: KnownUnit | undefined,
  what: string,
  origin: ts.Node,
): Measure | undefined {
  return entry && certainly(entry.unit, entry.source ? `${what} in ${entry.source}` : what, origin);
}

/** A header, setting or variable that is asked for by a literal: `get('Retry-After')`, `env('TTL_SECONDS')`. */
function keyed(key: ts.Node | undefined): Measure | undefined {
  if (!key || !ts.isStringLiteralLike(key)) return undefined;
  return measureOfEntry(HEADERS(key.text.toLowerCase())[0]?.entry, `\`${key.text}\``, key);
}

export function flagged(flag: ts.Node | undefined): Measure | undefined {
  if (!flag || !ts.isStringLiteralLike(flag)) return undefined;
  return measureOfEntry(FLAGS(flag.text.toUpperCase())[0]?.entry, `\`${flag.text}\``, flag);
}

function unitArgument(checker: ts.TypeChecker, call: Call, position: number): Measure | undefined {
  const node = call.arguments?.[position];
  if (!node || !ts.isStringLiteralLike(node)) return undefined;
  const unit = unitOfWord(node.text) ?? entryOfCall(checker, call, SPELLINGS(node.text))?.unit;
  return unit && certainly(unit, `the argument ${quote(node)}`, node);
}

export function knownResult(checker: ts.TypeChecker, call: ts.CallExpression): Measure | undefined {
  const name = calleeNameOf(checker, call);
  if (name === 'as' || name === 'total') return unitArgument(checker, call, 0);
  if (name === 'diff' && call.arguments.length > 1) return unitArgument(checker, call, 1);
  const entry = entryOfCall(checker, call, RESULTS(name));
  if (entry) return measureOfEntry(entry, `\`${quote(call.expression).slice(1, -1)}()\``, call);
  if (!/^(get|read|header$|env)/i.test(name)) return undefined;
  const key = call.arguments.find(ts.isStringLiteralLike);
  const isSetting = key && /^[\w.:-]+$/.test(key.text) && unitOfWord(key.text) === undefined;
  return keyed(key) ?? (isSetting ? named(key.text, key) : undefined);
}

export function takingAt(
  candidates: readonly Known<KnownArgument>[],
  position: number,
  count: number,
): readonly Known<KnownArgument>[] {
  return candidates.filter(
    ({ entry: { positions, argumentCount = count } }) =>
      positions.includes(position) && argumentCount === count,
  );
}

/** For an item of a command that is spelled out, as in `call('expire', key, 60)` and `pipeline([['expire', key, 60]])`. */
function ofCommand(
  checker: ts.TypeChecker,
  items: readonly ts.Expression[],
  position: number,
  callsOf: () => readonly Call[],
): Measure | undefined {
  const [command] = items;
  if (!command || !ts.isStringLiteralLike(command)) return undefined;
  const candidates = takingAt(ARGUMENTS(command.text.toLowerCase()), position - 1, items.length - 1).filter(
    ({ entry }) => entry.isCommand,
  );
  const entries =
    candidates.length > 0 ? callsOf().map((call) => entryOfCall(checker, call, candidates)) : [];
  return measureOfEntry(entries.find(Boolean), `\`${command.text}\``, command);
}

export function knownItem(
  checker: ts.TypeChecker,
  list: ts.ArrayLiteralExpression,
  position: number,
): Measure | undefined {
  const { elements } = list;
  const callsOf = (): Call[] => handoversOf(checker, list).map(({ call }) => call);
  const isSet = /^(set|getex)$/i.test(nameOfValue(elements[0]) ?? '');
  return (
    ofCommand(checker, elements, position, callsOf) ?? (isSet ? flagged(elements[position - 1]) : undefined)
  );
}

export function knownArgument(checker: ts.TypeChecker, call: Call, position: number): Measure | undefined {
  const name = calleeNameOf(checker, call);
  const all = call.arguments ?? [];
  const entry = entryOfCall(checker, call, takingAt(ARGUMENTS(name), position, all.length));
  if (entry) return measureOfEntry(entry, quote(call.expression), call);
  // After a value that the caller has scaled, a unit labels it; otherwise it may be the unit to convert to.
  const value = all[position];
  const isLabelled =
    /^(add|subtract|duration)$/.test(name) ||
    (value !== undefined && isProduct(value) && /^format/.test(name));
  if (isLabelled && position === 0) return unitArgument(checker, call, 1);
  const before = all[position - 1];
  if (/^(set|append|header|getex$)/.test(name)) return keyed(before) ?? flagged(before);
  return ofCommand(checker, all, position, () => [call]);
}

/** A file that writes its own `exp` and never mentions the standard has tokens of its own making. */
function hasOwnTokens(file: ts.SourceFile): boolean {
  return (
    !/jwt|jose|jsonwebtoken|oidc|\biat\b/i.test(file.text) &&
    /(?<![\w.])exp(:(?! ?number)|,| =| })/.test(file.text.replace(/(const|let) {[^}]*}/g, ''))
  );
}

export interface Field {
  readonly name: string;
  readonly at: ts.Node;
  readonly declaration?: ts.Node | undefined;
  /** Set where the field is read from a value that has no type. */
  readonly isUntyped?: boolean;
}

export function knownField({ name, at, declaration, isUntyped }: Field): Measure | undefined {
  const entry = name.includes('-')
    ? HEADERS(name.toLowerCase())[0]?.entry
    : (entryOfField(declaration, [...FIELDS(name), ...OPTIONS(name)]) ??
      FIELDS(name).find((known) => isUntyped && known.entry.reach === 'untyped')?.entry);
  return entry === JWT_CLAIMS && hasOwnTokens(at.getSourceFile())
    ? undefined
    : measureOfEntry(entry, `\`${name}\``, at);
}

/** An element of the `[seconds, nanoseconds]` that `process.hrtime()` gives. */
export function knownElement(
  checker: ts.TypeChecker,
  tuple: ts.Expression,
  position: number,
): Measure | undefined {
  const unit = (['seconds', 'nanoseconds'] as const)[position];
  if (!unit) return undefined;
  const declaration = ts.isIdentifier(tuple) ? declarationOf(symbolAt(checker, tuple)) : undefined;
  const source = unwrapped((declaration && initializerOf(declaration)) ?? tuple);
  const isHrtime = ts.isCallExpression(source) && nameOfValue(source.expression) === 'hrtime';
  return isHrtime ? certainly(unit, '`process.hrtime()`', source) : undefined;
}
