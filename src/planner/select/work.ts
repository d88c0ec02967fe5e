// What a migration would retype if the compiler objected to nothing. `scan` can afford to ask this, but not the compiler.
import type { Slot } from '../../analysis/flow/model.js';
import { isTypedAlready } from '../report/coverage.js';
import type { Draft } from '../draft/index.js';
import { type Migration, noRepairs } from '../migration.js';
import { planStep } from './step.js';

export function slotsToRetype(migration: Migration): Slot[] {
  const seeds = new Set(migration.seeds);
  const untyped = [...planStep(migration, noRepairs()).chosen].filter(
    (slot) => (slot.typing !== 'inferred' || seeds.has(slot)) && !isTypedAlready(migration, slot),
  );
  // Where errors held something back, a later run adds no declaration on weaker evidence than its name.
  return migration.recorded.heldBackByErrors ? untyped.filter((slot) => seeds.has(slot)) : untyped;
}

/**
 * The record's `heldBackByErrors` after a run, by which `scan` tells a finished migration from one that is under way.
 * `unconverted` counts the durations whose conversion failed.
 */
export function heldBackByErrorsAfter(
  migration: Migration,
  draft: Draft,
  unconverted = 0,
): number | undefined {
  const { request, recorded } = migration;
  const isStep = request.depth !== undefined || Boolean(request.scope?.length);
  if (isStep || (draft.changes.length === 0 && recorded.heldBackByErrors)) return recorded.heldBackByErrors;
  const { chosen, selection } = draft.step;
  const seeds = new Set(migration.seeds);
  const failed =
    selection.heldBack.size === 0
      ? []
      : slotsToRetype(migration).filter((slot) => seeds.has(slot) && !chosen.has(slot));
  const count = failed.length + unconverted;
  return count > 0 || recorded.heldBackByErrors !== undefined ? count : undefined;
}
