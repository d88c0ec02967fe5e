// The words for a project's protection, which the summary and each format of `scan` share.
import type { CountedPlace, Protection, Share } from '../planner/plan/index.js';
import { counted } from './terminal.js';

const SHOWN = 3;

/** Rounded down, so that 100% means all. */
export const percentChecked = ({ checked, places }: Share): string =>
  `${places === 0 ? 0 : Math.floor((100 * checked) / places)}%`;

export function protectionSentence(share: Share, verb = 'refuses'): string {
  const places = `${share.checked} of ${counted(share.places, 'place')} (${percentChecked(share)})`;
  return `The compiler ${verb} a wrong id in ${places} where one is passed, stored or compared`;
}

export interface ProtectionList {
  readonly title: string;
  readonly places: readonly CountedPlace[];
}

/** The declarations to type next, as far as there are any. */
export function protectionLists({ unchecked, anySources }: Protection, showsAll: boolean): ProtectionList[] {
  return [
    { title: 'Most unchecked ids go into', places: unchecked },
    { title: 'Most ids of type any come from', places: anySources },
  ]
    .filter(({ places }) => places.length > 0)
    .map(({ title, places }) => ({ title, places: showsAll ? places : places.slice(0, SHOWN) }));
}
