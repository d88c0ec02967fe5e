// What `--validate` changes, place by place.
import type ts from '#typescript';
import { kindNamed } from '../../kinds/index.js';
import type { Draft } from '../draft/index.js';
import type { SchemaTyping } from '../draft/schema-typing.js';
import { schemaTypingOf } from '../draft/schemas.js';
import type { Validation } from '../draft/validation-reads.js';
import type { Migration } from '../migration.js';
import type { ExplainedPlace } from '../plan/index.js';
import { canChangeValue } from '../type-module/changed-values.js';
import { companionMembers, findValidator, parsersOf } from '../type-module/companion.js';
import { inSourceOrder, placeOf } from './places.js';

const parsesIn = ({ validations }: Draft): Validation[] =>
  validations.filter(({ parsesLater }) => !parsesLater);

function checkedSchemasIn(migration: Migration, { retyped }: Draft): [ts.Node, SchemaTyping][] {
  return retyped.flatMap((slot): [ts.Node, SchemaTyping][] => {
    const typing = slot.typing === 'schema' ? schemaTypingOf(migration, slot) : undefined;
    return typing?.changes === 'validation' ? [[slot.node, typing]] : [];
  });
}

export function throwingPlaces(migration: Migration, draft: Draft): ExplainedPlace[] {
  const { project } = migration;
  return [
    ...parsesIn(draft).map(({ at, boundary }) => ({ ...placeOf(project, at), reason: boundary.description })),
    ...checkedSchemasIn(migration, draft).map(([node]) => ({
      ...placeOf(project, node),
      reason: 'the schema now refuses invalid values',
    })),
  ];
}

export function changingPlaces(migration: Migration, draft: Draft): ExplainedPlace[] {
  const { project, typeModule } = migration;
  const reasons = {
    'canonical form': `${typeModule.type}.parse can return another spelling than it is given`,
    fallback: "an invalid value now becomes the schema's fallback",
  };
  const parses = parsesIn(draft);
  const respells = parses.length > 0 && canChangeValue(project, typeModule, parsersOf(migration).parse);
  return [
    ...(respells ? parses : []).map(({ at }) => ({
      ...placeOf(project, at),
      reason: reasons['canonical form'],
    })),
    ...checkedSchemasIn(migration, draft).flatMap(([node, { changesValue }]) =>
      changesValue ? { ...placeOf(project, node), reason: reasons[changesValue] } : [],
    ),
  ];
}

/** Whether the parser that this run writes takes any text but the empty one. */
function takesAnyText({ project, typeModule, recorded, concept }: Migration): boolean {
  return (
    concept.primitive === 'string' &&
    recorded.pattern === undefined &&
    Boolean(kindNamed(recorded.kind).hasNoFormat) &&
    !companionMembers(project, typeModule) &&
    !findValidator(project, typeModule)
  );
}

export function notesOnValidation(migration: Migration, draft: Draft): string[] {
  const { project, typeModule } = migration;
  const notes: string[] = [];
  if (parsesIn(draft).length > 0 && takesAnyText(migration)) {
    notes.push(
      `${typeModule.type}.parse refuses only an empty string and other types. Tighten it, and check that no place above ` +
        "uses '' to mean none.",
    );
  }
  const places = inSourceOrder(draft.leftToGuards.map((node) => placeOf(project, node)));
  const lines = [...new Set(places.map(({ file, line }) => `${file}:${line}`))];
  if (lines.length > 0)
    notes.push(
      `Not parsed, since the code checks these values itself and must see a bad one: ${lines.join(', ')}.`,
    );
  return notes;
}
