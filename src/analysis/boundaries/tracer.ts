import ts from '#typescript';
import { unionPartsOf } from '../../ast/brands.js';
import { handedOn } from '../../ast/expressions.js';
import { symbolAt } from '../../ast/symbols.js';
import type { Project } from '../../project/project.js';
import type { Origin } from './boundary.js';
import type { KnownSources, Reference } from './known-sources.js';

/** What each step of following a value backwards needs. */
export interface Tracer {
  readonly project: Project;
  readonly checker: ts.TypeChecker;
  readonly sources: KnownSources;
  /** Takes an expression, a variable, a parameter or a binding element. */
  originOf(node: ts.Node): Origin | undefined;
}

/** The first origin among several values, outside data before merely foreign types. */
export function firstOrigin(tracer: Tracer, values: readonly ts.Node[]): Origin | undefined {
  let first: Origin | undefined;
  for (const value of values) {
    const origin = tracer.originOf(value);
    if (origin?.isData) return origin;
    first ??= origin;
  }
  return first;
}

export function memberOf(checker: ts.TypeChecker, holder: ts.Node, name: string): Reference {
  const receiver = checker.getTypeAtLocation(holder).getNonNullableType();
  for (const part of unionPartsOf(receiver)) {
    const symbol = checker.getApparentType(part).getProperty(name);
    if (symbol) return { name, symbol, receiver: part };
  }
  return { name, symbol: undefined, receiver };
}

/** What a callee or a type name refers to. */
export function referenceOf(checker: ts.TypeChecker, node: ts.Node): Reference {
  const target = ts.isExpression(node) ? handedOn(node) : node;
  if (ts.isPropertyAccessExpression(target)) {
    const member = memberOf(checker, target.expression, target.name.text);
    const isImported = member.symbol && member.symbol.flags & ts.SymbolFlags.Alias;
    if (member.symbol && !isImported) return member;
  }
  const symbol = symbolAt(checker, target);
  return { name: symbol?.name ?? '', symbol };
}
