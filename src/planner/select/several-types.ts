// A declaration with a neutral name, such as `id`, can look like one type to one migration and like another to the next.
import { groupBy } from '../../concepts/group-by.js';
import type { Attempt } from '../migration.js';
import { planStep, type MigrationStep } from './step.js';
import { hasType } from './typed.js';

const HOLDS_SEVERAL = 'it holds the ids of several entities';

/** Each type's step, such that no declaration is in two. A name for one type outweighs the others' guesses. */
export function planSteps(attempts: readonly Attempt[]): [Attempt, MigrationStep][] {
  const steps = new Map(
    attempts.map((attempt) => [attempt, planStep(attempt.migration, attempt.repairState)]),
  );
  for (;;) {
    const choices = [...steps].flatMap(([attempt, { chosen }]) =>
      [...chosen].map((slot) => ({ attempt, slot })),
    );
    const losers = new Set<Attempt>();
    for (const [slot, rivals] of groupBy(choices, (choice) => choice.slot)) {
      if (rivals.length === 1) continue;
      const owners = rivals.filter(
        ({ attempt: { migration } }) =>
          hasType(migration, slot) || migration.concept.read(slot).kind === 'named',
      );
      for (const { attempt } of rivals) {
        if (
          attempt.repairState.contested.has(slot) ||
          (owners.length === 1 && owners[0]?.attempt === attempt)
        )
          continue;
        attempt.repairState.contested.set(slot, {
          text: HOLDS_SEVERAL,
          wayOut: 'None is needed, or give each entity a function of its own.',
        });
        losers.add(attempt);
      }
    }
    if (losers.size === 0) return [...steps];
    for (const attempt of losers) steps.set(attempt, planStep(attempt.migration, attempt.repairState));
  }
}
