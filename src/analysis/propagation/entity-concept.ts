// Lets the data model overrule what names alone suggest: `creatorId` holds a `UserId`, and `slugId` no entity's id.
import { areOneEntity } from '../../concepts/entities.js';
import { oncePerPair } from '../../concepts/memo.js';
import { matchesAnyName } from '../../concepts/name-patterns.js';
import { isCountOrJoinedList, type KnownConcept } from '../../kinds/concept.js';
import { readIdName } from '../../kinds/id/names.js';
import { entityModelOf } from '../entities/index.js';
import type { EntityModel, NameAnswer } from '../entities/model.js';
import type { FlowGraph } from '../flow/graph.js';
import type { Source } from '../flow/model.js';
import type { MigratedConcept, Reading } from './concept.js';
import { factsOf, holdsAnyId, spokenName } from './facts.js';
import { typeNamedBy } from './id-concept.js';

const UNKNOWN: NameAnswer = { kind: 'unknown' };

/** `parentId` may be a column of one table, and still name any parent elsewhere. */
function isGeneralRole(name: string, answer: NameAnswer): boolean {
  return answer.kind === 'id' && answer.via === 'role' && readIdName(name)?.entity.length === 0;
}

function answerFor(model: EntityModel, source: Source): NameAnswer {
  const { holder, brand } = source;
  if (brand !== undefined)
    return model.entityOf(brand) ? { kind: 'id', type: brand, via: 'entity' } : UNKNOWN;
  const [column] = holder ? model.columnsAt(holder.node) : [];
  if (column?.type) return { kind: 'id', type: column.type, via: 'entity' };
  if (column?.isIdLike && column.reason && model.hasDatabase) return { kind: 'other', reason: column.reason };
  const name = holder && spokenName(holder);
  const facts = factsOf(source);
  if (!holder || name === undefined || isCountOrJoinedList(facts)) return UNKNOWN;
  const byName = model.typeOfName(name);
  const owner = holder.role === 'property' ? holder.typeName : undefined;
  const byOwner = owner === undefined ? undefined : model.typeOfMember(owner, name, facts.siblings?.());
  if (byOwner && byOwner.kind !== 'unknown' && JSON.stringify(byOwner) !== JSON.stringify(byName))
    return byOwner;
  if (byName.kind !== 'unknown') return isGeneralRole(name, byName) ? UNKNOWN : byName;
  // `getList(id)` reads as a `ListId`, which may be short for an entity's type.
  const isDoubted = byOwner?.kind === 'unknown' && byOwner.likely !== undefined;
  const guessed = isDoubted ? undefined : typeNamedBy(source, []);
  const answer = guessed === undefined ? UNKNOWN : model.typeOfName(guessed);
  return answer.kind === 'id' ? answer : UNKNOWN;
}

const answerOf = oncePerPair(answerFor);

/** The concept as it is, unless it is the id of one of the model's entities. */
export function withEntities(
  byName: MigratedConcept,
  { project }: FlowGraph,
  recorded: KnownConcept,
): MigratedConcept {
  const model = entityModelOf(project);
  const { type, primitive } = byName;
  if (!model.entityOf(type)) return byName;
  const { concepts = [], synonyms = [] } = project.record ?? {};
  const entityOf = (name: string): readonly string[] => readIdName(name)?.entity ?? [];

  function read(source: Source): Reading {
    const reading = byName.read(source);
    if (source.brand === undefined && matchesAnyName(source.holder?.name ?? '', recorded.names))
      return reading;
    const answer = answerOf(model, source);
    const isOther =
      answer.kind === 'id' &&
      answer.type !== type &&
      !areOneEntity(entityOf(type), entityOf(answer.type), synonyms);
    // Interfaces and schemas are enough to leave a declaration alone, but not to call a flow a bug.
    if (!model.hasDatabase) return isOther && reading.kind === 'named' ? { kind: 'unrelated' } : reading;
    if (answer.kind === 'id') {
      if (isOther) return { kind: 'other', type: answer.type };
      return (source.primitive ?? primitive) === primitive && answer.type === type
        ? { kind: 'named' }
        : reading;
    }
    if (answer.kind === 'other') return reading.kind === 'other' ? reading : { kind: 'unrelated' };
    if (holdsAnyId(source) && source.holder?.role === 'property' && reading.kind === 'likely')
      return { kind: 'vague' };
    if (answer.kind === 'ambiguous') return { kind: 'likely' };
    const isEntity =
      reading.kind === 'other' &&
      (source.brand !== undefined ||
        model.entityOf(reading.type) ||
        concepts.some((one) => one.type === reading.type));
    return reading.kind === 'other' && !isEntity ? { kind: 'likely' } : reading;
  }

  const readings = new Map<Source, Reading>();
  return {
    ...byName,
    // A row's `ownerId` is not its own id. A function may take either, but a typed column takes one.
    wrongTypeIn({ from, to }) {
      if (to.typing !== 'expected' || from.brand || from.holder?.role !== 'property') return undefined;
      const { name } = from.holder;
      const isBeside = model
        .entityOf(type)
        ?.table.columns.some((one) => one.name === name && one.isIdLike && !one.type);
      const given = isBeside ? typeNamedBy(from, []) : undefined;
      return given === type ? undefined : given;
    },
    read(source) {
      const reading = readings.get(source) ?? read(source);
      readings.set(source, reading);
      return reading;
    },
  };
}
