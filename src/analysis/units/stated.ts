// The unit that a declaration states itself, in its type, its name or its documentation.
import ts from '#typescript';
import { brandOf } from '../../ast/brands.js';
import { nameOfValue } from '../../ast/names.js';
import { symbolAt } from '../../ast/symbols.js';
import { oncePer, oncePerPair } from '../../concepts/memo.js';
import { unitsOfFunction, type FunctionUnits } from '../../concepts/unit-functions.js';
import { mentionsUnit, unitOfDoc } from '../../concepts/unit-prose.js';
import { unitOfName, unitOfWord } from '../../concepts/units.js';
import { certainly, type Measure } from './measure.js';
import { declarationOf, mayBeNumber } from './references.js';

const MILLISECOND_TYPES = /^(DOMHighResTimeStamp|EpochTimeStamp|DOMTimeStamp)$/;
const DEEPEST_ALIAS = 5;

function commentsBefore(node: ts.Node): string {
  const { text } = node.getSourceFile();
  const inline = /^[ \t]*\/\*+(.*?)\*\/[ \t]*$/.exec(text.slice(node.pos, node.getStart()))?.[1];
  if (inline) return inline;
  const ranges = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  // Only the comment that touches the node: one block, or a run of line comments.
  const first = ranges.findLastIndex((range, at) => {
    const before = ranges[at - 1];
    const isBlock = [range, before].some((one) => one?.kind === ts.SyntaxKind.MultiLineCommentTrivia);
    return !before || isBlock || /\n\s*\n/.test(text.slice(before.end, range.pos));
  });
  const last = ranges.at(-1);
  const [gapFrom, gapTo] = [last?.end, node.getStart()];
  if (!last || /\n\s*\n/.test(text.slice(gapFrom, gapTo))) return '';
  return text.slice(ranges[first]?.pos, last.end).replace(/\*\/$|^\s*(\/\/+|\/?\*+)/gm, '');
}

/** The comment that ends the line, if only closing punctuation comes between. */
export function commentAfter(node: ts.Node): string {
  const pattern = /[ \t,;)}]*(?:\/\/(.*)|\/\*(.*?)\*\/(?![ \t]*\w))/y;
  pattern.lastIndex = node.end;
  const [, line, block] = pattern.exec(node.getSourceFile().text) ?? [];
  return line ?? block ?? '';
}

