// Which declarations are known to hold absolute http(s) URLs, and why the others are not.
import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import { labelOf } from '../../../analysis/flow/holders.js';
import type { Flow, Slot } from '../../../analysis/flow/model.js';
import { isInTest } from '../../../analysis/propagation/joining.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { groupBy } from '../../../concepts/group-by.js';
import { oncePer } from '../../../concepts/memo.js';
import { placeOf } from '../../../planner/report/places.js';
import { cautionIn, urlReadingOf, sortOf } from './declared.js';
import { findUses, type Uses } from './uses.js';
import { isSum, signsOf, signsOfDefault, type Sign } from './values.js';

/** More casts than this on one declaration's inputs are noise, and check nothing. */
const MOST_ASSEMBLED_INPUTS = 3;

const URL_TEST = /^(is|validate|check|assert)([A-Z]\w*)?(Ur[li]|UR[LI])/;

const IF_SHOWN = 'None is needed: it holds more than absolute http(s) URLs, and so stays a string.';
const IF_DOUBTED = 'Leave it, or see that it only holds absolute http(s) URLs and name it with --from.';

interface Doubt {
  /** Completes a sentence about the declaration. */
  readonly says: string;
  /** Whether it suggests that this project uses the name for other things than web addresses. */
  readonly taintsName?: boolean;
  /** Whether a value shows it, which nobody's word can overrule. */
  readonly isShown?: boolean;
}

const CAN_BE = {
  relative: 'can be a relative URL',
  empty: 'can be the empty string',
  'another scheme': 'can have another scheme than http(s)',
  text: 'can be text that is no URL',
};

/** A slot and those that can be reached from it, the nearest first. */
function* reach(start: Slot, next: (slot: Slot) => readonly Slot[]): Generator<Slot> {
  const reached = new Set([start]);
  for (const slot of reached) {
    yield slot;
    for (const other of next(slot)) reached.add(other);
  }
}

/** Following a property such as `value` or `name` would trace most of a project, and tell little about one URL. */
function isGeneralProperty({ holder, typing }: Slot): boolean {
  return typing === 'written' && holder.role === 'property' && urlReadingOf(holder) === 'none';
}

export class UrlJudge {
  readonly #graph: FlowGraph;
  readonly #type: string;
  readonly #isConfirmed: (slot: Slot) => boolean;
  readonly #uses: Uses;
  #slotsBySort: ReadonlyMap<string, readonly Slot[]> | undefined;

  /** `isConfirmed` tells the slots that the user has said to hold absolute URLs. */
  constructor(graph: FlowGraph, type: string, isConfirmed: (slot: Slot) => boolean) {
    this.#graph = graph;
    this.#type = type;
    this.#isConfirmed = isConfirmed;
    this.#uses = findUses(graph);
  }

  /** Why a slot must stay a string, if it must. */
  readonly objectionTo = oncePer((slot: Slot): Reason | undefined => {
    const doubt = this.#doubtReaching(slot);
    if (doubt !== undefined || this.#isKnown(slot)) return doubt;
    const namesake = this.#taintedNamesake(slot);
    const why = namesake
      ? `its name is not enough, because ${labelOf(namesake.holder)} ${this.#ownDoubt(namesake)?.says}`
      : 'nothing shows that it is an absolute http(s) URL';
    return {
      text: `${why}; if it is one, add --from ${this.#where(slot.node)}`,
      cause: why,
      wayOut: 'For each one that is always an absolute http(s) URL, add --from with its file and line.',
    };
  });

  /** Why a value may not be cast, if it may not. */
  objectionToCast(flow: Flow): Reason | undefined {
    for (const sign of signsOf(this.#graph, flow)) {
      const objection =
        sign.kind === 'as'
          ? this.#doubtReaching(sign.slot)
          : sign.kind === 'not' && { text: `it ${this.#describe(sign)}`, wayOut: IF_SHOWN };
      if (objection) return objection;
    }
    return undefined;
  }

  #where(node: ts.Node): string {
    const { file, line } = placeOf(this.#graph.project, node);
    return `${file}:${line}`;
  }

  #describe({ is, at }: Sign & { kind: 'not' }): string {
    return `${CAN_BE[is]}: ${placeOf(this.#graph.project, at).name} (${this.#where(at)})`;
  }

  /** A slot that nothing is put into gets its values from outside. */
  readonly #signsInto = oncePer((slot: Slot): Sign[] => {
    if (slot.brand === this.#type) return [{ kind: 'absolute' }];
    const flows = isGeneralProperty(slot) && !this.#isConfirmed(slot) ? [] : this.#graph.flowsInto(slot);
    if (flows.length === 0) return [{ kind: 'unknown', isNamed: urlReadingOf(slot.holder) !== 'none' }];
    return flows.flatMap((flow) =>
      ts.isBinaryExpression(flow.at) && !flow.site && flow.kind === 'value' ? [] : signsOf(this.#graph, flow),
    );
  });

  readonly #sources = (slot: Slot): Slot[] =>
    this.#signsInto(slot).flatMap((sign) => (sign.kind === 'as' ? [sign.slot] : []));

  /** Only through names for URLs: a general `string` parameter takes values from everywhere. */
  readonly #targets = (slot: Slot): Slot[] =>
    this.#graph
      .flowsOutOf(slot)
      .flatMap(({ to }) => (urlReadingOf(to.holder) === 'none' && to.typing !== 'inferred' ? [] : [to]));

  #doubtFromUse(slot: Slot): Doubt | undefined {
    const use = this.#uses.doubted.get(slot);
    if (use) return { says: `is ${use.as} (${this.#where(use.at)})`, taintsName: true };
    if (urlReadingOf(slot.holder) === 'other')
      return { says: 'is named for another scheme, or for a part of a URL', taintsName: true };
    const { role, functionName = '' } = slot.holder;
    if (role === 'parameter' && URL_TEST.test(functionName)) return { says: `is what ${functionName} tests` };
    const caution = cautionIn(slot.holder);
    return caution === undefined
      ? undefined
      : { says: `has a comment that says "${caution}"`, taintsName: true };
  }

