// What a project does again and again is its convention, and no bug. Counted from syntax, on first use.
import ts from '#typescript';
import { branchesOf, isPlainAssignment, isWrapper, outermostValue } from '../../ast/expressions.js';
import { declaredNameOf, lastNameOf, textOfName } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { walk } from '../../ast/walk.js';
import { areDifferentEntities, isPerson } from '../../concepts/entities.js';
import { groupBy } from '../../concepts/group-by.js';
import { oncePer, oncePerPair } from '../../concepts/memo.js';
import { singular, wordsOf } from '../../concepts/words.js';
import { candidatesOfName, type Entity } from './candidates.js';
import { isLibrary } from './program-names.js';
import { namedValueOf, wordsOfValue } from './values.js';

/** A value that is put in a property or passed to a function. */
interface Use {
  readonly node: ts.Node;
  /** `groupId` for a property, and `push 1` for an argument. */
  readonly place: string;
  /** Whose id the value's own name says that it is. */
  readonly given: Entity | undefined;
}

const MIN_FUNCTIONS = 3;
/** It takes more to show that the `userId` of `loadUser` is for something else. */
const MIN_FUNCTIONS_AGAINST_NAME = 6;
const NEARLY_ALL = 0.8;
const MIN_FILES = 3;
const MIN_SHARE_OF_USES = 0.1;

function placeOf(value: ts.Node): string | undefined {
  const { parent } = value;
  if (ts.isCallOrNewExpression(parent)) {
    const index = parent.arguments?.indexOf(value as ts.Expression) ?? -1;
    return index < 0 ? undefined : `${lastNameOf(parent.expression)} ${index}`;
  }
  if (isPlainAssignment(parent)) return parent.right === value ? lastNameOf(parent.left) : undefined;
  if (ts.isShorthandPropertyAssignment(parent)) return parent.name.text;
  if (ts.isJsxExpression(parent)) return declaredNameOf(parent.parent);
  return ts.isPropertyAssignment(parent) && parent.initializer === value
    ? textOfName(parent.name)
    : undefined;
}

const usesIn = oncePer((file: ts.SourceFile): Use[] => {
  const uses: Use[] = [];
  walk(file, (node) => {
    if (ts.isTypeNode(node)) return false;
    if (ts.isBindingElement(node) && node.propertyName) {
      const [given] = candidatesOfName(textOfName(node.propertyName) ?? '');
      uses.push({ node, place: declaredNameOf(node) ?? '', given });
    }
    const place = node.parent && placeOf(node);
    if (place === undefined) return true;
    const values = branchesOf(node as ts.Expression).flatMap((branch) => namedValueOf(branch) ?? []);
    const [given] = values.flatMap((value) => candidatesOfName(wordsOfValue(value).join('_')));
    uses.push({ node, place, given });
    return true;
  });
  return uses;
});

const usesOf = oncePer((program: ts.Program) => {
  const all = program.getSourceFiles().flatMap((file) => (isLibrary(file, program) ? [] : usesIn(file)));
  return {
    byPlace: groupBy(all, ({ place }) => place),
    byGiven: groupBy(all, ({ given }) => given?.at(-1)),
  };
});

function outermost(node: ts.Node): ts.Node {
  let value = ts.isExpression(node) ? outermostValue(node) : node;
  while (isWrapper(value.parent)) value = value.parent;
  return value;
}

/** The function or property that a value is given to, where it is declared. */
export function declarationTaking(checker: ts.TypeChecker, node: ts.Node): ts.Declaration | undefined {
  const { parent } = outermost(node);
  if (ts.isCallOrNewExpression(parent)) return symbolAt(checker, parent.expression)?.declarations?.[0];
  if (isPlainAssignment(parent)) return symbolAt(checker, parent.left)?.declarations?.[0];
  const member = ts.isJsxExpression(parent) ? parent.parent : parent;
  const isInObject = ts.isObjectLiteralExpression(member.parent) || ts.isJsxAttributes(member.parent);
  const type = isInObject ? checker.getContextualType(member.parent) : undefined;
  return type?.getNonNullableType().getProperty(declaredNameOf(member) ?? '')?.declarations?.[0];
}

/** Whether nearly every call gives this place other ids than its name asks for, as with a queue's `groupId`. */
export function takesOtherIds(program: ts.Program, node: ts.Node, expected: Entity): boolean {
  const place = placeOf(outermost(node));
  const uses = (place !== undefined && usesOf(program).byPlace.get(place)) || [];
  const isOther = ({ given }: Use): boolean => given !== undefined && areDifferentEntities(given, expected);
  const callee = place?.includes(' ') ? wordsOf(place).map(singular) : [];
  const isConfirmed = isPerson(expected) || callee.includes(expected.at(-1) ?? '');
  const isOften = (some: readonly Use[]): boolean =>
    new Set(some.map((use) => ts.findAncestor(use.node, ts.isFunctionLike) ?? use.node.getSourceFile()))
      .size >= (isConfirmed ? MIN_FUNCTIONS_AGAINST_NAME : MIN_FUNCTIONS);
  if (!isOften(uses.filter(isOther))) return false;

  const checker = program.getTypeChecker();
  const declaration = declarationTaking(checker, node);
  const here = uses.filter((use) => declarationTaking(checker, use.node) === declaration);
  const others = here.filter(isOther);
  return isOften(others) && others.length >= here.length * NEARLY_ALL;
}

const standsIn = oncePerPair((program: ts.Program, pair: string): boolean => {
  const [given = '', expected] = pair.split(' ');
  const placed = (usesOf(program).byGiven.get(given) ?? []).flatMap(({ node, place }) =>
    place.includes(' ') ? [] : candidatesOfName(place).map((entity) => ({ node, head: entity.at(-1) })),
  );
  const asOther = placed.filter(({ head }) => head === expected);
  const files = new Set(asOther.map(({ node }) => node.getSourceFile()));
  return files.size >= MIN_FILES && asOther.length >= placed.length * MIN_SHARE_OF_USES;
});

/** Whether several files write out that one id serves as the other: `{ websiteId: pixelId }`. */
export function areUsedAsOne(program: ts.Program, one: Entity, other: Entity): boolean {
  const heads = [one.at(-1), other.at(-1)];
  if (heads[0] === heads[1]) return false;
  return standsIn(program, heads.join(' ')) || standsIn(program, heads.toReversed().join(' '));
}
