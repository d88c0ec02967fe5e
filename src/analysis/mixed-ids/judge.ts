import ts from '#typescript';
import { lastNameOf } from '../../ast/names.js';
import { areOneEntity, isChosenKey, isSameWord, type Synonyms } from '../../concepts/entities.js';
import { wordsOf } from '../../concepts/words.js';
import type { KnownConcept } from '../../kinds/concept.js';
import { readIdName } from '../../kinds/id/names.js';
import {
  areInConflict,
  candidatesOfBrand,
  candidatesOfValue,
  propertiesOf,
  type Candidates,
  type Entity,
} from './candidates.js';
import { differInDatabase, isRowOfOther, sideOfColumn, type Side } from './database.js';
import { areBothParameters, areDeclared, areEstablished, isRoleOfPerson, namesIdOf } from './evidence.js';
import { isIntended } from './intent.js';
import { originOf } from './origins.js';
import type { Parameter } from './parameters.js';
import { respelled } from './program-names.js';
import { columnRead, type LazyModel } from './queries.js';
import { isBareId, isId, type NamedValue, namedValueOf } from './values.js';

export interface MixedIdOptions {
  readonly synonyms?: Synonyms | undefined;
  /** Names that the project has given to one concept are synonyms too. */
  readonly concepts?: readonly KnownConcept[] | undefined;
  readonly ignoresName?: ((name: string) => boolean) | undefined;
  readonly database?: LazyModel | undefined;
}

/** One entity's id where another's belongs. */
export interface WrongId {
  readonly kind: 'passed' | 'assigned' | 'returned' | 'compared';
  readonly node: ts.Node;
  /** What to call the value, where that is not the node's text. */
  readonly label?: string | undefined;
  /** Entities in words, such as `photo album`. */
  readonly actual: string;
  readonly expected: string;
  /** The parameter, property, function or operand that expects the other id. */
  readonly place: string;
  readonly placeNode: ts.Node;
}

/** Two arguments that each belong in the other's place. */
export interface SwappedArguments {
  readonly kind: 'swapped';
  readonly node: ts.Node;
  readonly other: ts.Node;
  readonly parameters: readonly [Parameter, Parameter];
}

export type MixedId = WrongId | SwappedArguments;

/** Where a value goes. */
export interface Place extends Side {
  readonly kind: WrongId['kind'];
  readonly label: string;
  readonly node: ts.Node;
  /** Set for a column in a query. */
  readonly isQuery?: boolean;
  /** Set where the code around it already shows that the two ids differ. */
  readonly hasBetterId?: boolean;
  /** The other parameters or properties beside it. */
  readonly neighbours?: () => readonly string[];
  /** The row that it is the bare `id` of. */
  readonly row?: ts.Expression | undefined;
}

/** A value where it is used, with the name that says what it holds. That name may be further back. */
export interface UsedValue extends NamedValue {
  readonly use?: ts.Node;
}

interface Used extends Pick<WrongId, 'node' | 'label'> {
  readonly receiver?: ts.Expression | undefined;
  readonly row?: ts.Expression | undefined;
}

/** Decides whether a value is wrong for its place, and keeps what is. */
export class Judge {
  readonly found: MixedId[] = [];
  readonly checker: ts.TypeChecker;
  readonly database: LazyModel;
  private readonly synonyms: Synonyms;

  constructor(
    readonly program: ts.Program,
    private readonly options: MixedIdOptions,
  ) {
    this.checker = program.getTypeChecker();
    this.database = options.database ?? ((): undefined => undefined);
    const recorded = (options.concepts ?? []).map(({ type, names = [] }) => [type, ...names]);
    this.synonyms = [...(options.synonyms ?? []), ...recorded];
  }

  ignores(name: string): boolean {
    return this.options.ignoresName?.(name) ?? false;
  }

  valueIn(expression: ts.Expression): NamedValue | undefined {
    const value = namedValueOf(expression);
    const getter = value && ts.isCallExpression(value.node) ? lastNameOf(value.node.expression) : undefined;
    if (!value || this.ignores(value.name) || (getter && this.ignores(getter))) return undefined;
    return { ...value, name: respelled(this.program, value.name) };
  }

  idIn(expression: ts.Expression | undefined): UsedValue | undefined {
    if (!expression) return undefined;
    const value = this.valueIn(expression);
    const isOwnerless = value && !value.receiver && readIdName(value.name)?.entity.length === 0;
    if (value && isId(value) && !isOwnerless) return value;
    if (!value && namedValueOf(expression)) return undefined;
    const origin = originOf(this.checker, expression, (name) => isId({ name }));
    if (origin && !this.ignores(origin.name)) return { ...origin, use: value?.node ?? expression };
    return isOwnerless ? value : undefined;
  }

