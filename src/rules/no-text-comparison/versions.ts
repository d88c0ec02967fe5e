import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import {
  fixedTextOf,
  lastNameOf,
  MAX_HOPS,
  methodCallOf,
  resolveVariable,
  unwrap,
  variableOf,
  type Source,
} from '../syntax/expressions.js';
import { moduleOf } from '../syntax/imported.js';

type Node = TSESTree.Node;

const DOTTED = /^v?\d+(\.\d+)+/;
const DATE = /^\d{4}-?\d\d/;
const VERSION = /(version|semver)(_?(string|str))?$/i;
/** Versions of these are often dates or padded counters, which are in order as text. */
const DATED = /api|protocol|migration/i;
const TEXT_METHODS = /^(replace|replaceAll|slice|substring|trim|toString|toLowerCase)$/;

function isNamedVersion(node: Node): boolean {
  const name = lastNameOf(node.type === T.CallExpression ? node.callee : node) ?? '';
  return VERSION.test(name) && !DATED.test(name) && node.type !== T.Literal;
}

/** `process.version`, `process.versions.node`, or the version in a package.json. */
function isKnownVersion(node: Node, source: Source): boolean {
  if (node.type === T.MemberExpression && /^process\.(version$|versions\.)/.test(source.getText(node)))
    return true;
  return lastNameOf(node) === 'version' && /(^|\/)package\.json$/.test(moduleOf(node, source) ?? '');
}

/** Whether a value is evidently a version in a string. One in a number is in order. */
function isVersionText(expression: Node, source: Source, hops = MAX_HOPS): boolean {
  const written = unwrap(expression);
  const isVersion = isNamedVersion(written);
  const node = resolveVariable(written, source);
  const text = fixedTextOf(node);
  if (text !== undefined) return DOTTED.test(text);
  if (isKnownVersion(node, source)) return true;
  const call = methodCallOf(node);
  if (call && TEXT_METHODS.test(call.method))
    return (
      isVersion ||
      isNamedVersion(call.receiver) ||
      (hops > 0 && isVersionText(call.receiver, source, hops - 1))
    );
  const type = variableOf(written, source)?.identifiers[0]?.typeAnnotation?.typeAnnotation;
  return isVersion && type?.type === T.TSStringKeyword;
}

/** The version in `version < other`, where both are strings. */
export function versionComparedAsText(
  { operator, left, right }: TSESTree.BinaryExpression,
  source: Source,
): Node | undefined {
  if (!/^[<>]=?$/.test(operator)) return undefined;
  const sides = [left, right];
  const texts = sides.map((side) => fixedTextOf(resolveVariable(side, source)));
  if (texts.some((text) => DATE.test(text ?? ''))) return undefined;
  const isText = sides.map((side) => isVersionText(side, source));
  // A dotted literal alone may be a decimal, as in `price < '1.5'`.
  const isEvident = isText.some((is, at) => is && (texts[at] === undefined || /\..*\./.test(texts[at])));
  const areVersions = sides.every((side, at) => isText[at] || isNamedVersion(unwrap(side)));
  const isReported = areVersions
    ? isText.includes(true)
    : isEvident && texts.some((text) => DOTTED.test(text ?? ''));
  return isReported ? sides.find((side) => side.type !== T.Literal) : undefined;
}

/** The version in `a.version.localeCompare(b.version)`, or the list in `versions.sort().pop()`. */
export function versionSortedAsText(call: TSESTree.CallExpression, source: Source): Node | undefined {
  const { receiver, method } = methodCallOf(call) ?? {};
  if (!receiver) return undefined;
  if (method === 'localeCompare')
    return call.arguments.length === 1 && isNamedVersion(receiver) ? receiver : undefined;
  if ((method !== 'sort' && method !== 'toSorted') || call.arguments.length > 0) return undefined;
  // Sorting only to have the same order each time is fine, so the newest must be taken.
  const { parent } = call;
  const takesNewest =
    parent.type === T.MemberExpression && /^(pop|at|reverse)$|\.length/.test(source.getText(parent.property));
  const name = lastNameOf(receiver) ?? '';
  return takesNewest && /versions$/i.test(name) && !DATED.test(name) ? receiver : undefined;
}
