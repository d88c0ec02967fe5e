// The units that libraries fix for the keys of an object that they are given.
import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { branchesOf, unwrapped } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { contains, walk } from '../../ast/walk.js';
import type { KnownOption } from '../../frameworks/known-units.js';
import { handoversOf, type Handover } from './handovers.js';
import { isAmong, OPTIONS, OPTIONS_BY_PATH } from './known-apis.js';
import { flagged, measureOfEntry } from './known.js';
import type { Measure } from './measure.js';
import { calleeNameOf, entryOfCall, entryOfField, entryOfUntypedCall } from './origins.js';
import { initializerOf, propertyGivenBy, referencesIn } from './references.js';

export type Member = ts.PropertyAssignment | ts.ShorthandPropertyAssignment;

export const isMember = (node: ts.Node): node is Member =>
  ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);

/** The property that a parameter's type declares at the end of a path. */
function propertyAt(checker: ts.TypeChecker, { argument, path }: Handover): ts.Declaration | undefined {
  let type = checker.getContextualType(argument);
  let property: ts.Symbol | undefined;
  for (const key of path) {
    const parts = unionPartsOf(type).flatMap((part) => unionPartsOf(part.getNumberIndexType() ?? part));
    property = parts.map((part) => checker.getPropertyOfType(part, key)).find(Boolean);
    type = property && checker.getTypeOfSymbol(property);
  }
  return property?.declarations?.[0];
}

export function optionAt(checker: ts.TypeChecker, handover: Handover): KnownOption | undefined {
  const { call, path } = handover;
  const callee = calleeNameOf(checker, call);
  const byKey = OPTIONS(path.at(-1) ?? '');
  const byPath = OPTIONS_BY_PATH.filter(
    ({ entry }) => isAmong(callee, entry.names) && isAmong(path.join('.'), entry.keys),
  );
  return (
    (byKey.length > 0 ? entryOfField(propertyAt(checker, handover), byKey) : undefined) ??
    entryOfUntypedCall(
      checker,
      call,
      byKey.filter(({ entry }) => isAmong(callee, entry.names)),
    ) ??
    entryOfCall(checker, call, byPath)
  );
}

function optionOf(checker: ts.TypeChecker, member: Member): KnownOption | undefined {
  const key = nameOfValue(member.name) ?? '';
  const candidates = OPTIONS(key);
  const declared =
    candidates.length > 0 ? entryOfField(propertyGivenBy(checker, member), candidates) : undefined;
  if (declared) return declared;
  // A key that is written again before the object is handed over may have been converted.
  const isUnchanged = ({ call }: Handover): boolean =>
    contains(call, member) || referencesIn(checker, member, member.getSourceFile()).writes.length === 0;
  const handovers = handoversOf(checker, member.parent, [key]);
  return handovers
    .map((handover) => {
      const option = optionAt(checker, handover);
      return option && isUnchanged(handover) ? option : undefined;
    })
    .find(Boolean);
}

const typeFlagsOf = (checker: ts.TypeChecker, value: ts.Expression): ts.TypeFlags =>
  checker.getNonNullableType(checker.getTypeAtLocation(unwrapped(value))).flags;

export function knownOption(checker: ts.TypeChecker, member: Member): Measure | undefined {
  const key = `\`${nameOfValue(member.name)}\``;
  if (key === '`value`') {
    const tag = member.parent.properties.find(({ name }) => nameOfValue(name) === 'type');
    return flagged(tag && initializerOf(tag));
  }
  const option = optionOf(checker, member);
  const value = initializerOf(member);
  return option?.unitOfText && value && typeFlagsOf(checker, value) & ts.TypeFlags.StringLike
    ? measureOfEntry({ ...option, unit: option.unitOfText }, `${key} given as text`, member)
    : measureOfEntry(option, key, member);
}

export interface AmountAsText {
  readonly value: ts.Expression;
  readonly key: string;
  readonly option: KnownOption;
  /** False for a value of type `any`, which may as well be a number or have a unit. */
  readonly isCertain: boolean;
}

/** Where an option that reads `'3600'` in another unit than `3600` is given digits as text, or may be. */
export function amountsAsTextIn(checker: ts.TypeChecker, file: ts.SourceFile): AmountAsText[] {
  const found: AmountAsText[] = [];
  walk(file, (node) => {
    if (!isMember(node)) return;
    const key = nameOfValue(node.name) ?? '';
    const option = OPTIONS(key).some(({ entry }) => entry.unitOfText) ? optionOf(checker, node) : undefined;
    const given = initializerOf(node);
    if (!option?.unitOfText || !given) return;
    for (const value of branchesOf(unwrapped(given))) {
      const isCertain = ts.isStringLiteralLike(value) && /^\d+$/.test(value.text);
      if (isCertain || typeFlagsOf(checker, value) & ts.TypeFlags.Any)
        found.push({ value, key, option, isCertain });
    }
  });
  return found;
}
