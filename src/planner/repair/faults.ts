import ts from '#typescript';
import { isAssignment } from '../../ast/expressions.js';
import { nodeCovering } from '../../ast/walk.js';
import type { Project } from '../../project/project.js';
import type { NewError } from '../verify/index.js';

/** An error, found again in the code as it was. */
export interface Fault {
  readonly error: NewError;
  readonly message: string;
  readonly node: ts.Node;
  readonly statement: ts.Node;
  /** The value that does not fit, if it is about one. */
  readonly value: ts.Expression | undefined;
}

/** The value that an error is about. The compiler points at the name, the keyword or the target that receives it. */
export function valueAt(node: ts.Node): ts.Expression | undefined {
  const { parent } = node;
  if (ts.isReturnStatement(node)) return node.expression;
  if (!parent) return undefined;
  if (isAssignment(parent) && parent.left === node) return parent.right;
  // Where no overload fits, it points at the function or method, and the data usually comes last.
  if (ts.isCallExpression(parent) && parent.expression === node) return parent.arguments.at(-1);
  if ((parent as ts.NamedDeclaration).name !== node || ts.isShorthandPropertyAssignment(parent))
    return ts.isExpression(node) ? node : undefined;
  if (ts.isPropertyAccessExpression(parent))
    return ts.isCallExpression(parent.parent) ? parent.parent.arguments.at(-1) : parent;
  const { initializer } = parent as Partial<ts.VariableDeclaration>;
  return initializer && ts.isJsxExpression(initializer) ? initializer.expression : initializer;
}

export function locate(project: Project, error: NewError): Fault[] {
  const sourceFile = project.program.getSourceFile(error.file);
  if (!sourceFile) return [];
  const node = nodeCovering(sourceFile, error.span);
  const statement =
    ts.findAncestor(
      node,
      (outer) => ts.isStatement(outer) || ts.isClassElement(outer) || ts.isTypeElement(outer),
    ) ?? node;
  return [
    {
      error,
      node,
      statement,
      value: valueAt(node),
      message: ts.flattenDiagnosticMessageText(error.diagnostic.messageText, '\n'),
    },
  ];
}

export function membersNamedIn({ message }: Fault): Set<string> {
  return new Set(message.match(/(?<=(?:[Pp]ropert(?:y|ies)|types of|returned by) '[\w$.()]*?)[\w$]+/g) ?? []);
}
