// Finds calls and fields in the table of known APIs.
import ts from '#typescript';
import { receiverOf, unwrapped } from '../../ast/expressions.js';
import { bodyOf } from '../../ast/functions.js';
import { nameOfValue } from '../../ast/names.js';
import { signatureOfCall } from '../../ast/signatures.js';
import { symbolAt } from '../../ast/symbols.js';
import { unitOfWord } from '../../concepts/units.js';
import { JWT_CLAIMS } from '../../frameworks/jwt.js';
import type { KnownUnit } from '../../frameworks/known-units.js';
import {
  KNOWN_ARGUMENTS,
  KNOWN_FIELDS,
  KNOWN_FLAGS,
  KNOWN_HEADERS,
  KNOWN_OPTIONS,
  KNOWN_RESULTS,
} from './known-apis.js';
import { certainly, quote, type Measure } from './measure.js';
import { isProduct, type Call } from './operands.js';
import { declarationOf, initializerOf } from './references.js';
import { named } from './stated.js';

function byName<Entry extends KnownUnit>(
  table: readonly Entry[],
): (name: string | undefined) => readonly Entry[] {
  const index = new Map<string | undefined, Entry[]>();
  for (const entry of table) {
    for (const name of entry.names.split(' ')) index.set(name, [...(index.get(name) ?? []), entry]);
  }
  return (name) => index.get(name) ?? [];
}

const results = byName(KNOWN_RESULTS);
const positional = byName(KNOWN_ARGUMENTS);
const options = byName(KNOWN_OPTIONS);
const flags = byName(KNOWN_FLAGS);
const fields = byName(KNOWN_FIELDS);
const headers = byName(KNOWN_HEADERS);

/** The names by which the owner of a member goes: the receiver, the declaring type or module, the package. */
function ownersOf(receiver: ts.Node | undefined, declaration: ts.Node | undefined): string[] {
  const owners = [receiver ? (nameOfValue(receiver) ?? '?') : ''];
  if (!declaration) return owners;
  const holder = ts.findAncestor(
    declaration,
    (node) => ts.isInterfaceDeclaration(node) || ts.isClassLike(node) || ts.isModuleDeclaration(node),
  ) as ts.NamedDeclaration | undefined;
  const from = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(declaration.getSourceFile().fileName)?.[1];
  return [...owners, nameOfValue(holder?.name) ?? '?', from ?? '?'];
}

const isOwnedBy = ({ of }: KnownUnit, owners: readonly string[]): boolean =>
  !of || owners.some((owner) => of.test(owner));

/** A function that the project implements is read instead of looked up. */
function entryFor<Entry extends KnownUnit>(
  checker: ts.TypeChecker,
  call: Call,
  entries: readonly Entry[],
): Entry | undefined {
  if (entries.length === 0) return undefined;
  const declaration = signatureOfCall(checker, call)?.declaration;
  if (declaration && bodyOf(declaration)) return undefined;
  const owners = ownersOf(receiverOf(call.expression), declaration);
  return entries.find((entry) => isOwnedBy(entry, owners));
}

function measure(entry: KnownUnit | undefined, what: string, origin: ts.Node): Measure | undefined {
  return entry && certainly(entry.unit, entry.source ? `${what} in ${entry.source}` : what, origin);
}

/** A header, setting or variable that is asked for by a literal: `get('Retry-After')`, `env('TTL_SECONDS')`. */
function keyed(key: ts.Node | undefined): Measure | undefined {
  if (!key || !ts.isStringLiteralLike(key)) return undefined;
  return measure(headers(key.text.toLowerCase())[0], `\`${key.text}\``, key);
}

function unitArgument(node: ts.Node | undefined): Measure | undefined {
  const unit = node && ts.isStringLiteralLike(node) ? unitOfWord(node.text) : undefined;
  return node && unit && certainly(unit, `the argument ${quote(node)}`, node);
}

export function knownResult(checker: ts.TypeChecker, call: ts.CallExpression): Measure | undefined {
  const name = nameOfValue(call.expression) ?? '';
  const entry = entryFor(checker, call, results(name));
  if (entry) return measure(entry, `\`${quote(call.expression).slice(1, -1)}()\``, call);
  if (name === 'diff' || name === 'as' || name === 'total')
    return unitArgument(call.arguments[name === 'diff' ? 1 : 0]);
  if (!/^(get|read|header$|env)/i.test(name)) return undefined;
  const key = call.arguments.find(ts.isStringLiteralLike);
  const isSetting = key && /^[\w.:-]+$/.test(key.text) && unitOfWord(key.text) === undefined;
  return keyed(key) ?? (isSetting ? named(key.text, key) : undefined);
}

export function knownArgument(checker: ts.TypeChecker, call: Call, position: number): Measure | undefined {
  const name = nameOfValue(call.expression) ?? '';
  const all = call.arguments ?? [];
  const entry = entryFor(
    checker,
    call,
    positional(name).filter(
      ({ positions, argumentCount = all.length }) =>
        positions.includes(position) && argumentCount === all.length,
    ),
  );
  if (entry) return measure(entry, quote(call.expression), call);
  // After a value that the caller has scaled, a unit labels it; otherwise it may be the unit to convert to.
  const value = all[position];
  const isLabelled =
    /^(add|subtract|duration)$/.test(name) ||
    (value !== undefined && isProduct(value) && /^format/.test(name));
  if (isLabelled && position === 0) return unitArgument(all[1]);
  const before = all[position - 1];
  if (!before || !ts.isStringLiteralLike(before)) return undefined;
  if (!/^(set|append|header)/.test(name)) return undefined;
  return keyed(before) ?? measure(flags(before.text.toUpperCase())[0], `\`${before.text}\``, before);
}

export function knownOption(checker: ts.TypeChecker, member: ts.Node, key: string): Measure | undefined {
  let call = member.parent;
  while (ts.isObjectLiteralExpression(call) || ts.isPropertyAssignment(call)) call = call.parent;
  if (!ts.isCallExpression(call)) return undefined;
  const entries = options(nameOfValue(call.expression)).filter(({ keys }) => keys.split(' ').includes(key));
  return measure(entryFor(checker, call, entries), `\`${key}\` of ${quote(call.expression)}`, member);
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
  readonly receiver?: ts.Node | undefined;
  readonly declaration?: ts.Node | undefined;
}

export function knownField({ name, at, receiver, declaration }: Field): Measure | undefined {
  const entries = name.includes('-') ? headers(name.toLowerCase()) : fields(name);
  const entry = entries.find((candidate) => isOwnedBy(candidate, ownersOf(receiver, declaration)));
  return entry === JWT_CLAIMS && hasOwnTokens(at.getSourceFile())
    ? undefined
    : measure(entry, `\`${name}\``, at);
}

/** An element of the `[seconds, nanoseconds]` that `process.hrtime()` gives. */
export function knownElement(
  checker: ts.TypeChecker,
  tuple: ts.Expression,
  position: number,
): Measure | undefined {
  const declaration = ts.isIdentifier(tuple) ? declarationOf(symbolAt(checker, tuple)) : undefined;
  const source = unwrapped((declaration && initializerOf(declaration)) ?? tuple);
  const unit = (['seconds', 'nanoseconds'] as const)[position];
  const isHrtime = ts.isCallExpression(source) && nameOfValue(source.expression) === 'hrtime';
  return unit && isHrtime ? certainly(unit, '`process.hrtime()`', source) : undefined;
}
