// What the compiler demands of the value at a place.
import ts from '#typescript';
import { brandOf, presentPartsOf } from '../../ast/brands.js';
import { isConstAssertion, isWrapper, outermostValue, unwrapped } from '../../ast/expressions.js';
import { declaredNameOf } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { constraintOnArgument, constraintOnObject } from './generics.js';

export interface Expectation {
  /** A value must fit one of these. */
  readonly types: readonly ts.Type[];
  /** A cast and a comparison let a plain value pass for a branded one. They refuse only another brand. */
  readonly refusesPlain: boolean;
  /** What declares the type: a parameter, a property, a column, or the value under a cast. */
  readonly symbol: ts.Symbol | undefined;
}

type Slot = Pick<Expectation, 'types' | 'symbol'>;

const NOTHING: Slot = { types: [], symbol: undefined };

function memberOf(checker: ts.TypeChecker, owners: readonly ts.Type[], name: string | undefined): Slot {
  const objects = owners.filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
  const members = objects.flatMap((owner): { type: ts.Type; symbol?: ts.Symbol }[] => {
    const symbol = name === undefined ? undefined : checker.getPropertyOfType(owner, name);
    if (symbol) return [{ type: checker.getTypeOfSymbol(symbol), symbol }];
    const type = name === undefined ? owner.getNumberIndexType() : owner.getStringIndexType();
    return type ? [{ type }] : [];
  });
  return { types: members.flatMap(({ type }) => presentPartsOf(type)), symbol: members[0]?.symbol };
}

/** What the constraint of a generic call demands of a value, however deep in the call's argument that is. */
function slotInConstraint(checker: ts.TypeChecker, value: ts.Expression): Slot {
  const node = outermostValue(value);
  const { parent } = node;
  const within = (owner: ts.Expression, name: string | undefined): Slot => {
    const call = ts.findAncestor(owner, ts.isCallOrNewExpression);
    const constraint = call && constraintOnObject(checker, call, owner);
    const owners = constraint ? presentPartsOf(constraint) : slotInConstraint(checker, owner).types;
    return memberOf(checker, owners, name);
  };
  if (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent))
    return within(parent.parent, declaredNameOf(parent) ?? '');
  if (ts.isSpreadAssignment(parent)) {
    const call = ts.findAncestor(parent, ts.isCallOrNewExpression);
    const constraint = call && constraintOnObject(checker, call, parent.parent);
    return constraint
      ? { types: presentPartsOf(constraint), symbol: undefined }
      : slotInConstraint(checker, parent.parent);
  }
  return ts.isArrayLiteralExpression(parent) ? within(parent, undefined) : NOTHING;
}

function slotOfProperty(checker: ts.TypeChecker, value: ts.Expression, property: ts.Node): Slot {
  const isAttribute = ts.isJsxAttribute(property);
  const owner = checker.getContextualType(property.parent as ts.Expression);
  if (!owner) return NOTHING;
  const { symbol } = memberOf(checker, presentPartsOf(owner), declaredNameOf(property));
  if (symbol?.declarations?.some((declaration) => declaration === property))
    return isAttribute ? NOTHING : slotInConstraint(checker, value);
  const type = checker.getContextualType(value);
  return { types: type ? presentPartsOf(type) : [], symbol };
}

function slotOfArgument(
  checker: ts.TypeChecker,
  value: ts.Expression,
  call: ts.CallExpression | ts.NewExpression,
): Slot {
  const [first] = call.arguments ?? [];
  const index = call.arguments?.indexOf(value) ?? 0;
  const type = constraintOnArgument(checker, call, index) ?? checker.getContextualType(value);
  const signature: (ts.Signature & { target?: ts.Signature }) | undefined =
    checker.getResolvedSignature(call);
  // In `eq(users.id, userId)` it is the column that decides, and not the parameter of `eq`.
  const column = index > 0 && first && signature?.target?.typeParameters && symbolAt(checker, first);
  const parameter = signature?.parameters[index] ?? signature?.parameters.at(-1);
  const isColumn = column && column.flags & ts.SymbolFlags.Property;
  return { types: type ? presentPartsOf(type) : [], symbol: isColumn ? column : parameter };
}

function demandOn(checker: ts.TypeChecker, node: ts.Expression): Expectation {
  const { parent } = node;
  const likeTypeOf = (typed: ts.Expression): Expectation => ({
    types: presentPartsOf(checker.getTypeAtLocation(typed)),
    refusesPlain: false,
    symbol: symbolAt(checker, unwrapped(typed)),
  });
  if (ts.isAssertionExpression(parent) && !isConstAssertion(parent)) return likeTypeOf(parent);
  if (isWrapper(parent)) return demandOn(checker, parent);
  if (ts.isBinaryExpression(parent)) return likeTypeOf(parent.left === node ? parent.right : parent.left);
  const slot = ts.isCallOrNewExpression(parent)
    ? slotOfArgument(checker, node, parent)
    : slotOfProperty(checker, node, ts.isJsxExpression(parent) ? parent.parent : parent);
  return { ...slot, refusesPlain: true };
}

/** Undefined where anything passes, as in `console.log(userId)`: no brand could make a difference there. */
export function expectationAt(checker: ts.TypeChecker, node: ts.Expression): Expectation | undefined {
  const expectation = demandOn(checker, node);
  const { types } = expectation;
  const takesAnything = types.some((type) => checker.isTypeAssignableTo(checker.getESSymbolType(), type));
  return types.length === 0 || takesAnything ? undefined : expectation;
}

export function refuses(
  checker: ts.TypeChecker,
  { types, refusesPlain }: Expectation,
  given: ts.Type,
): boolean {
  if (types.some((type) => checker.isTypeAssignableTo(given, type))) return false;
  if (refusesPlain) return true;
  const isOtherBrand = (type: ts.Type): boolean =>
    brandOf(checker, type) !== undefined && !checker.isTypeAssignableTo(type, given);
  return brandOf(checker, given) !== undefined && types.every(isOtherBrand);
}
