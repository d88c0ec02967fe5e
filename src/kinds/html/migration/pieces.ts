// What a text is made of, as far as that is not constant or escaped.
import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Flow, Slot } from '../../../analysis/flow/model.js';
import { brandOf, presentPartsOf } from '../../../ast/brands.js';
import { branchesOf, handedOn, operatorOf, receiverOf } from '../../../ast/expressions.js';
import { isFunctionLiteral, returnedExpressionsOf } from '../../../ast/functions.js';
import { lastNameOf } from '../../../ast/names.js';
import { localUsesOf, symbolAt } from '../../../ast/symbols.js';
import { isEscaper } from './escapers.js';

/** A declaration whose values are part of the text, or code whose value nothing vouches for. */
export type Piece = Slot | ts.Node;

export const isSlot = (piece: Piece): piece is Slot => piece.kind === 'slot';

const HARMLESS =
  ts.TypeFlags.NumberLike |
  ts.TypeFlags.BigIntLike |
  ts.TypeFlags.BooleanLike |
  ts.TypeFlags.StringLiteral |
  ts.TypeFlags.EnumLike;

/** Cutting a text short, or out of the middle, could leave half a tag, so only these keep it safe. */
const KEEPS_TEXT = /^(trim|trimStart|trimEnd|toString|toLowerCase|toUpperCase|repeat)$/;
const KEEPS_ITEMS = /^(filter|slice|sort|toSorted|reverse|toReversed)$/;

export class PieceFinder {
  readonly #graph: FlowGraph;
  readonly #checker: ts.TypeChecker;
  readonly #type: string;

  constructor(graph: FlowGraph, type: string) {
    this.#graph = graph;
    this.#checker = graph.project.checker;
    this.#type = type;
  }

  ofFlow({ from, site, steps, at }: Flow): Piece[] {
    if (from.brand === this.#type) return [];
    if (from.kind === 'slot') return [from];
    if (site)
      return steps.length === 0
        ? this.#ofText(site)
        : steps.length === 1 && steps[0] === 0
          ? this.#ofList(site)
          : [site];
    return from.origin === 'literal' || from.origin === 'computed'
      ? this.#ofText(from.node as ts.Expression)
      : [at];
  }

  readonly #ofText = (expression: ts.Expression): Piece[] =>
    branchesOf(expression).flatMap((branch) => {
      const isSafeType = (type: ts.Type): boolean =>
        (type.flags & HARMLESS) !== 0 || brandOf(this.#checker, type)?.name === this.#type;
      const node = handedOn(branch);
      if (presentPartsOf(this.#checker.getTypeAtLocation(node)).every(isSafeType)) return [];
      if (node !== branch) return this.#ofText(node);
      if (ts.isTemplateExpression(node))
        return node.templateSpans.flatMap((span) => this.#ofText(span.expression));
      if (ts.isBinaryExpression(node) && operatorOf(node) === '+=') return this.#ofText(node.right);
      if (ts.isBinaryExpression(node) && operatorOf(node) === '+')
        return [node.left, node.right].flatMap(this.#ofText);
      const ofCall = ts.isCallExpression(node) ? this.#ofCall(node) : undefined;
      return ofCall ?? this.#ofSources(node);
    });

  #ofSources(node: ts.Expression): Piece[] {
    const sources = this.#graph.sourcesOf(node);
    if (sources.length === 0) return [node];
    return sources.flatMap((source): Piece[] => {
      if (source.kind === 'slot') return [source];
      if (source.origin === 'literal') return [];
      // A function's inferred result is the expression that it returns.
      const isElsewhere =
        source.origin === 'computed' && source.node !== node && ts.isExpression(source.node);
      return isElsewhere && !this.#open.has(source.node) ? this.#ofReturned(source.node) : [node];
    });
  }

  readonly #open = new Set<ts.Node>();

  #ofReturned(expression: ts.Expression): Piece[] {
    this.#open.add(expression);
    const pieces = this.#ofText(expression);
    this.#open.delete(expression);
    return pieces;
  }

  #ofCall({ expression: callee, arguments: given }: ts.CallExpression): Piece[] | undefined {
    if (isEscaper(this.#checker, callee)) return [];
    const [name, receiver] = [lastNameOf(callee) ?? '', receiverOf(callee)];
    if (!receiver) return name === 'String' ? given.flatMap(this.#ofText) : undefined;
    if (name === 'join') return [...this.#ofList(receiver), ...given.flatMap(this.#ofText)];
    if (/^replace(All)?$/.test(name)) return [receiver, ...given.slice(1)].flatMap(this.#ofText);
    return KEEPS_TEXT.test(name) ? this.#ofText(receiver) : undefined;
  }

  #ofList(expression: ts.Expression): Piece[] {
    const list = handedOn(expression);
    const ofItem = (item: ts.Expression): Piece[] =>
      ts.isSpreadElement(item) ? this.#ofList(item) : this.#ofText(item);
    if (ts.isArrayLiteralExpression(list)) return list.elements.flatMap(ofItem);
    if (ts.isCallExpression(list)) {
      const [name, receiver, [callback]] = [
        lastNameOf(list.expression) ?? '',
        receiverOf(list.expression),
        list.arguments,
      ];
      if (receiver && KEEPS_ITEMS.test(name)) return this.#ofList(receiver);
      if (name !== 'map' || !callback) return [list];
      if (isEscaper(this.#checker, callback)) return [];
      const mapper = isFunctionLiteral(callback)
        ? callback
        : symbolAt(this.#checker, callback)?.valueDeclaration;
      const results = mapper && ts.isFunctionLike(mapper) ? returnedExpressionsOf(mapper) : [];
      return results.length === 0
        ? [list]
        : results.flatMap((result) => (this.#open.has(result) ? [] : this.#ofReturned(result)));
    }
    const declaration = symbolAt(this.#checker, list)?.valueDeclaration;
    const slots = declaration ? this.#graph.slotsOfDeclaration(declaration) : [];
    if (slots.length > 0) return slots;
    // With no slot, nothing is known of what is put into it later.
    const { name, initializer } = (declaration ?? {}) as Partial<ts.VariableDeclaration>;
    const isOnlyJoined =
      name &&
      ts.isIdentifier(name) &&
      localUsesOf(this.#checker, name).every(({ parent }) => lastNameOf(parent) === 'join');
    return initializer && isOnlyJoined ? this.#ofList(initializer) : [list];
  }
}
