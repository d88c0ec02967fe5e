import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer } from '../../concepts/memo.js';
import type { Source } from '../syntax/expressions.js';

type Node = TSESTree.Node;

function wordOf(node: Node): string | undefined {
  if (node.type === T.Identifier || node.type === T.JSXIdentifier || node.type === T.PrivateIdentifier)
    return node.name;
  if (node.type === T.Literal) return typeof node.value === 'string' ? node.value : undefined;
  if (node.type === T.ThisExpression) return 'this';
  return node.type === T.ReturnStatement ? 'return' : undefined;
}

/** The nodes of a tree, in no particular order. */
function nodesUnder(root: Node, { visitorKeys }: Source): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    for (const key of visitorKeys[node.type] ?? []) {
      const children = [node[key as keyof Node]].flat() as (Node | null | undefined)[];
      for (const child of children) if (child) nodes.push(child);
    }
  }
  return nodes;
}

const mentionsByWord = oncePer((source: Source) => groupBy(nodesUnder(source.ast, source), wordOf));

/** Every name, key and string with this text, whatever it stands for. `this` and `return` are found too. */
export function mentionsOf(source: Source, word: string, scope: Node = source.ast): Node[] {
  const [start, end] = scope.range;
  const all = mentionsByWord(source).get(word) ?? [];
  return scope === source.ast ? all : all.filter(({ range }) => start <= range[0] && range[1] <= end);
}
