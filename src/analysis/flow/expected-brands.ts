// Finds the plain values that code passes where a brand is expected. It asks the compiler, so it sees through the
// types that a query builder or a schema computes, which the flow graph cannot follow.
import ts from '#typescript';
import { brandOf, presentPartsOf, primitiveOf } from '../../ast/brands.js';
import { branchesOf } from '../../ast/expressions.js';
import { isFunctionLiteral } from '../../ast/functions.js';
import { declaredNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import type { Primitive } from '../../concepts/primitive.js';
import type { Step } from './model.js';
import { passesAsWhole, valuesPassedBy } from './sites.js';

export interface ExpectedBrand {
  readonly value: ts.Expression;
  /** From the value to the part of it that must have the brand. */
  readonly steps: readonly Step[];
  readonly brand: string;
  readonly primitive: Primitive;
}

type Mismatch = Omit<ExpectedBrand, 'value'>;

const MAX_STEPS = 5;

function elementsOf(checker: ts.TypeChecker, types: readonly ts.Type[]): ts.Type[] {
  return types.flatMap((type) =>
    checker.isArrayLikeType(type) && !primitiveOf(type) ? (type.getNumberIndexType() ?? []) : [],
  );
}

function typeArgumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  const isContainer = /^(Readonly)?(Set|Map)$|^Promise$/.test(type.getSymbol()?.name ?? '');
  return isContainer ? checker.getTypeArguments(type as ts.TypeReference) : [];
}

/** `expected` are alternatives, of which `given` must fit one. */
function mismatches(
  checker: ts.TypeChecker,
  given: ts.Type,
  expected: readonly ts.Type[],
  steps: readonly Step[],
): Mismatch[] {
  const wanted = expected.flatMap(presentPartsOf);
  if (steps.length > MAX_STEPS || wanted.length === 0) return [];
  const concrete =
    given.flags & ts.TypeFlags.Instantiable ? (checker.getBaseConstraintOfType(given) ?? given) : given;
  return presentPartsOf(concrete).flatMap((part) => {
    if (wanted.some((one) => checker.isTypeAssignableTo(part, one))) return [];
    const into = (inner: ts.Type, innerExpected: readonly ts.Type[], step: Step): Mismatch[] =>
      mismatches(checker, inner, innerExpected, [...steps, step]);
    const primitive = primitiveOf(part);
    if (primitive) {
      const brand = wanted
        .map((one) => brandOf(checker, one))
        .find((one) => one?.primitive === primitive)?.name;
      return brand === undefined ? [] : [{ steps, brand, primitive }];
    }
    const [element] = elementsOf(checker, [part]);
    if (element) return into(element, elementsOf(checker, wanted), 0);
    const typeArguments = typeArgumentsOf(checker, part);
    if (typeArguments.length > 0)
      return typeArguments.slice(0, 2).flatMap((argument, index) =>
        into(
          argument,
          wanted.flatMap((one) => typeArgumentsOf(checker, one)[index] ?? []),
          index,
        ),
      );
    const objects = wanted.filter((one) => !primitiveOf(one));
    return part.getProperties().flatMap((property) => {
      const counterparts = objects
        .flatMap((one) => one.getProperty(property.name) ?? [])
        .map((one) => checker.getTypeOfSymbol(one));
      return counterparts.length > 0
        ? into(checker.getTypeOfSymbol(property), counterparts, { property: property.name })
        : [];
    });
  });
}

/** In `{ ...row, id }` the row's own `id` goes nowhere. */
function isOverridden({ parent }: ts.Expression, [step]: readonly Step[]): boolean {
  if (!ts.isSpreadAssignment(parent) || typeof step !== 'object') return false;
  return parent.parent.properties.some(
    (other) => other.pos > parent.pos && declaredNameOf(other) === step.property,
  );
}

function expectedOf(checker: ts.TypeChecker, value: ts.Expression): ExpectedBrand[] {
  const isSpreadIntoList =
    ts.isSpreadElement(value.parent) && ts.isArrayLiteralExpression(value.parent.parent);
  const expected = checker.getContextualType(isSpreadIntoList ? value.parent.parent : value);
  if (!expected) return [];
  const given = ts.isStringLiteral(value)
    ? checker.getStringLiteralType(value.text)
    : checker.getTypeAtLocation(value);
  const found = mismatches(checker, given, [expected], []).filter(({ steps }) => !isOverridden(value, steps));
  return [...new Map(found.map((one) => [JSON.stringify(one.steps), { ...one, value }])).values()];
}

export function brandsExpectedIn(checker: ts.TypeChecker, code: ts.Node): ExpectedBrand[] {
  const found: ExpectedBrand[] = [];
  walk(code, (node) => {
    if (ts.isTypeNode(node)) return false;
    const passed = ts.isAssertionExpression(node)
      ? []
      : valuesPassedBy(node).flatMap((value) => (value ? branchesOf(value) : []));
    // A callback's results are passed by its own `return`s.
    for (const value of passed.filter((one) => passesAsWhole(one) && !isFunctionLiteral(one)))
      found.push(...expectedOf(checker, value));
    return true;
  });
  return found;
}
