// The ways in which a value gets a brand without being checked.
import ts from '#typescript';
import { wordsOf } from '../../concepts/words.js';
import { type Brand, brandOf, presentPartsOf } from '../../ast/brands.js';
import { aliasOf, validationIn } from './companions.js';
import { throughAliases } from '../../ast/symbols.js';

export interface BrandCast {
  readonly brand: Brand;
  /** The alias that the cast names, whose module is the brand's own. */
  readonly alias: ts.Symbol | undefined;
}

const CONTAINERS = /^(Readonly)?(Array|Set)$|^Promise(Like)?$/;
const MAX_NESTING = 4;

/** A brand that describes a value's form, such as `NonEmptyString`, is raw material for any other. */
const FORM = /^(string|text|number|int|integer|uuid|guid|ulid|positive|finite|empty|\w+ed)\d*$/;

/** The brand of a type, or of what it holds if it is an array, a set or a promise. */
function brandWithin(checker: ts.TypeChecker, type: ts.Type): Brand | undefined {
  const [content, ...others] = contentsOf(checker, type);
  if (!content?.isIntersection() || others.some((other) => other !== content)) return undefined;
  const brand = brandOf(checker, content);
  return brand?.isFlavour ? undefined : brand;
}

/** The brand that a cast confers, unless its operand has it already or the cast is in the brand's own module. */
export function brandCastIn(checker: ts.TypeChecker, cast: ts.AssertionExpression): BrandCast | undefined {
  if (ts.isConstTypeReference(cast.type)) return undefined;
  const brand = brandWithin(checker, checker.getTypeFromTypeNode(cast.type));
  if (!brand) return undefined;
  const confers = contentsOf(checker, checker.getTypeAtLocation(cast.expression)).some(
    (part) => part.flags & ts.TypeFlags.Any || !checker.isTypeAssignableTo(part, brand.type),
  );
  const alias = aliasOf(brand) ?? aliasNamedIn(checker, cast.type, brand);
  return confers && !isDeclaredIn(alias, cast.getSourceFile()) ? { brand, alias } : undefined;
}

/** The brand that a value of type `any` takes on where it stands. */
export function brandForcedOn(checker: ts.TypeChecker, value: ts.Expression): Brand | undefined {
  const expected = checker.getContextualType(value);
  const brand = expected && brandWithin(checker, expected);
  if (!brand || isDeclaredIn(aliasOf(brand), value.getSourceFile())) return undefined;
  // Unresolved names have an `any` of their own, which the compiler reports.
  return contentsOf(checker, checker.getTypeAtLocation(value)).includes(checker.getAnyType())
    ? brand
    : undefined;
}

/** The two brands of a call such as `UserId.parse(postId)`. */
export function launderingIn(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
): { readonly input: ts.Expression; readonly from: Brand; readonly to: Brand } | undefined {
  const validation = validationIn(checker, call);
  if (!validation || /(^|\.)is\w*$/.test(call.expression.getText())) return undefined;
  const { input, brand: to } = validation;
  const from = brandOf(checker, checker.getTypeAtLocation(input));
  if (!from || FORM.test(wordsOf(from.name ?? 'string').at(-1) ?? '')) return undefined;
  const areRelated =
    checker.isTypeAssignableTo(from.type, to.type) || checker.isTypeAssignableTo(to.type, from.type);
  return areRelated || isDeclaredIn(aliasOf(to), call.getSourceFile()) ? undefined : { input, from, to };
}

function isDeclaredIn(symbol: ts.Symbol | undefined, file: ts.SourceFile): boolean {
  return symbol?.declarations?.some((declaration) => declaration.getSourceFile() === file) ?? false;
}

function contentsOf(checker: ts.TypeChecker, type: ts.Type, nesting = 0): ts.Type[] {
  return presentPartsOf(type).flatMap((part) => {
    const isContainer = nesting < MAX_NESTING && CONTAINERS.test(part.getSymbol()?.name ?? '');
    const [content] = isContainer ? checker.getTypeArguments(part as ts.TypeReference) : [];
    return content ? contentsOf(checker, content, nesting + 1) : [part];
  });
}

function aliasNamedIn(checker: ts.TypeChecker, node: ts.Node, brand: Brand): ts.Symbol | undefined {
  if (!ts.isTypeReferenceNode(node) || checker.getTypeFromTypeNode(node) !== brand.type) {
    return ts.forEachChild(node, (child) => aliasNamedIn(checker, child, brand));
  }
  const symbol = checker.getSymbolAtLocation(node.typeName);
  return symbol && throughAliases(checker, symbol);
}
