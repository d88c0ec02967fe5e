import ts from '#typescript';
import { isWrittenByKey } from '../../analysis/flow/demands.js';
import type { Flow, Step } from '../../analysis/flow/model.js';
import { brandOf, primitiveOf, unionPartsOf } from '../../ast/brands.js';
import { outermostValue } from '../../ast/expressions.js';
import { textOfName } from '../../ast/names.js';
import { isIdentifier } from '../../concepts/type-name.js';
import { styleOfFileAlone } from '../../edits/file-style.js';
import { quoted } from '../../edits/text-edit.js';

/** An expression to cast, and the way from its type to the primitive that becomes the brand. */
export interface CastSite {
  readonly expression: ts.Expression;
  readonly steps: readonly Step[];
}

/** The way from a type to a primitive in it, and the brand that the primitive gets. */
export interface Path {
  readonly steps: readonly Step[];
  readonly brand: string;
}

const withoutFirstStep = ({ steps, brand }: Path): Path => ({ steps: steps.slice(1), brand });

const LONGEST_TYPE = 60;

/** A variable that is taken out of a larger value is converted by casting that value. */
function siteOfDeclaration(node: ts.Node): CastSite | undefined {
  if (ts.isVariableDeclaration(node)) {
    const loop = node.parent.parent;
    if (ts.isForOfStatement(loop)) return { expression: loop.expression, steps: [0] };
    return node.initializer && !node.type && !ts.isIdentifier(node.name)
      ? { expression: node.initializer, steps: [] }
      : undefined;
  }
  if (ts.isParameter(node)) {
    const call = node.parent.parent;
    const method =
      ts.isCallExpression(call) && ts.isPropertyAccessExpression(call.expression)
        ? call.expression
        : undefined;
    const takesElements =
      method &&
      /^(forEach|map|flatMap|filter|find|some|every)$/.test(method.name.text) &&
      node.parent.parameters[0] === node;
    return takesElements && !ts.isOptionalChain(method)
      ? { expression: method.expression, steps: [0] }
      : undefined;
  }
  if (!ts.isBindingElement(node) || node.dotDotDotToken) return undefined;
  const whole = siteOfDeclaration(node.parent.parent);
  const property = textOfName(node.propertyName ?? node.name);
  const step = ts.isArrayBindingPattern(node.parent)
    ? node.parent.elements.indexOf(node)
    : property === undefined
      ? undefined
      : { property };
  return whole && step !== undefined
    ? { expression: whole.expression, steps: [...whole.steps, step] }
    : undefined;
}

export function castSiteOf({ site, steps, kind, to, at }: Flow): CastSite | undefined {
  if (site) return steps.includes('signature') ? undefined : { expression: site, steps };
  if (kind === 'initial') return siteOfDeclaration(to.node);
  return at === to.holder.node && to.holder.position === 'value' && ts.isParameter(at)
    ? siteOfDeclaration(at)
    : undefined;
}