  /** Types are asked for only where the name leaves a doubt, unless `isExact`. */
  sideOf(value: NamedValue, isExact = false): Side & Pick<Place, 'row'> {
    const isGuessed = isBareId(value.name);
    const candidates = candidatesOfValue(this.checker, value);
    const model = value.receiver && (isExact || isGuessed || candidates.length === 0) && this.database();
    const column = model ? columnRead(this.checker, model, value.node) : undefined;
    if (column && (column.type || !isGuessed)) return sideOfColumn(column);
    return { candidates, isGuessed, row: isGuessed ? value.receiver : undefined };
  }

  check(value: UsedValue | undefined, place: Place): void {
    if (!value || (place.candidates.length === 0 && !place.row)) return;
    const side = this.sideOf(value, place.isQuery);
    const used = { node: value.use ?? value.node, receiver: value.receiver, row: side.row };
    if (this.agree(side.candidates, place.candidates)) return;
    // A brand is better evidence than a name.
    const branded = candidatesOfBrand(this.checker, used.node);
    this.checkSide(used, branded.length > 0 ? { candidates: branded } : side, place);
  }

  checkSide(used: Used, side: Side, place: Place): void {
    if (this.agree(side.candidates, place.candidates) || this.ignores(place.label)) return;
    const isOtherRow =
      this.pointsAt(used.row, side.candidates, place.candidates) ||
      this.pointsAt(place.row, place.candidates, side.candidates);
    const [given, wanted] = [side, place].map(
      ({ candidates }) => candidates[0] ?? (isOtherRow ? ['row'] : undefined),
    );
    if (given && wanted && (isOtherRow || this.differ(used, side, place)))
      this.report(used, given, wanted, place);
  }

  /** For two ids that are known to differ. */
  report({ node, label }: Used, given: Entity, wanted: Entity, place: Place): void {
    const kind = place.isQuery ? 'query' : place.kind === 'compared' ? 'comparison' : 'other';
    if (this.found.some((one) => one.node === node)) return;
    if (isIntended(this.program, this.database(), { node, given, wanted, label: place.label, kind })) return;
    const [actual, expected] = [given.join(' '), wanted.join(' ')];
    this.found.push({
      kind: place.kind,
      node,
      label,
      actual,
      expected,
      place: place.label,
      placeNode: place.node,
    });
  }

  private agree(one: Candidates, other: Candidates): boolean {
    return one.some((left) => other.some((right) => areOneEntity(left, right, this.synonyms)));
  }

  /** A row that has a `raceId` does not hold a race's id in `id`. */
  private pointsAt(row: ts.Expression | undefined, own: Candidates, other: Candidates): boolean {
    const [target] = other;
    if (!row || !target || own.some((entity) => isSameWord(entity.at(-1) ?? '', target.at(-1) ?? '')))
      return false;
    const key = `${target.join('')}id`;
    const isKey = (name: string): boolean => name.replaceAll('_', '').toLowerCase() === key;
    const isNamedForIt = this.agree([wordsOf(namedValueOf(row)?.name ?? '')], other);
    const type = this.checker.getApparentType(this.checker.getTypeAtLocation(row).getNonNullableType());
    // A class may offer one id under two names.
    const members =
      (type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class && own.length === 0 ? [] : type.getProperties();
    return (
      !isNamedForIt && members.some(({ name, flags }) => isKey(name) && !(flags & ts.SymbolFlags.Optional))
    );
  }

  private differ({ node, receiver, row }: Used, side: Side, place: Place): boolean {
    const { program, synonyms } = this;
    const [given, wanted] = [side.candidates, place.candidates];
    const model = this.database();
    if (model && row && isRowOfOther(model, propertiesOf(this.checker, row), [side, place])) return false;
    const stored = model && differInDatabase(model, [side, place], { isQuery: !!place.isQuery, synonyms });
    if (stored === true) return true;
    if (!areInConflict(given, wanted, synonyms) || wanted.some(isChosenKey)) return false;
    if (given.some((one) => wanted.some((other) => isRoleOfPerson(program, one, other)))) return false;
    if (model) return stored === undefined && (!!place.hasBetterId || areDeclared(program, given, wanted));
    return (
      place.hasBetterId === true ||
      areEstablished(program, given, wanted) ||
      namesIdOf(place.neighbours?.() ?? [], given) ||
      namesIdOf(propertiesOf(this.checker, receiver), wanted) ||
      (place.kind !== 'compared' && areBothParameters(node, given, wanted))
    );
  }
}
