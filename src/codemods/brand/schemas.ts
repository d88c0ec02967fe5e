import type { Slot } from '../../analysis/flow/model.js';
import { typeSchema, type SchemaTyping } from '../schema-typing.js';
import type { Migration } from './migration.js';

/** How a schema slot's library would give it the type, if this run may make that change. */
export function schemaTypingOf({ project, home, request }: Migration, slot: Slot): SchemaTyping | undefined {
  return typeSchema(project.checker, slot.node, { type: home.type, validate: request.validate ?? false, canonicalises: home.brand !== undefined && false });
}
