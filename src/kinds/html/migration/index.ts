// Markup. Only what is made of constant, escaped or sanitised text gets the type; anything else is a suspected bug.
import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import { labelOf } from '../../../analysis/flow/holders.js';
import type { Flow, Slot, Source } from '../../../analysis/flow/model.js';
import type { MigratedConcept, Reading } from '../../../analysis/propagation/concept.js';
import { boundaryOfSlot, isPublicInput } from '../../../analysis/propagation/depth.js';
import { reasonToKeepPrimitive } from '../../../analysis/propagation/keep-primitive.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { bodyOf } from '../../../ast/functions.js';
import { localUsesOf } from '../../../ast/symbols.js';
import { oncePer } from '../../../concepts/memo.js';
import { wordsOf } from '../../../concepts/words.js';
import type { Migration } from '../../../planner/migration.js';
import type { Finding } from '../../../planner/plan/index.js';
import { inSourceOrder, placeOf, placeOfSource } from '../../../planner/report/places.js';
import type { BrandRequest } from '../../../planner/request.js';
import { edgesOf, findStart, migrationFrom, type Start } from '../../../planner/select/prepare.js';
import { isEscaper, isOwnEscaper } from './escapers.js';
import { isSlot, PieceFinder, type Piece } from './pieces.js';

/** Functions that take markup apart, and so take anyone's. */
const READS_HTML = /\b(parse|extract|strip|saniti[sz]e|escape|html to|from html)\b/;

const readsHtml = ({ holder }: Source): boolean =>
  holder?.role === 'parameter' && READS_HTML.test(wordsOf(holder.functionName ?? '').join(' '));

const IF_UNSAFE = 'Escape or sanitise it, and run again.';

class HtmlJudge {
  readonly #graph: FlowGraph;
  readonly #concept: MigratedConcept;
  readonly #named: ReadonlySet<Slot>;
  readonly #pieces: PieceFinder;

  constructor(graph: FlowGraph, { concept, seeds }: Start) {
    this.#graph = graph;
    this.#concept = concept;
    this.#named = new Set(seeds);
    this.#pieces = new PieceFinder(graph, concept.type);
  }

  isEscaped({ holder: { role, node, functionName = '' } }: Slot): boolean {
    return role === 'return' && isOwnEscaper(node, functionName);
  }

  /** Whether a parameter is there to take untrusted markup: it is sanitised or parsed, here or wherever it goes. */
  #isUntrustedInput(slot: Slot, depth = 0): boolean {
    const { checker } = this.#graph.project;
    const { node } = slot.holder;
    if (!ts.isParameter(node) || !ts.isIdentifier(node.name)) return false;
    const isCleaned = ({ parent }: ts.Node): boolean =>
      ts.isCallExpression(parent) && isEscaper(checker, parent.expression);
    if (readsHtml(slot) || localUsesOf(checker, node.name).some(isCleaned)) return true;
    const onward = depth < 3 ? this.#graph.flowsOutOf(slot) : [];
    return onward.length > 0 && onward.every(({ to }) => this.#isUntrustedInput(to, depth + 1));
  }

  /** Why a declaration may hold anything, through no fault of the code that fills it. */
  readonly #reasonOpen = oncePer((slot: Slot): Reason | undefined => {
    const graph = this.#graph;
    const edges = edgesOf(graph.project);
    const { role } = slot.holder;
    const isNamed = this.#named.has(slot);
    if (slot.brand === this.#concept.type || this.isEscaped(slot)) return undefined;
    if (isNamed && this.#isUntrustedInput(slot))
      return { text: 'it takes untrusted markup, to sanitise or parse it', wayOut: 'None is needed.' };
    const boundary = role === 'variable' ? undefined : boundaryOfSlot(graph, edges, slot);
    if (boundary !== undefined)
      return {
        text: `it comes from outside (${boundary})`,
        cause: 'it comes from outside',
        wayOut: 'Sanitise it where it is used.',
      };
    const isFilled = graph.flowsInto(slot).length > 0 || (role === 'variable' && slot.typing === 'written');
    // Callers and implementations answer for a retyped signature, those that are out of sight included.
    const isContract = role === 'parameter' || (role === 'return' && !bodyOf(slot.holder.node));
    const isVouchedFor = isNamed ? isFilled || isContract : isFilled && !isPublicInput(slot, edges.publicApi);
    return isVouchedFor
      ? undefined
      : { text: 'nothing shows what it is given', wayOut: 'Sanitise it where it is used.' };
  });

