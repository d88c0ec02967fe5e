import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import {
  enclosingFunctionOf,
  lastNameOf,
  methodCallOf,
  resolveVariable,
  type Source,
} from '../syntax/expressions.js';
import { moduleOf, pathModuleOf } from '../syntax/imported.js';

type Node = TSESTree.Node;

const FOLDER = /(dir|dirname|directory|folder|cwd)(_?path)?$/i;
const PATH = /(path|file|filename|dir|directory|folder)$/i;
const SEPARATOR = /\bsep\b|separator|slash|[/\\]['"`]/i;

/** Whether the value comes from one of Node's functions that make a path. */
function isMadeAsPath(expression: Node, source: Source): boolean {
  const node = resolveVariable(expression, source);
  if (node.type !== T.CallExpression) return false;
  const name = lastNameOf(node.callee) ?? '';
  return /^(resolve|join|normalize|dirname)$/.test(name)
    ? pathModuleOf(node.callee, source) !== undefined
    : /^realpath/.test(name) && /^fs\b/.test(moduleOf(node.callee, source) ?? '');
}

function isTestForPrefix(call: TSESTree.CallExpression, method: string): boolean {
  const { parent } = call;
  const isComparedWithZero =
    parent.type === T.BinaryExpression &&
    /^[!=]==?$/.test(parent.operator) &&
    parent.right.type === T.Literal &&
    parent.right.value === 0;
  return method === 'startsWith' || (method === 'indexOf' && isComparedWithZero);
}

/** The `root` of `file.startsWith(root)`, if it is a folder and nothing shows that a separator must follow it. */
export function folderTestedAsPrefix(call: TSESTree.CallExpression, source: Source): Node | undefined {
  const { receiver, method = '' } = methodCallOf(call) ?? {};
  const [folder] = call.arguments;
  if (!receiver || !folder || !isTestForPrefix(call, method)) return undefined;
  const value = resolveVariable(folder, source);
  const isBuilt = /Literal|Binary|Conditional/.test(value.type);
  const name = lastNameOf(folder.type === T.CallExpression ? folder.callee : folder) ?? '';
  if (isBuilt || /prefix/i.test(name)) return undefined;
  const isPath =
    isMadeAsPath(receiver, source) ||
    isMadeAsPath(folder, source) ||
    (FOLDER.test(name) && PATH.test(lastNameOf(receiver) ?? ''));
  if (!isPath || SEPARATOR.test(`${name} ${source.getText(value)}`)) return undefined;

  // The function may add the separator first, or look at the character after the prefix.
  const text = source.getText(folder);
  const lines = source.getText(enclosingFunctionOf(call) ?? source.ast).split(/[\n;]/);
  const isChecked = lines.some(
    (line) =>
      SEPARATOR.test(line) && ['.length', '.endsWith(', ' += '].some((use) => line.includes(text + use)),
  );
  return isChecked ? undefined : folder;
}