/** The declaration that carries a function's name and documentation: for an arrow, its variable or property. */
function holderOf(declaration: ts.Node): ts.Node {
  const isNameless =
    ts.isArrowFunction(declaration) ||
    ts.isFunctionExpression(declaration) ||
    ts.isFunctionTypeNode(declaration);
  const { parent } = declaration;
  const isHolder =
    ts.isVariableDeclaration(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isPropertyDeclaration(parent) ||
    ts.isPropertySignature(parent);
  return isNameless && isHolder ? parent : declaration;
}

function docOf(declaration: ts.Node): string {
  const statement = ts.isVariableDeclaration(declaration) && declaration.parent.parent;
  return commentsBefore(statement && ts.isVariableStatement(statement) ? statement : declaration);
}

const TAG = /(?=^\s*@\w)|(?<=\s)(?=@(?:param|returns?|default|example|see)\b)/m;

function tagOf(doc: string, pattern: RegExp): string {
  const tag = doc.split(TAG).find((part) => pattern.test(part.trim()));
  return tag?.trim().replace(pattern, '') ?? '';
}

const summaryOf = (doc: string): string => (mentionsUnit(doc) ? tagOf(doc, /^(?!@)/) : '');

export function holderNameOf(declaration: ts.Node): string {
  return nameOfValue((holderOf(declaration) as ts.NamedDeclaration).name) ?? '';
}

export const documented = oncePer((declaration: ts.Declaration): Measure | undefined => {
  const name = holderNameOf(declaration);
  const ownerDoc = ts.isParameter(declaration) ? docOf(holderOf(declaration.parent)) : '';
  const parameterTag = (): string =>
    tagOf(
      ownerDoc,
      new RegExp(
        `^@param\\s+(\\{.*?\\}\\s*)?\\[?${name.replaceAll('$', '\\$')}(=.*?\\]|\\]|(?![\\w.]))\\s*-?`,
      ),
    );
  const unit =
    unitOfDoc(summaryOf(docOf(declaration))) ??
    unitOfDoc(commentAfter(declaration)) ??
    (mentionsUnit(ownerDoc) ? unitOfDoc(parameterTag()) : undefined);
  return unit && certainly(unit, `the documentation of \`${name}\``, declaration);
});

/** From an alias such as `Seconds`, which the compiler's types have already forgotten. */
export function annotated(
  checker: ts.TypeChecker,
  type: ts.TypeNode | undefined,
  depth = 0,
): Measure | undefined {
  if (!type || depth > DEEPEST_ALIAS) return undefined;
  const inner = (part: ts.TypeNode | undefined): Measure | undefined => annotated(checker, part, depth + 1);
  if (ts.isParenthesizedTypeNode(type)) return inner(type.type);
  if (ts.isUnionTypeNode(type)) {
    const [first, ...others] = type.types.flatMap((part) => inner(part) ?? []);
    return others.every((other) => other.unit === first?.unit) ? first : undefined;
  }
  if (!ts.isTypeReferenceNode(type)) return undefined;
  const name = nameOfValue(type.typeName) ?? '';
  if (name === 'Promise') return inner(type.typeArguments?.[0]);
  const resolved = checker.getTypeFromTypeNode(type);
  if (!mayBeNumber(resolved, ts.TypeFlags.Number) || resolved.flags & ts.TypeFlags.EnumLike) return undefined;

  const unit = MILLISECOND_TYPES.test(name)
    ? 'milliseconds'
    : (unitOfName(name) ?? unitOfWord(name.toLowerCase()));
  if (unit) return certainly(unit, `the type \`${name}\``, type);
  const alias = declarationOf(symbolAt(checker, type.typeName));
  const fromAlias =
    alias && ts.isTypeAliasDeclaration(alias) ? (inner(alias.type) ?? documented(alias)) : undefined;
  return fromAlias ?? branded(checker, resolved, type);
}

export function branded(checker: ts.TypeChecker, type: ts.Type, origin: ts.Node): Measure | undefined {
  const brand = brandOf(checker, type);
  if (!brand || brand.primitive === 'string') return undefined;
  const unit = [brand.name ?? '', ...brand.tags].map(unitOfName).find(Boolean);
  if (unit) return certainly(unit, `the type \`${brand.name}\``, origin);
  const alias = declarationOf(brand.type.aliasSymbol);
  return alias && documented(alias);
}

export function named(name: string, origin: ts.Node): Measure | undefined {
  const unit = unitOfName(name);
  return unit && certainly(unit, `the name \`${name}\``, origin);
}

/** What a variable, parameter or property says in its type or name. */
export const stated = oncePerPair(
  (checker: ts.TypeChecker, declaration: ts.Declaration): Measure | undefined => {
    const { type } = declaration as { readonly type?: ts.TypeNode };
    return annotated(checker, type) ?? named(holderNameOf(declaration), declaration);
  },
);

export function numberParametersOf(checker: ts.TypeChecker, signature: ts.Signature): readonly ts.Symbol[] {
  return signature.parameters.filter((parameter) => {
    const type = checker.getTypeOfSymbol(parameter);
    return mayBeNumber(type, ts.TypeFlags.Number);
  });
}

export function resultTypeOf(checker: ts.TypeChecker, signature: ts.Signature): ts.Type {
  const type = signature.getReturnType();
  return (type.getSymbol()?.name === 'Promise' && checker.getAwaitedType(type)) || type;
}

export function unitsInNameOf(checker: ts.TypeChecker, signature: ts.Signature, name: string): FunctionUnits {
  return unitsOfFunction(name, {
    takesNumber: numberParametersOf(checker, signature).length > 0,
    returnsNumber: mayBeNumber(resultTypeOf(checker, signature), ts.TypeFlags.Number),
  });
}

/** What a function says of its result, in its return type, its name or its documentation. */
export const statedResult = oncePerPair(
  (checker: ts.TypeChecker, signature: ts.Signature): Measure | undefined => {
    const { declaration } = signature;
    if (!declaration || ts.isJSDocSignature(declaration)) return undefined;
    if (!mayBeNumber(resultTypeOf(checker, signature))) return undefined;
    const fromType = annotated(checker, declaration.type);
    if (fromType) return fromType;
    const name = holderNameOf(declaration);
    const { result } = unitsInNameOf(checker, signature, name);
    if (result) return certainly(result, `the name \`${name}\``, declaration);

    const doc = docOf(holderOf(declaration));
    if (!mentionsUnit(doc)) return undefined;
    const summary = summaryOf(doc);
    const describesResult =
      ts.isGetAccessor(declaration) || /^(the\b|gets?\b|(this )?returns?\b)/i.test(summary);
    const unit =
      unitOfDoc(tagOf(doc, /^@returns?\s*(\{.*?\}\s*)?-?/)) ??
      (describesResult ? unitOfDoc(summary) : undefined);
    return unit && certainly(unit, `the documentation of \`${name}\``, declaration);
  },
);
