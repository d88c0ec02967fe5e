// What a value that is put into a URL may hold.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { singular, wordSet, wordsOf } from '../../concepts/words.js';
import { readIdName } from '../../kinds/id/names.js';
import { builtTextOf, isConcatenation } from '../syntax/built-text.js';
import {
  lastNameOf,
  MAX_HOPS,
  methodCallOf,
  resolveVariable,
  unwrap,
  variableOf,
} from '../syntax/expressions.js';
import type { UrlValues } from './url-values.js';

type Node = TSESTree.Node;

const NUMBERS = wordSet('port page limit offset count width height size index w h');
/** Values that a program makes or picks from a list, and that as a rule have only letters, digits and dashes. */
const CODES = wordSet(`
  slug token hash sha digest sig signature nonce type kind format mode status role tab sort order direction
  locale lang language currency year month day timestamp
`);
/** Values that people write. */
const FREE_TEXTS = wordSet(`
  name username filename title label tag text term keyword phrase word input email address message comment
  description subject topic category genre city author artist branch password
`);

/** Whether a value can stand in a URL as it is: encoded, numeric or fixed. */
export function isHarmless(hole: Node, urls: UrlValues, hops = MAX_HOPS): boolean {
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

/** The name of a value, or of the function that makes it. For `a ?? b` and `String(a)`, that of `a`. */
function nameOfPiece(piece: Node): string {
  const node = unwrap(piece);
  if (node.type === T.LogicalExpression) return nameOfPiece(node.left);
  if (node.type !== T.CallExpression) return lastNameOf(node) ?? '';
  const name = lastNameOf(node.callee) ?? '';
  const [argument] = node.arguments;
  const inner = /^(to[A-Z]|trim|replace)/.test(name) ? methodCallOf(node)?.receiver : undefined;
  if (inner) return nameOfPiece(inner);
  return argument && /^(String|encodeURI|get)$/.test(name) ? nameOfPiece(argument) : name;
}

/** The names that a value goes by: its own, and that of what it was assigned from. */
const namesOf = (piece: Node, urls: UrlValues): string[] =>
  [piece, resolveVariable(piece, urls.source)].map(nameOfPiece);

const headOf = (name: string): string =>
  singular(wordsOf(name.replace(/(?<=[a-z])(By|For)[A-Z].*/, '')).at(-1) ?? '');

/** Whether a value's name says that it is an id, a slug or another code, which needs no encoding in practice. */
export function isCode(piece: Node, urls: UrlValues): boolean {
  return namesOf(piece, urls).some((name) => readIdName(name) !== undefined || CODES.has(headOf(name)));
}

export function isFreeText(piece: Node, urls: UrlValues): boolean {
  return !isCode(piece, urls) && namesOf(piece, urls).some((name) => FREE_TEXTS.has(headOf(name)));
}
