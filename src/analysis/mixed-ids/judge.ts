import type ts from '#typescript';
import type { KnownConcept } from '../../kinds/concept.js';
import { areDifferentEntities, type Synonyms } from '../../concepts/entities.js';
import { type Candidates, candidatesOfBrand, candidatesOfValue } from './candidates.js';
import { areEstablished, idsInScopeAt, namesIdOf, propertiesOf } from './evidence.js';
import type { Parameter } from './parameters.js';
import { isId, type NamedValue, namedValueOf } from './values.js';

export interface MixedIdOptions {
  readonly synonyms?: Synonyms | undefined;
  /** Names that the project has given to one concept are synonyms too. */
  readonly concepts?: readonly KnownConcept[] | undefined;
  readonly ignoresName?: ((name: string) => boolean) | undefined;
}

/** One entity's id where another's belongs. */
export interface WrongId {
  readonly kind: 'passed' | 'assigned' | 'returned' | 'compared';
  readonly node: ts.Node;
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
export interface Place {
  readonly kind: WrongId['kind'];
  readonly label: string;
  readonly node: ts.Node;
  readonly candidates: Candidates;
  /** The variable that is assigned or compared with, which cannot be the id that was meant instead. */
  readonly variable?: string;
  /** Set where the right id is already known to be at hand. */
  readonly hasBetterId?: boolean;
  /** The other parameters or properties beside it. */
  readonly neighbours?: () => readonly string[];
}

/** Decides whether a value is wrong for its place, and keeps what is. */
export class Judge {
  readonly found: MixedId[] = [];
  readonly checker: ts.TypeChecker;
  private readonly synonyms: Synonyms;

  constructor(
    readonly program: ts.Program,
    private readonly options: MixedIdOptions,
  ) {
    this.checker = program.getTypeChecker();
    const recorded = (options.concepts ?? []).map(({ type, names = [] }) => [type, ...names]);
    this.synonyms = [...(options.synonyms ?? []), ...recorded];
  }

  ignores(name: string): boolean {
    return this.options.ignoresName?.(name) ?? false;
  }

  valueIn(expression: ts.Expression): NamedValue | undefined {
    const value = namedValueOf(expression);
    return value && !this.ignores(value.name) ? value : undefined;
  }

  idIn(expression: ts.Expression | undefined): NamedValue | undefined {
    const value = expression && namedValueOf(expression);
    return value && isId(value) && !this.ignores(value.name) ? value : undefined;
  }

  check(value: NamedValue | undefined, place: Place): void {
    if (!value || place.candidates.length === 0) return;
    const named = candidatesOfValue(this.checker, value);
    if (!this.conflicts(named, place.candidates)) return;
    // A brand is better evidence than a name.
    const branded = candidatesOfBrand(this.checker, value.node);
    this.checkCandidates(value, branded.length > 0 ? branded : named, place);
  }

  checkCandidates(
    { node, receiver }: { node: ts.Node; receiver?: ts.Expression | undefined },
    candidates: Candidates,
    place: Place,
  ): void {
    if (!this.conflicts(candidates, place.candidates) || this.ignores(place.label)) return;
    const otherLocals = (): string[] =>
      idsInScopeAt(this.checker, node).filter((name) => name !== place.variable);
    const isEvident =
      place.hasBetterId === true ||
      areEstablished(this.program, candidates, place.candidates) ||
      namesIdOf(place.neighbours?.() ?? [], candidates) ||
      namesIdOf(propertiesOf(this.checker, receiver), place.candidates) ||
      namesIdOf(otherLocals(), place.candidates);
    if (!isEvident) return;
    const [actual = '', expected = ''] = [candidates, place.candidates].map(([entity]) => entity?.join(' '));
    this.found.push({ kind: place.kind, node, actual, expected, place: place.label, placeNode: place.node });
  }

  private conflicts(one: Candidates, other: Candidates): boolean {
    const differ = one.flatMap((left) =>
      other.map((right) => areDifferentEntities(left, right, this.synonyms)),
    );
    return differ.length > 0 && differ.every(Boolean);
  }
}
