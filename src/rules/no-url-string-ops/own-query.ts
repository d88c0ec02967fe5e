// Whether a URL may have a query already, so that appending `?` gives it two.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { builtTextOf } from '../syntax/built-text.js';
import {
  fixedTextOf,
  lastNameOf,
  MAX_HOPS,
  methodCallOf,
  resolveVariable,
  variableOf,
} from '../syntax/expressions.js';
import type { UrlValues } from './url-values.js';

type Node = TSESTree.Node;

const BASES = /(base|root|origin|endpoint|api|server)(_?(url|uri|path))?$/i;

/** The method's name, for a call such as `url.split('?')`. */
function methodGivenQuestionMark(node: Node | undefined): string {
  const isGiven = node?.type === T.CallExpression && fixedTextOf(node.arguments[0]) === '?';
  return (isGiven && methodCallOf(node)?.method) || '';
}

/** Whether a value is the first piece of a `split('?')`, by index or by destructuring. */
function isPieceBeforeQuery(value: Node, urls: UrlValues): boolean {
  if (value.type === T.MemberExpression) {
    const list = resolveVariable(value.object, urls.source);
    return urls.source.getText(value.property) === '0' && methodGivenQuestionMark(list) === 'split';
  }
  const { node, name } = variableOf(value, urls.source)?.defs[0] ?? {};
  if (node?.type !== T.VariableDeclarator || node.id.type !== T.ArrayPattern) return false;
  return node.id.elements[0] === name && methodGivenQuestionMark(node.init ?? undefined) === 'split';
}

/** Whether the code cut the query off, or looked for one in the value or in what it was sliced from. */
function isQueryHandled(value: Node, urls: UrlValues, hops = MAX_HOPS): boolean {
  const isSearched = variableOf(value, urls.source)?.references.some(({ identifier }) =>
    /^(includes|indexOf)$/.test(methodGivenQuestionMark(identifier.parent.parent)),
  );
  const resolved = resolveVariable(value, urls.source);
  if (isSearched || isPieceBeforeQuery(resolved, urls)) return true;
  const call = methodCallOf(resolved);
  return (
    !!call &&
    hops > 0 &&
    /^(slice|substring)$/.test(call.method) &&
    isQueryHandled(call.receiver, urls, hops - 1)
  );
}

/** A base has no query, and neither has a path that was just written out. */
export function mayHaveQuery(base: Node, urls: UrlValues): boolean {
  if (isQueryHandled(base, urls)) return false;
  const { template } = builtTextOf(resolveVariable(base, urls.source));
  if (template.includes('/')) return template.includes('?');
  return !BASES.test(lastNameOf(base.type === T.CallExpression ? base.callee : base) ?? '');
}
