// Whose API a call or a field is: by the package that declares it, never by what a variable is called.
import { isBuiltin } from 'node:module';
import ts from '#typescript';
import { handedOn, isAccess, receiverOf } from '../../ast/expressions.js';
import { bodyOf } from '../../ast/functions.js';
import { nameOfValue } from '../../ast/names.js';
import { packageOf, WEB } from '../../ast/packages.js';
import { signatureOfCall } from '../../ast/signatures.js';
import { throughAliases } from '../../ast/symbols.js';
import type { KnownUnit } from '../../frameworks/known-units.js';
import type { Known } from './known-apis.js';
import type { Call } from './operands.js';
import { initializerOf } from './references.js';

interface Origin {
  /** Undefined in the project's own code. */
  readonly from: string | undefined;
  /** The declaring type or module; empty for a plain function. */
  readonly owner: string;
}

const FARTHEST_IMPORT = 12;

const packageNamedBy = (specifier: string): string =>
  isBuiltin(specifier) ? 'node' : specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

function originOfDeclaration(declaration: ts.Node): Origin {
  const holder = ts.findAncestor(
    declaration,
    (node) =>
      ts.isInterfaceDeclaration(node) ||
      ts.isClassLike(node) ||
      ts.isModuleDeclaration(node) ||
      ts.isTypeAliasDeclaration(node),
  ) as ts.NamedDeclaration | undefined;
  // A project may write a library's types itself, in `declare module 'name'`.
  const module = ts.findAncestor(
    declaration,
    (node): node is ts.ModuleDeclaration => ts.isModuleDeclaration(node) && ts.isStringLiteral(node.name),
  );
  return {
    from: packageOf(declaration) ?? (module && packageNamedBy(module.name.text)),
    owner: nameOfValue(holder?.name) ?? '',
  };
}

const ownDeclarationOf = (checker: ts.TypeChecker, name: ts.Node): ts.Declaration | undefined =>
  checker.getSymbolAtLocation(name)?.declarations?.[0];

/** The module without types that a value comes from, through calls, variables and annotations. */
function untypedModuleOf(checker: ts.TypeChecker, value: ts.Node | undefined, hops = 0): string | undefined {
  if (!value || hops > FARTHEST_IMPORT) return undefined;
  const next = (inner: ts.Node | undefined): string | undefined => untypedModuleOf(checker, inner, hops + 1);
  if (ts.isTypeReferenceNode(value)) return next(value.typeName);
  if (ts.isQualifiedName(value)) return next(value.left);
  const node = handedOn(value as ts.Expression);
  if (ts.isCallOrNewExpression(node)) {
    const [first] = node.arguments ?? [];
    const isRequired = first && ts.isStringLiteralLike(first) && nameOfValue(node.expression) === 'require';
    return isRequired ? first.text : next(node.expression);
  }
  if (!ts.isIdentifier(node) && !isAccess(node)) return undefined;
  const symbol = checker.getSymbolAtLocation(node);
  const [declaration] = (symbol && throughAliases(checker, symbol).declarations) ?? [];
  if (declaration && !ts.isModuleDeclaration(declaration)) {
    const holder = ts.isBindingElement(declaration) ? declaration.parent.parent : declaration;
    return next((holder as { readonly type?: ts.TypeNode }).type ?? initializerOf(holder));
  }
  const specifier = ts.findAncestor(symbol?.declarations?.[0], ts.isImportDeclaration)?.moduleSpecifier;
  return specifier ? nameOfValue(specifier) : next(receiverOf(node));
}

/** `setTimeout` and `Math.sin` are the platform's, whichever file declares them, and even if none does. */
function originOfGlobal(checker: ts.TypeChecker, callee: ts.Expression): Origin | undefined {
  let root = callee;
  while (isAccess(root)) root = root.expression;
  if (!ts.isIdentifier(root)) return undefined;
  const declaration = ownDeclarationOf(checker, root);
  const isGlobal =
    !declaration ||
    declaration.getSourceFile().isDeclarationFile ||
    (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Ambient) !== 0;
  return isGlobal ? { from: WEB, owner: nameOfValue(receiverOf(callee)) ?? '' } : undefined;
}

function entryFor<Entry extends KnownUnit>(
  candidates: readonly Known<Entry>[],
  origins: readonly (Origin | undefined)[],
): Entry | undefined {
  return candidates.find(({ entry: { of, reach }, packages }) =>
    origins.some(
      (origin) =>
        (reach === 'anywhere' || packages.includes(origin?.from ?? '')) &&
        (!of || (origin && of.test(origin.owner))),
    ),
  )?.entry;
}

/** The name that a function has in its own module: `sign` after `import { sign as signToken }`. */
export function calleeNameOf(checker: ts.TypeChecker, { expression: callee }: Call): string {
  const declaration = ts.isIdentifier(callee) ? ownDeclarationOf(checker, callee) : undefined;
  const original = declaration && ts.isImportSpecifier(declaration) ? declaration.propertyName : undefined;
  return nameOfValue(original ?? callee) ?? '';
}

/** The candidate whose API this call is. A function that the project implements is read instead. */
export function entryOfCall<Entry extends KnownUnit>(
  checker: ts.TypeChecker,
  call: Call,
  candidates: readonly Known<Entry>[],
): Entry | undefined {
  if (candidates.length === 0) return undefined;
  const { expression: callee } = call;
  const signature = signatureOfCall(checker, call)?.declaration;
  if (signature && bodyOf(signature)) return undefined;
  // A class may inherit its constructor from another package.
  const created = ts.isNewExpression(call)
    ? checker.getTypeAtLocation(callee).getSymbol()?.valueDeclaration
    : undefined;
  const declared = [signature, created].map((declaration) => declaration && originOfDeclaration(declaration));
  return (
    entryFor(candidates, [...declared, originOfGlobal(checker, callee)]) ??
    entryOfUntypedCall(checker, call, candidates)
  );
}

/** As `entryOfCall`, only for a library whose types are missing. */
export function entryOfUntypedCall<Entry extends KnownUnit>(
  checker: ts.TypeChecker,
  { expression: callee }: Call,
  candidates: readonly Known<Entry>[],
): Entry | undefined {
  const isUntyped = candidates.length > 0 && checker.getTypeAtLocation(callee).flags & ts.TypeFlags.Any;
  const module = isUntyped ? untypedModuleOf(checker, callee) : undefined;
  return module === undefined
    ? undefined
    : entryFor(candidates, [{ from: packageNamedBy(module), owner: module }]);
}

export function entryOfField<Entry extends KnownUnit>(
  declaration: ts.Node | undefined,
  candidates: readonly Known<Entry>[],
): Entry | undefined {
  return candidates.length > 0
    ? entryFor(candidates, [declaration && originOfDeclaration(declaration)])
    : undefined;
}
