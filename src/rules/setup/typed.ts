import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type ts from '#typescript';

/** The compiler's view of the file being linted. */
export interface Typed {
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  readonly sourceFile: ts.SourceFile;
  readonly tsNodeOf: (node: TSESTree.Node) => ts.Node;
  /** Undefined for the compiler nodes that ESTree lacks, such as parentheses. */
  readonly esNodeOf: (node: ts.Node) => TSESTree.Node | undefined;
  /** Where to underline a compiler node of this file. */
  readonly locOf: (node: ts.Node) => TSESTree.SourceLocation;
}

/**
 * Undefined where the parser gave no types, as for a JavaScript config file that a preset also matches:
 * a typed rule then stays silent rather than stopping the run.
 */
export function typedOf({
  sourceCode,
}: {
  readonly sourceCode: Readonly<TSESLint.SourceCode>;
}): Typed | undefined {
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = sourceCode.parserServices ?? {};
  if (!program || !esTreeNodeToTSNodeMap || !tsNodeToESTreeNodeMap) return undefined;
  return {
    program,
    checker: program.getTypeChecker(),
    sourceFile: esTreeNodeToTSNodeMap.get(sourceCode.ast),
    tsNodeOf: (node) => esTreeNodeToTSNodeMap.get(node),
    esNodeOf: (node) => tsNodeToESTreeNodeMap.get(node),
    locOf: (node) => ({
      start: sourceCode.getLocFromIndex(node.getStart()),
      end: sourceCode.getLocFromIndex(node.getEnd()),
    }),
  };
}
