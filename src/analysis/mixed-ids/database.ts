// Whether two ids differ, going by the project's tables.
import { areOneEntity, isCommonEntity, isGenericHolder, type Synonyms } from '../../concepts/entities.js';
import { idTypeOfEntity } from '../../kinds/id/names.js';
import { endsWith, idPhraseOf } from '../../kinds/id/table-names.js';
import type { Column, EntityModel, NameAnswer } from '../entities/index.js';
import { POLYMORPHIC } from '../entities/reasons.js';
import { areInConflict, candidatesOfName, type Candidates, type Entity } from './candidates.js';

/** One of two ids that meet. */
export interface Side {
  readonly candidates: Candidates;
  /** The column that it is read from or given to. */
  readonly column?: Column | undefined;
  /** Whether the candidates are guessed from the owner of a bare `id`. */
  readonly isGuessed?: boolean;
}

export const entityOfIdType = (type: string): Entity => idPhraseOf(type)?.subject ?? [];

/** A column's type says more than its name: `creatorId` holds a user's id. */
export function sideOfColumn(column: Column): Side {
  return { column, candidates: column.type ? [entityOfIdType(column.type)] : candidatesOfName(column.name) };
}

function answersFor(model: EntityModel, { candidates, column }: Side): NameAnswer[] {
  if (column?.type) return [{ kind: 'id', type: column.type, via: 'entity' }];
  if (column?.reason) return [{ kind: 'other', reason: column.reason }];
  return candidates.map((entity) => model.typeOfName(idTypeOfEntity(entity)));
}

const typesIn = (answers: readonly NameAnswer[]): string[] =>
  answers.flatMap((answer) =>
    answer.kind === 'id' ? answer.type : answer.kind === 'unknown' ? (answer.likely ?? []) : [],
  );

const holdsSeveral = (answer: NameAnswer): boolean =>
  answer.kind === 'ambiguous' || (answer.kind === 'other' && answer.reason.cause === POLYMORPHIC);

/** Whether a side is beyond doubt the key of one table. A `sessionId` may be short for an `importSessionId`. */
function isCertain(model: EntityModel, side: Side, other: Side): boolean {
  if (side.column) return side.column.type !== undefined;
  const isShort = (entity: Entity): boolean => other.candidates.some((long) => endsWith(long, entity));
  return (
    (!side.isGuessed || other.column !== undefined) &&
    !side.candidates.some((entity) => isGenericHolder(entity) || isShort(entity)) &&
    answersFor(model, side).every((answer) => answer.kind === 'id' && answer.via === 'entity')
  );
}

/** Whether a row has more columns of the other side's table than of the one that its name suggests. */
export function isRowOfOther(
  model: EntityModel,
  members: readonly string[],
  sides: readonly [Side, Side],
): boolean {
  const [own = 0, other = 0] = sides.map((side) => {
    const columns = model.entityOf(typesIn(answersFor(model, side))[0] ?? '')?.table.columns ?? [];
    return columns.filter(({ name }) => members.includes(name)).length;
  });
  return own > 0 && other > own;
}

/**
 * Undefined where the tables know neither id. A function may take a row's id or a second key of it, such as a slug.
 * A column in a query takes one thing only.
 */
export function differInDatabase(
  model: EntityModel,
  [given, wanted]: readonly [Side, Side],
  { isQuery, synonyms }: { readonly isQuery: boolean; readonly synonyms: Synonyms },
): boolean | undefined {
  const [ofGiven, ofWanted] = [answersFor(model, given), answersFor(model, wanted)];
  const all = [...ofGiven, ...ofWanted];
  if (all.every(({ kind }) => kind === 'unknown')) return undefined;
  const areOne = typesIn(ofGiven).some((one) =>
    typesIn(ofWanted).some((other) => areOneEntity(entityOfIdType(one), entityOfIdType(other), synonyms)),
  );
  if (areOne || all.some(holdsSeveral)) return false;
  if (isCertain(model, given, wanted) && isCertain(model, wanted, given)) return true;
  // A shop's `ownerId` is not the shop's own id, whoever's it is.
  const isBesideKey =
    given.column &&
    !given.column.type &&
    given.column.table === model.entityOf(wanted.column?.type ?? '')?.table;
  if (isQuery && isBesideKey && given.candidates.length > 0) return true;

  const isKnown = ({ candidates }: Side, answers: readonly NameAnswer[]): boolean => {
    if (answers.some(({ kind }) => kind === 'id')) return true;
    const [isColumn, isCommon] = [
      answers.some(({ kind }) => kind === 'other'),
      candidates.some(isCommonEntity),
    ];
    return isQuery && wanted.column?.type ? isColumn || isCommon : isColumn && isCommon;
  };
  return (
    isKnown(given, ofGiven) &&
    isKnown(wanted, ofWanted) &&
    areInConflict(given.candidates, wanted.candidates, synonyms)
  );
}