  #doubtFromAssembly(slot: Slot): Doubt | undefined {
    const sites = new Set(
      (isGeneralProperty(slot) ? [] : this.#graph.flowsInto(slot)).flatMap(({ site }) => site ?? []),
    );
    const assembled = [...sites].filter(
      (site) => (ts.isTemplateExpression(site) || isSum(site)) && !isInTest(this.#graph, site),
    );
    if (assembled.length <= MOST_ASSEMBLED_INPUTS) return undefined;
    return {
      says: `is given URLs assembled as text in ${assembled.length} places, each of which would need a cast; build them with ${this.#type}.appendPath first`,
    };
  }

  readonly #ownDoubt = oncePer((slot: Slot): Doubt | undefined => {
    if (slot.brand === this.#type) return undefined;
    const signs = this.#signsInto(slot);
    const given = [...signs, ...signsOfDefault(this.#graph, slot)].find((sign) => sign.kind === 'not');
    if (given) return { says: this.#describe(given), taintsName: given.is !== 'empty', isShown: true };
    if (this.#isConfirmed(slot)) return undefined;
    const doubt = this.#doubtFromUse(slot) ?? this.#doubtFromAssembly(slot);
    if (doubt || !signs.some(({ kind }) => kind === 'unknown') || urlReadingOf(slot.holder) === 'none')
      return doubt;
    // Where its values come from outside, the way that they are used later is all there is to go by.
    for (const target of reach(slot, this.#targets)) {
      const later = this.#doubtFromUse(target);
      if (later) return { says: `goes to ${labelOf(target.holder)}, which ${later.says}`, taintsName: true };
    }
    return undefined;
  });

  readonly #doubtReaching = oncePer((slot: Slot): Reason | undefined => {
    for (const source of reach(slot, this.#sources)) {
      const doubt = this.#ownDoubt(source);
      if (!doubt) continue;
      const label = labelOf(source.holder);
      const subject = source === slot ? 'it' : `it takes its value from ${label}, which`;
      const text = `${subject} ${doubt.says}`;
      return doubt.isShown
        ? { text, cause: 'it is given values that are no absolute http(s) URLs', wayOut: IF_SHOWN }
        : { text, cause: `${label} ${doubt.says}`, wayOut: IF_DOUBTED };
    }
    return undefined;
  });

  /** Where one `feedUrl` turns out to be no web address, the name alone no longer vouches for the others. */
  readonly #taintedNamesake = oncePer((slot: Slot): Slot | undefined => {
    if (urlReadingOf(slot.holder) !== 'web') return undefined;
    this.#slotsBySort ??= groupBy(this.#graph.writtenSlots, ({ holder }) => sortOf(holder));
    return this.#slotsBySort.get(sortOf(slot.holder))?.find((other) => this.#ownDoubt(other)?.taintsName);
  });

  #speaksForItself(slot: Slot): boolean {
    if (slot.brand === this.#type || this.#isConfirmed(slot) || this.#uses.parsed.has(slot)) return true;
    if (slot.typing === 'schema' && /\b(url|httpUrl)\(/.test(slot.node.getText())) return true;
    return urlReadingOf(slot.holder) === 'web' && !this.#taintedNamesake(slot);
  }

  readonly #isVouchedFor = oncePer((slot: Slot): boolean => {
    const related = /^(open|related)$/.test(urlReadingOf(slot.holder))
      ? [...reach(slot, this.#targets)]
      : [slot];
    return related.some((one) => this.#speaksForItself(one));
  });

  /** Something shows that it is absolute, and whatever else reaches it is at least called a URL. */
  #isKnown(slot: Slot): boolean {
    let isShown = false;
    for (const source of reach(slot, (one) => (this.#isVouchedFor(one) ? [] : this.#sources(one)))) {
      const signs: Sign[] = this.#isVouchedFor(source) ? [{ kind: 'absolute' }] : this.#signsInto(source);
      if (signs.some((sign) => sign.kind === 'unknown' && !sign.isNamed)) return false;
      isShown ||= signs.some(({ kind }) => kind === 'absolute');
    }
    return isShown;
  }
}
