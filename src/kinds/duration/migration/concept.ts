import ts from '#typescript';
import { conceptOf, type KnownConcept } from '../../concept.js';
import { factsOf } from '../../../analysis/propagation/facts.js';
import { matchesAnyName } from '../../../concepts/name-patterns.js';
import { nameOfResult } from '../../../concepts/phrases.js';
import { readTimeName, type TimeName } from '../../../concepts/time.js';
import { isTimeUnit, namesQuantity, type TimeUnit } from '../../../concepts/units.js';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Slot, Source } from '../../../analysis/flow/model.js';
import { measureOfDeclaration, measureOfValue } from '../../../analysis/units/declarations.js';
import type { Reading, MigratedConcept } from '../../../analysis/propagation/concept.js';

/** The type counts milliseconds, so only what holds milliseconds can take the type as it stands. */
export interface TimeConcept extends MigratedConcept {
  /** Whether its name, its alias or the user says that it holds this kind of time. */
  isTime(slot: Slot): boolean;
  unitOf(source: Source): TimeUnit | undefined;
}

export interface Setting {
  readonly kind: TimeName['kind'];
  /** The slots that the user names. */
  readonly chosen: ReadonlySet<Slot>;
  /** The type's declaration, if an earlier step made it. The conversions below it deal in plain numbers. */
  readonly existing: ts.Node | undefined;
}

function spokenName({ holder }: Source): string | undefined {
  if (holder?.name === undefined || (holder.position !== 'value' && holder.position !== 'element'))
    return undefined;
  return holder.role === 'return' ? nameOfResult(holder.name) : holder.name;
}

export function createTimeConcept(
  graph: FlowGraph,
  { type, names }: KnownConcept,
  { kind, chosen, existing }: Setting,
): TimeConcept {
  const { checker } = graph.project;
  const units = new Map<Source, TimeUnit | undefined>();

  const verdicts = new Map<Slot, TimeUnit | undefined>();

  function ownUnitOf(source: Source): TimeUnit | undefined {
    if (source.brand === type) return 'milliseconds';
    if (!units.has(source)) {
      const node =
        source.kind === 'plain' && ts.isExpression(source.node) ? source.node : source.holder?.node;
      const measure =
        node &&
        (ts.isExpression(node) && !ts.isFunctionLike(node)
          ? measureOfValue(checker, node)
          : measureOfDeclaration(checker, node as ts.Declaration));
      // The look of a factor may show a value to be right, but is too little to call it a bug.
      const counts = measure?.isCertain || source.kind === 'slot';
      units.set(source, counts && isTimeUnit(measure?.unit) ? measure.unit : undefined);
    }
    return units.get(source);
  }

  /** Times that pass values to each other share a unit, so one that states none has its neighbours'. */
  function unitOfNeighbours(start: Slot): TimeUnit | undefined {
    const group = new Set([start]);
    const found = new Set<TimeUnit>();
    for (const slot of group) {
      // A call such as `Math.floor(now / 1000)` has a unit that its declared result does not.
      for (const { site, steps } of graph.flowsInto(slot)) {
        const measure = site && steps.length === 0 ? measureOfValue(checker, site) : undefined;
        if (measure?.isCertain && isTimeUnit(measure.unit)) found.add(measure.unit);
      }
      const neighbours = [
        ...graph.flowsInto(slot).map(({ from }) => from),
        ...graph.flowsOutOf(slot).map(({ to }) => to),
      ];
      for (const neighbour of neighbours) {
        const unit = ownUnitOf(neighbour);
        if (unit) found.add(unit);
        else if (neighbour.kind === 'slot' && isTime(neighbour)) group.add(neighbour);
      }
    }
    const verdict = found.size === 1 ? [...found][0] : undefined;
    for (const slot of group) verdicts.set(slot, verdict);
    return verdict;
  }

  function unitOf(source: Source): TimeUnit | undefined {
    const unit = ownUnitOf(source);
    if (unit || source.kind === 'plain' || !isTime(source)) return unit;
    return verdicts.has(source) ? verdicts.get(source) : unitOfNeighbours(source);
  }

  /** The type's own conversions, and declarations that only describe code written elsewhere. */
  function isOutOfReach({ node }: Slot): boolean {
    if (existing?.getSourceFile() === node.getSourceFile() && node.pos >= existing.pos) return true;
    const owner = ts.findAncestor(node, ts.isFunctionDeclaration);
    return owner !== undefined && (ts.getCombinedModifierFlags(owner) & ts.ModifierFlags.Ambient) !== 0;
  }

  function isTime(slot: Slot): boolean {
    if (slot.brand !== type && isOutOfReach(slot)) return false;
    if (slot.primitive === 'string' || slot.holder.role === 'expression') return slot.brand === type;
    if (slot.brand === type || chosen.has(slot)) return true;
    const name = spokenName(slot);
    if (name !== undefined && matchesAnyName(name, names)) return true;
    // The name of a map says nothing here, but the alias that its values are written with does.
    const facts = { ...factsOf(slot), primitive: 'number', ...(name === undefined && { name: '' }) } as const;
    return conceptOf(facts)?.kind === kind;
  }

  function read(source: Source): Reading {
    if (source.brand === type) return { kind: 'named' };
    if (source.primitive === 'string') return { kind: 'unrelated' };
    const unit = unitOf(source);
    if (unit && unit !== 'milliseconds') return { kind: 'other', type: unit };
    if (source.kind === 'plain') return { kind: 'vague' };
    if (isOutOfReach(source)) return { kind: 'unrelated' };
    if (isTime(source)) return { kind: unit ? 'named' : 'likely' };
    const name = spokenName(source) ?? '';
    if ((readTimeName(name)?.kind ?? kind) !== kind) return { kind: 'unrelated' };
    return { kind: source.typing === 'inferred' || namesQuantity(name) ? 'vague' : 'unrelated' };
  }

  return { type, primitive: 'number', read, isTime, unitOf };
}
