// Tells the ways of reading a URL as text that ordinary input breaks from those that work in practice.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { isHostText } from '../../kinds/url/parts.js';
import { builtTextOf, HOLE } from '../syntax/built-text.js';
import { lastNameOf, methodCallOf, outerExpressionOf, resolveVariable } from '../syntax/expressions.js';
import { pathModuleOf } from '../syntax/imported.js';
import type { Fault } from './hazards.js';
import type { UrlValues } from './url-values.js';

type Node = TSESTree.Node;

/** A pattern such as `/\.(png|gif)$/`. */
const EXTENSION_PATTERN = /\\\.\(?(\?:)?[a-z\d|?]+\)?\$$/i;
const REDIRECTS = /redirect|return|callback|continue|\bnext/i;

export function regexOf(node: Node | undefined, urls: UrlValues): string | undefined {
  const value = node && resolveVariable(node, urls.source);
  if (value?.type === T.Literal) return 'regex' in value ? value.regex.pattern : undefined;
  const isBuilt = value?.type === T.NewExpression && lastNameOf(value.callee) === 'RegExp';
  return isBuilt && value.arguments[0] ? builtTextOf(value.arguments[0]).template : undefined;
}

export const namesPath = (node: Node | undefined): boolean => /(path|route)$/i.test(lastNameOf(node) ?? '');

/** Which piece of a `split` is used, where it is one alone. */
function pieceTakenFrom(split: TSESTree.CallExpression, urls: UrlValues): 'first' | 'last' | undefined {
  const { parent } = outerExpressionOf(split);
  if (parent?.type === T.VariableDeclarator)
    return parent.id.type === T.ArrayPattern && parent.id.elements.length === 1 ? 'first' : undefined;
  if (parent?.type !== T.MemberExpression) return undefined;
  const taken = urls.source.getText(parent.property);
  return /^(0|shift)$/.test(taken) ? 'first' : /^(pop|at)$/.test(taken) ? 'last' : undefined;
}

/** Whether a pattern looks for a host anywhere in the text, as `/example\.com/` does. */
const seeksHost = (regex: string): boolean => isHostText(regex.replaceAll('\\', ''));

export function isLikelyToMisread(
  { hazard, value }: Fault,
  call: TSESTree.CallExpression,
  urls: UrlValues,
): boolean {
  const method = lastNameOf(call.callee) ?? '';
  const [argument] = call.arguments;
  const sought = argument ? builtTextOf(resolveVariable(argument, urls.source)).template : '';
  switch (hazard) {
    case 'split': {
      // The first piece ends at the first delimiter, however many follow. The last one has the query in it.
      const piece = method === 'split' ? pieceTakenFrom(call, urls) : 'first';
      if (sought === '?') return piece !== 'first';
      return piece === 'last' && /^[./]$/.test(sought) && urls.partOf(value) === 'url';
    }
    case 'splitQuery':
      return method !== 'split';
    case 'localCheck':
      return [value, resolveVariable(value, urls.source)].some((one) =>
        REDIRECTS.test(urls.source.getText(one)),
      );
    case 'substring':
      if (sought === HOLE) return namesPath(argument);
      // `/admin` also starts `/administrators`, but `/admin/` starts nothing else.
      return /\w/.test(sought) && !(method === 'startsWith' && sought.endsWith('/'));
    case 'suffix':
      return /\w/.test(sought);
    case 'regex': {
      const regex = regexOf(value === argument ? methodCallOf(call)?.receiver : argument, urls) ?? '';
      return EXTENSION_PATTERN.test(regex) || seeksHost(regex);
    }
    case 'pathModule':
      // What is left of a POSIX join is `https:/host`, which URL parsers accept.
      return method !== 'join' || pathModuleOf(call.callee, urls.source) !== 'posix';
    case 'scheme':
    case 'replace':
      return false;
    default:
      return true;
  }
}
