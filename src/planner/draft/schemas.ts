import type { Slot } from '../../analysis/flow/model.js';
import { hasZodBrand } from '../../frameworks/zod/brand.js';
import { kindNamed } from '../../kinds/index.js';
import type { Migration } from '../migration.js';
import { canChangeValue } from '../type-module/changed-values.js';
import { companionMembers } from '../type-module/companion.js';
import { typeSchema, type SchemaTyping } from './schema-typing.js';

/** How a schema slot's library would give it the type, if this run may make that change. */
export function schemaTypingOf(
  { project, typeModule, request, recorded }: Migration,
  slot: Slot,
): SchemaTyping | undefined {
  const members = request.validate ? companionMembers(project, typeModule) : undefined;
  const canonicalises =
    !kindNamed(recorded.kind).exactParsers &&
    (members?.has('safeParse') ?? false) &&
    canChangeValue(project, typeModule, 'parse');
  const validate = Boolean(request.validate) && (!members || canonicalises || members.has('is'));
  return typeSchema(project.checker, slot.node, {
    type: typeModule.type,
    validate,
    canonicalises,
    hasZodBrand:
      typeModule.brand &&
      hasZodBrand(project.checker, project.checker.getTypeAtLocation(typeModule.brand.name)),
    isBranded: slot.brand !== undefined,
  });
}