  readonly #piecesOf = oncePer((slot: Slot): Piece[] =>
    slot.brand === this.#concept.type || this.isEscaped(slot)
      ? []
      : this.#graph.flowsInto(slot).flatMap((flow) => this.#pieces.ofFlow(flow)),
  );

  /** The nearest piece that nothing has escaped, behind the declarations that `follows` lets through. */
  #unsafeAmong(pieces: readonly Piece[], follows: (slot: Slot) => boolean = () => true): Piece | undefined {
    const reached = new Set(pieces);
    for (const piece of reached) {
      if (!isSlot(piece) || this.#reasonOpen(piece)) return piece;
      if (follows(piece)) for (const inner of this.#piecesOf(piece)) reached.add(inner);
    }
    return undefined;
  }

  #reasonFor(unsafe: Piece | undefined): Reason | undefined {
    if (!unsafe) return undefined;
    const { name, file, line } = this.#placeOf(unsafe);
    const cause = `nothing escapes or sanitises ${name} (${file}:${line})`;
    return { text: `${cause}, which reaches it`, cause, wayOut: IF_UNSAFE };
  }

  #placeOf(piece: Piece): ReturnType<typeof placeOf> {
    return isSlot(piece) ? placeOfSource(this.#graph.project, piece) : placeOf(this.#graph.project, piece);
  }

  readonly objectionTo = oncePer(
    (slot: Slot): Reason | undefined =>
      this.#reasonOpen(slot) ?? this.#reasonFor(this.#unsafeAmong(this.#piecesOf(slot))),
  );

  readonly refuses = (flow: Flow): Reason | undefined =>
    this.isEscaped(flow.to) ? undefined : this.#reasonFor(this.#unsafeAmong(this.#pieces.ofFlow(flow)));

  /** Each is reported once, where the text first passes for markup. */
  readonly findBugs = (): Finding[] => {
    const { project } = this.#graph;
    const takesMarkup = (slot: Slot): boolean =>
      this.#named.has(slot) &&
      !this.#reasonOpen(slot) &&
      !reasonToKeepPrimitive(project, slot, this.#concept);
    const targets = [...this.#named].filter((slot) => takesMarkup(slot) && this.#piecesOf(slot).length > 0);
    const findings = targets.flatMap((slot) =>
      this.#graph.flowsInto(slot).flatMap((flow) => {
        const unsafe = this.#unsafeAmong(this.#pieces.ofFlow(flow), (source) => !takesMarkup(source));
        // What such a function hands its markup on to is part of its work.
        if (!unsafe || readsHtml(flow.from)) return [];
        const source = this.#placeOf(unsafe);
        const message = `nothing escapes or sanitises ${source.name}, but ${labelOf(slot.holder)} expects ${this.#concept.type}`;
        return { ...placeOf(project, flow.at), message, path: [source, placeOfSource(project, slot)] };
      }),
    );
    return inSourceOrder(findings);
  };
}

export function prepareHtml(graph: FlowGraph, request: BrandRequest): Migration {
  const start = findStart(graph, { ...request, validate: false });
  const judge = new HtmlJudge(graph, start);

  function read(source: Source): Reading {
    const reading = start.concept.read(source);
    if (reading.kind === 'named') return reading;
    // Other names never join, so that a general helper does not come to demand markup.
    const followsItsValue =
      source.kind === 'plain' || source.typing === 'inferred' || judge.isEscaped(source);
    return { kind: followsItsValue ? 'likely' : 'unrelated' };
  }

  const { type, primitive } = start.concept;
  const concept = { type, primitive, read, objectionTo: judge.objectionTo, refuses: judge.refuses };
  return {
    ...migrationFrom(graph, { ...start, concept }),
    findBugs: judge.findBugs,
    notes: request.validate
      ? [`--validate adds nothing for ${type}: no check can tell whether text has been escaped.`]
      : [],
  };
}
