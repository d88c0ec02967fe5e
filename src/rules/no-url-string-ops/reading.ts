import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { isHostText, type UrlPart } from '../../kinds/url/parts.js';
import { SOCKET_SCHEMES, startsWithScheme, WEB_SCHEMES } from '../../kinds/url/schemes.js';
import { builtTextOf, HOLE } from '../syntax/built-text.js';
import {
  enclosingFunctionOf,
  fixedTextOf,
  lastNameOf,
  MAX_HOPS,
  methodCallOf,
  resolveVariable,
  variableOf,
} from '../syntax/expressions.js';
import { pathModuleOf } from '../syntax/imported.js';
import type { Fault, Hazard } from './hazards.js';
import { isLikelyToMisread, namesPath, regexOf } from './misreading.js';
import type { UrlValues } from './url-values.js';

type Node = TSESTree.Node;

const SEARCHES = /^(includes|indexOf|lastIndexOf|startsWith|endsWith)$/;
const TEXT_METHODS =
  /^(includes|indexOf|lastIndexOf|startsWith|endsWith|split|slice|substring|substr|replace|replaceAll|match|matchAll|search)$/;
const FINAL_SLASH = /^\((['"]\/['"]|0,-1|\/\\\/[+*]?\$\/g?,['"]{2})\)$/;
const PATH_FUNCTIONS = /^(join|resolve|normalize|extname|basename|dirname|relative)$/;
/** Text that may mention a URL or a host without being one. */
const OTHER_TEXT =
  /(mail|text|message|msg|body|content|line|sql|statement|stack|html|output|stdout|stderr|question|pattern|command|source|code|(?<!s)s)$/i;

const BROWSER_SCHEMES = [...WEB_SCHEMES, ...SOCKET_SCHEMES].join('|');

/** Text such as `http`, `https:`, `wss://` or `://`. */
const SCHEME_ALONE = new RegExp(`^((${BROWSER_SCHEMES})(:(//)?)?|://)$`);

/** A pattern such as `/^https?:\/\//`, which says that its subject is a URL whatever it is called. */
const SCHEME_PATTERN = new RegExp(String.raw`^\^\(?(\?:)?(${BROWSER_SCHEMES}|file)(.*:|[s?()]*$)`);

/** A pattern such as `/[?&]page=/`, which looks for a query parameter. */
const PARAMETER_PATTERN = /\[\?&\][^?[]+=/;

function hazardOnHost(method: string, sought: string): Hazard | undefined {
  if (method === 'split') return sought === ':' ? 'splitHost' : undefined;
  if (method === 'endsWith') return /^[.:\]/]/.test(sought) ? undefined : 'hostCheck';
  const isName = sought === HOLE || isHostText(sought) || /^(localhost|\d+\.\d+\.\d+\.\d+)$/.test(sought);
  return isName && SEARCHES.test(method) ? 'hostCheck' : undefined;
}

