// Whether a companion's `parse` hands back what it was given. Its code says so: it is the project's, and may be edited.
import ts from '#typescript';
import { branchesOf, isAssignment, unwrapped } from '../../ast/expressions.js';
import { bodyOf, returnedExpressionsOf } from '../../ast/functions.js';
import { localUsesOf, symbolAt } from '../../ast/symbols.js';
import type { Project } from '../../project/project.js';
import type { TypeModule } from './index.js';

const MOST_STEPS = 8;

function functionBehind(type: ts.Type): ts.SignatureDeclaration | undefined {
  const { declaration } = type.getCallSignatures()[0] ?? {};
  return declaration && !ts.isJSDocSignature(declaration) && bodyOf(declaration) ? declaration : undefined;
}

function isArgument(checker: ts.TypeChecker, value: ts.Expression, steps: number): boolean {
  const node = unwrapped(value);
  const branches = branchesOf(node);
  if (steps > MOST_STEPS) return false;
  if (branches[0] !== node) return branches.every((branch) => isArgument(checker, branch, steps));
  // An object is a check's issue, and 0 stands for -0.
  if (ts.isObjectLiteralExpression(node) || node.getText() === '0') return true;
  if (ts.isCallExpression(node)) {
    const [first] = node.arguments;
    const callee = functionBehind(checker.getTypeAtLocation(node.expression));
    return Boolean(
      first && callee && isArgument(checker, first, steps + 1) && returnsArgument(checker, callee, steps + 1),
    );
  }
  const declaration = ts.isIdentifier(node) ? symbolAt(checker, node)?.valueDeclaration : undefined;
  if (!declaration || !(ts.isParameter(declaration) || ts.isVariableDeclaration(declaration))) return false;
  const { name, initializer } = declaration;
  const isAssigned = (use: ts.Node): boolean => isAssignment(use.parent) && use.parent.left === use;
  if (!ts.isIdentifier(name) || localUsesOf(checker, name).some(isAssigned)) return false;
  return initializer ? isArgument(checker, initializer, steps + 1) : ts.isParameter(declaration);
}

function returnsArgument(
  checker: ts.TypeChecker,
  declaration: ts.SignatureDeclaration,
  steps: number,
): boolean {
  return returnedExpressionsOf(declaration).every((result) => isArgument(checker, result, steps));
}

/** False while there is no companion: the one that a migration writes changes nothing. */
export function canChangeValue(
  { program, checker }: Project,
  { type, file }: TypeModule,
  member: string,
): boolean {
  const sourceFile = program.getSourceFile(file);
  const companion = sourceFile && checker.resolveName(type, sourceFile, ts.SymbolFlags.Value, true);
  const symbol = companion && checker.getTypeOfSymbol(companion).getProperty(member);
  if (!symbol) return false;
  const parser = functionBehind(checker.getTypeOfSymbol(symbol));
  return !parser || !returnsArgument(checker, parser, 0);
}
