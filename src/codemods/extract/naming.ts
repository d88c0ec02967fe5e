import ts from '#typescript';
import { hasThrow, rejectionOf, type Rejection } from '../../analysis/types/rejection.js';
import { hasModifier, namesIn } from '../../ast/declarations.js';
import { walk } from '../../ast/walk.js';
import { camelCase, memberNameOf } from '../../concepts/member-names.js';
import { wordsOf } from '../../concepts/words.js';
import { isWithin, piecesOfMember, type Move } from './move.js';
import {
  importBindingsOf,
  isImportBinding,
  isTopLevel,
  pieceOf,
  localSymbolAt,
  targetOf,
  type Piece,
} from './pieces.js';
import type { Member, Subject } from './subject.js';

/** A function as a member of the type's companion. */
export interface Operation {
  readonly member: Member;
  readonly pieces: readonly Piece[];
  /** Its key in the companion. */
  readonly key: string;
  /** For a validator. */
  readonly rejection: Rejection | undefined;
  /** Whether code that the compiler cannot see may call it by its old name. */
  readonly isExported: boolean;
}

const GENERATED_KEYS = ['parse', 'parseOptional', 'safeParse', 'is'] as const;

/** Fine as the name of a static member, but not of a function. */
const RESERVED_WORDS = ['new', 'default', 'delete', 'in', 'for', 'with', 'import', 'export', 'try', 'switch'];

function resultOf({ project: { checker } }: Subject, { signature }: Member): ts.Type | undefined {
  return checker.getSignatureFromDeclaration(signature.node)?.getReturnType();
}

export function returnsPrimitive(subject: Subject, member: Member): boolean {
  const result = resultOf(subject, member);
  const flag = {
    string: ts.TypeFlags.StringLike,
    number: ts.TypeFlags.NumberLike,
    bigint: ts.TypeFlags.BigIntLike,
  }[subject.primitive];
  return (result?.isIntersection() ? result.types : [result]).some((part) => part && part.flags & flag);
}

export function takesOneValue({ signature, subjects }: Member): boolean {
  return (
    subjects[0] === 0 &&
    signature.node.parameters.slice(1).every((one) => one.questionToken ?? one.initializer)
  );
}

function rejectionBy(subject: Subject, member: Member): Rejection | undefined {
  const { node, name } = member.signature;
  const isParser = member.operation === 'convert' && wordsOf(name)[0] === 'parse';
  if ((member.operation !== 'validate' && !isParser) || !takesOneValue(member)) return undefined;
  const rejection = rejectionOf(subject.project.checker, node, name);
  // A parser's result says nothing of validity, and one that never throws takes anything.
  const isCheck = rejection?.by === 'false' || (hasThrow(node) && returnsPrimitive(subject, member));
  if (isParser && !isCheck) return undefined;
  return rejection?.by === 'converting' && !returnsPrimitive(subject, member)
    ? { by: 'throwing' }
    : rejection;
}

function preferredKeyOf(subject: Subject, member: Member, rejection: Rejection | undefined): string {
  const { operation, signature } = member;
  if (rejection?.by === 'false') return 'isValid';
  if (operation === 'validate' && rejection && !wordsOf(signature.name).includes('invalid'))
    return 'validate';
  if (operation && operation !== 'validate' && operation !== 'convert') return operation;
  const key = memberNameOf(signature.name, subject.concept);
  return key === 'parse' ? (returnsPrimitive(subject, member) ? 'from' : 'parts') : key;
}

function isReachableFromOutside(subject: Subject, { signature }: Member, [piece]: readonly Piece[]): boolean {
  const { checker } = subject.project;
  if (!piece) return false;
  const isHidden = ts.isClassElement(piece)
    ? hasModifier(piece, ts.SyntaxKind.PrivateKeyword)
    : !isTopLevel(piece) && !hasModifier(piece, ts.SyntaxKind.ExportKeyword);
  if (isHidden) return false;
  const outer = ts.findAncestor(piece, ({ parent }) => ts.isSourceFile(parent)) as Piece;
  const [name] = namesIn(outer);
  const own = name && targetOf(checker, checker.getSymbolAtLocation(name));
  const module = checker.getSymbolAtLocation(signature.sourceFile);
  const exports = module ? checker.getExportsOfModule(module) : [];
  return (
    hasModifier(outer, ts.SyntaxKind.ExportKeyword) ||
    exports.some((symbol) => targetOf(checker, symbol) === own)
  );
}

