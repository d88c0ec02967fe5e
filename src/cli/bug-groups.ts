// Suspected bugs that have one cause are shown, and counted, as one.
import { groupBy } from '../concepts/group-by.js';
import { cutShort } from './held-back.js';
import { counted, printable, type Paint } from './terminal.js';

const PLACES_SHOWN = 5;

interface Bug {
  readonly cause?: string | undefined;
  readonly wayOut?: string | undefined;
}

export interface BugGroup<Place> {
  /** Only for several places: a single one speaks for itself. */
  readonly title: string | undefined;
  readonly places: readonly Place[];
  readonly wayOut: string | undefined;
}

export function bugGroupsOf<Place extends Bug>(bugs: readonly Place[]): BugGroup<Place>[] {
  return [...groupBy(bugs, (bug) => bug.cause ?? bug).values()].map((places) => ({
    title: places.length > 1 ? `In ${places.length} places, ${places[0]?.cause}` : undefined,
    places,
    wayOut: places[0]?.wayOut,
  }));
}

/** `1 suspected bug in 6 places` */
export function countedBugs(bugs: readonly Bug[]): string {
  const { length } = bugGroupsOf(bugs);
  return counted(length, 'suspected bug') + (length < bugs.length ? ` in ${bugs.length} places` : '');
}

export function bugLines<Place>(
  { title, places, wayOut }: BugGroup<Place>,
  textOf: (place: Place) => string,
  { paint, showsAll }: { readonly paint: Paint; readonly showsAll: boolean },
): string[] {
  const [shown, hidden] = cutShort(places, PLACES_SHOWN, showsAll);
  const more = hidden.length > 0 ? [paint('dim', `and ${hidden.length} more (--all lists them)`)] : [];
  const lines = [...shown.flatMap((place) => textOf(place).split('\n')), ...more];
  return [
    ...(title === undefined ? lines : [`${printable(title)}:`, ...lines.map((line) => `  ${line}`)]),
    ...(wayOut === undefined ? [] : [`  ${paint('dim', printable(wayOut))}`]),
  ];
}
