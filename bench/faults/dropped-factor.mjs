// Drops the literal factor 1000 from a product, at every place that has one, whatever the product means.
// Faults are grouped by what is left: `ttl` is a variable, `5 * 60` a product of literals, `30` a lone literal.
import ts from 'typescript';

export const rule = 'no-mixed-units';

const isTimes = (node) =>
  ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.AsteriskToken;
const isThousand = (node) => ts.isNumericLiteral(node) && Number(node.text) === 1000;
const operandsOf = (node) => (isTimes(node) ? [...operandsOf(node.left), ...operandsOf(node.right)] : [node]);

function faultIn(product) {
  const operands = operandsOf(product);
  const dropped = operands.findLast(isThousand);
  if (!dropped) return undefined;
  const kept = operands.filter((operand) => operand !== dropped);
  const holder = ts.findAncestor(
    product,
    (node) => ts.isStatement(node) || ts.isClassElement(node) || ts.isObjectLiteralElement(node),
  );
  const named = ts.isVariableStatement(holder) ? holder.declarationList.declarations[0] : holder;
  const target = ts.isExpressionStatement(holder) ? holder.expression.left : named;
  return {
    edits: [
      { start: product.getStart(), end: product.end, text: kept.map((node) => node.getText()).join(' * ') },
    ],
    site: ts.isIfStatement(holder)
      ? { start: holder.expression.getStart(), end: holder.expression.end }
      : { start: holder.getStart(), end: holder.end },
    holder: (target?.name ?? target)?.text,
    group: !kept.every(ts.isNumericLiteral)
      ? 'variable'
      : kept.length > 1
        ? 'product of literals'
        : 'lone literal',
  };
}

export function faultsIn(file) {
  const faults = [];
  (function visit(node) {
    const fault = isTimes(node) && !isTimes(node.parent) && faultIn(node);
    if (fault) faults.push(fault);
    ts.forEachChild(node, visit);
  })(file);
  return faults;
}