function firstFree(taken: ReadonlySet<string>, wishes: readonly string[]): string {
  let name = wishes.find((wish) => !taken.has(wish));
  for (let count = 2; name === undefined || taken.has(name); count++) name = `${wishes[0]}${count}`;
  return name;
}

/** The members that callers get to see. One that only the others call stays a private helper. */
export function operationsOf(subject: Subject, move: Move): Operation[] {
  const moving = new Set(move.pieces);
  const existing = subject.companion?.properties.flatMap(({ name }) => name?.getText() ?? []) ?? [];
  const taken = new Set<string>([...GENERATED_KEYS, ...existing]);
  return move.members.flatMap((member) => {
    const pieces = piecesOfMember(subject, member);
    const exported = isReachableFromOutside(subject, member, pieces);
    const isCalled = move.mentions.some(
      (use) => pieces.some((piece) => use.pieces.includes(piece)) && !isWithin(moving, use.expression),
    );
    if (!exported && !isCalled && (member.operation ?? 'convert') === 'convert') return [];
    const rejection = rejectionBy(subject, member);
    const { name } = member.signature;
    const key = firstFree(taken, [
      preferredKeyOf(subject, member, rejection),
      memberNameOf(name, subject.concept),
      camelCase(wordsOf(name)),
    ]);
    taken.add(key);
    return [{ member, pieces, key, rejection, isExported: exported }];
  });
}

/** Gives each declaration in the type's module a name that captures nothing and is shadowed nowhere. */
export class Scope {
  private readonly names = new Map<ts.Node | string, string>();
  /** Names that are spoken for: globals, and what an existing module declares. */
  private readonly taken: Set<string>;
  /** Names of parameters and local variables in the moved code. */
  private readonly inner = new Set<string>();

  constructor(
    private readonly subject: Subject,
    pieces: readonly Piece[],
  ) {
    const { project, existingModule, type } = subject;
    const declared = (existingModule?.statements ?? []).flatMap((statement) =>
      ts.isImportDeclaration(statement)
        ? importBindingsOf(statement).flatMap(({ name }) => name ?? [])
        : namesIn(statement),
    );
    this.taken = new Set([type, ...declared.map(({ text }) => text), ...RESERVED_WORDS]);
    for (const piece of pieces) {
      walk(piece, (node) => {
        if (!ts.isIdentifier(node)) return;
        const declaration = localSymbolAt(project.checker, node)?.declarations?.[0];
        if (!declaration || isImportBinding(declaration)) return;
        if (pieceOf(declaration)) {
          if (!subject.sources.has(declaration.getSourceFile()) && node.pos === node.parent.pos)
            this.taken.add(node.text);
        } else if (isLocalDeclaration(declaration)) this.inner.add(node.text);
      });
    }
  }

  /** For a top-level declaration or an import: the code already calls it by this name, so no local one is in the way. */
  keep(declaration: ts.Node, name: string): string {
    return this.names.get(declaration) ?? this.give(declaration, name, this.taken.has(name));
  }

  /** For a static member, or a generated function, which the code has not called by a plain name before. */
  introduce(declaration: ts.Node | string, name: string): string {
    const plain = name.replace('#', '');
    return (
      this.names.get(declaration) ??
      this.give(declaration, plain, this.taken.has(plain) || this.inner.has(plain))
    );
  }

  /** The name of something that the module declares, moved there or not. */
  ofDeclared(name: ts.MemberName): string {
    const { checker } = this.subject.project;
    const declaration = targetOf(checker, checker.getSymbolAtLocation(name))?.declarations?.[0] ?? name;
    const piece = pieceOf(declaration);
    if (name.getSourceFile() === this.subject.existingModule)
      return piece && ts.isClassElement(piece)
        ? `${(piece.parent as ts.ClassDeclaration).name?.text}.${name.text}`
        : name.text;
    return piece && isTopLevel(piece)
      ? this.keep(declaration, name.text)
      : this.introduce(declaration, name.text);
  }

  private give(declaration: ts.Node | string, wish: string, isInUse: boolean): string {
    const { type } = this.subject;
    const wishes = /^[a-z]/.test(wish) && !wish.includes(type) ? [wish + type] : [wish];
    const name = isInUse ? firstFree(new Set([...this.taken, ...this.inner, wish]), wishes) : wish;
    this.names.set(declaration, name);
    this.taken.add(name);
    return name;
  }
}

const isLocalDeclaration = (node: ts.Node): boolean =>
  ts.isParameter(node) ||
  ts.isVariableDeclaration(node) ||
  ts.isBindingElement(node) ||
  ts.isFunctionDeclaration(node);
