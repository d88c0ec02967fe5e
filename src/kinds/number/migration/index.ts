// Money and angles. No value is converted, so the type goes only to the declarations that are in its one unit.
import type { FlowGraph } from '../../../analysis/flow/graph.js';
import type { Flow, Slot, Source } from '../../../analysis/flow/model.js';
import type { MigratedConcept } from '../../../analysis/propagation/concept.js';
import { spokenName } from '../../../analysis/propagation/facts.js';
import type { Reason } from '../../../analysis/propagation/reason.js';
import { oncePer } from '../../../concepts/memo.js';
import { matchesAnyName } from '../../../concepts/name-patterns.js';
import {
  dimensionOf,
  unitOfName,
  unitOfWord,
  UNITS,
  type Dimension,
  type Unit,
} from '../../../concepts/units.js';
import { pascalCase } from '../../../concepts/words.js';
import { RECORD_FILE, type RecordedConcept } from '../../../configs/record.js';
import type { Migration } from '../../../planner/migration.js';
import type { Finding } from '../../../planner/plan/index.js';
import { inSourceOrder, placeOf, placeOfSource, shortTextOf } from '../../../planner/report/places.js';
import type { BrandRequest } from '../../../planner/request.js';
import {
  findStart,
  idConcept,
  migrationFrom,
  type ConceptFactory,
  type Start,
} from '../../../planner/select/prepare.js';
import { conceptOf } from '../../concept.js';
import { kindOfTypeName } from '../../type-names.js';
import { createUnitReader, type UnitReader } from './units.js';

/** `money` for `Money` and `Price`, `angle` for `Angle` and `Radians`. */
export function dimensionOfType({ type, kind, unit }: RecordedConcept): Dimension | undefined {
  if (unit) return dimensionOf(unit);
  if ([kind, kindOfTypeName(type)].includes('money')) return 'money';
  return conceptOf({ name: type, primitive: 'number' })?.family === 'angle' ? 'angle' : undefined;
}

/** The unit that most declarations are in. A tie goes to cents, or to degrees. */
function commonestUnit(graph: FlowGraph, { concept, seeds }: Start, dimension: Dimension): Unit | undefined {
  const reader = createUnitReader(graph, { dimension, concept });
  const units = seeds.map((slot) => reader.of(slot).join());
  const count = (unit: Unit): number => units.filter((other) => other === unit).length;
  return UNITS.toSorted((a, b) => count(b) - count(a)).find((unit) => count(unit) > 0);
}

interface Mismatch {
  readonly flow: Flow;
  readonly given: Unit;
  readonly expected: Unit;
}

function mismatchesAround(
  graph: FlowGraph,
  reader: UnitReader,
  seeds: readonly Slot[],
  unit: Unit,
): Mismatch[] {
  const flows = new Set(seeds.flatMap((slot) => [...graph.flowsInto(slot), ...graph.flowsOutOf(slot)]));
  const named = new Set(seeds);
  return [...flows].flatMap((flow) => {
    const { to } = flow;
    const isGivenBoth = named.has(to) && reader.of(to).length > 1;
    const expected = reader.stated(to) ?? (isGivenBoth ? unit : undefined);
    const given = expected && reader.carriedBy(flow).find((other) => other !== expected);
    return given ? { flow, given, expected } : [];
  });
}

function findingOf({ project }: FlowGraph, reader: UnitReader, { flow, given, expected }: Mismatch): Finding {
  const target = placeOfSource(project, flow.to);
  const wants = reader.stated(flow.to) ? 'expects' : 'also holds';
  return {
    ...placeOf(project, flow.at),
    message: `${shortTextOf(flow.at)} is in ${given}, but ${target.name} ${wants} ${expected}`,
    path: [placeOfSource(project, flow.from), target],
  };
}

/** A type that is called after a unit, as `Cents` is, is for every name that has the unit. */
const byUnitOrName: ConceptFactory = (graph, recorded, primitive) => {
  const byName = idConcept(graph, recorded, primitive);
  const unit = unitOfWord(recorded.type.toLowerCase());
  const hasUnit = ({ holder, brand }: Source): boolean =>
    unit !== undefined && !brand && holder !== undefined && unitOfName(spokenName(holder) ?? '') === unit;
  return { ...byName, read: (source) => (hasUnit(source) ? { kind: 'named' } : byName.read(source)) };
};

export function prepareQuantities(graph: FlowGraph, request: BrandRequest): Migration {
  const start = findStart(graph, request, byUnitOrName);
  const { recorded, seeds, chosenSeeds, concept: byName } = start;
  const { type } = recorded;
  const dimension = dimensionOfType(recorded) ?? 'money';
  const unit = recorded.unit ?? unitOfName(type) ?? commonestUnit(graph, start, dimension);
  if (!unit) {
    const note = `Nothing shows the unit of ${type}, so all of its declarations are taken to share one. Check that they do.`;
    return { ...migrationFrom(graph, start), notes: [note] };
  }

  const isVouchedFor = (source: Source): boolean =>
    source.brand === type ||
    (source.kind === 'slot' && chosenSeeds.has(source)) ||
    matchesAnyName(source.holder?.name ?? '', recorded.names);
  const assumed = (source: Source): Unit | undefined => (isVouchedFor(source) ? unit : undefined);
  const reader = createUnitReader(graph, { dimension, concept: byName, assumed });
  const mismatches = oncePer((slots: readonly Slot[]) => mismatchesAround(graph, reader, slots, unit));

  function reasonInBug(source: Source, end: 'from' | 'to'): Reason | undefined {
    const mismatch = mismatches(seeds).find(({ flow }) => flow[end] === source);
    if (!mismatch) return undefined;
    const { file, line } = placeOf(graph.project, mismatch.flow.at);
    const cause = `the suspected bug at ${file}:${line}`;
    return {
      text: `${mismatch.given} and ${mismatch.expected} meet in it, in ${cause}`,
      cause,
      wayOut: 'Fix it and run again.',
    };
  }

  function reasonInOtherUnit(units: readonly Unit[]): Reason | undefined {
    const other = units.find((one) => one !== unit);
    return (
      other && {
        text: `it can be in ${other}, and ${type} counts ${unit}`,
        wayOut: `Convert it to ${unit} by hand, or give it a type of its own with brand ${other === 'whole currency' ? 'Dollars' : pascalCase([other])}.`,
      }
    );
  }

  function objectionTo(slot: Slot): Reason | undefined {
    const units = reader.of(slot);
    const reason = reasonInBug(slot, 'to') ?? reasonInBug(slot, 'from') ?? reasonInOtherUnit(units);
    if (reason || units.length > 0 || byName.read(slot).kind !== 'named') return reason;
    return {
      text: `nothing shows that it is in ${unit}`,
      wayOut: `If it is, put the unit in its name, or name it with --names or --from.`,
    };
  }

  const concept: MigratedConcept = {
    ...byName,
    objectionTo,
    refuses: (flow) => reasonInBug(flow.from, 'to') ?? reasonInOtherUnit(reader.carriedBy(flow)),
  };
  const isNew = recorded.unit === undefined && unitOfName(type) === undefined;
  return {
    ...migrationFrom(graph, { ...start, concept, recorded: { ...recorded, unit } }),
    findBugs: () => inSourceOrder(mismatches(seeds).map((mismatch) => findingOf(graph, reader, mismatch))),
    notes: isNew
      ? [
          `${type} counts ${unit}, as most of its declarations do. Its "unit" in ${RECORD_FILE} chooses another.`,
        ]
      : [],
  };
}
