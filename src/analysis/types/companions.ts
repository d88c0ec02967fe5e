// The operations that a semantic type owns: the members of the value that shares its name.
import ts from '#typescript';
import { brandOf, presentPartsOf, primitiveOf, type Brand } from '../../ast/brands.js';
import type { Primitive } from '../../concepts/primitive.js';

/** A brand, or a class that wraps primitives and never changes. */
export interface SemanticType {
  readonly name: string;
  /** Has the meanings of both the type and its companion. */
  readonly symbol: ts.Symbol;
  /** Undefined for a class. */
  readonly primitive: Primitive | undefined;
}

export interface Operation {
  readonly signature: ts.Signature;
  /** Whether it is called on the type, as in `UserId.equals(a, b)`, or on a value. */
  readonly isStatic: boolean;
}

/** A call that makes or recognises a brand, given a plain value. */
export interface Validation {
  readonly input: ts.Expression;
  readonly brand: Brand;
  /** Whether the call's result is the branded value itself. */
  readonly returnsValue: boolean;
}

const VALIDATING_NAME = /^(?:(?:safe|try)Parse|parse|is|assert|as|validate|ensure)(?:[A-Z]\w*)?$/;

export function semanticTypeOf(checker: ts.TypeChecker, type: ts.Type): SemanticType | undefined {
  const brand = brandOf(checker, type);
  const alias = brand && aliasOf(brand);
  if (alias) return { name: alias.name, symbol: alias, primitive: brand.primitive };
  const [only, ...others] = presentPartsOf(type);
  const symbol = others.length === 0 && only?.isClass() ? only.symbol : undefined;
  return symbol && isValueObject(checker, symbol)
    ? { name: symbol.name, symbol, primitive: undefined }
    : undefined;
}

/** The alias that names this very brand. Types that a library infers have none. */
export function aliasOf({ type }: Brand): ts.Symbol | undefined {
  return type.aliasTypeArguments ? undefined : type.aliasSymbol;
}

export function operationOf(checker: ts.TypeChecker, symbol: ts.Symbol, name: string): Operation | undefined {
  const signatureIn = (owner: ts.Type): ts.Signature | undefined => {
    const member = owner.getProperty(name);
    return member && checker.getTypeOfSymbol(member).getCallSignatures()[0];
  };
  const ofType =
    symbol.flags & ts.SymbolFlags.Value ? signatureIn(checker.getTypeOfSymbol(symbol)) : undefined;
  if (ofType) return { signature: ofType, isStatic: true };
  const ofValue = symbol.flags & ts.SymbolFlags.Class && signatureIn(checker.getDeclaredTypeOfSymbol(symbol));
  return ofValue ? { signature: ofValue, isStatic: false } : undefined;
}

/** Whether a node is inside a type's companion, or inside a function that the companion holds. */
export function isPartOf(checker: ts.TypeChecker, symbol: ts.Symbol, node: ts.Node): boolean {
  const file = node.getSourceFile();
  if (symbol.valueDeclaration?.getSourceFile() !== file) return false;
  const members = checker
    .getTypeOfSymbol(symbol)
    .getProperties()
    .flatMap((member) => checker.getTypeOfSymbol(member).getCallSignatures())
    .flatMap(({ declaration }) => declaration ?? []);
  const parts = new Set<ts.Node>([...(symbol.declarations ?? []), ...members]);
  return ts.findAncestor(node, (ancestor) => parts.has(ancestor)) !== undefined;
}

/**
 * What an operation on two values returns, without blank space and brackets and with its parameters called `a`
 * and `b`. Several returns are joined by `;`. Undefined where the source is not there to read.
 */
export function outlineOf({ signature }: Operation): string | undefined {
  const { declaration } = signature;
  const body = declaration && 'body' in declaration ? declaration.body : undefined;
  if (!body) return undefined;
  const steps = ts.isBlock(body) ? body.statements.filter((step) => !isCheck(step)) : [body];
  const [first, second] = signature.parameters.map(({ name }) => name);
  const rename = (word: string): string =>
    word === first ? 'a' : word === second ? 'b' : word === 'return' ? '' : word;
  return steps
    .map((step) =>
      step
        .getText()
        .replace(/[\w$]+/g, rename)
        .replace(/[\s(){};]/g, ''),
    )
    .join(';');
}

/** Reads `UserId.parse(x)`, `schema.safeParse(x)`, `parse(schema, x)` and guards such as `isUserId(x)`. */
export function validationIn(checker: ts.TypeChecker, call: ts.CallExpression): Validation | undefined {
  const callee = ts.isPropertyAccessExpression(call.expression) ? call.expression.name : call.expression;
  const position = call.arguments.length - 1;
  const input = call.arguments[position];
  if (!input || !ts.isIdentifier(callee) || !VALIDATING_NAME.test(callee.text)) return undefined;
  if (position > (/parse$/i.test(callee.text) ? 1 : 0)) return undefined;
  if (!brandOf(checker, checker.getTypeAtLocation(input))) return undefined;

  const signature = checker.getResolvedSignature(call);
  const parameter = signature?.parameters[position]?.valueDeclaration;
  // A function that asks for a brand converts it knowingly.
  if (
    !signature ||
    !parameter ||
    presentPartsOf(checker.getTypeAtLocation(parameter)).some((part) => brandOf(checker, part))
  ) {
    return undefined;
  }
  const result = signature.getReturnType();
  const returned = brandOf(checker, result);
  const guarded = checker.getTypePredicateOfSignature(signature)?.type;
  const brand = returned ?? (guarded ? brandOf(checker, guarded) : brandInOutcome(checker, result));
  return brand && { input, brand, returnsValue: returned !== undefined };
}

/** The brand in the result of a parse that does not throw. */
function brandInOutcome(checker: ts.TypeChecker, outcome: ts.Type): Brand | undefined {
  return presentPartsOf(outcome)
    .flatMap((part) => ['value', 'data', 'output'].flatMap((name) => part.getProperty(name) ?? []))
    .map((member) => brandOf(checker, checker.getTypeOfSymbol(member)))
    .find(Boolean);
}

/** A call made for its effect, such as validating an argument. */
function isCheck(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isCallExpression(statement.expression);
}

function isValueObject(checker: ts.TypeChecker, symbol: ts.Symbol): boolean {
  const fields = checker
    .getPropertiesOfType(checker.getDeclaredTypeOfSymbol(symbol))
    .filter(({ flags }) => flags & ts.SymbolFlags.Property);
  const isFixedPrimitive = (field: ts.Symbol): boolean =>
    field.valueDeclaration !== undefined &&
    (ts.getCombinedModifierFlags(field.valueDeclaration) & ts.ModifierFlags.Readonly) !== 0 &&
    primitiveOf(checker.getTypeOfSymbol(field)) !== undefined;
  return fields.length > 0 && fields.every(isFixedPrimitive);
}
