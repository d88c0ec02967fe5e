// Tables that are decorated classes.
import ts from '#typescript';
import { unwrapped } from '../../ast/expressions.js';
import type { ColumnFacts, DataModelSource, Reference } from './facts.js';
import { decoratorsOf, inheritedDecoratorsOf, membersOf, type Decorator, type Member } from './members.js';
import { declarationOf, elementsOf, resultOf, textOf } from './values.js';

export interface DecoratedMember {
  readonly name: string;
  readonly member: Member;
  readonly decorators: readonly Decorator[];
}

export const decoratorNamed = (decorators: readonly Decorator[], name: RegExp): Decorator | undefined =>
  decorators.find((decorator) => name.test(decorator.name));

/** The named classes with a decorator, in the files that mention a library. */
export function classesWith(
  source: DataModelSource,
  library: RegExp,
  name: RegExp,
): { node: ts.ClassDeclaration; name: string; decorator: Decorator }[] {
  return source.sourceFiles
    .filter(({ text }) => library.test(text))
    .flatMap(({ statements }) => statements.filter(ts.isClassDeclaration))
    .flatMap((node) => {
      const decorator = decoratorNamed(decoratorsOf(node), name);
      return decorator && node.name ? { node, name: node.name.text, decorator } : [];
    });
}

export function decoratedMembersOf(checker: ts.TypeChecker, node: ts.ClassDeclaration): DecoratedMember[] {
  return [...membersOf(checker, checker.getTypeAtLocation(node))].map(([name, member]) => ({
    name,
    member,
    decorators: inheritedDecoratorsOf(checker, member),
  }));
}

/** Reads `User`, `() => User`, `User.name` and `'User'`. */
export function tableNamedBy(
  checker: ts.TypeChecker,
  expression: ts.Expression | undefined,
): Reference['table'] | undefined {
  const [node] = elementsOf(resultOf(expression) ?? expression).map(unwrapped);
  if (!node) return undefined;
  if (!ts.isPropertyAccessExpression(node)) return textOf(checker, node) ?? declarationOf(checker, node);
  const isName = /^(name|modelName|tableName)$/.test(node.name.text);
  return (
    textOf(checker, node) ??
    (isName ? declarationOf(checker, node.expression) : (declarationOf(checker, node) ?? node.name.text))
  );
}

/** A foreign key that is declared on a relation, and names its column. */
export interface JoinColumn {
  readonly column: string;
  readonly reference: Reference;
}

export function withJoinColumns(
  columns: readonly ColumnFacts[],
  joins: readonly JoinColumn[],
): ColumnFacts[] {
  const letters = (name = ''): string => name.replaceAll('_', '').toLowerCase();
  return columns.map((column) => {
    const own = joins.filter((join) =>
      [column.name, column.storedName].map(letters).includes(letters(join.column)),
    );
    return { ...column, references: [...column.references, ...own.map(({ reference }) => reference)] };
  });
}
