import type { TSESTree } from '@typescript-eslint/utils';
import { getParserServices } from '@typescript-eslint/utils/eslint-utils';
import type ts from '#typescript';
import type { AnyContext } from './create-rule.js';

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

/** For a rule with `requiresTypeChecking`, which `createRule` starts only on files that have types. */
export function typedOf(context: AnyContext): Typed {
  const { sourceCode } = context;
  const { program, esTreeNodeToTSNodeMap, tsNodeToESTreeNodeMap } = getParserServices(context);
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
