import ts from '#typescript';
import { attributeNamedBy } from '../../concepts/attributes.js';
import { areDifferentEntities, isGeneralEntity, isUserRole, type Synonyms } from '../../concepts/entities.js';
import { oncePer } from '../../concepts/memo.js';
import { nameOfResult } from '../../concepts/phrases.js';
import type { Primitive } from '../../concepts/primitive.js';
import { pascalCase, singular, wordSet, wordsOf } from '../../concepts/words.js';
import { conceptOf, isCountOrJoinedList, type KnownConcept } from '../../kinds/concept.js';
import { readIdName } from '../../kinds/id/names.js';
import type { FlowGraph } from '../flow/graph.js';
import type { Holder, Source } from '../flow/model.js';
import { isRoleOfPerson } from '../mixed-ids/evidence.js';
import { respelled } from '../mixed-ids/program-names.js';
import type { MigratedConcept, Reading } from './concept.js';
import { factsOf } from './facts.js';

/** Last words of names for text and numbers in general. */
const GENERAL = wordSet(`
  message msg text value val string str name label title description content body data input output raw line word
  path url uri prefix suffix query search term pattern token hash code type kind reason error tag field param arg
  header part segment html json slug email alias handle version status count index offset length size total amount
  number num limit page position level time timestamp date x y n s i v
`);
const ID_HOLDERS = wordSet('key owner target subject sub from to by');

/** The type that a source's name, or the alias or brand that it is written with, asks for. */
export function typeNamedBy(source: Source, known: readonly KnownConcept[]): string | undefined {
  return conceptOf(factsOf(source), known)?.type;
}

/** The entities that some declaration's name has an id of: `user` for `userId`. */
const entitiesWithIdsIn = oncePer(
  (graph: FlowGraph) =>
    new Set(
      graph.writtenSlots.flatMap(({ holder }) => readIdName(holder.name ?? '')?.entity.join(' ') ?? []),
    ),
);

/** Id types that the project speaks of outright, as opposed to those guessed from the owner of a bare `id`. */
function establishedTypes(graph: FlowGraph): (type: string) => boolean {
  const spelled = new Set(entitiesWithIdsIn(graph));
  for (const statement of graph.project.sourceFiles.flatMap(({ statements }) => statements)) {
    const isType =
      ts.isInterfaceDeclaration(statement) ||
      ts.isClassDeclaration(statement) ||
      ts.isTypeAliasDeclaration(statement);
    const words = isType && statement.name ? wordsOf(statement.name.text) : [];
    if (words.length === 1) spelled.add(words.join(' '));
  }
  return (type) => spelled.has(readIdName(type)?.entity.join(' ') ?? '');
}

const establishedTypesOf = oncePer(establishedTypes);

export interface IdConceptRequest {
  readonly concept: KnownConcept;
  readonly primitive: Primitive;
  /** The project's other concepts. */
  readonly others: readonly KnownConcept[];
  readonly synonyms: Synonyms;
}

