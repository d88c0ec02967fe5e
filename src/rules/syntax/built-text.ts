// Reads text that code puts together, such as `base + '/users/' + id`.
import { AST_NODE_TYPES as T } from '@typescript-eslint/types';
import type { TSESTree } from '@typescript-eslint/utils';
import { unwrap, fixedTextOf, methodCallOf } from './expressions.js';

type Node = TSESTree.Node;

/** Stands for a computed piece: `'/users/' + id` has the template `/users/` followed by one `HOLE`. */
export const HOLE = '\uE000';

/** Text put together from fixed and computed pieces. */
export interface BuiltText {
  /** The fixed text, with a `HOLE` for each computed piece. */
  readonly template: string;
  readonly holes: readonly Node[];
}

export function isConcatenation(
  node: Node | undefined,
): node is TSESTree.BinaryExpression & { operator: '+' } {
  return node?.type === T.BinaryExpression && node.operator === '+';
}

/** Whether this is a whole template or sum, and not a piece of a larger one or the input of a tag. */
export function isWholeText({ parent }: Node): boolean {
  return !isConcatenation(parent) && parent?.type !== T.TaggedTemplateExpression;
}

function piecesOf(node: Node): readonly (Node | string)[] | undefined {
  if (isConcatenation(node)) return [node.left, node.right];
  if (node.type === T.TemplateLiteral) {
    return node.quasis.flatMap(({ value }, index) => [
      value.cooked ?? '',
      ...node.expressions.slice(index, index + 1),
    ]);
  }
  const call = methodCallOf(node);
  if (!call || node.type !== T.CallExpression) return undefined;
  if (call.method === 'concat') return [call.receiver, ...node.arguments];
  const separator = fixedTextOf(node.arguments[0]);
  if (call.method !== 'join' || call.receiver.type !== T.ArrayExpression || separator === undefined)
    return undefined;
  return call.receiver.elements.flatMap((element) => [separator, element ?? '']).slice(1);
}

/** Reads templates, sums, `concat` and `[a, b].join('-')` alike, one after another. */
export function builtTextOf(...expressions: readonly Node[]): BuiltText {
  let template = '';
  const holes: Node[] = [];
  const pending: (Node | string)[] = expressions.toReversed();
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const piece = typeof next === 'string' ? next : (fixedTextOf(next) ?? unwrap(next));
    if (typeof piece === 'string') {
      template += piece.replaceAll(HOLE, '');
      continue;
    }
    const inner = piecesOf(piece);
    for (const one of inner?.toReversed() ?? []) pending.push(one);
    if (inner) continue;
    template += HOLE;
    holes.push(piece);
  }
  return { template, holes };
}
