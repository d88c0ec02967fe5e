// The unit of a key in an object that is handed to a library whole, as in `res.cookie(name, text, options)`.
import ts from '#typescript';
import { isAccess, operatorOf } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { productOf } from '../../concepts/unit-scaling.js';
import { convertedBy } from '../../concepts/units.js';
import { OPTIONS } from './known-apis.js';
import { measureOfEntry } from './known.js';
import { agreed, probably, quote, type Inquiry, type Measure } from './measure.js';
import { isProduct, type Call } from './operands.js';
import { optionAt } from './options.js';
import { factorsOf, termsOf } from './products.js';
import { declarationOf, isLocal, referencesIn } from './references.js';
import { documented, stated } from './stated.js';

export interface KeyMeasures {
  readonly key: string;
  readonly found: Measure;
  readonly expected: Measure;
}

function usesOf(checker: ts.TypeChecker, object: ts.Expression): readonly ts.Expression[] {
  const declaration = declarationOf(symbolAt(checker, object));
  return declaration && isLocal(declaration)
    ? referencesIn(checker, declaration, object.getSourceFile()).reads
    : [];
}

function assignmentTo({ parent }: ts.Node): ts.BinaryExpression | undefined {
  const isAssignment = ts.isBinaryExpression(parent) && /^(\?\?|\|\||[-+*/])?=$/.test(operatorOf(parent));
  return isAssignment ? parent : undefined;
}

const isTarget = (node: ts.Node): boolean => assignmentTo(node)?.left === node;

/** After `copy.maxAge = options.maxAge * 1000`, a copy that is never used shows that the original was not in milliseconds. */
function beforeConversion(checker: ts.TypeChecker, read: ts.AccessExpression): Measure[] {
  let product: ts.Expression = read;
  while (isProduct(product.parent)) product = product.parent as ts.Expression;
  const target = assignmentTo(product)?.left;
  if (!target || !isAccess(target) || nameOfValue(target) !== nameOfValue(read)) return [];
  const uses = usesOf(checker, target.expression);
  const factor = productOf(factorsOf(termsOf(checker, product)));
  const unit =
    factor < 1
      ? convertedBy('milliseconds', factor) && 'milliseconds'
      : convertedBy('milliseconds', 1 / factor);
  const isUnused = uses.length > 0 && uses.every(({ parent }) => isTarget(parent));
  return unit && factor !== 1 && isUnused ? probably([unit], `its use in ${quote(product)}`, product) : [];
}

function measureOfKey(inquiry: Inquiry, object: ts.Identifier, property: ts.Symbol): Measure | undefined {
  const { checker } = inquiry;
  const accesses = usesOf(checker, object)
    .map(({ parent }) => parent)
    .filter(isAccess)
    .filter((access) => nameOfValue(access) === property.name);
  // A key that is written here has been converted, for all we know. A literal's own keys are judged where they stand.
  const declaration = declarationOf(property);
  if (accesses.some(isTarget) || !declaration || !ts.isPropertySignature(declaration)) return undefined;
  return (
    stated(checker, declaration) ??
    documented(declaration) ??
    agreed(accesses.flatMap((access) => beforeConversion(checker, access)))
  );
}

/** For each key of the argument that is a known option: what it holds, and what the library takes. */
export function keyMeasuresOf(inquiry: Inquiry, call: Call, argument: ts.Identifier): KeyMeasures[] {
  const { checker } = inquiry;
  const declaration = declarationOf(symbolAt(checker, argument));
  if (!declaration || !ts.isParameter(declaration) || !declaration.type) return [];
  const type = checker.getNonNullableType(checker.getTypeAtLocation(argument));
  if (!(type.flags & ts.TypeFlags.Object)) return [];
  return type.getProperties().flatMap((property) => {
    const { name } = property;
    const found = OPTIONS(name).length > 0 ? measureOfKey(inquiry, argument, property) : undefined;
    const expected =
      found && measureOfEntry(optionAt(checker, { call, argument, path: [name] }), `\`${name}\``, call);
    return found && expected ? { key: name, found, expected } : [];
  });
}
