// Which module a function comes from, without types.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { fixedTextOf, lastNameOf, unwrap, variableOf, type Source } from './expressions.js';

type Node = TSESTree.Node;

/** The module that `join`, `path.join` or `require('path').join` is taken from, without `node:`. */
export function moduleOf(expression: Node, source: Source): string | undefined {
  let root = unwrap(expression);
  while (root.type === T.MemberExpression) root = unwrap(root.object);
  const definition = variableOf(root, source)?.defs[0];
  let origin = definition?.node.type === T.VariableDeclarator ? definition.node.init : root;
  while (origin?.type === T.MemberExpression) origin = origin.object;
  const isRequired = origin?.type === T.CallExpression && lastNameOf(origin.callee) === 'require';
  const required = origin?.type === T.CallExpression && isRequired ? origin.arguments[0] : undefined;
  const specifier = definition?.parent?.type === T.ImportDeclaration ? definition.parent.source : required;
  return fixedTextOf(specifier)?.replace(/^node:/, '');
}

/** Which of Node's path modules a function belongs to. A `posix` one writes `/` on every system. */
export function pathModuleOf(callee: Node, source: Source): 'native' | 'posix' | undefined {
  const module = moduleOf(callee, source) ?? '';
  if (!/^pathe?(\/|$)/.test(module)) return undefined;
  return /posix|pathe/.test(module) || /\bposix\./.test(source.getText(callee)) ? 'posix' : 'native';
}
