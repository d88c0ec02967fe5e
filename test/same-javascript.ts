import ts from 'typescript';

const LEAVES_TYPES_ONLY: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.React,
  declaration: false,
};

/** The compiler writes these when a file's only import or export is a type. */
function isModuleMarker(node: ts.Node) {
  if (ts.isExpressionStatement(node) && ts.isSourceFile(node.parent))
    return ts.isStringLiteral(node.expression) && node.expression.text === 'use strict';
  if (!ts.isExportDeclaration(node) || node.moduleSpecifier || !node.exportClause) return false;
  return ts.isNamedExports(node.exportClause) && node.exportClause.elements.length === 0;
}

/** What a node holds besides its kind and its children. */
function detailsOf(node: ts.Node) {
  const { text, rawText, operator } = node as Partial<ts.TemplateLiteralLikeNode & ts.PrefixUnaryExpression>;
  // Only a tag sees how a template's escapes are written.
  const details = [JSON.stringify(rawText ?? text), operator && ts.tokenToString(operator)];
  // `a?.b.c` stops at a missing `a`, where `(a?.b).c` throws.
  if (ts.isOptionalChain(node)) details.push('optional');
  if (ts.isVariableDeclarationList(node)) details.push(ts.NodeFlags[node.flags & ts.NodeFlags.BlockScoped]);
  // Each of its three parts may be absent: `for (a; ; )` and `for (; a; )` have the same children.
  if (ts.isForStatement(node)) details.push(`${!!node.initializer} ${!!node.condition}`);
  return details.filter(Boolean);
}

/** Drizzle's `.$type()` and zod 4's `.brand()`. */
const returnsReceiver = (node) =>
  ts.isCallExpression(node) &&
  node.arguments.length === 0 &&
  ts.isPropertyAccessExpression(node.expression) &&
  /^(\$type|brand)$/.test(node.expression.name.text);

/** It keeps its own stack, as a chain of 10,000 `+` is a tree of that depth. */
function linesOf(root: ts.Node): string[] {
  const lines: string[] = [];
  const pending: [ts.Node, number][] = [[root, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    if (ts.isParenthesizedExpression(node)) pending.push([node.expression, depth]);
    else if (returnsReceiver(node)) pending.push([node.expression.expression, depth]);
    else if (!isModuleMarker(node)) {
      const isShorthand = ts.isShorthandPropertyAssignment(node) && !node.objectAssignmentInitializer;
      const children: ts.Node[] = isShorthand ? [node.name, node.name] : [];
      if (!isShorthand) ts.forEachChild(node, (child) => void children.push(child));
      const words = isShorthand ? ['PropertyAssignment'] : [ts.SyntaxKind[node.kind], ...detailsOf(node)];
      lines.push([depth, ...words].join(' '));
      for (const child of children.toReversed()) pending.push([child, depth + 1]);
    }
  }
  return lines;
}

/**
 * The syntax tree of the JavaScript that a source compiles to, a node on each line. Two sources with equal trees
 * run the same. Layout, comments, quotes, needless parentheses and `{ a }` for `{ a: a }` make no difference.
 */
export function javaScriptTreeOf(fileName: string, source: string, options: ts.CompilerOptions = {}) {
  const compilerOptions = { ...options, ...LEAVES_TYPES_ONLY };
  const { outputText } = ts.transpileModule(source, { fileName, compilerOptions });
  const { statements } = ts.createSourceFile('out.js', outputText, ts.ScriptTarget.Latest, true);
  return statements.flatMap((statement) => linesOf(statement)).join('\n');
}
