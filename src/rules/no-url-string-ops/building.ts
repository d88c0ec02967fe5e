import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { startsWithScheme } from '../../kinds/url/schemes.js';
import { wordSet, wordsOf } from '../../concepts/words.js';
import { builtTextOf, HOLE, isConcatenation, type BuiltText } from '../syntax/built-text.js';
import {
  callTaking,
  outerExpressionOf,
  enclosingFunctionOf,
  fixedTextOf,
  lastNameOf,
  MAX_HOPS,
  methodCallOf,
  resolveVariable,
  variableOf,
} from '../syntax/expressions.js';
import type { Fault } from './hazards.js';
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
const APPENDS_QUERY = pattern('^§/?[?&]([\\w.[\\]-]+=|§)');
const APPENDS = pattern('^§([/?&#§]|[\\w.-]+/)');
const BREAKS = /[\s"'<>`()]/;
/** How much text before a hole is searched. The limit keeps the patterns above fast on a huge template. */
const LONGEST_URL = 2000;

const NUMBERS = wordSet('port page limit offset count width height size index w h');
const WHOLE_PATHS = /(path|pathname|route|endpoint|prefix|suffix|query|params|search|hash|qs|url|uri)$/i;
/** Calls that only show or search for a URL, such as `log(url + '/a')`. */
const NOT_FOLLOWED =
  /^(log|debug|info|warn|error|trace|verbose|fatal|print|RegExp|startsWith|endsWith|includes)$|(Error|Exception)$/;

/** Whether a value can stand in a URL as it is: encoded, numeric or fixed. */
function isHarmless(hole: Node, urls: UrlValues, hops = MAX_HOPS): boolean {
  const node = resolveVariable(hole, urls.source);
  if (hops === 0) return false;
  const words = wordsOf(lastNameOf(hole) ?? '');
  if (words.some((word) => /^(enc|encoded|escaped|safe)$/.test(word))) return true;
  if (NUMBERS.has(words.at(-1) ?? '') || words.at(-1) === 'length' || urls.isConstant(node)) return true;
  const allHarmless = (...nodes: readonly Node[]): boolean =>
    nodes.every((one) => isHarmless(one, urls, hops - 1));
  if (node.type === T.TemplateLiteral || isConcatenation(node)) {
    return builtTextOf(node).holes.every((one) => allHarmless(one));
  }
  switch (node.type) {
    case T.CallExpression: {
      const name = lastNameOf(node.callee) ?? '';
      const receiver = methodCallOf(node)?.receiver;
      if (receiver && /^(toString|join)$/.test(name)) return allHarmless(receiver);
      if (name === 'map') return /encodeURIComponent/.test(urls.source.getText(node.arguments[0]));
      if (/encode|escape/i.test(name))
        return name !== 'encodeURI' && name !== 'escape' && !/html/i.test(name);
      return (
        /^(Number|parseInt|parseFloat|now|getTime|toFixed|randomUUID)$/.test(name) ||
        lastNameOf(receiver) === 'Math'
      );
    }
    case T.ConditionalExpression:
      return allHarmless(node.consequent, node.alternate);
    case T.LogicalExpression:
      return allHarmless(node.left, node.right);
    case T.BinaryExpression:
    case T.UnaryExpression:
    case T.UpdateExpression:
      return true;
    default: {
      const type = variableOf(node, urls.source)?.identifiers[0]?.typeAnnotation?.typeAnnotation;
      const parts = type?.type === T.TSUnionType ? type.types : type ? [type] : [];
      return (
        parts.length > 0 &&
        parts.every((part) => /^TS(Number|Boolean|BigInt|Literal|Null|Undef)/.test(part.type))
      );
    }
  }
}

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

function unencodedQueryValue(text: BuiltText, node: Node, urls: UrlValues): Node | undefined {
  const { template, holes } = text;
  if (!template.includes('=')) return undefined;
  const isBarePairs = OPENS_PAIRS.test(template) || (PAIR.test(template) && isJoinedAsQuery(node, urls));
  const isAfterUrl = !!holes[0] && urls.partOf(holes[0]) === 'url';
  return holesWithPrefixes(text).find(({ hole, before }) => {
    const isValue = isBarePairs
      ? before.endsWith('=')
      : IN_FRAGMENT_VALUE.test(before) ||
        (IN_QUERY_VALUE.test(before) && (isAfterUrl || /[?&]/.test(before)));
    // In `?a=1${more}` the hole continues the query rather than the value.
    const isContinuation = /[^=:,/+]$/.test(before);
    return isValue && !isContinuation && !isHarmless(hole, urls);
  })?.hole;
}

function unencodedSegment(text: BuiltText, urls: UrlValues): Node | undefined {
  return holesWithPrefixes(text).find(({ hole, before }) => {
    const isInPath = before.endsWith('/') && !/[?#]/.test(before) && !IN_AUTHORITY.test(before);
    const name = lastNameOf(hole.type === T.CallExpression ? hole.callee : hole) ?? '';
    return isInPath && !WHOLE_PATHS.test(name) && !isHarmless(hole, urls);
  })?.hole;
}

function faultOfAbsolute(text: BuiltText, urls: UrlValues): Fault | undefined {
  const open = holesWithPrefixes(text).filter(({ hole }) => !isHarmless(hole, urls));
  if (text.template.startsWith('file:')) return open[0] && { hazard: 'fileUrl', value: open[0].hole };
  const authority = open.find(({ hole, before }) => {
    const isParsedHost =
      hole.type === T.MemberExpression && /(location|url|headers)\??\.host$/i.test(urls.source.getText(hole));
    return (
      IN_AUTHORITY.test(before) && !isParsedHost && !/^(pathname|search|hash)$/.test(lastNameOf(hole) ?? '')
    );
  });
  if (authority) return { hazard: 'authority', value: authority.hole };
  const segment = unencodedSegment(text, urls);
  if (segment) return { hazard: 'pathSegment', value: segment };
  const path = open.find(({ before }) => before.endsWith('/') && !IN_AUTHORITY.test(before));
  return path && { hazard: 'join', value: path.hole };
}

function faultAfterBase(text: BuiltText, base: Node, node: Node, urls: UrlValues): Fault | undefined {
  const { template, holes } = text;
  const name = lastNameOf(base) ?? '';
  const part = urls.partOf(base);
  if (part === 'query') return undefined;
  const isFixed = urls.isConstant(base) || name === 'pathname' || part === 'origin';
  const second = template.startsWith(HOLE + HOLE) ? holes[1] : undefined;
  const isSecondQuery = !!second && /^[?&]/.test(leadingTextOf(second, urls));
  if (!isFixed && (APPENDS_QUERY.test(template) || isSecondQuery)) {
    const isQuery = part !== undefined || template.includes('=') || holes.some((hole) => isQueryOrPath(hole));
    if (isQuery && (part !== undefined || template[1] !== '&')) return { hazard: 'appendQuery', value: base };
  }

  const isUrl =
    part === 'url' || part === 'origin' || (part === 'link' && template[1] !== HOLE && !/src$/i.test(name));
  if (!APPENDS.test(template) || !(isUrl || (/[/?]/.test(template[1] ?? '') && urls.isUsedAsUrl(node))))
    return undefined;
  const segment = unencodedSegment(text, urls);
  if (segment) return { hazard: 'pathSegment', value: segment };
  if (!isFixed) return { hazard: /[?&#]/.test(template[1] ?? '') ? 'appendQuery' : 'join', value: base };
  const isParsedPart = /^(pathname|search|hash)$/.test(lastNameOf(second) ?? '');
  return second && !isParsedPart && !isHarmless(second, urls) ? { hazard: 'join', value: base } : undefined;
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

/** What can go wrong with the URL that these pieces build, if they build one. `node` is the whole expression. */
export function buildingFaultOf(node: Node, pieces: readonly Node[], urls: UrlValues): Fault | undefined {
  const text = builtTextOf(...pieces);
  const { template, holes } = text;
  const [first] = holes;
  if (!first || NOT_FOLLOWED.test(lastNameOf(callTaking(node)?.callee) ?? '')) return undefined;

  const queryValue = unencodedQueryValue(text, node, urls);
  if (queryValue) return { hazard: 'queryValue', value: queryValue };
  if (BREAKS.test(template)) return undefined;
  if (
    startsWithScheme(template) ||
    (ABSOLUTE.test(template) && /protocol|scheme|proto\b|http/i.test(urls.source.getText(first)))
  ) {
    return faultOfAbsolute(text, urls);
  }
  if (template.startsWith(HOLE)) return faultAfterBase(text, first, node, urls);
  const isPath =
    template.includes('/') &&
    (/^\/api\//.test(template) || urls.isUsedAsUrl(node)) &&
    !/^(\.|\w+:)/.test(template);
  const segment = isPath ? unencodedSegment(text, urls) : undefined;
  return segment && { hazard: 'pathSegment', value: segment };
}
