import type { Slot } from '../../analysis/flow/model.js';
import { typeSchema, type SchemaTyping } from './schema-typing.js';
import { companionMembers } from '../type-module/companion.js';
import type { Migration } from '../migration.js';

/** How a schema slot's library would give it the type, if this run may make that change. */
export function schemaTypingOf(
  { project, typeModule, request, recorded }: Migration,
  slot: Slot,
): SchemaTyping | undefined {
  const members = request.validate ? companionMembers(project, typeModule) : undefined;
  // A companion that was there before may canonicalise; the one that this run writes does not, and a URL must not.
  const canonicalises = recorded.kind !== 'url' && (members?.has('safeParse') ?? false);
  const validate = Boolean(request.validate) && (!members || canonicalises || members.has('is'));
  return typeSchema(project.checker, slot.node, {
    type: typeModule.type,
    validate,
    canonicalises,
    isBranded: slot.brand !== undefined,
  });
}
