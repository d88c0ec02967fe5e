// Which unit a sum of money or an angle is in, by its name or by the values that it meets.
import ts from '#typescript';
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Flow, Slot, Source } from '../../../analysis/flow/model.js';
import type { MigratedConcept } from '../../../analysis/propagation/concept.js';
import { spokenName } from '../../../analysis/propagation/facts.js';
import { inquire } from '../../../analysis/units/inference.js';
import type { Measure } from '../../../analysis/units/measure.js';
import { oncePer } from '../../../concepts/memo.js';
import { dimensionOf, unitOfName, type Dimension, type Unit } from '../../../concepts/units.js';

export interface UnitReader {
  /** What a declaration's own name or type says. */
  stated(source: Source): Unit | undefined;
  /** The units of the values that a flow brings. */
  carriedBy(flow: Flow): readonly Unit[];
  /** The strongest evidence that there is: what it states, is given, is used as, or meets. */
  of(slot: Slot): readonly Unit[];
}

export interface UnitQuestion {
  readonly dimension: Dimension;
  readonly concept: MigratedConcept;
  /** For the declarations whose unit is settled though their names do not give it. */
  readonly assumed?: (source: Source) => Unit | undefined;
}

export function createUnitReader(
  graph: FlowGraph,
  { dimension, concept, assumed }: UnitQuestion,
): UnitReader {
  const inquiry = inquire(graph.project.checker);
  const fitting = (unit: Unit | undefined): Unit | undefined =>
    unit && dimensionOf(unit) === dimension ? unit : undefined;
  const certain = (measure: Measure | undefined): Unit[] =>
    measure?.isCertain && measure.strayFactor === undefined && fitting(measure.unit) ? [measure.unit] : [];

  const stated = oncePer((source: Source): Unit | undefined => {
    const names = [source.holder && spokenName(source.holder), source.brand];
    return names.map((name) => fitting(unitOfName(name ?? ''))).find(Boolean) ?? assumed?.(source);
  });

  /** A general helper, such as `round(value)`, takes every unit and says nothing of any. */
  function passesOn(source: Source): source is Slot {
    if (source.kind !== 'slot' || stated(source)) return false;
    const { kind } = concept.read(source);
    const isShared = /^(parameter|return)$/.test(source.holder.role);
    return kind === 'named' || (!isShared && (kind !== 'unrelated' || source.typing === 'inferred'));
  }

  function shownBy({ from, site, steps }: Flow): Unit[] {
    const own = stated(from);
    if (own) return [own];
    if (!site || steps.length > 0 || passesOn(from)) return [];
    if (dimension === 'money' && ts.isNumericLiteral(site) && !Number.isInteger(Number(site.text)))
      return ['whole currency'];
    return inquiry.measuresOf(site).flatMap((measure) => (measure.isFromUse ? [] : certain(measure)));
  }

  function search(start: Slot, ways: { readonly back?: true; readonly ahead?: true }): Unit[] {
    const units = new Set<Unit | undefined>();
    const reached = new Set([start]);
    for (const slot of reached) {
      const inflows = ways.back ? graph.flowsInto(slot) : [];
      const targets = ways.ahead ? graph.flowsOutOf(slot).map(({ to }) => to) : [];
      const demand =
        ways.ahead && slot.holder.role !== 'return'
          ? inquiry.demandOn(slot.holder.node as ts.Declaration)
          : undefined;
      for (const unit of [...inflows.flatMap(shownBy), ...targets.map(stated), ...certain(demand)])
        units.add(unit);
      for (const other of [...inflows.map(({ from }) => from), ...targets])
        if (passesOn(other)) reached.add(other);
    }
    return [...units].filter((unit) => unit !== undefined);
  }

  const given = oncePer((slot: Slot) => search(slot, { back: true }));
  return {
    stated,
    carriedBy: (flow) => (passesOn(flow.from) ? given(flow.from) : shownBy(flow)),
    of: oncePer((slot: Slot) => {
      const own = stated(slot);
      if (own) return [own];
      if (given(slot).length > 0) return given(slot);
      const used = search(slot, { ahead: true });
      return used.length > 0 ? used : search(slot, { back: true, ahead: true });
    }),
  };
}