function isEntityName(node: ts.Expression): boolean {
  if (ts.isPropertyAccessExpression(node))
    return !node.questionDotToken && ts.isIdentifier(node.name) && isEntityName(node.expression);
  return ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** A type as it could be written at a place, if that is short and needs no import. */
export function spelledType(checker: ts.TypeChecker, type: ts.Type, at: ts.Node): string | undefined {
  const text = checker.typeToString(type, at, ts.TypeFormatFlags.NoTruncation);
  return text.length > LONGEST_TYPE || /\bimport\(|\b(any|unknown|never)\b|\.\.\.|[{]/.test(text)
    ? undefined
    : text;
}

const all = (parts: readonly (string | undefined)[]): string[] | undefined =>
  parts.every((part) => part !== undefined) ? [...parts] : undefined;

interface Printer {
  readonly checker: ts.TypeChecker;
  readonly expression: ts.Expression;
  /** A name for the part of the expression's type that is being printed, such as `(typeof rows)[number]`. */
  readonly self: string | undefined;
}

/** The printer for an element or a property of the current part. */
function printerFor(printer: Printer, index: string): Printer {
  const { self } = printer;
  return { ...printer, self: self && `${self.startsWith('typeof ') ? `(${self})` : self}[${index}]` };
}

/** `typeof row`, or `Awaited<ReturnType<typeof load>>` for `await load()`. */
function nameOfTypeOf(checker: ts.TypeChecker, expression: ts.Expression): string | undefined {
  if (isEntityName(expression)) return `typeof ${expression.getText()}`;
  const inner = ts.isAwaitExpression(expression) ? nameOfTypeOf(checker, expression.expression) : undefined;
  if (inner) return `Awaited<${inner}>`;
  if (!ts.isCallExpression(expression) || !isEntityName(expression.expression)) return undefined;
  const [only, ...others] = checker.getTypeAtLocation(expression.expression).getCallSignatures();
  return only && !only.typeParameters && others.length === 0
    ? `ReturnType<typeof ${expression.expression.getText()}>`
    : undefined;
}

function printProperties(printer: Printer, type: ts.Type, paths: readonly Path[]): string | undefined {
  const { checker, expression } = printer;
  const nameIn = ({ steps: [step] }: Path): string | undefined =>
    typeof step === 'object' ? step.property : undefined;
  const names = all([...new Set(paths.map(nameIn))]);
  const members = names?.map((name) => {
    const member = checker.getPropertyOfType(type, name);
    const held = member ? checker.getTypeOfSymbol(member) : type.getStringIndexType();
    const isOptional = member !== undefined && (member.flags & ts.SymbolFlags.Optional) !== 0;
    const inner = paths.filter((path) => nameIn(path) === name).map(withoutFirstStep);
    const text =
      held &&
      print(
        printerFor(printer, quoted(name, styleOfFileAlone(expression.getSourceFile()))),
        held,
        inner,
        false,
      );
    return (
      text &&
      `${isIdentifier(name) ? name : JSON.stringify(name)}${isOptional ? '?' : ''}: ${isOptional ? text.replace(/ \| undefined$/, '') : text}`
    );
  });
  const listed = members && all(members);
  return listed && !ts.isSpreadElement(expression) ? `{ ${listed.join('; ')} }` : undefined;
}

/** `{ userId: UserId }` will do where nothing else is required or read; otherwise it is added to the value's own type. */
function printObject(
  printer: Printer,
  type: ts.Type,
  paths: readonly Path[],
  isWhole: boolean,
): string | undefined {
  const { checker, expression } = printer;
  const literal = printProperties(printer, type, paths);
  const touched = new Set(
    paths.map(({ steps: [step] }) => (typeof step === 'object' ? step.property : undefined)),
  );
  const { parent } = expression;
  const pattern =
    ts.isVariableDeclaration(parent) && ts.isObjectBindingPattern(parent.name) ? parent.name : undefined;
  const readsNoMore =
    pattern?.elements.every((element) => touched.has(textOfName(element.propertyName ?? element.name))) ??
    false;
  const requiresNoMore = checker
    .getPropertiesOfType(type)
    .every((member) => touched.has(member.name) || member.flags & ts.SymbolFlags.Optional);
  if (!literal) return undefined;
  if (isWhole && readsNoMore && requiresNoMore) return literal;
  return printer.self && `${printer.self} & ${literal}`;
}

/** The values in `Object.entries(rooms)` can be named through `rooms`, where their own type may be long or not in scope. */
function entryTypeOf({ checker, expression }: Printer): string | undefined {
  const isEntries = ts.isCallExpression(expression) && expression.expression.getText() === 'Object.entries';
  const object = isEntries ? expression.arguments[0] : undefined;
  const entry =
    object && isEntityName(object) ? checker.getTypeAtLocation(object).getStringIndexType() : undefined;
  return object && entry && entry.flags & ts.TypeFlags.Object
    ? `(typeof ${object.getText()})[string]`
    : undefined;
}

/** Optional and rest items stay so, or a later step could not tell that the cast has become needless. */
function printTuple({ readonly, elementFlags }: ts.TupleType, items: readonly string[]): string {
  const grouped = (item: string): string => (/[|&]/.test(item) ? `(${item})` : item);
  const printed = items.map((item, index) => {
    const flags = elementFlags[index] ?? ts.ElementFlags.Required;
    if (flags & ts.ElementFlags.Optional) return `${grouped(item.replace(/ \| undefined$/, ''))}?`;
    return flags & ts.ElementFlags.Rest ? `...${grouped(item)}[]` : item;
  });
  return `${readonly ? 'readonly ' : ''}[${printed.join(', ')}]`;
}

function printGeneric(printer: Printer, type: ts.TypeReference, paths: readonly Path[]): string | undefined {
  const { checker, expression } = printer;
  const isTuple = checker.isTupleType(type);
  const typeArguments = checker
    .getTypeArguments(type)
    .slice(0, isTuple ? undefined : type.target.localTypeParameters?.length);
  const isIterator = /Iterator$|^Iterable$/.test(type.symbol?.name ?? '');
  const isList = checker.isArrayType(type) || isIterator;
  const printed = all(
    typeArguments.slice(0, isList ? 1 : undefined).map((argument, index) => {
      const inner = paths
        .filter(({ steps: [step] }) => step === index || (isList && typeof step === 'number'))
        .map(withoutFirstStep);
      if (inner.length > 0)
        return print(
          checker.isArrayType(type) ? printerFor(printer, 'number') : { ...printer, self: undefined },
          argument,
          inner,
          false,
        );
      return (
        (isTuple && index === 1 ? entryTypeOf(printer) : undefined) ??
        spelledType(checker, argument, expression)
      );
    }),
  );
  if (!printed?.length) return undefined;
  if (isTuple) return printTuple((type as ts.TupleTypeReference).target, printed);
  const list = printed.join(', ');
  if (!checker.isArrayType(type)) return `${isIterator ? 'Iterable' : type.symbol.name}<${list}>`;
  return `${type.symbol.name === 'ReadonlyArray' ? 'readonly ' : ''}${/[|&]/.test(list) && !list.startsWith('[') ? `(${list})` : list}[]`;
}

function printMember(
  printer: Printer,
  type: ts.Type,
  paths: readonly Path[],
  isWhole: boolean,
): string | undefined {
  const { checker, expression } = printer;
  const deeper = paths.filter(({ steps }) => steps.length > 0);
  const brand = paths.find(({ steps }) => steps.length === 0)?.brand;
  if (primitiveOf(type) && brand !== undefined) {
    const present = brandOf(checker, type);
    if (!present || present.isFlavour || present.name === brand) return brand;
    // A value never gets a second brand. A cast that only lets `row[key] = value` fit every key claims nothing.
    const kept = isWrittenByKey(checker, expression) ? spelledType(checker, type, expression) : undefined;
    return kept && `${kept} & ${brand}`;
  }
  if (
    deeper.length === 0 ||
    !(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) ||
    primitiveOf(type)
  )
    return spelledType(checker, type, expression);
  if (deeper.some(({ steps: [step] }) => typeof step === 'object'))
    return printObject(printer, type, deeper, isWhole);
  const isReference =
    type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
  return isReference ? printGeneric(printer, type as ts.TypeReference, deeper) : undefined;
}

function print(
  printer: Printer,
  type: ts.Type,
  paths: readonly Path[],
  isWhole: boolean,
): string | undefined {
  const concrete =
    type.flags & ts.TypeFlags.Instantiable ? (printer.checker.getBaseConstraintOfType(type) ?? type) : type;
  const members = unionPartsOf(concrete);
  const absent = ts.TypeFlags.Null | ts.TypeFlags.Undefined;
  const absentLast = [
    ...members.filter(({ flags }) => !(flags & absent)),
    ...members.filter(({ flags }) => flags & absent).toReversed(),
  ];
  const mayBeAbsent = members.some(({ flags }) => flags & absent);
  const self = mayBeAbsent && printer.self ? `NonNullable<${printer.self}>` : printer.self;
  const printed = all(absentLast.map((member) => printMember({ ...printer, self }, member, paths, isWhole)));
  return printed && [...new Set(printed)].join(' | ').replace('false | true', 'boolean');
}

/** The compiler gives no type for the text of a JSX attribute. */
export const typeOfValue = (checker: ts.TypeChecker, expression: ts.Expression): ts.Type =>
  ts.isStringLiteral(expression) ? checker.getStringType() : checker.getTypeAtLocation(expression);

/** In `const [userId, name] = key.split(':')` a cast of the list would give every variable the brand. */
function isListOfDifferentThings(checker: ts.TypeChecker, expression: ts.Expression): boolean {
  const { parent } = outermostValue(expression);
  const pattern =
    ts.isVariableDeclaration(parent) && ts.isArrayBindingPattern(parent.name) ? parent.name : undefined;
  const variables = pattern?.elements.filter(ts.isBindingElement) ?? [];
  return variables.length > 1 && !checker.isTupleType(checker.getTypeAtLocation(expression));
}

/** The expression's own type with the brand at the ends of some paths, so that a cast drops nothing, not even `undefined`. */
export function castTypeOf(
  checker: ts.TypeChecker,
  expression: ts.Expression,
  paths: readonly Path[],
): string | undefined {
  if (isListOfDifferentThings(checker, expression)) return undefined;
  return print(
    { checker, expression, self: nameOfTypeOf(checker, expression) },
    typeOfValue(checker, expression),
    paths,
    true,
  );
}

/** The named type that an object is passed as, which reads better than its own type with a property added. */
export function expectedTypeOf(checker: ts.TypeChecker, expression: ts.Expression): string | undefined {
  const expected = checker.getContextualType(expression);
  const given = checker.getTypeAtLocation(expression);
  const members = unionPartsOf(expected).filter((member) => checker.isTypeAssignableTo(given, member));
  const fitting = members[0] ?? expected;
  const text = fitting && spelledType(checker, fitting, expression);
  return text && /^[\w$.<>[\] |,]+$/.test(text) && !text.includes('PromiseLike') ? text : undefined;
}
