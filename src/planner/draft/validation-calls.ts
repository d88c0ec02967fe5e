// Which of the type's members parses a value: it may be absent, or a list.
import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { presentPartsOf, primitiveOf } from '../../ast/brands.js';
import { isCompound } from '../../ast/expressions.js';
import { localUsesOf } from '../../ast/symbols.js';
import type { Migration } from '../migration.js';
import { companionMembers, parsersOf } from '../type-module/companion.js';
import { spellingAt } from '../type-module/spelling.js';

/** The text that goes around a value to parse it. */
export type Parser = readonly [string, string];

const mayBeAbsent = (type: ts.Type): boolean =>
  type.isUnion() && presentPartsOf(type).length < type.types.length;

/** An untyped value counts as optional if it goes somewhere optional, or is tested before use. */
function isTreatedAsOptional(migration: Migration, slot: Slot, depth = 0): boolean {
  const { checker } = migration.project;
  const { name, questionToken } = slot.holder.node as Partial<ts.ParameterDeclaration>;
  if (slot.typing !== 'inferred')
    return (
      questionToken !== undefined ||
      (ts.isUnionTypeNode(slot.node.parent) && slot.holder.position === 'value')
    );
  const isTest = ({ parent }: ts.Node): boolean =>
    ts.isIfStatement(parent) ||
    ts.isPrefixUnaryExpression(parent) ||
    ts.isTypeOfExpression(parent) ||
    ts.isConditionalExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken);
  if (name && ts.isIdentifier(name) && localUsesOf(checker, name).some(isTest)) return true;
  return (
    depth < 3 &&
    migration.graph.flowsOutOf(slot).some(({ to }) => isTreatedAsOptional(migration, to, depth + 1))
  );
}

/** Parsing `any` gives both `null` and `undefined`, so where the value's target takes only one, the call names it. */
function soleAbsenceOf(migration: Migration, slot: Slot, depth = 0): 'null' | 'undefined' | undefined {
  if (slot.typing === 'inferred') {
    const flows = depth < 3 ? migration.graph.flowsOutOf(slot) : [];
    return flows.map(({ to }) => soleAbsenceOf(migration, to, depth + 1)).find(Boolean);
  }
  const { parent } = slot.node;
  const written = ts.isUnionTypeNode(parent) ? parent.types.map((type) => type.getText()) : [];
  const { questionToken } = slot.holder.node as Partial<ts.ParameterDeclaration>;
  const takesUndefined = questionToken !== undefined || written.includes('undefined');
  if (takesUndefined === written.includes('null')) return undefined;
  return takesUndefined ? 'undefined' : 'null';
}

export function parserFor(
  migration: Migration,
  value: ts.Node,
  given: ts.Type,
  target: Slot,
): Parser | undefined {
  const { project, typeModule } = migration;
  const { checker } = project;
  if (spellingAt(migration, value) !== typeModule.type) return undefined;
  const { parse, parseOptional } = parsersOf(migration);
  const isUntyped = (given.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  const [present, ...others] = presentPartsOf(given);
  if (present && others.length === 0 && checker.isArrayType(present)) {
    const [open, close] = ts.isExpression(value) && isCompound(value) ? ['(', ')'] : ['', ''];
    const element = checker.getTypeArguments(present as ts.TypeReference)[0];
    const holdsPrimitives = element && primitiveOf(element) && !mayBeAbsent(element) && given === present;
    return holdsPrimitives ? [open, `${close}.map(${typeModule.type}.${parse})`] : undefined;
  }
  if (!isUntyped && !primitiveOf(given)) return undefined;
  const isOptional = isUntyped && isTreatedAsOptional(migration, target);
  if (!isOptional && !mayBeAbsent(given) && !isLooselyOptional(migration, value, target))
    return [`${typeModule.type}.${parse}(`, ')'];
  if (companionMembers(project, typeModule)?.has(parseOptional) ?? true) {
    const absence = given.flags & ts.TypeFlags.Any ? soleAbsenceOf(migration, target) : undefined;
    const input = absence ? `<${migration.concept.primitive} | ${absence}>` : '';
    return [`${typeModule.type}.${parseOptional}${input}(`, ')'];
  }
  const text = value.getText();
  return /^[\w$.]+$/.test(text)
    ? [`(${text} == null ? ${text} : ${typeModule.type}.${parse}(`, '))']
    : undefined;
}

/** Without `strictNullChecks` no type shows absence, but `?` on the source or the target still does. */
function isLooselyOptional(migration: Migration, value: ts.Node, target: Slot): boolean {
  const { checker } = migration.project;
  const isStrict = mayBeAbsent(checker.getNullableType(checker.getStringType(), ts.TypeFlags.Undefined));
  const declaration = checker.getSymbolAtLocation(value)?.valueDeclaration as
    Partial<ts.ParameterDeclaration> | undefined;
  return !isStrict && (declaration?.questionToken !== undefined || isTreatedAsOptional(migration, target));
}
