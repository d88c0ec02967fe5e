// Columns that are members of a class or an interface.
import ts from '#typescript';
import { declaredNameOf, lastNameOf, textOfName } from '../../ast/names.js';
import { hasModifier } from '../../ast/declarations.js';
import { locationOf, type ColumnFacts } from './facts.js';

export type Member = ts.PropertySignature | ts.PropertyDeclaration;

export const isMember = (node: ts.Node): node is Member =>
  (ts.isPropertySignature(node) || ts.isPropertyDeclaration(node)) &&
  !hasModifier(node, ts.SyntaxKind.StaticKeyword);

/** Types that mark a column for an ORM, and whose first argument is the type of the values that are read. */
const MARKERS = /^(Generated|GeneratedAlways|ColumnType|CreationOptional|ForeignKey)$/;

/** The members of a class or an object type by name, with those that it inherits. */
export function membersOf(checker: ts.TypeChecker, type: ts.Type): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const property of checker.getPropertiesOfType(type)) {
    const member = property.declarations?.find(isMember);
    if (member && declaredNameOf(member) !== undefined) members.set(property.name, member);
  }
  return members;
}

const isAbsent = (node: ts.TypeNode): boolean => /^(null|undefined)$/.test(node.getText());

function writtenTypeOf(checker: ts.TypeChecker, node: ts.TypeNode, seen: readonly ts.Node[] = []): ts.Type {
  const [only, ...others] = ts.isUnionTypeNode(node) ? node.types.filter((part) => !isAbsent(part)) : [];
  let inner = others.length === 0 ? only : undefined;
  if (ts.isTypeReferenceNode(node) && MARKERS.test(lastNameOf(node.typeName) ?? ''))
    inner = node.typeArguments?.[0];
  if (ts.isIndexedAccessTypeNode(node) && ts.isLiteralTypeNode(node.indexType)) {
    const owner = checker.getTypeFromTypeNode(node.objectType);
    inner = membersOf(checker, owner).get(textOfName(node.indexType.literal) ?? '')?.type;
  }
  return inner && !seen.includes(inner)
    ? writtenTypeOf(checker, inner, [...seen, inner])
    : checker.getTypeFromTypeNode(node);
}

/** What a member says of its column. Further members declare the same column in other types. */
export function columnOfMember(checker: ts.TypeChecker, member: Member, ...twins: Member[]): ColumnFacts {
  return {
    name: declaredNameOf(member) ?? '',
    location: locationOf(member.name),
    writtenType: member.type && writtenTypeOf(checker, member.type),
    isNullable: member.questionToken !== undefined || /\bnull\b/.test(member.type?.getText() ?? ''),
    references: [],
    declarations: [...new Set([member, ...twins])],
  };
}

export interface Decorator {
  readonly name: string;
  readonly callee: ts.Expression;
  readonly arguments: readonly ts.Expression[];
}

export function decoratorsOf(node: ts.Node): Decorator[] {
  return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || []).map(({ expression }) =>
    ts.isCallExpression(expression)
      ? {
          name: lastNameOf(expression.expression) ?? '',
          callee: expression.expression,
          arguments: expression.arguments,
        }
      : { name: lastNameOf(expression) ?? '', callee: expression, arguments: [] },
  );
}

/** The decorators of a class's member, with those of the members that it overrides. */
export function inheritedDecoratorsOf(checker: ts.TypeChecker, member: Member): Decorator[] {
  const bases = ts.isClassLike(member.parent) ? checker.getTypeAtLocation(member.parent).getBaseTypes() : [];
  const overridden = bases?.[0] && membersOf(checker, bases[0]).get(declaredNameOf(member) ?? '');
  return [...decoratorsOf(member), ...(overridden ? inheritedDecoratorsOf(checker, overridden) : [])];
}
