import ts from '#typescript';
import { referencesIn } from '../../../analysis/units/references.js';
import { localUsesOf } from '../../../ast/symbols.js';
import { walk } from '../../../ast/walk.js';
import { readTimeName } from '../../../concepts/time.js';
import { namesQuantity, unitOfName, withoutUnit } from '../../../concepts/units.js';
import { pascalCase } from '../../../concepts/words.js';
import type { TextEdit } from '../../../edits/text-edit.js';
import type { DraftEdits } from '../../../planner/draft/draft-edits.js';
import { isField, type Variable } from './rescaled.js';

/** The names given so far, so that two variables in reach of each other never come to share one. */
export type TakenNames = Map<Variable, string | undefined>;

function scopeOf(declaration: Variable): ts.Node {
  const scope = isField(declaration)
    ? ts.findAncestor(declaration, ts.isClassLike)
    : ts.findAncestor(declaration.parent, ts.isFunctionLike);
  return scope ?? declaration.getSourceFile();
}

function isKey(name: ts.Node): boolean {
  const { parent } = name;
  if (ts.isBindingElement(parent)) return parent.propertyName === name;
  const hasKey =
    ts.isPropertyAccessExpression(parent) ||
    ts.isPropertyAssignment(parent) ||
    ts.isTypeElement(parent) ||
    ts.isJsxAttribute(parent);
  return hasKey && parent.name === name;
}

function isFree(declaration: Variable, name: string, taken: TakenNames): boolean {
  const scope = scopeOf(declaration);
  const overlaps = (other: ts.Node): boolean =>
    other.getSourceFile() === scope.getSourceFile() && other.pos < scope.end && scope.pos < other.end;
  const clashes = ([other, given]: readonly [Variable, string | undefined]): boolean =>
    given === name && other.name.getText() !== declaration.name.getText() && overlaps(scopeOf(other));
  if ([...taken].some(clashes)) return false;
  let isUsed = false;
  walk(
    scope,
    (node) =>
      void (isUsed ||=
        ts.isMemberName(node) && node.text === name && (ts.isPrivateIdentifier(node) || !isKey(node))),
  );
  const [token] = name.startsWith('#')
    ? [ts.SyntaxKind.Identifier]
    : [ts.createScanner(ts.ScriptTarget.Latest, true, undefined, name).scan()];
  const isReserved =
    token >= ts.SyntaxKind.FirstReservedWord && token <= ts.SyntaxKind.LastFutureReservedWord;
  return !isUsed && !isReserved && name !== 'await';
}

/** A name without the unit that nothing else in reach has. Undefined where there is no unit to lose, or no such name. */
export function newNameFor(
  checker: ts.TypeChecker,
  declaration: Variable,
  taken: TakenNames,
  kind: string,
): string | undefined {
  const old = declaration.name.getText();
  if (!unitOfName(old)) return undefined;
  const stem = withoutUnit(old);
  const isUpperCase = !/[a-z]/.test(old);
  const word = isUpperCase ? kind.toUpperCase() : kind;
  const longer =
    stem === ''
      ? (/^[_#]*/.exec(old)?.[0] ?? '') + word
      : stem + (isUpperCase || /[a-z]_/.test(old) ? `_${word}` : pascalCase([kind]));
  // `windowMs` must not come to hide `window`.
  const isGlobal = (name: string): boolean =>
    checker.resolveName(name, undefined, ts.SymbolFlags.Value, false) !== undefined;
  const candidates = [
    // `retry` and `max` no longer say what they hold once their unit is gone.
    ...(namesQuantity(stem) || readTimeName(stem) ? [stem] : []),
    ...(stem.toLowerCase().includes(kind) ? [] : [longer]),
  ];
  return candidates.find(
    (candidate) => candidate !== old && !isGlobal(candidate) && isFree(declaration, candidate, taken),
  );
}

/** The identifiers that spell a variable, its declaration's first. */
export function spellingsOf(checker: ts.TypeChecker, declaration: Variable): ts.Node[] {
  const { name } = declaration;
  if (!isField(declaration)) return [name, ...(ts.isIdentifier(name) ? localUsesOf(checker, name) : [])];
  const { reads, writes } = referencesIn(checker, declaration, declaration.getSourceFile());
  const references = [
    ...reads,
    ...writes.flatMap(({ node }) => (ts.isBinaryExpression(node) ? node.left : [])),
  ];
  return [name, ...references.map((node) => (ts.isPropertyAccessExpression(node) ? node.name : node))];
}

/** `wrapped` are the expressions that get text around them, and a key with it if they are a shorthand property. */
export function rename(
  draftEdits: DraftEdits,
  spellings: readonly ts.Node[],
  name: string,
  wrapped: ReadonlySet<ts.Node>,
): void {
  for (const node of spellings.filter((spelling) => !draftEdits.covers(spelling))) {
    const key =
      ts.isShorthandPropertyAssignment(node.parent) && !wrapped.has(node) ? `${node.getText()}: ` : '';
    // `{ timeout: timeoutMs }` becomes `{ timeout }`.
    const isOwnKey =
      ts.isPropertyAssignment(node.parent) && node.parent.name.getText() === name && !wrapped.has(node);
    draftEdits.add(node, [
      { start: (isOwnKey ? node.parent : node).getStart(), end: node.end, text: key + name },
    ]);
  }
}

/** Keeps a parameter's `@param` line true: the new name, and no word of a unit that it has left. */
export function docEditsFor(
  declaration: Variable,
  name: string | undefined,
  lostUnit: string | undefined,
): TextEdit[] {
  if (!ts.isParameter(declaration)) return [];
  const owner = ts.findAncestor(
    declaration.parent,
    (node) => ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node),
  );
  if (!owner) return [];
  const comments = owner.getSourceFile().text.slice(owner.pos, owner.getStart());
  const old = declaration.name.getText();
  const tag = new RegExp(
    `(@param\\s+(?:\\{.*?\\}\\s*)?\\[?)${old.replaceAll('$', '\\$')}(?![\\w$.])(.*)`,
  ).exec(comments);
  if (!tag) return [];
  const [, lead = '', rest = ''] = tag;
  const start = owner.pos + tag.index + lead.length;
  const text = lostUnit
    ? rest.replace(new RegExp(`,? (\\(?in ${lostUnit}\\b\\)?|\\(${lostUnit}\\))`), '')
    : rest;
  return text === rest && name === undefined
    ? []
    : [{ start, end: start + old.length + rest.length, text: (name ?? old) + text }];
}
