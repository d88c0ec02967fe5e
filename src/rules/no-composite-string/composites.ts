import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { idTypeOf, readIdName } from '../../kinds/id/names.js';
import { nameOfResult, nounsOf, phraseOf } from '../../concepts/phrases.js';
import { pascalCase, wordsOf } from '../../concepts/words.js';
import { builtTextOf, HOLE } from '../syntax/built-text.js';
import {
  unwrap,
  outerExpressionOf,
  enclosingFunctionOf,
  fixedTextOf,
  functionNameOf,
  lastNameOf,
  methodCallOf,
  resolveVariable,
  targetNameOf,
  type Source,
} from '../syntax/expressions.js';

type Node = TSESTree.Node;

/** A place where an identifier is taken apart or put together. */
export interface Composite {
  readonly node: Node;
  /** What the whole is called there, if anything. */
  readonly name: string | undefined;
  readonly separator: string;
  /** The parts' names, as far as they are known. */
  readonly parts: readonly string[];
}

const SEPARATOR = /^[-_:./|#@~$!+;=]{1,3}$/;
const IDENTIFIER_HEADS = /^(key|ref|reference|identifier|code|urn|number)$/;
/** Pieces that make a string unique rather than mean something: nobody reads them back. */
const FILLER = /^(i|idx|index|count|counter|now|random|suffix|prefix|timestamp|seq|nonce|uuid|rand|n)$/;

/** The type for an identifier with this name: `cacheKey` gives `CacheKey`, and a bare `key` gives none. */
function compositeTypeOf(name: string): string | undefined {
  const phrase = phraseOf(nameOfResult(name) ?? name);
  const nouns = phrase ? nounsOf([...phrase.modifiers, phrase.head]) : [];
  return idTypeOf(name) ?? (nouns.length > 1 && !readIdName(name) ? pascalCase(nouns) : undefined);
}

export function isIdentifierName(name: string): boolean {
  const id = readIdName(name);
  if (id) return !id.plural && !/^(uuid|guid)$/.test(id.marker);
  const phrase = phraseOf(name);
  if (!phrase || phrase.plural || !IDENTIFIER_HEADS.test(phrase.head)) return false;
  const isVague = phrase.head === 'code' || phrase.head === 'number';
  const [modifier = ''] = phrase.modifiers.slice(-1);
  return isVague
    ? !/^(|source|js|html|phone|version)$/.test(modifier)
    : !/^(hot|shortcut|private|public)$/.test(modifier);
}

function separatorIn(node: Node | undefined, source: Source): string | undefined {
  const text = node && fixedTextOf(resolveVariable(node, source));
  return text !== undefined && SEPARATOR.test(text) ? text : undefined;
}

function wholeNameOf(receiver: Node): string | undefined {
  const call = methodCallOf(receiver);
  if (call && /^(trim|to(Lower|Upper)Case|toString|valueOf)$/.test(call.method))
    return lastNameOf(call.receiver);
  if (receiver.type !== T.CallExpression) return lastNameOf(receiver);
  return nameOfResult(lastNameOf(receiver.callee) ?? '')?.replace(/_(.)/g, (_, initial: string) =>
    initial.toUpperCase(),
  );
}

/** Reads `id.split('-')` and `id.indexOf('-')`, whatever the receiver is called. */
export function splitOf(node: TSESTree.CallExpression, source: Source): Composite | undefined {
  const call = methodCallOf(node);
  if (!call || !/^(split|indexOf|lastIndexOf)$/.test(call.method)) return undefined;
  const separator = separatorIn(node.arguments[0], source);
  const { parent } = outerExpressionOf(node);
  if (separator === undefined || !parent) return undefined;
  const name = wholeNameOf(call.receiver);
  if (call.method !== 'split') {
    const isTest = parent.type === T.BinaryExpression && parent.operator !== '+' && parent.operator !== '-';
    return isTest || parent.type === T.UnaryExpression ? undefined : { node, name, separator, parts: [] };
  }
  if (parent.type === T.VariableDeclarator && parent.id.type === T.ArrayPattern) {
    return { node, name, separator, parts: parent.id.elements.flatMap((part) => lastNameOf(part) ?? []) };
  }
  // Pieces that are all treated alike are a list, and a dotted key is a path into an object.
  const isList =
    parent.type === T.ForOfStatement ||
    /^(map|forEach|reduce|filter|every|some|join|length)$/.test(
      parent.type === T.MemberExpression ? (lastNameOf(parent) ?? '') : '',
    );
  const isPath = /^[./]$/.test(separator) && !readIdName(name ?? '');
  return isList || isPath ? undefined : { node, name, separator, parts: [] };
}

/** Reads `hexa + '-' + version` in any spelling, where every piece is a named value. */
export function joinOf(node: Node, source: Source): Composite | undefined {
  const text = builtTextOf(node);
  if (text.holes.length < 2 || text.holes.length > 9 || /\s/.test(text.template)) return undefined;
  const parts: string[] = [];
  let index = 0;
  const template = text.template.replaceAll(HOLE, () => {
    const hole = text.holes[index++];
    const separator = separatorIn(hole, source);
    if (separator === undefined) parts.push(partNameOf(hole));
    return separator ?? HOLE;
  });
  const [lead, separator = '', ...rest] = template.split(HOLE);
  const isRegular =
    lead === '' && rest.pop() === '' && [separator, ...rest].every((one) => SEPARATOR.test(one));
  if (!isRegular || parts.some((part) => !part || wordsOf(part).some((word) => FILLER.test(word))))
    return undefined;
  return { node, name: targetNameOf(node), separator, parts };
}

function partNameOf(hole: Node | undefined): string {
  const node = hole && unwrap(hole);
  if (node?.type !== T.CallExpression) return lastNameOf(node) ?? '';
  const isConversion = /^(String|encodeURIComponent)$/.test(lastNameOf(node.callee) ?? '');
  if (isConversion) return lastNameOf(node.arguments[0]) ?? '';
  const isRead =
    node.arguments.length === 0 || (node.callee.type === T.Identifier && node.callee.name.startsWith('get'));
  return (isRead && wholeNameOf(node)) || '';
}

/** The identifier's type, from the value's name, or else from a function name such as `parseSeriesId`. */
export function typeAt({ name = '', node }: Composite): string | undefined {
  const functionName = functionNameOf(enclosingFunctionOf(node)) ?? '';
  const spelled = /(?:^|[a-z])((?:[A-Z][a-z\d]+)+Id)$/.exec(functionName.replace(/^[A-Z]/, 'x'))?.[1];
  const isOwn =
    spelled !== undefined && /^(parse|split|format|join|build|make|create|decode|encode)/i.test(functionName);
  return (isOwn && !compositeTypeOf(name)) || (isOwn && name === functionName)
    ? spelled
    : compositeTypeOf(name);
}
