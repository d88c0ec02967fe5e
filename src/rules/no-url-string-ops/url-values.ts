import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { matchesAnyName } from '../../concepts/name-patterns.js';
import { urlPartOfName, urlPartOfResult, type UrlPart } from '../../kinds/url/parts.js';
import { startsWithScheme } from '../../kinds/url/schemes.js';
import { isUrlName } from '../../kinds/url/names.js';
import { builtTextOf, HOLE, isConcatenation } from '../syntax/built-text.js';
import {
  unwrap,
  callSupplying,
  callTaking,
  outerExpressionOf,
  fixedTextOf,
  initialValueOf,
  lastNameOf,
  MAX_HOPS,
  methodCallOf,
  resolveVariable,
  targetNameOf,
  variableOf,
  type Source,
} from '../syntax/expressions.js';

type Node = TSESTree.Node;

/** Methods whose result is still the same kind of text. */
const KEEPS_KIND = /^(to(Locale)?(Lower|Upper)Case|trim(Start|End)?|toString|replace(All)?)$/;
const REQUESTS = /^(fetch|axios|got|ky|URL|Request|WebSocket|EventSource|redirect|navigate|sendBeacon)$/;
const HTTP_METHODS = /^(get|post|put|patch|delete|head|request|push|replace|assign|open)$/;
const HTTP_CLIENTS = /(axios|http|https|api|client|ky|got|router|history|location|window)$/i;

/** Tells which of a file's expressions hold URLs or their parts, by name and by where they come from and go. */
export class UrlValues {
  constructor(
    readonly source: Source,
    private readonly extraNames: readonly string[] | undefined,
  ) {}

  partOf(expression: Node, hops = MAX_HOPS): UrlPart | undefined {
    if (hops === 0) return undefined;
    const node = unwrap(expression);
    switch (node.type) {
      case T.Identifier:
        return this.partOfVariable(node, hops);
      case T.MemberExpression:
        return this.partOfMember(node);
      case T.CallExpression:
        return this.partOfCall(node, hops);
      case T.NewExpression:
        return lastNameOf(node.callee) === 'URL' ? 'url' : undefined;
      case T.LogicalExpression:
        return this.partOf(node.right, hops - 1) ?? this.partOf(node.left, hops - 1);
      case T.ConditionalExpression:
        return this.partOf(node.consequent, hops - 1) ?? this.partOf(node.alternate, hops - 1);
      default:
        return this.isUrlText(node, hops) ? 'url' : undefined;
    }
  }

  /** Whether the value is named as a URL or handed to something that takes one. */
  isUsedAsUrl(node: Node): boolean {
    const name = targetNameOf(node);
    if (name === undefined) return this.isRequested(node);
    const part = this.partOfName(name) ?? urlPartOfResult(name);
    const { parent } = outerExpressionOf(node);
    const isLinkAttribute = parent?.type === T.JSXExpressionContainer && /^(to|action)$/.test(name);
    if (part === 'url' || isLinkAttribute || (part === 'link' && !/src$/i.test(name))) return true;
    return parent?.type === T.VariableDeclarator && this.isEverRequested(parent.id);
  }

  /** Whether the value is fixed before the program runs. An imported `UPPER_CASE` name is taken to be. */
  isConstant(expression: Node, hops = MAX_HOPS): boolean {
    const node = resolveVariable(expression, this.source);
    if (hops === 0 || node.type === T.Literal) return hops > 0;
    if (node.type === T.TemplateLiteral || isConcatenation(node)) {
      return builtTextOf(node).holes.every((hole) => this.isConstant(hole, hops - 1));
    }
    if (node.type === T.ConditionalExpression) {
      return this.isConstant(node.consequent, hops - 1) && this.isConstant(node.alternate, hops - 1);
    }
    if (node.type === T.MemberExpression && /env|config|settings/i.test(lastNameOf(node.object) ?? ''))
      return false;
    return /^[A-Z][A-Z\d_]+$/.test(lastNameOf(node) ?? '');
  }

