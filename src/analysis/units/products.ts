import ts from '#typescript';
import { operatorOf, unwrapped } from '../../ast/expressions.js';
import { globalNameOf } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { productOf } from '../../concepts/unit-scaling.js';
import { isProduct } from './operands.js';
import { declarationOf, initializerOf, isConstant } from './references.js';

/** An operand of a chain of `*` and `/`. */
export interface Term {
  readonly node: ts.Expression;
  readonly divides: boolean;
  /** What the term multiplies the product by, if it is a constant. */
  readonly factor: number | undefined;
}

const DEEPEST_CONSTANT = 12;
const MOST_TERMS = 16;

export function termsOf(checker: ts.TypeChecker, product: ts.Expression, depth = 0): readonly Term[] {
  const terms: Term[] = [];
  const pending = [{ operand: product, divides: false }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { divides } = next;
    const node = unwrapped(next.operand);
    if (ts.isBinaryExpression(node) && isProduct(node) && pending.length + terms.length < MOST_TERMS) {
      pending.push({ operand: node.right, divides: divides !== (operatorOf(node) === '/') });
      pending.push({ operand: node.left, divides });
    } else {
      const value = isProduct(node) ? undefined : valueOf(checker, node, depth + 1);
      terms.push({ node, divides, factor: value !== undefined && divides ? 1 / value : value });
    }
  }
  return terms;
}

export const factorsOf = (terms: readonly Term[]): number[] => terms.flatMap((term) => term.factor ?? []);

/** The base and exponent of `a ** b` or `Math.pow(a, b)`. */
export function powerOf(node: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isBinaryExpression(node) && operatorOf(node) === '**') return [node.left, node.right];
  return ts.isCallExpression(node) && globalNameOf(node.expression) === 'Math.pow'
    ? node.arguments
    : undefined;
}

/** The value of a constant expression, through named constants in any file. */
export function valueOf(checker: ts.TypeChecker, expression: ts.Expression, depth = 0): number | undefined {
  const node = unwrapped(expression);
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isBigIntLiteral(node)) return Number(node.text.slice(0, -1));
  if (depth > DEEPEST_CONSTANT) return undefined;
  const inner = (operand: ts.Expression | undefined): number | undefined =>
    operand && valueOf(checker, operand, depth + 1);

  if (isProduct(node)) {
    const terms = termsOf(checker, node, depth);
    return terms.every((term) => term.factor !== undefined) ? productOf(factorsOf(terms)) : undefined;
  }
  if (ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken) {
    const value = inner(node.operand);
    return value && -value;
  }
  const [base, exponent] = powerOf(node)?.map(inner) ?? [];
  if (base !== undefined && exponent !== undefined) return base ** exponent;
  if (ts.isCallExpression(node))
    return globalNameOf(node.expression) === 'BigInt' ? inner(node.arguments[0]) : undefined;
  if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return undefined;
  if (globalNameOf(node) === 'Math.PI') return Math.PI;

  const symbol = symbolAt(checker, node);
  const declaration = declarationOf(symbol);
  if (!symbol || !declaration) return undefined;
  const isFixed = isConstant(declaration) ? !ts.isBindingElement(declaration) : isKeyOfConstant(declaration);
  if (!isFixed) return undefined;
  const initializer = initializerOf(declaration);
  if (initializer) return inner(initializer);
  const type = checker.getTypeOfSymbol(symbol);
  return type.isNumberLiteral() ? type.value : undefined;
}

/** A key of `{ SECOND: 1000 } as const`. */
function isKeyOfConstant(declaration: ts.Node): boolean {
  const holder = declaration.parent.parent as ts.Node | undefined;
  return (
    ts.isPropertyAssignment(declaration) &&
    !!holder &&
    ts.isAsExpression(holder) &&
    ts.isConstTypeReference(holder.type)
  );
}
