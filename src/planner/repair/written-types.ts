// Some primitives are written where no declaration holds them, and must follow the values around them all the same.
import ts from '#typescript';
import { keywordPrimitive } from '../../analysis/flow/slots.js';
import { brandOf, unionPartsOf } from '../../ast/brands.js';
import type { Fault } from './faults.js';

const PREDICATE_DOES_NOT_FIT = 2677;

/** The `string` in `(id): id is string` once `id` has a brand, or in `sql<string>` where a brand is expected. */
export function writtenTypeBehind(
  checker: ts.TypeChecker,
  { error, node, value }: Fault,
): { node: ts.TypeNode; brand?: string } | undefined {
  if (error.diagnostic.code === PREDICATE_DOES_NOT_FIT)
    return ts.isTypeNode(node) && keywordPrimitive(node) ? { node } : undefined;
  if (!value || !ts.isTaggedTemplateExpression(value)) return undefined;
  const [written, ...others] = value.typeArguments ?? [];
  const expected = written && others.length === 0 ? unionPartsOf(checker.getContextualType(value)) : [];
  const brand = expected
    .map((part) => brandOf(checker, part))
    .find((one) => written && one && one.primitive === keywordPrimitive(written))?.name;
  return written && brand !== undefined ? { node: written, brand } : undefined;
}
