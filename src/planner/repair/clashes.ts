// Where the compiler refuses one brand for another, the code mixed two things up before either had a type.
import type ts from '#typescript';
import type { Slot } from '../../analysis/flow/model.js';
import { isIntendedMixUp } from '../../analysis/propagation/mix-ups.js';
import type { Drafted } from '../draft/index.js';
import type { Finding } from '../plan/index.js';
import { causeOfTypes } from '../report/bugs.js';
import { placeOf, shortTextOf } from '../report/places.js';
import { hasType } from '../select/typed.js';
import type { Fault } from './faults.js';

const NO_OVERLAP = [2367, 2678];
const NOT_ASSIGNABLE = [2322, 2345, 2769];
const TWO_TYPES = /'([^']+)' (?:and|is not (?:assignable|comparable) to (?:parameter of )?type) '([^']+)'/g;

/** The two brands in an error's message, the given one first. */
function brandsIn({ message }: Fault, drafts: readonly Drafted[]): string[] | undefined {
  const isBrand = (name: string): boolean =>
    drafts.some(({ migration }) => migration.concept.type === name) ||
    Boolean(drafts[0]?.migration.graph.writtenSlots.some(({ brand }) => brand === name));
  return [...message.matchAll(TWO_TYPES)]
    .map(([, ...types]) => types.map((type) => type.replace(/ \| (undefined|null)|readonly |\[\]/g, '')))
    .find((types) => types[0] !== types[1] && types.every(isBrand));
}

/** `blamed` are the declarations that are held back for the error, if that is known. */
export function clashOf(
  drafts: readonly Drafted[],
  fault: Fault,
  blamed: readonly Slot[] | undefined,
): Finding | undefined {
  const { code } = fault.error.diagnostic;
  const isComparison = NO_OVERLAP.includes(code);
  // A declaration that was only guessed to hold one id, and is now given another, is a general key.
  const isCertain = (slot: Slot): boolean =>
    drafts.some(({ migration }) => migration.concept.read(slot).kind === 'named' || hasType(migration, slot));
  if (!isComparison && !(NOT_ASSIGNABLE.includes(code) && blamed?.every(isCertain))) return undefined;
  const [given, expected] = brandsIn(fault, drafts) ?? [];
  const project = drafts[0]?.migration.project;
  if (!project || given === undefined || expected === undefined) return undefined;
  const node: ts.Node = isComparison ? fault.node : (fault.value ?? fault.node);
  if (
    isIntendedMixUp(project, {
      node,
      given,
      expected,
      label: '',
      kind: isComparison ? 'comparison' : 'other',
    })
  )
    return undefined;
  return {
    ...placeOf(project, node),
    message: isComparison
      ? `${shortTextOf(node)} compares a value of ${given} with one of ${expected}`
      : `${shortTextOf(node)} holds a value of ${given}, but its place expects ${expected}`,
    path: [],
    ...causeOfTypes(given, expected),
  };
}
