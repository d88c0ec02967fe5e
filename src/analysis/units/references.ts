import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { operatorOf } from '../../ast/expressions.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer, oncePerPair } from '../../concepts/memo.js';

const namesIn = oncePer((file: ts.SourceFile): ReadonlyMap<string, readonly ts.MemberName[]> =>
  groupBy(nodesIn(file).filter(ts.isMemberName), ({ text }) => text),
);

/** The nodes under `root` in source order, without those inside types. */
export function nodesIn(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const { FirstTypeNode, LastTypeNode } = ts.SyntaxKind;
  walk(root, (node) => {
    nodes.push(node);
    return node.kind < FirstTypeNode || node.kind > LastTypeNode;
  });
  return nodes;
}

export function declarationOf(symbol: ts.Symbol | undefined): ts.Declaration | undefined {
  const declaration = symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  return declaration && ts.isSourceFile(declaration) ? undefined : declaration;
}

function memberOf(
  checker: ts.TypeChecker,
  type: ts.Type | undefined,
  name: string,
): ts.Declaration | undefined {
  const parts = unionPartsOf(type);
  return declarationOf(parts.map((part) => checker.getPropertyOfType(part, name)).find(Boolean));
}

/** The declared property that a key of an object literal, or a JSX attribute, gives a value to. */
export function propertyGivenBy(
  checker: ts.TypeChecker,
  member: ts.PropertyAssignment | ts.ShorthandPropertyAssignment | ts.JsxAttribute,
): ts.Declaration | undefined {
  const declared = memberOf(
    checker,
    checker.getContextualType(member.parent),
    nameOfValue(member.name) ?? '',
  );
  return declared === member ? undefined : declared;
}

/** The declared property that `{ name }` takes out of an object. */
export function propertyTakenBy(
  checker: ts.TypeChecker,
  element: ts.BindingElement,
): ts.Declaration | undefined {
  const name = ts.isObjectBindingPattern(element.parent) && nameOfValue(element.propertyName ?? element.name);
  return name ? memberOf(checker, checker.getTypeAtLocation(element.parent), name) : undefined;
}

export interface Write {
  /** The assignment, or the declaration or object-literal key that has the value. */
  readonly node: ts.Node;
  readonly operator: string;
  readonly value: ts.Expression;
}

export interface References {
  readonly reads: readonly ts.Expression[];
  readonly writes: readonly Write[];
}

const WRITING_OPERATORS = new Set(['=', '??=', '||=', '+=', '-=', '*=', '/=']);

export function isLocal(declaration: ts.Node): boolean {
  return (
    ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration) || ts.isParameter(declaration)
  );
}

export function initializerOf(declaration: ts.Node): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(declaration)) return declaration.name;
  if (ts.isExportAssignment(declaration)) return declaration.expression;
  return ts.hasOnlyExpressionInitializer(declaration) ? declaration.initializer : undefined;
}

const referencesByFile = oncePerPair((checker: ts.TypeChecker, file: ts.SourceFile) =>
  oncePer((declaration: ts.Declaration) => findReferences(checker, declaration, file)),
);

/** Where one file reads and writes a declaration, in source order; its own initializer is not among them. */
export function referencesIn(
  checker: ts.TypeChecker,
  declaration: ts.Declaration,
  file: ts.SourceFile,
): References {
  return referencesByFile(checker, file)(declaration);
}

function findReferences(
  checker: ts.TypeChecker,
  declaration: ts.Declaration,
  file: ts.SourceFile,
): References {
  const own = ts.getNameOfDeclaration(declaration);
  const isMember =
    !isLocal(declaration) || ts.isParameterPropertyDeclaration(declaration, declaration.parent);
  const scope = isMember ? file : (ts.findAncestor(declaration, ts.isFunctionLike) ?? file);
  const reads: ts.Expression[] = [];
  const writes: Write[] = [];
  for (const name of namesIn(file).get(nameOfValue(own) ?? '') ?? []) {
    if (name === own || name.pos < scope.pos || name.end > scope.end) continue;
    const { parent } = name;
    const isKey =
      (ts.isPropertyAssignment(parent) || ts.isShorthandPropertyAssignment(parent)) && parent.name === name;
    const value =
      isKey && isMember && propertyGivenBy(checker, parent) === declaration && initializerOf(parent);
    if (value) writes.push({ node: parent, operator: '=', value });

    const reference = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
    if (value || (reference !== name && !isMember) || (isKey && ts.isPropertyAssignment(parent))) continue;
    if (declarationOf(symbolAt(checker, reference)) !== declaration) continue;
    const user = reference.parent;
    const operator = operatorOf(user);
    if (ts.isBinaryExpression(user) && user.left === reference && WRITING_OPERATORS.has(operator)) {
      writes.push({ node: user, operator, value: user.right });
    } else {
      reads.push(reference);
    }
  }
  return { reads, writes };
}

export function isConstant(declaration: ts.Node): boolean {
  if (ts.isEnumMember(declaration)) return true;
  if (ts.isPropertyDeclaration(declaration)) {
    return (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Readonly) !== 0;
  }
  const isVariable = ts.isVariableDeclaration(declaration) || ts.isBindingElement(declaration);
  return isVariable && (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

/** Whether a value of this type can be a number, or a number as text. */
export function mayBeNumber(type: ts.Type, also: ts.TypeFlags = ts.TypeFlags.String): boolean {
  if (type.isUnionOrIntersection()) return type.types.some((part) => mayBeNumber(part, also));
  const { Any, Unknown, NumberLike, BigIntLike } = ts.TypeFlags;
  return (type.flags & (Any | Unknown | NumberLike | BigIntLike | also)) !== 0;
}
