import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { startsWithScheme } from '../../kinds/url/schemes.js';
import { builtTextOf, HOLE, type BuiltText } from '../syntax/built-text.js';
import {
  callTaking,
  outerExpressionOf,
  enclosingFunctionOf,
  fixedTextOf,
  lastNameOf,
  methodCallOf,
  resolveVariable,
  variableOf,
} from '../syntax/expressions.js';
import type { Fault } from './hazards.js';
import { mayHaveQuery } from './own-query.js';
import { isCode, isFreeText, isHarmless } from './pieces.js';
import type { UrlValues } from './url-values.js';

type Node = TSESTree.Node;

const pattern = (text: string): RegExp => new RegExp(text.replaceAll('§', HOLE), 'i');

/** Each is tried on the template before a hole, or on a whole template; `§` is a hole. */
const IN_QUERY_VALUE = pattern('([?&]|^§§|^[\\w.-]+=[^&]*&)[\\w.§[\\]-]+=[^&#]*$');
const IN_FRAGMENT_VALUE = pattern('#[\\w.-]+=[^&]*$');
const OPENS_PAIRS = pattern('^[\\w.-]+=§&[\\w.-]+=');
const PAIR = pattern('^[\\w.§[\\]-]+=§$');
const ABSOLUTE = pattern('^§:?//');
const IN_AUTHORITY = pattern('^[^/]*//[^/?#]*$');
const HOST_ALONE = pattern('^[\\w§]+:?//§/?$');
const CREDENTIALS = pattern('^[^/]*//[^/?#]*@');
const APPENDS_QUERY = pattern('^§/?[?&]([\\w.[\\]-]+=|§)');
const APPENDS = pattern('^§([/?&#§]|[\\w.-]+/)');
const BREAKS = /[\s"'<>`()]/;
/** How much text before a hole is searched. The limit keeps the patterns above fast on a huge template. */
const LONGEST_URL = 2000;

const WHOLE_PATHS = /(path|pathname|route|endpoint|prefix|suffix|query|params|search|hash|qs|url|uri)$/i;
/** Calls that only show or search for a URL, such as `log(url + '/a')`. */
const NOT_FOLLOWED =
  /^(log|debug|info|warn|error|trace|verbose|fatal|print|RegExp|startsWith|endsWith|includes)$|(Error|Exception)$/;

/** Whether the text becomes one of several pieces that are joined with `&`. */
function isJoinedAsQuery(node: Node, urls: UrlValues): boolean {
  const endsInJoin = (start: Node | undefined, hops: number): boolean => {
    let chain = start;
    while (chain?.parent?.type === T.MemberExpression && chain.parent.parent.type === T.CallExpression) {
      const call = chain.parent.parent;
      if (lastNameOf(call.callee) === 'join') return fixedTextOf(call.arguments[0]) === '&';
      chain = call;
    }
    return (
      chain?.parent?.type === T.VariableDeclarator && hops > 0 && isListJoined(chain.parent.id, hops - 1)
    );
  };
  const isListJoined = (list: Node, hops: number): boolean =>
    (variableOf(list, urls.source)?.references ?? []).some(({ identifier }) => endsInJoin(identifier, hops));

  const { parent } = outerExpressionOf(node);
  if (parent?.type === T.ArrayExpression) return endsInJoin(parent, 1);
  const call = callTaking(node);
  const push = call && methodCallOf(call);
  if (push?.method === 'push') return isListJoined(push.receiver, 0);
  return endsInJoin(enclosingFunctionOf(node)?.parent, 1);
}

/** Each hole with the text before it, back to the nearest blank, quote or bracket. */
function holesWithPrefixes({ template, holes }: BuiltText): { hole: Node; before: string }[] {
  let at = -1;
  return holes.map((hole) => {
    at = template.indexOf(HOLE, at + 1);
    return {
      hole,
      before:
        template
          .slice(Math.max(0, at - LONGEST_URL), at)
          .split(BREAKS)
          .at(-1) ?? '',
    };
  });
}

function queryValueFaults(text: BuiltText, node: Node, urls: UrlValues): Fault[] {
  const { template, holes } = text;
  if (!template.includes('=')) return [];
  const isBarePairs = OPENS_PAIRS.test(template) || (PAIR.test(template) && isJoinedAsQuery(node, urls));
  const isAfterUrl = !!holes[0] && urls.partOf(holes[0]) === 'url';
  const values = holesWithPrefixes(text).filter(({ hole, before }) => {
    const isValue = isBarePairs
      ? before.endsWith('=')
      : IN_FRAGMENT_VALUE.test(before) ||
        (IN_QUERY_VALUE.test(before) && (isAfterUrl || /[?&]/.test(before)));
    // In `?a=1${more}` the hole continues the query rather than the value.
    const isContinuation = /[^=:,/+]$/.test(before);
    return isValue && !isContinuation && !isHarmless(hole, urls);
  });
  return values.map(({ hole }) => ({ hazard: 'queryValue', value: hole, isUnlikely: isCode(hole, urls) }));
}

/** An author who encodes some segments has judged the others, so those are left to `strict`. */
function segmentFaults(text: BuiltText, urls: UrlValues): Fault[] {
  const inPath = holesWithPrefixes(text).filter(
    ({ before }) => before.includes('/') && !/[?#]/.test(before) && !IN_AUTHORITY.test(before),
  );
  const open = inPath.filter(({ hole, before }) => {
    const name = lastNameOf(hole.type === T.CallExpression ? hole.callee : hole) ?? '';
    return !before.endsWith(HOLE) && !WHOLE_PATHS.test(name) && !isHarmless(hole, urls);
  });
  const isJudged = inPath.some(({ hole }) => urls.source.getText(hole).startsWith('encodeURIComponent('));
  const isUnlikely = isJudged || !open.some(({ hole }) => isFreeText(hole, urls));
  return open.map(({ hole }) => ({
    hazard: 'pathSegment',
    value: hole,
    isUnlikely: isUnlikely || isCode(hole, urls),
  }));
}

function faultsOfAbsolute(text: BuiltText, node: Node, urls: UrlValues): Fault[] {
  const { template } = text;
  const open = holesWithPrefixes(text).filter(({ hole }) => !isHarmless(hole, urls));
  if (template.startsWith('file:')) return open.map(({ hole }) => ({ hazard: 'fileUrl', value: hole }));
  // Giving a host a scheme is the only way to have `URL` parse it.
  if (HOST_ALONE.test(template) && lastNameOf(callTaking(node)?.callee) === 'URL') return [];
  const credentialsEnd = CREDENTIALS.exec(template)?.[0].length ?? 0;
  const authorities = open.filter(({ hole, before }) => {
    const isParsedHost =
      hole.type === T.MemberExpression && /(location|url|headers)\??\.host$/i.test(urls.source.getText(hole));
    return (
      IN_AUTHORITY.test(before) && !isParsedHost && !/^(pathname|search|hash)$/.test(lastNameOf(hole) ?? '')
    );
  });
  const paths = open.filter(({ before }) => before.endsWith('/') && !IN_AUTHORITY.test(before));
  return [
    ...authorities.map(({ hole, before }): Fault => {
      const isUnlikely = before.length >= credentialsEnd || isCode(hole, urls);
      return { hazard: 'authority', value: hole, isUnlikely };
    }),
    ...segmentFaults(text, urls),
    ...paths.map(({ hole }): Fault => ({ hazard: 'join', value: hole, isUnlikely: true })),
  ];
}

function faultsAfterBase(text: BuiltText, base: Node, node: Node, urls: UrlValues): Fault[] {
  const { template, holes } = text;
  const name = lastNameOf(base) ?? '';
  const part = urls.partOf(base);
  if (part === 'query') return [];
  const isFixed = urls.isConstant(base) || name === 'pathname' || part === 'origin';
  const second = template.startsWith(HOLE + HOLE) ? holes[1] : undefined;
  const appended = second ? leadingTextOf(second, urls) : template.slice(1);
  const appendQuery = (): Fault => {
    const isUnlikely = !/^\/?\?/.test(appended) || !mayHaveQuery(base, urls);
    return { hazard: 'appendQuery', value: base, isUnlikely };
  };
  if (!isFixed && (APPENDS_QUERY.test(template) || (second && /^[?&]/.test(appended)))) {
    const isQuery = part !== undefined || template.includes('=') || holes.some((hole) => isQueryOrPath(hole));
    if (isQuery && (part !== undefined || template[1] !== '&')) return [appendQuery()];
  }

  const isUrl =
    part === 'url' || part === 'origin' || (part === 'link' && template[1] !== HOLE && !/src$/i.test(name));
  if (!APPENDS.test(template) || !(isUrl || (/[/?]/.test(template[1] ?? '') && urls.isUsedAsUrl(node))))
    return [];
  const segments = segmentFaults(text, urls);
  const join: Fault = { hazard: 'join', value: base, isUnlikely: true };
  if (!isFixed) return [...segments, /[?&#]/.test(template[1] ?? '') ? appendQuery() : join];
  const isParsedPart = /^(pathname|search|hash)$/.test(lastNameOf(second) ?? '');
  return second && !isParsedPart && !isHarmless(second, urls) ? [...segments, join] : segments;
}

function isQueryOrPath(hole: Node): boolean {
  const value = methodCallOf(hole)?.receiver ?? hole;
  const name = lastNameOf(
    value.type === T.CallExpression || value.type === T.NewExpression ? value.callee : value,
  );
  return /path|route|query|params|search|^qs$/i.test(name ?? '');
}

/** The fixed start of a value such as `query ? '?' + query : ''`. */
function leadingTextOf(hole: Node, urls: UrlValues): string {
  const value = resolveVariable(hole, urls.source);
  const { template } = builtTextOf(value.type === T.ConditionalExpression ? value.consequent : value);
  // A chosen separator, `hasQuery ? '&' : '?'`, is the careful way to do it by hand.
  return template.length > 1 ? template : '';
}

function faultsBeforeQuery(text: BuiltText, first: Node, node: Node, urls: UrlValues): Fault[] {
  const { template } = text;
  if (BREAKS.test(template)) return [];
  if (
    startsWithScheme(template) ||
    (ABSOLUTE.test(template) && /protocol|scheme|proto\b|http/i.test(urls.source.getText(first)))
  ) {
    return faultsOfAbsolute(text, node, urls);
  }
  if (template.startsWith(HOLE)) return faultsAfterBase(text, first, node, urls);
  const isPath =
    template.includes('/') &&
    (/^\/api\//.test(template) || urls.isUsedAsUrl(node)) &&
    !/^(\.|\w+:)/.test(template);
  return isPath ? segmentFaults(text, urls) : [];
}

/** What can go wrong with the URL that these pieces build, the worst first. `node` is the whole expression. */
export function buildingFaultsOf(node: Node, pieces: readonly Node[], urls: UrlValues): Fault[] {
  const text = builtTextOf(...pieces);
  const [first] = text.holes;
  if (!first || NOT_FOLLOWED.test(lastNameOf(callTaking(node)?.callee) ?? '')) return [];
  return [...queryValueFaults(text, node, urls), ...faultsBeforeQuery(text, first, node, urls)];
}
