// Whose id a value holds, and whose id a place expects.
import ts from '#typescript';
import { brandOf, presentPartsOf, primitiveOf } from '../../ast/brands.js';
import { textOfName } from '../../ast/names.js';
import { areDifferentEntities, isGenericHolder, type Synonyms } from '../../concepts/entities.js';
import { entityOfOwner } from '../../concepts/owners.js';
import { singular, wordSet, wordsOf } from '../../concepts/words.js';
import { readIdName } from '../../kinds/id/names.js';
import { functionNameOf } from '../flow/holders.js';
import { isBareId, namedValueOf, type NamedValue } from './values.js';

export type Entity = readonly string[];

/** Every entity that names and types suggest, the best first. A mix-up must contradict all of them. */
export type Candidates = readonly Entity[];

/** Words of a type's name that say how an entity is held, not which it is. */
const TYPE_NOISE = wordSet(`
  i t dto entity model row record doc document data info detail type interface base impl schema input output
  response result payload summary json attribute fragment ref
`);
/** A `ChangePasswordDto` describes an action, and its `id` is that of whatever the action is done to. */
const ACTIONS = wordSet(
  'change reset verify confirm send resend submit accept decline assign add set move register',
);
const ANY_ROW = wordSet('row record entity');
const QUERY = /^(find(Unique|First|Many|One|All)?(Or(Throw|Fail))?|(update|delete)(Many)?|upsert|count)$/;
const MAX_STEPS = 4;

export function candidatesOfName(name: string): Candidates {
  const entity = readIdName(name)?.entity ?? [];
  return entity.length > 0 ? [entity] : [];
}

export function areInConflict(one: Candidates, other: Candidates, synonyms: Synonyms): boolean {
  const differ = one.flatMap((left) => other.map((right) => areDifferentEntities(left, right, synonyms)));
  return differ.length > 0 && differ.every(Boolean);
}

export function candidatesOfValue(checker: ts.TypeChecker, { name, node, receiver }: NamedValue): Candidates {
  if (!isBareId(name)) return candidatesOfName(name);
  // A card's `idList` or `ids` are not its own id.
  return receiver && !readIdName(name)?.plural && !isComputed(checker, node)
    ? candidatesOfOwner(checker, receiver)
    : [];
}

export function propertiesOf(checker: ts.TypeChecker, owner: ts.Expression | undefined): string[] {
  const type = owner && checker.getNonNullableType(checker.getTypeAtLocation(owner));
  return type?.getApparentProperties().map(({ name }) => name) ?? [];
}

/** What `{ id }`, `{ id: x }` or `{ postId: x }` takes from the object that is destructured. */
export function candidatesOfBinding(checker: ts.TypeChecker, element: ts.BindingElement): Candidates {
  const name = textOfName(element.propertyName ?? element.name) ?? '';
  if (!isBareId(name)) return candidatesOfName(name);
  const { parent: holder } = element.parent;
  const source =
    ts.isVariableDeclaration(holder) && ts.isObjectBindingPattern(element.parent) && holder.initializer;
  return source ? candidatesOfOwner(checker, source) : [];
}

/** The entity of `owner.id`, from the owner's name and from its type. */
function candidatesOfOwner(checker: ts.TypeChecker, owner: ts.Expression): Candidates {
  const types = presentPartsOf(checker.getTypeAtLocation(owner)).filter((type) => !primitiveOf(type));
  const named = namedValueOf(owner);
  // `query.execute()` is not named for its result.
  const written = named && !ts.isCallExpression(named.node) ? named.name : undefined;
  const typeNames = types.flatMap((type) => namesOfType(checker, type));
  // A joined row that is called `share` and has a `shareId` holds something else in `id`.
  const isJoined = typeNames.length === 0 && types.some((type) => type.getProperty(`${written}Id`));
  const readings = [...typeNames, isJoined ? '' : (written ?? '')].map(entityOfTypeName);
  return readings.filter((entity) => !isGenericHolder(entity) && !ACTIONS.has(entity[0] ?? ''));
}

/**
 * The entity of a bare `id` parameter: `loadUser(id)` and `userRepository.find(id)` take a user's.
 * `loadComments(id)` says nothing, since many things are found by their parent's id.
 */
export function candidatesOfBareParameter(
  called: ts.Expression,
  signature: ts.SignatureDeclaration,
): Candidates {
  const callee = namedValueOf(called);
  const holder = callee?.receiver && namedValueOf(callee.receiver);
  const functionName = functionNameOf(signature) ?? callee?.name ?? 'unnamed';
  const entity = entityOfOwner({
    // `patchRow` and `rowById` leave it to their receiver to say which rows.
    functionName: wordsOf(functionName).some((word) => ANY_ROW.has(word)) ? 'find' : functionName,
    typeName: holder?.name ?? (ts.isClassLike(signature.parent) ? signature.parent.name?.text : undefined),
  });
  return entity ? [entity] : [];
}

/** The entity of the `id` in a query's filter: `db.user.findUnique({ where: { id } })` asks for a user's. */
export function candidatesOfFilter({ parent }: ts.Node): Candidates {
  if (!ts.isPropertyAssignment(parent) || textOfName(parent.name) !== 'where') return [];
  const call = parent.parent.parent;
  const method = ts.isCallExpression(call) ? namedValueOf(call.expression) : undefined;
  const model = method?.receiver && QUERY.test(method.name) ? namedValueOf(method.receiver) : undefined;
  const entity = model && entityOfOwner({ functionName: 'find', typeName: model.name });
  return entity ? [entity] : [];
}

export function candidatesOfBrand(checker: ts.TypeChecker, node: ts.Node): Candidates {
  return candidatesOfName(brandOf(checker, checker.getTypeAtLocation(node))?.name ?? '');
}

/** What a plain alias, as in `owner: UserId`, adds to a name. */
export function candidatesOfAnnotation(type: ts.TypeNode | undefined): Candidates {
  return type && ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName)
    ? candidatesOfName(type.typeName.text)
    : [];
}

/** A `get id()` that works its value out often stands for the id of something that the object wraps. */
function isComputed(checker: ts.TypeChecker, access: ts.Expression): boolean {
  const getter = checker.getSymbolAtLocation(access)?.declarations?.find(ts.isGetAccessor);
  return getter?.body !== undefined && !/^\{\s*return this\.(\w+\.)?[_#]?id\b/.test(getter.body.getText());
}

export function entityOfTypeName(name: string): Entity {
  const words = wordsOf(name).map(singular);
  const withoutRelations = words.includes('with') ? words.slice(0, words.indexOf('with')) : words;
  return withoutRelations.filter((word) => !TYPE_NOISE.has(word));
}

/** A type's own name and those of the types that it is made from: an `Admin` that extends `User` is both. */
function namesOfType(checker: ts.TypeChecker, type: ts.Type, steps = MAX_STEPS): string[] {
  const resolved = checker.getApparentType(type);
  const symbol = resolved.getSymbol();
  const isNominal = symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface);
  const declared = isNominal ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  const isUtility = resolved.aliasTypeArguments !== undefined;
  const parts = [
    ...(resolved.aliasTypeArguments?.slice(0, 1) ?? []),
    ...(resolved.isUnionOrIntersection() ? resolved.types : []),
    ...(declared?.getBaseTypes() ?? []),
  ];
  const own = (isUtility ? undefined : resolved.aliasSymbol?.name) ?? (isNominal ? symbol.name : undefined);
  const inherited = steps > 0 ? parts.flatMap((part) => namesOfType(checker, part, steps - 1)) : [];
  return own === undefined ? inherited : [own, ...inherited];
}
