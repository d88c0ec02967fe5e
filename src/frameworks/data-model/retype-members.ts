// Types the columns that are members of a class or an interface, where they are written.
import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import { walk } from '../../ast/walk.js';
import type { Obstacle } from './facts.js';
import { addToBlock, fileOf } from './layout.js';
import { isMember, type Member } from './members.js';
import { NOT_OWN, SHARED_DECLARATION, type TypingContext, type WantedColumn } from './typing.js';

const NO_PRIMITIVE: Obstacle = {
  text: 'no string or number is written as its type',
  wayOut: 'Declare it as a string or a number in the type of its rows, and run again.',
};

/**
 * The parts of a type that stand for the id: `string` in `Generated<string | null>`, or an alias such as `Uuid`.
 * Undefined if there are none. `User['id']` needs no change, as it follows the key.
 */
export function primitivePartsOf(
  checker: ts.TypeChecker,
  written: ts.TypeNode,
  { primitive, type }: WantedColumn,
): ts.TypeNode[] | undefined {
  const flag = primitive === 'string' ? ts.TypeFlags.String : ts.TypeFlags.Number;
  const parts: ts.TypeNode[] = [];
  let isTyped = false;
  walk(written, (node) => {
    const isName = ts.isTypeReferenceNode(node) && !node.typeArguments;
    if (ts.isIndexedAccessTypeNode(node) || (isName && lastNameOf(node.typeName) === type))
      return !(isTyped = true);
    const isKeyword = node.kind === ts.SyntaxKind.StringKeyword || node.kind === ts.SyntaxKind.NumberKeyword;
    if ((isName || isKeyword) && checker.getTypeFromTypeNode(node as ts.TypeNode).flags & flag)
      parts.push(node as ts.TypeNode);
    return !ts.isTypeLiteralNode(node);
  });
  return parts.length > 0 || isTyped ? parts : undefined;
}

function castInitializer(context: TypingContext, member: Member, { type, isList }: WantedColumn): void {
  const value = ts.isPropertyDeclaration(member) ? member.initializer : undefined;
  if (!value || /^(null|undefined|\[\s*\])!?$/.test(value.getText())) return;
  const [open, close] =
    ts.isLeftHandSideExpression(value) || ts.isPrefixUnaryExpression(value) ? ['', ''] : ['(', ')'];
  if (open) context.edit(fileOf(member), value.getStart(), value.getStart(), open);
  context.edit(fileOf(member), value.end, value.end, `${close} as ${type}${isList ? '[]' : ''}`);
}

/** The table's own class or interface, if it has the member from a base type. */
function heirOf(
  member: Member,
  { table, column }: WantedColumn,
): ts.ClassDeclaration | ts.InterfaceDeclaration | undefined {
  const owner = table.declaration;
  const canInherit = owner && (ts.isClassDeclaration(owner) || ts.isInterfaceDeclaration(owner));
  return canInherit && member.parent !== owner && column.declarations[0] === member ? owner : undefined;
}

/** Declares a member of a base type again in the table's own type. A `declare` field emits nothing. */
function planOverride(
  context: TypingContext,
  member: Member,
  wanted: WantedColumn,
  parts: readonly ts.TypeNode[],
): Obstacle | (() => void) {
  const owner = heirOf(member, wanted);
  if (!owner || !member.type || !context.isOwn(fileOf(owner)))
    return context.isOwn(fileOf(member)) ? SHARED_DECLARATION : NOT_OWN;

  const start = member.type.getStart();
  const written = parts.reduceRight(
    (text, part) => text.slice(0, part.getStart() - start) + wanted.type + text.slice(part.end - start),
    member.type.getText(),
  );
  const imports: (() => void)[] = [];
  for (const name of new Set(written.match(/\b[A-Z]\w*/g))) {
    if (
      name === wanted.type ||
      context.checker.resolveName(name, owner, ts.SymbolFlags.Type | ts.SymbolFlags.Alias, false)
    )
      continue;
    const source = member
      .getSourceFile()
      .statements.filter(ts.isImportDeclaration)
      .find((statement) => new RegExp(`[{,]\\s*(type )?${name}\\s*[,}]`).test(statement.getText()));
    const specifier =
      source && ts.isStringLiteral(source.moduleSpecifier) ? source.moduleSpecifier.text : '.';
    if (specifier.startsWith('.')) return SHARED_DECLARATION;
    imports.push(() => context.importFromPackage(fileOf(owner), name, specifier));
  }
  const isReadonly = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Readonly;
  const modifiers = `${ts.isClassDeclaration(owner) ? 'declare ' : ''}${isReadonly ? 'readonly ' : ''}`;
  const line = `${modifiers}${member.name.getText()}${member.questionToken ? '?' : ''}: ${written}`;
  return (
    context.obstacleToImport(fileOf(owner), wanted.type) ??
    (() => {
      addToBlock(context, owner.members, owner, line, 'start');
      context.importType(fileOf(owner), wanted.type);
      for (const add of imports) add();
    })
  );
}

/** Gives the edits as a function, so that a column gets all of its edits or none. */
function planMember(context: TypingContext, member: Member, wanted: WantedColumn): Obstacle | (() => void) {
  const parts = member.type && primitivePartsOf(context.checker, member.type, wanted);
  if (!parts) return NO_PRIMITIVE;
  if (parts.length === 0) return () => undefined;
  const file = fileOf(member);
  const isInheritedKey = wanted.isKey && heirOf(member, wanted) !== undefined;
  if (isInheritedKey || !context.isOwn(file) || !context.hasOneType(member))
    return planOverride(context, member, wanted, parts);
  return (
    context.obstacleInMetadata(member) ??
    context.obstacleToImport(file, wanted.type) ??
    (() => {
      for (const part of parts) context.edit(file, part.getStart(), part.end, wanted.type);
      castInitializer(context, member, wanted);
      context.importType(file, wanted.type);
    })
  );
}

export function retypeMembers(columns: readonly WantedColumn[], context: TypingContext): void {
  for (const wanted of columns) {
    const plans = wanted.column.declarations
      .filter(isMember)
      .map((member) => planMember(context, member, wanted));
    const obstacle = plans.length === 0 ? NO_PRIMITIVE : plans.find((plan) => typeof plan !== 'function');
    if (obstacle) context.leave(wanted, obstacle);
    else for (const plan of plans) if (typeof plan === 'function') plan();
  }
}
