// Counts the places where the compiler would refuse the id of another entity. It asks what each place expects, and
// compiles nothing. bench/protection.mjs measures the same by seeding faults, and a test compares the two.
import ts from '#typescript';
import { brandOf, primitiveOf } from '../../ast/brands.js';
import { symbolAt } from '../../ast/symbols.js';
import { oncePer } from '../../concepts/memo.js';
import { isAny, sourceOfAny } from './any-sources.js';
import { expectationAt, refuses } from './expectations.js';
import { idUsesIn, type IdReader, type IdUse } from './uses.js';

export { createIdReader, type IdReader } from './uses.js';

/** A place where an id is passed, stored or compared, and where another entity's id is at hand. */
export interface IdPlace {
  readonly node: ts.Expression;
  readonly isChecked: boolean;
  /** For an unchecked place, the declaration that lacks a brand. */
  readonly plain: ts.Node | undefined;
}

export interface FileProtection {
  readonly places: readonly IdPlace[];
  /** For each use of an id whose type is `any`, the declaration that it comes from. */
  readonly anySources: readonly ts.Node[];
}

export interface ProtectionRequest {
  readonly checker: ts.TypeChecker;
  readonly readId: IdReader;
  /** Whether the user can edit a declaration. */
  readonly isOwn: (declaration: ts.Node) => boolean;
}

const isStatement = (node: ts.Node): boolean => ts.isStatement(node) && !ts.isBlock(node);

export function protectionIn(file: ts.SourceFile, request: ProtectionRequest): FileProtection {
  const { checker, readId, isOwn } = request;
  const uses = idUsesIn(file, readId);
  // Only a file with two entities' ids can mix them up, and the checker is asked about no other.
  if (uses.every(({ type }) => type === uses[0]?.type)) return { places: [], anySources: [] };

  const typeOf = oncePer(({ node }: IdUse) => checker.getNonNullableType(checker.getTypeAtLocation(node)));
  const resolve = (root: ts.Identifier, at: ts.Node): ts.Symbol | undefined =>
    checker.resolveName(root.text, at, ts.SymbolFlags.Value, false);
  const variableOf = oncePer(({ root }: IdUse) => resolve(root, root));

  function isAtHand(other: IdUse, { node, type }: IdUse): boolean {
    const variable = other.type === type ? undefined : variableOf(other);
    const declared = variable?.valueDeclaration;
    // In `const { teamId } = load(userId)`, the name is not ready until the whole declaration is.
    const declaration =
      declared && ts.isBindingElement(declared) ? ts.walkUpBindingElementsAndPatterns(declared) : declared;
    return declaration !== undefined && declaration.end <= node.pos && resolve(other.root, node) === variable;
  }

  function canStandIn(other: IdUse, use: IdUse): boolean {
    const primitive = primitiveOf(typeOf(other));
    return primitive !== undefined && (isAny(typeOf(use)) || primitiveOf(typeOf(use)) === primitive);
  }

  function placeOf(use: IdUse, wrong: IdUse): IdPlace | undefined {
    const { node } = use;
    const expectation = expectationAt(checker, node);
    if (!expectation) return undefined;
    if (refuses(checker, expectation, typeOf(wrong))) return { node, isChecked: true, plain: undefined };
    // A comparison with a branded id waits for the other id to get its brand.
    const { types, symbol } = expectation;
    const waitsForOther = ts.isBinaryExpression(node.parent) && types.every((one) => brandOf(checker, one));
    const lacking = waitsForOther ? symbolAt(checker, wrong.node) : symbol;
    return { node, isChecked: false, plain: lacking?.declarations?.find(isOwn) };
  }

  // One place stands for each statement, so that an object with ten ids does not count as ten.
  const statements = new Set<ts.Node | undefined>();
  const places: IdPlace[] = [];
  const anySources: ts.Node[] = [];
  for (const use of uses) {
    const others = uses.filter((other) => isAtHand(other, use));
    if (others.length === 0) continue;
    const source = isAny(typeOf(use)) ? sourceOfAny(checker, use.node, isOwn) : undefined;
    if (source) anySources.push(source);
    const statement = ts.findAncestor(use.node, isStatement);
    const wrong = statements.has(statement) ? undefined : others.find((other) => canStandIn(other, use));
    if (!wrong) continue;
    statements.add(statement);
    const place = placeOf(use, wrong);
    if (place) places.push(place);
  }
  return { places, anySources };
}