  private partOfName(name: string): UrlPart | undefined {
    return matchesAnyName(name, this.extraNames) ? 'url' : urlPartOfName(name);
  }

  private partOfVariable(node: TSESTree.Identifier, hops: number): UrlPart | undefined {
    const named = this.partOfName(node.name);
    const value = initialValueOf(node, this.source);
    if (value?.type === T.ArrayExpression || (value && methodCallOf(value)?.method === 'split'))
      return undefined;
    if (named && named !== 'link') return named;
    const origin = value ? this.partOf(value, hops - 1) : this.partOfElement(node);
    return origin ?? (this.isEverRequested(node) ? 'url' : named);
  }

  /** The `u` of `urls.map((u) => …)`. */
  private partOfElement(node: TSESTree.Identifier): UrlPart | undefined {
    const call = callSupplying(node, this.source);
    const isOverList = call && /^(map|flatMap|filter|find|some|every|forEach)$/.test(call.method);
    return isOverList && isUrlName(lastNameOf(call.receiver) ?? '') ? 'url' : undefined;
  }

  private partOfMember(node: TSESTree.MemberExpression): UrlPart | undefined {
    const name = lastNameOf(node) ?? '';
    const owner = lastNameOf(node.object) ?? '';
    if (name === 'location' && /^(window|document|self|globalThis|headers)$/.test(owner)) return 'url';
    if (name === 'hash' && (owner === 'location' || urlPartOfName(owner) === 'url')) return 'query';
    return owner === 'query' && name === 'next' ? 'url' : this.partOfName(name);
  }

  private partOfCall(node: TSESTree.CallExpression, hops: number): UrlPart | undefined {
    const name = lastNameOf(node.callee) ?? '';
    const [first] = node.arguments;
    const receiver = methodCallOf(node)?.receiver;
    if (receiver && KEEPS_KIND.test(name)) return this.partOf(receiver, hops - 1);
    if (receiver && /^(slice|substring|substr)$/.test(name)) {
      return this.partOf(receiver, hops - 1) === 'query' ? 'query' : undefined;
    }
    if (first && /^(String|decodeURI(Component)?|encodeURI)$/.test(name)) return this.partOf(first, hops - 1);
    const key = /^(get|header$)/.test(name) ? fixedTextOf(first) : undefined;
    if (key === undefined) return urlPartOfResult(name);
    return /^(location|next)$/i.test(key) ? 'url' : (urlPartOfResult(name) ?? this.partOfName(key));
  }

  private isUrlText(node: Node, hops: number): boolean {
    if (node.type !== T.Literal && node.type !== T.TemplateLiteral && !isConcatenation(node)) return false;
    const { template, holes } = builtTextOf(node);
    if (/\s/.test(template)) return false;
    const [base] = holes;
    return (
      startsWithScheme(template) ||
      (!!base && template.startsWith(`${HOLE}/`) && this.partOf(base, hops - 1) === 'url')
    );
  }

  private isRequested(node: Node): boolean {
    const call = callTaking(node);
    if (!call) return false;
    const name = lastNameOf(call.callee) ?? '';
    if (call.arguments[0] !== outerExpressionOf(node)) return name === 'URL';
    const receiver = lastNameOf(methodCallOf(call)?.receiver) ?? '';
    if (name === 'fetch' && receiver) return /^(window|globalThis|self)$/.test(receiver);
    return REQUESTS.test(name) || (HTTP_METHODS.test(name) && HTTP_CLIENTS.test(receiver));
  }

  private isEverRequested(node: Node): boolean {
    const uses = variableOf(node, this.source)?.references ?? [];
    return uses.some(({ identifier }) => {
      const isClientMethod = HTTP_METHODS.test(lastNameOf(callTaking(identifier)?.callee) ?? '');
      return !isClientMethod && this.isRequested(identifier);
    });
  }
}
