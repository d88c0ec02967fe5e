// Follows names to the expressions that they stand for, by symbols alone: no expression is type-checked.
import ts from '#typescript';
import { unwrapped } from '../../ast/expressions.js';
import { declaredNameOf, lastNameOf } from '../../ast/names.js';
import { symbolAt, throughAliases } from '../../ast/symbols.js';

/** The arguments of the helper calls that were entered on the way to an expression. */
export type Arguments = ReadonlyMap<ts.Node, ts.Expression>;

export interface Value {
  readonly node: ts.Expression;
  readonly given: Arguments;
}

export interface Property extends Value {
  readonly declaration: ts.ObjectLiteralElementLike;
}

/** Ends the search in code that refers to itself. */
const MAX_DEPTH = 24;
const NO_ARGUMENTS: Arguments = new Map();

/** What `users` or `schema.users` stands for, where `schema` is a module. */
export function declarationOf(
  checker: ts.TypeChecker,
  expression: ts.Expression,
): ts.Declaration | undefined {
  const symbolOf = (node: ts.Expression): ts.Symbol | undefined => {
    if (ts.isIdentifier(node)) return symbolAt(checker, node);
    if (!ts.isPropertyAccessExpression(node)) return undefined;
    const owner = symbolOf(node.expression);
    const isModule = owner && owner.flags & ts.SymbolFlags.Module;
    const member = isModule ? checker.tryGetMemberInModuleExports(node.name.text, owner) : undefined;
    return member && throughAliases(checker, member);
  };
  const symbol = symbolOf(unwrapped(expression));
  return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
}

/** What a function of one `return` gives. */
export function resultOf(node: ts.Node | undefined): ts.Expression | undefined {
  const isFunction =
    node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node));
  const body = isFunction ? node.body : undefined;
  if (!body || !ts.isBlock(body)) return body && unwrapped(body);
  const result = body.statements.find(ts.isReturnStatement)?.expression;
  return result && unwrapped(result);
}

function enterCall(
  checker: ts.TypeChecker,
  call: ts.CallExpression,
  given: Arguments,
  depth: number,
): Value | undefined {
  const callee = follow(checker, call.expression, given, depth).node;
  const helper = resultOf(callee) ? callee : declarationOf(checker, callee);
  const node = resultOf(helper);
  if (!node || !ts.isFunctionLike(helper)) return undefined;
  const passed = helper.parameters.flatMap((parameter, index) => {
    const argument = call.arguments[index] ?? parameter.initializer;
    return argument ? [[parameter, argument] as const] : [];
  });
  return { node, given: new Map([...given, ...passed]) };
}

function stepFrom(checker: ts.TypeChecker, { node, given }: Value, depth: number): Value | undefined {
  if (ts.isCallExpression(node)) return enterCall(checker, node, given, depth);
  const declaration = declarationOf(checker, node);
  if (declaration) {
    const written = ts.isExportAssignment(declaration)
      ? declaration.expression
      : ts.isVariableDeclaration(declaration)
        ? declaration.initializer
        : given.get(declaration);
    return written && { node: written, given };
  }
  return ts.isPropertyAccessExpression(node)
    ? propertiesOf(checker, node.expression, given, depth).get(node.name.text)
    : undefined;
}

/** Follows variables, parameters, properties of object literals and calls of the project's helpers. */
export function follow(
  checker: ts.TypeChecker,
  expression: ts.Expression,
  given = NO_ARGUMENTS,
  depth = 0,
): Value {
  const value = { node: unwrapped(expression), given };
  const next = depth < MAX_DEPTH ? stepFrom(checker, value, depth + 1) : undefined;
  return next ? follow(checker, next.node, next.given, depth + 1) : value;
}

/** The properties of the object that an expression stands for, with those that it spreads. */
export function propertiesOf(
  checker: ts.TypeChecker,
  expression: ts.Expression | undefined,
  outer = NO_ARGUMENTS,
  depth = 0,
): Map<string, Property> {
  const properties = new Map<string, Property>();
  if (!expression || depth >= MAX_DEPTH) return properties;
  const { node, given } = follow(checker, expression, outer, depth);
  for (const declaration of ts.isObjectLiteralExpression(node) ? node.properties : []) {
    const name = declaredNameOf(declaration);
    if (ts.isSpreadAssignment(declaration))
      for (const entry of propertiesOf(checker, declaration.expression, given, depth + 4))
        properties.set(...entry);
    else if (name !== undefined && ts.isPropertyAssignment(declaration))
      properties.set(name, { node: declaration.initializer, given, declaration });
    else if (name !== undefined && ts.isShorthandPropertyAssignment(declaration))
      properties.set(name, { node: declaration.name, given, declaration });
  }
  return properties;
}

export function optionOf(
  checker: ts.TypeChecker,
  options: ts.Expression | undefined,
  name: string,
): ts.Expression | undefined {
  return propertiesOf(checker, options).get(name)?.node;
}

export function textOf(
  checker: ts.TypeChecker,
  expression: ts.Expression | undefined,
  given = NO_ARGUMENTS,
): string | undefined {
  const node = expression && follow(checker, expression, given).node;
  return node && ts.isStringLiteralLike(node) ? node.text : undefined;
}

/** The elements of an array literal. Anything else is its own only element. */
export function elementsOf(expression: ts.Expression | undefined): readonly ts.Expression[] {
  const node = expression && unwrapped(expression);
  return node ? (ts.isArrayLiteralExpression(node) ? node.elements : [node]) : [];
}

export const isTrue = (expression: ts.Expression | undefined): boolean =>
  expression?.kind === ts.SyntaxKind.TrueKeyword;

export interface Call {
  readonly name: string;
  readonly node: ts.CallExpression;
  readonly given: Arguments;
}

/** The calls of `text('id').notNull()`, from the first to the last, also where a helper makes some of them. */
export function chainOf(checker: ts.TypeChecker, expression: ts.Expression, outer = NO_ARGUMENTS): Call[] {
  const calls: Call[] = [];
  let { node, given } = follow(checker, expression, outer);
  while (ts.isCallExpression(node) && calls.length < MAX_DEPTH) {
    const callee = unwrapped(node.expression);
    const declared = ts.isIdentifier(callee) ? symbolAt(checker, callee) : undefined;
    const name = declared?.declarations?.length ? declared.name : lastNameOf(callee);
    calls.unshift({ name: name ?? '', node, given });
    if (!ts.isPropertyAccessExpression(callee)) break;
    ({ node, given } = follow(checker, callee.expression, given));
  }
  return calls;
}

export function variablesOf({ statements }: ts.SourceFile): ts.VariableDeclaration[] {
  return statements
    .filter(ts.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);
}
