import ts from '#typescript';
import { labelOf } from '../analysis/flow/holders.js';
import type { Slot } from '../analysis/flow/model.js';
import type { Project } from '../analysis/project.js';
import { inSourceOrder, placeOf } from '../codemods/places.js';
import type { Commands } from './commands.js';
import { groupBy } from './group-by.js';
import { countFiles, type ScannedConcept, type ScannedDeclaration, type ScannedStep } from './report.js';
import type { Spread } from './spread.js';

/** Up to this many declarations make one pull request that is easy to review. */
const SMALL_CHANGE = 25;

/** Migrations of these kinds change running code as well as types, so the same reach costs more. */
const COSTLY_KINDS = new Set(['duration', 'instant', 'url', 'html']);

export function rankConcepts(
  project: Project,
  spreads: readonly Spread[],
  commands: Commands,
): ScannedConcept[] {
  const swappable = swappableSlots(spreads);
  return spreads
    .map((spread) => describe(project, spread, swappable, commands))
    .sort((a, b) => b.payoff - a.payoff || b.casts.length - a.casts.length || (a.type < b.type ? -1 : 1));
}

/** Parameters that share a signature and a primitive with another concept's, where a swap compiles. */
function swappableSlots(spreads: readonly Spread[]): Set<Slot> {
  const parameters = spreads.flatMap((spread) =>
    spread.slots.filter(({ holder }) => ts.isParameter(holder.node)).map((slot) => ({ slot, spread })),
  );
  const signatures = [...groupBy(parameters, ({ slot }) => slot.holder.node.parent).values()];
  return new Set(
    signatures.flatMap((list) =>
      list
        .filter(({ slot, spread }) =>
          list.some((other) => other.spread !== spread && other.slot.primitive === slot.primitive),
        )
        .map(({ slot }) => slot),
    ),
  );
}

function describe(
  project: Project,
  spread: Spread,
  swappable: ReadonlySet<Slot>,
  commands: Commands,
): ScannedConcept {
  const { type, kind, primitive, locked } = spread;
  const declared = declarationsOf(project, spread);
  const declarations = [...declared.values()];
  const open = [...declared].filter(([slot, { branded }]) => !branded && !locked.has(slot));
  const toDo = open.map(([, declaration]) => declaration);
  const reach = toDo.length + countFiles(toDo) + 2 * open.filter(([slot]) => swappable.has(slot)).length;
  const steps = stepsOf(toDo, (depth) => commands.brand(spread, depth));
  const [first, whole] = [steps.find(({ depth }) => depth !== 0), steps.at(-1)];

  return {
    type,
    kind,
    primitive,
    payoff: COSTLY_KINDS.has(kind) ? Math.ceil(reach / 2) : reach,
    command: (toDo.length > SMALL_CHANGE ? first : whole)?.command ?? null,
    names: tally(spread.slots.map(({ holder }) => (holder.role === 'return' ? undefined : holder.name))).map(
      ([name]) => name,
    ),
    files: countFiles(declarations),
    branded: declarations.filter(({ branded }) => branded).length,
    boundaries: tally(
      declarations.map(({ from, boundary }) => (from === null ? (boundary ?? undefined) : undefined)),
    ).map(([description, count]) => ({ description, declarations: count })),
    steps,
    casts: inSourceOrder(spread.casts.map((cast) => placeOf(project, cast))),
    declarations,
  };
}

function declarationsOf(project: Project, { slots, depths, type }: Spread): Map<Slot, ScannedDeclaration> {
  const placed = inSourceOrder(
    slots.map((slot) => ({ ...placeOf(project, slot.node, labelOf(slot.holder)), slot })),
  );
  const indexes = new Map(placed.map(({ slot }, index) => [slot, index]));
  const feederOf = (slot: Slot): number | null => {
    // Inferred slots pass a value on without being declarations.
    const passed = new Set([slot]);
    for (const step of passed) {
      const from = depths.get(step)?.via?.from;
      if (from?.kind !== 'slot' || depths.get(from)?.entry !== depths.get(slot)?.entry) break;
      const index = indexes.get(from);
      if (index !== undefined) return from === slot ? null : index;
      passed.add(from);
    }
    return null;
  };
  return new Map(
    placed.map(({ slot, ...place }) => {
      const { calls = null, entry = null } = depths.get(slot) ?? {};
      return [
        slot,
        { ...place, branded: slot.brand === type, depth: calls, boundary: entry, from: feederOf(slot) },
      ];
    }),
  );
}

/** Each depth that reaches more than the one before, and last the whole migration. */
function stepsOf(
  toDo: readonly ScannedDeclaration[],
  commandFor: (depth: number | null) => string,
): ScannedStep[] {
  const stepTo = (depth: number | null): ScannedStep => {
    const reached = toDo.filter((one) => depth === null || (one.depth !== null && one.depth <= depth));
    return { depth, declarations: reached.length, files: countFiles(reached), command: commandFor(depth) };
  };
  const depths = [...new Set(toDo.flatMap(({ depth }) => depth ?? []))].sort((a, b) => a - b);
  const partial = depths.map(stepTo).filter(({ declarations }) => declarations < toDo.length);
  return toDo.length === 0 ? [] : [...partial, stepTo(null)];
}

/** The commonest first. */
function tally(words: readonly (string | undefined)[]): [string, number][] {
  return [...groupBy(words, (word) => word)]
    .map(([word, { length }]): [string, number] => [word, length])
    .sort(([, a], [, b]) => b - a);
}
