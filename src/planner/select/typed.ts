import type { Slot } from '../../analysis/flow/model.js';
import { schemaTypingOf } from '../draft/schemas.js';
import type { Migration } from '../migration.js';

export function hasType(migration: Migration, slot: Slot): boolean {
  if (slot.brand !== migration.typeModule.type) return false;
  // A schema that an earlier step only typed still lacks its check.
  if (slot.typing === 'schema') return !schemaTypingOf(migration, slot);
  return slot.typing === 'expected' || migration.typeModule.owns(slot.alias);
}

/** Whether a slot is written as a plain alias that is turning into the brand. */
export const isAliased = ({ typeModule }: Migration, slot: Slot): boolean =>
  slot.brand === undefined && typeModule.owns(slot.alias);