/** An identifier or code, known by the names of the declarations that hold it. */
export function createIdConcept(
  graph: FlowGraph,
  { concept, primitive, others, synonyms }: IdConceptRequest,
): MigratedConcept {
  const known = [concept, ...others];
  const ownId = readIdName(concept.type);
  const entity = ownId?.entity ?? wordsOf(concept.type);
  const isEstablished = establishedTypesOf(graph);
  const { program } = graph.project;
  const readings = new Map<Source, Reading>();

  /** A `did` is a format, which any entity's id may have: only another format contradicts it. */
  function contradicts(type: string): boolean {
    const id = readIdName(type);
    const isFormat = (name: typeof id): boolean => name?.entity[0] === name?.marker;
    if (!id || !ownId) return Boolean(id?.entity.length) && attributeNamedBy(concept.type) !== undefined;
    return (
      isFormat(id) === isFormat(ownId) &&
      areDifferentEntities(entity, id.entity, synonyms) &&
      !isRoleOfPerson(program, entity, id.entity)
    );
  }

  function readName(holder: Holder | undefined): Reading {
    if (!holder?.name || holder.position === 'key' || holder.position === 'nested') return { kind: 'likely' };
    const name = holder.role === 'return' ? (nameOfResult(holder.name) ?? holder.name) : holder.name;
    const words = wordsOf(name);
    const head = singular(words.at(-1) ?? '');
    if (words.includes('or')) return { kind: 'unrelated' };
    const isRole = isUserRole(words) && (!ownId || !contradicts('UserId'));
    const isIdLike = readIdName(name) !== undefined || head === entity.at(-1) || isRole;
    if (isIdLike || (ID_HOLDERS.has(head) && (words.length === 1 || head === 'by')))
      return { kind: 'likely' };
    // In `onChange: (value: string) => void` the word only stands for whatever is picked.
    if (name === 'value' && ts.isFunctionTypeNode(holder.node.parent)) return { kind: 'vague' };
    if (GENERAL.has(head) || holder.position === 'entry') return { kind: 'unrelated' };
    // A collection is named for what it is about (`pending`), rarely for the ids in it.
    return { kind: holder.position === 'element' ? 'likely' : 'vague' };
  }

  /** `Organisation.code` is an `OrganisationCode`. */
  function spellsWithOwner({ holder }: Source): boolean {
    const isProperty =
      holder?.role === 'property' && holder.position === 'value' && holder.typeName !== undefined;
    return (
      isProperty && pascalCase([...wordsOf(holder.typeName), ...wordsOf(holder.name ?? '')]) === concept.type
    );
  }

  /** A `CarModel` may be a form of a car, but not in a project that has a `modelId`. */
  function isIdOfOtherThing({ holder }: Source): boolean {
    const isBare = holder?.role === 'property' && readIdName(holder.name ?? '')?.bare;
    const last = isBare ? wordsOf(holder.typeName ?? '').at(-1) : undefined;
    return last !== undefined && last !== entity.at(-1) && entitiesWithIdsIn(graph).has(last);
  }

  function read(written: Source): Reading {
    const { holder } = written;
    const name = holder?.name && respelled(program, holder.name);
    const source = holder && name !== holder.name ? { ...written, holder: { ...holder, name } } : written;
    if (source.brand === concept.type || (!source.brand && spellsWithOwner(source))) return { kind: 'named' };
    const type = typeNamedBy(source, known);
    if (type === concept.type && source.brand !== undefined) return { kind: 'unrelated' };
    if (type === concept.type) return { kind: isIdOfOtherThing(source) ? 'likely' : 'named' };
    if (type === undefined) {
      const reading = source.brand === undefined ? readName(source.holder) : undefined;
      // `userIds: string` is a joined list, but `replaces: string` is no plural at all.
      const isList = reading?.kind === 'likely' && isCountOrJoinedList(factsOf(source));
      return reading && !isList ? reading : { kind: 'unrelated' };
    }
    // A local is often named for what is done with it (`redactId`), and a bare `id` only has its owner to go by.
    const isLocal = source.kind === 'slot' && source.typing === 'inferred';
    const isGuessed =
      source.brand === undefined && (isLocal || readIdName(source.holder?.name ?? '')?.bare === true);
    if (contradicts(type) && (!isGuessed || isEstablished(type))) return { kind: 'other', type };
    const isTaken = source.brand !== undefined || others.some((other) => other.type === type);
    const id = readIdName(type);
    // A comment may well be a document, but a `commentId` is there to get a type of its own.
    const isNarrower = id && ownId && !isGuessed && isGeneralEntity(entity) && !isGeneralEntity(id.entity);
    // A `dishCookId` is a cook's id, whatever dish it is for.
    const headType = pascalCase([...(id?.entity.slice(-1) ?? []), 'id']);
    const isOfOther = !isGuessed && contradicts(headType) && isEstablished(headType);
    return { kind: id && !isTaken && !isNarrower && !isOfOther ? 'likely' : 'unrelated' };
  }

  return {
    type: concept.type,
    primitive,
    read(source) {
      const reading = readings.get(source) ?? read(source);
      readings.set(source, reading);
      return reading;
    },
  };
}