function hazardOfSearch(
  call: TSESTree.CallExpression,
  method: string,
  sought: string,
  urls: UrlValues,
): Hazard | undefined {
  if (method === 'endsWith') return isHostText(sought) ? 'hostCheck' : 'suffix';
  if (method !== 'startsWith') {
    const isHost = isHostText(sought.replace(/^\w+:\/\//, '')) || /^(localhost|127\.0\.0\.1)/.test(sought);
    return isHost || /host|domain|origin/i.test(lastNameOf(call.arguments[0]) ?? '')
      ? 'hostCheck'
      : 'substring';
  }
  if (sought === '/') {
    const around = urls.source.getText(enclosingFunctionOf(call) ?? call.parent);
    return /['"`]\/\/['"`]/.test(around) ? undefined : 'localCheck';
  }
  if ((sought.startsWith('/') && sought !== '//') || namesPath(call.arguments[0])) return 'substring';
  // A server's `req.url` starts with its path, not with a host.
  const isPath = isRequestUrl(methodCallOf(call)?.receiver ?? call, urls) && sought === HOLE;
  if (
    isPath &&
    urls.partOf(call.arguments[0] ?? call) === undefined &&
    !/origin/i.test(lastNameOf(call.arguments[0]) ?? '')
  )
    return 'substring';
  // A prefix that runs to the slash after the host cannot be extended into another host.
  const isClosed = /^\w+:\/\/[^/]+\//.test(sought) || (sought.startsWith(HOLE) && sought.includes('/'));
  return isClosed || !(sought.startsWith(HOLE) || startsWithScheme(sought)) ? undefined : 'hostCheck';
}

/** The hazard of a string method that its argument shows, whatever the receiver is called. */
function hazardOfArgument(method: string, sought: string, call: Node): Hazard | undefined {
  if (['file:', 'file://', 'file:///'].includes(sought) && method.startsWith('replace')) return 'fileUrl';
  if (SCHEME_ALONE.test(sought) && (/^(startsWith|replace)/.test(method) || sought.includes(':')))
    return method === 'split' ? 'split' : 'scheme';
  if (method === 'startsWith' && startsWithScheme(sought) && /\/\/[^/]+$/.test(sought)) return 'hostCheck';
  if (method === 'includes' && isHostText(sought)) return 'hostCheck';
  if (method !== 'split') return undefined;
  if (sought === '?') return 'split';
  const chained = call.parent?.type === T.MemberExpression ? call.parent.parent : undefined;
  const [callback] = chained?.type === T.CallExpression ? chained.arguments : [];
  const splitsPair =
    callback?.type === T.ArrowFunctionExpression && methodCallOf(callback.body)?.method === 'split';
  return sought === '&' && splitsPair ? 'splitQuery' : undefined;
}

/** `host.endsWith(suffix)` is safe if the suffix starts with a dot, as its name or a test beside it suggests. */
function isDottedSuffix(argument: Node, call: Node, urls: UrlValues): boolean {
  const around = urls.source.getText(enclosingFunctionOf(call) ?? call.parent).replaceAll('"', "'");
  return (
    /suffix/i.test(lastNameOf(argument) ?? '') ||
    around.includes(`${urls.source.getText(argument)}.startsWith('.')`)
  );
}

function hazardOfMethod(
  call: TSESTree.CallExpression,
  method: string,
  receiver: Node,
  urls: UrlValues,
): Hazard | undefined {
  const [argument] = call.arguments;
  // `location.replace(url)` navigates.
  if (!argument || (method === 'replace' && call.arguments.length === 1)) return undefined;
  const part: UrlPart | undefined = urls.partOf(receiver);
  const regex = regexOf(argument, urls);
  if (regex !== undefined) return hazardOfRegex(regex, part, method);
  const sought = builtTextOf(resolveVariable(argument, urls.source)).template;
  if (part === 'host') return isDottedSuffix(argument, call, urls) ? undefined : hazardOnHost(method, sought);
  if (part === 'query') {
    if (method === 'split') return /^[&=?]$/.test(sought) ? 'splitQuery' : undefined;
    return /^[?&]?[\w-]+=/.test(sought) ? 'splitQuery' : undefined;
  }
  const shownByArgument = hazardOfArgument(method, sought, call);
  if (part === undefined) {
    const isList = receiver.type === T.ArrayExpression || OTHER_TEXT.test(lastNameOf(receiver) ?? '');
    return isList && method !== 'startsWith' ? undefined : shownByArgument;
  }
  if (shownByArgument) return shownByArgument;
  if (part === 'origin') return method === 'split' ? undefined : hazardOnHost(method, sought);
  if (part === 'link' && !/^[?#&]|^\/$/.test(sought) && !(method === 'endsWith' && sought.startsWith('.')))
    return undefined;
  if (SEARCHES.test(method)) return hazardOfSearch(call, method, sought, urls);
  if (method === 'split') return /^[\s,]+$/.test(sought) ? undefined : 'split';
  // Filling a placeholder such as `{id}` or `:id` is templating; what goes in is not known here.
  if (method.startsWith('replace')) return /^(\{|\$|%|<)/.test(sought) ? undefined : 'replace';
  return /^(match|search)/.test(method) ? 'regex' : 'split';
}

function hazardOfRegex(regex: string, part: UrlPart | undefined, method: string): Hazard | undefined {
  const cutsOffQuery = /^(split|replace)/.test(method) && regex.includes('[?#]');
  const isCertain = SCHEME_PATTERN.test(regex) || PARAMETER_PATTERN.test(regex) || cutsOffQuery;
  // `/^https?:$/` tests the `protocol` of a parsed URL, which is safe.
  if (regex.endsWith(':$')) return undefined;
  if (!isCertain && part !== 'url' && !(part === 'origin' && regex.includes('.'))) return undefined;
  if (/^\^file:/.test(regex) && method.startsWith('replace')) return 'fileUrl';
  if (/^\^(data|blob):/.test(regex) || /^\\s/.test(regex)) return undefined;
  return method.startsWith('replace') ? 'replace' : 'regex';
}

/** Removing the final slash of a `baseUrl` as text is safe, since a base has no query. */
function trimsBase(call: TSESTree.CallExpression, receiver: Node, urls: UrlValues): boolean {
  const operation = urls.source.text.slice(call.callee.range[1], call.range[1]).replace(/\s/g, '');
  return /base|root|origin/i.test(lastNameOf(receiver) ?? '') && FINAL_SLASH.test(operation);
}

/** What can go wrong where this call takes a URL apart as text, if it does. */
export function readingFaultOf(call: TSESTree.CallExpression, urls: UrlValues): Fault | undefined {
  const fault = faultOfCall(call, urls);
  return fault && { ...fault, isUnlikely: !isLikelyToMisread(fault, call, urls) };
}

function faultOfCall(call: TSESTree.CallExpression, urls: UrlValues): Fault | undefined {
  const name = lastNameOf(call.callee) ?? '';
  const receiver = methodCallOf(call)?.receiver;
  const [first] = call.arguments;
  if (receiver && TEXT_METHODS.test(name)) {
    const hazard = hazardOfMethod(call, name, receiver, urls);
    return hazard && !urls.isConstant(receiver) && !trimsBase(call, receiver, urls)
      ? { hazard, value: receiver }
      : undefined;
  }
  if (receiver && first && (name === 'test' || name === 'exec')) {
    const regex = regexOf(receiver, urls);
    // A `URLPattern` has these methods too.
    if (regex === undefined && !/[rR]eg[eE]xp?$|^re$|^[A-Z_]+$/.test(lastNameOf(receiver) ?? ''))
      return undefined;
    const hazard = hazardOfRegex(regex ?? '', urls.partOf(first), name);
    return hazard && { hazard, value: first };
  }
  if (!PATH_FUNCTIONS.test(name) || pathModuleOf(call.callee, urls.source) === undefined) return undefined;
  const value = call.arguments.find((argument) => {
    const part = urls.partOf(argument);
    return part === 'url' || (part === 'origin' && argument === first);
  });
  return value && { hazard: 'pathModule', value };
}

/** Whether this is a server request's `url`, which holds the query as well as the path. */
export function isRequestUrl(expression: Node, urls: UrlValues, hops = MAX_HOPS): boolean {
  const node = resolveVariable(expression, urls.source);
  if (node.type === T.LogicalExpression) return hops > 0 && isRequestUrl(node.left, urls, hops - 1);
  const isRequest = (owner: Node | null): boolean =>
    /^(req|request|ctx|incoming)$|Req(uest)?$/.test(lastNameOf(owner) ?? '');
  if (!/^(url|originalUrl)$/.test(lastNameOf(node) ?? '')) return false;
  if (node.type === T.MemberExpression) return isRequest(node.object);
  const declarator = variableOf(node, urls.source)?.defs[0]?.node;
  return (
    declarator?.type === T.VariableDeclarator &&
    declarator.id.type === T.ObjectPattern &&
    isRequest(declarator.init)
  );
}

/** Whether a value that a request's URL is compared with can be a path. */
export function canBePath(node: Node, urls: UrlValues): boolean {
  const text = fixedTextOf(node);
  if (text !== undefined) return text.startsWith('/');
  const isAbsent = node.type === T.Literal || lastNameOf(node) === 'undefined';
  return !isAbsent && urls.partOf(node) !== 'url';
}
