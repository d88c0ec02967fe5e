import type { Slot, Source } from '../../analysis/flow/model.js';
import { UserError } from '../../user-error.js';
import { typedAfterwards } from '../draft/conversions.js';
import type { Migration } from '../migration.js';
import type { Finding } from '../plan/index.js';
import { slotsOnLine } from '../select/seeds.js';
import type { MigrationStep } from '../select/step.js';
import { hasType } from '../select/typed.js';
import { reasonFor } from './causes.js';
import { reasonNotReached } from './data-sources.js';
import { placeOfSource } from './places.js';

/** From the seed to the slot, along the flows by which each declaration joined. */
function pathFromSeed({ selection }: MigrationStep, slot: Slot): Source[] {
  const path = new Set<Source>([slot]);
  for (const source of path) {
    const flow = source.kind === 'slot' ? selection.selected.get(source) : undefined;
    if (flow) path.add(flow.to === source ? flow.from : flow.to);
  }
  return [...path].toReversed();
}

function whyMember(migration: Migration, { selection, depths }: MigrationStep, slot: Slot): string {
  const { type } = migration.typeModule;
  const flow = selection.selected.get(slot);
  const seeded = migration.chosenSeeds.has(slot) ? '--from names it' : `it is named for ${type}`;
  const evidence = !flow
    ? seeded
    : flow.to === slot
      ? `it is only ever given a ${type}`
      : `its value is used as a ${type}`;
  const depth = depths?.get(slot);
  return `${evidence}, and ${depth ? `it lies at depth ${depth.calls} (${depth.entry})` : 'no boundary reaches it'}`;
}

function whyNotMember(migration: Migration, { selection }: MigrationStep, slot: Slot): [string, Source[]] {
  const { type } = migration.typeModule;
  const obstacle = selection.heldBack.get(slot);
  if (obstacle) {
    const flows =
      obstacle.kind === 'mix-up'
        ? obstacle.mixUp.flows
        : obstacle.kind === 'uncastable'
          ? [obstacle.flow]
          : [];
    return [`held back: ${reasonFor(migration, obstacle).text}`, [...flows.map(({ from }) => from), slot]];
  }
  const reading = migration.concept.read(slot);
  if (reading.kind === 'other') return [`not retyped: it is named for ${reading.type}`, [slot]];
  const inflows = migration.graph.flowsInto(slot);
  const stray = inflows.find(({ from }) => from.kind === 'plain' || !selection.selected.has(from));
  const isTouched = inflows.some(
    (flow) => flow !== stray && flow.from.kind === 'slot' && selection.selected.has(flow.from),
  );
  const against = selection.counterEvidence.get(slot) ?? (isTouched ? stray : undefined);
  if (against) {
    const other = placeOfSource(migration.project, against.to === slot ? against.from : against.to);
    return [
      `not retyped: it also ${against.to === slot ? 'holds' : 'is used as'} ${other.name}`,
      [against.from, against.to],
    ];
  }
  if (slot.typing === 'schema' && reading.kind !== 'unrelated') {
    const { text, wayOut } = reasonNotReached(migration, slot);
    return [`not retyped: ${text}. ${wayOut}`, [slot]];
  }
  const lack =
    reading.kind === 'unrelated'
      ? 'its name is for values in general'
      : `nothing shows that it only holds a ${type}`;
  return [`not retyped: ${lack}; --from or --names would include it`, [slot]];
}

/** Why each declaration on a line was or was not retyped. */
export function explain(migration: Migration, step: MigrationStep, place: string): Finding[] {
  const slots = slotsOnLine(migration.graph, migration.request.cwd, place);
  if (!slots)
    throw new UserError(`--explain takes a file and a line, such as src/users.ts:12, but got ${place}.`);
  if (slots.length === 0)
    throw new UserError(
      `--explain ${place}: no string, number or bigint is declared on that line. Give the line of a declaration.`,
    );
  const { typed } = typedAfterwards(migration, step.chosen);
  return slots.map((slot) => {
    const outcome = hasType(migration, slot)
      ? 'already typed'
      : !typed.has(slot)
        ? 'left for a later step'
        : slot.typing === 'inferred'
          ? 'infers the type'
          : 'retyped';
    const [message, path] = step.selection.selected.has(slot)
      ? [`${outcome}: ${whyMember(migration, step, slot)}`, pathFromSeed(step, slot)]
      : whyNotMember(migration, step, slot);
    return {
      ...placeOfSource(migration.project, slot),
      message,
      path: path.map((source) => placeOfSource(migration.project, source)),
    };
  });
}
