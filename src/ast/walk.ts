import ts from '#typescript';

/** Visits a tree in source order without recursion. Returning false skips a node's children. */
export function walk(root: ts.Node, visit: (node: ts.Node) => boolean | void): void {
  const pending: ts.Node[] = [root];
  const children: ts.Node[] = [];
  const collect = (child: ts.Node): void => void children.push(child);
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (visit(node) === false) continue;
    ts.forEachChild(node, collect);
    for (let child = children.pop(); child; child = children.pop()) pending.push(child);
  }
}

/** The innermost node that covers a span. */
export function nodeCovering(sourceFile: ts.SourceFile, span: ts.TextRange): ts.Node {
  const covers = (node: ts.Node): boolean => node.end >= span.end && node.getStart(sourceFile) <= span.pos;
  let node: ts.Node = sourceFile;
  for (;;) {
    const child: ts.Node | undefined = ts.forEachChild(node, (candidate) =>
      covers(candidate) ? candidate : undefined,
    );
    if (!child) return node;
    node = child;
  }
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return outer.pos <= inner.pos && inner.end <= outer.end && outer.getSourceFile() === inner.getSourceFile();
}
