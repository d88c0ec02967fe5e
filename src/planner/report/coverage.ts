// Sorts every declaration that holds the concept into one of four lists. All of a report's counts come from them.
import ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import type { Depth } from '../../analysis/propagation/depth.js';
import { isSelected } from '../../analysis/propagation/joining.js';
import type { Reason } from '../../analysis/propagation/reason.js';
import type { Obstacle } from '../../analysis/propagation/selection.js';
import { brandOf } from '../../ast/brands.js';
import type { Draft } from '../draft/index.js';
import type { Migration } from '../migration.js';
import type { Place } from '../plan/index.js';
import { hasType } from '../select/typed.js';
import { isPartOfType } from '../type-module/index.js';
import { reasonWithFirstCause, type HeldBack } from './causes.js';
import { dataSourcesOf } from './data-sources.js';
import { inSourceOrder, placeOfSource } from './places.js';

export interface Coverage {
  readonly typedBefore: readonly Place[];
  readonly retyped: readonly Place[];
  /** Beyond this step's depth or scope. */
  readonly later: readonly Place[];
  readonly heldBack: readonly HeldBack[];
}

/** Declarations that a concept handles outside the flow of its type, as `Duration` does those in seconds. */
export interface OtherDeclarations {
  readonly typedBefore: readonly Slot[];
  readonly retyped: readonly Slot[];
  /** Each with its depth, if a boundary reaches it. */
  readonly later: ReadonlyMap<Slot, Depth | undefined>;
  readonly heldBack: ReadonlyMap<Slot, Reason>;
  /** How many of those were held back only once their conversion had been tried. */
  readonly unconverted?: number;
}

const NO_OTHERS: OtherDeclarations = { typedBefore: [], retyped: [], later: new Map(), heldBack: new Map() };

const ONLY_GUESSED: Reason = {
  text: 'its name does not say what it holds, and an earlier run left it',
  wayOut: 'Run again with --from <file>:<line>.',
};

/** The `string` in `value as string`. With the brand in its place it is a cast, which declares nothing. */
export function isAssertion({ typing, holder }: Slot): boolean {
  return typing === 'written' && ts.isAssertionExpression(holder.node);
}

/** The type's companion is no use of it, though the functions that `extract` moves there are. */
export function implementsType({ project, typeModule, concept }: Migration, slot: Slot): boolean {
  const { type, brand = typeModule.upgraded } = typeModule;
  return isPartOfType(project, { type, brand }, slot) && !concept.isOperand?.(slot);
}

/** A slot that infers its type does not know its brand, so the compiler is asked. */
export function isTypedAlready(migration: Migration, slot: Slot): boolean {
  if (slot.typing !== 'inferred') return hasType(migration, slot);
  const { checker } = migration.project;
  return brandOf(checker, checker.getTypeAtLocation(slot.node))?.name === migration.typeModule.type;
}

/** A declaration with several slots, such as `Map<string, string>`, counts once. */
function onePerPlace<Item>(items: readonly Item[], placeOf: (item: Item) => Place): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(placeOf(item)), item])).values()];
}

export function coverageOf(migration: Migration, draft: Draft, others = NO_OTHERS): Coverage {
  const { project, graph, concept } = migration;
  const { selection, chosen } = draft.step;
  const seeds = new Set(migration.seeds);
  const placesOf = (slots: readonly Slot[]): Place[] =>
    inSourceOrder(
      onePerPlace(
        slots.map((slot) => placeOfSource(project, slot)),
        (place) => place,
      ),
    );
  // A variable that only infers its type follows the declaration that it has it from.
  const isDeclaration = (slot: Slot): boolean =>
    (slot.typing === 'inferred' ? seeds.has(slot) : slot.typing !== 'expected' && !isAssertion(slot)) &&
    !implementsType(migration, slot) &&
    !migration.isCountedElsewhere?.(slot.holder.node);

  const members = [...selection.selected.keys()].filter(isDeclaration);
  const edited = new Set(draft.retyped);
  const isTyped = (slot: Slot): boolean => isTypedAlready(migration, slot);
  const isRetyped = (slot: Slot): boolean =>
    edited.has(slot) || (slot.typing === 'inferred' && chosen.has(slot) && draft.changes.length > 0);
  const untyped = members.filter((slot) => !isTyped(slot));
  const left = untyped.filter((slot) => !isRetyped(slot));

  const obstacles = new Map<Slot, Obstacle>(selection.heldBack);
  const guesses = left.filter((slot) => chosen.has(slot)).map((slot) => [slot, ONLY_GUESSED] as const);
  for (const [slot, reason] of [...others.heldBack, ...guesses])
    obstacles.set(slot, { kind: 'stated', reason });
  const isInvolved = { has: (slot: Slot): boolean => selection.selected.has(slot) || obstacles.has(slot) };
  // A neutral name such as `id` holds the concept if it is used as the concept, or is given nothing else.
  const holdsConcept = (slot: Slot): boolean =>
    seeds.has(slot) ||
    concept.read(slot).kind === 'named' ||
    graph.flowsOutOf(slot).some(({ to }) => isInvolved.has(to)) ||
    graph.flowsInto(slot).every(({ from }) => isSelected(isInvolved, from));
  const isDoneElsewhere = new Set([...others.retyped, ...others.later.keys()]);
  const heldBack = [...obstacles]
    .filter(([slot]) => !isDoneElsewhere.has(slot))
    .filter(([slot]) => others.heldBack.has(slot) || (isDeclaration(slot) && holdsConcept(slot)))
    .map(([slot, obstacle]) => ({
      place: placeOfSource(project, slot),
      reason: reasonWithFirstCause(migration, obstacles, obstacle),
    }));

  const counted = new Set(
    [...members.map((slot) => placeOfSource(project, slot)), ...heldBack.map(({ place }) => place)].map(
      (place) => JSON.stringify(place),
    ),
  );
  const sources = dataSourcesOf(migration).filter(({ place }) => !counted.has(JSON.stringify(place)));
  return {
    typedBefore: [
      ...placesOf([...members.filter(isTyped), ...others.typedBefore]),
      ...sources.flatMap(({ place, reason }) => (reason ? [] : place)),
    ],
    retyped: placesOf([...untyped.filter(isRetyped), ...others.retyped]),
    later: placesOf([...left.filter((slot) => !chosen.has(slot)), ...others.later.keys()]),
    heldBack: [
      ...onePerPlace(heldBack, ({ place }) => place),
      ...sources.flatMap(({ place, reason }) => (reason ? { place, reason } : [])),
    ],
  };
}
