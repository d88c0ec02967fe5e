// Counts the places where each concept comes in, without tracing where it goes from there.
import ts from '#typescript';
import type { FlowGraph } from '../analysis/flow/graph.js';
import { boundaryOfSlot, isPublicInput, type Edges } from '../analysis/propagation/depth.js';
import { textOfName } from '../ast/names.js';
import { walk } from '../ast/walk.js';
import type { Group } from './census.js';

/** The boundary of each declaration that outside data fills, and of each read such as `request.params.userId`. */
export function entriesOf(
  graph: FlowGraph,
  edges: Edges,
  { slots }: Group,
  reads: readonly Read[],
): string[] {
  const declared = slots.map(
    (slot) =>
      boundaryOfSlot(graph, edges, slot) ?? (isPublicInput(slot, edges.publicApi) ? 'public API' : undefined),
  );
  const read = reads.map((node) =>
    ts.isBindingElement(node) ? edges.boundaries.ofDeclaration(node) : edges.boundaries.ofExpression(node),
  );
  return [...declared, ...read.map((boundary) => boundary?.description)].filter(
    (entry) => entry !== undefined,
  );
}

export type Read = ts.PropertyAccessExpression | ts.BindingElement | ts.CallExpression;

/** For each concept, the reads of a member or key that is named for it. */
export function findReads(
  { project }: FlowGraph,
  typeOfName: (name: string) => string | undefined,
): Map<string, Read[]> {
  const types = new Map<string, string | undefined>();
  const reads = new Map<string, Read[]>();
  const add = (node: Read, name: string | undefined): void => {
    if (name === undefined) return;
    if (!types.has(name)) types.set(name, typeOfName(name));
    const type = types.get(name);
    if (type !== undefined && !reads.get(type)?.push(node)) reads.set(type, [node]);
  };
  for (const file of project.sourceFiles) {
    walk(file, (node) => {
      if (ts.isPropertyAccessExpression(node) && !isOwnMember(node)) add(node, node.name.text);
      else if (ts.isBindingElement(node)) add(node, textOfName(node.propertyName ?? node.name));
      else if (
        ts.isCallExpression(node) &&
        node.arguments[0] &&
        ts.isStringLiteral(node.arguments[0]) &&
        isKeyedRead(node)
      ) {
        add(node, node.arguments[0].text);
      }
      return !ts.isTypeNode(node);
    });
  }
  return reads;
}

function isOwnMember({ expression }: ts.PropertyAccessExpression): boolean {
  return expression.kind === ts.SyntaxKind.ThisKeyword;
}

function isKeyedRead({ expression }: ts.CallExpression): boolean {
  return (
    ts.isPropertyAccessExpression(expression) && /^(get|getItem|param|query)$/.test(expression.name.text)
  );
}
