import type { Cause, ExplainedPlace, Place, Report } from '../planner/plan/index.js';
import { groupBy } from '../concepts/group-by.js';
import { counted, type Paint, printable } from './terminal.js';

interface Setting {
  readonly paint: Paint;
  readonly showsAll: boolean;
  readonly placeLine: (place: Place) => string;
}

const LIMITS = { causes: 6, places: 3 };

/** A saved plan may have no causes. Its places are then grouped by their reasons. */
export function causesIn({ causes, heldBack }: Report): readonly Cause[] {
  return (
    causes ??
    [...groupBy(heldBack, ({ reason }) => reason)]
      .map(([cause, places]) => ({ cause, wayOut: '', places }))
      .sort((a, b) => b.places.length - a.places.length)
  );
}

export function countPlaces(causes: readonly Cause[]): number {
  return causes.reduce((sum, { places }) => sum + places.length, 0);
}

/** The first few items and the rest, unless all are wanted or only one would be hidden. */
export function cutShort<Item>(items: readonly Item[], limit: number, showsAll: boolean): [Item[], Item[]] {
  const end = showsAll || items.length <= limit + 1 ? items.length : limit;
  return [items.slice(0, end), items.slice(end)];
}

function linesOf({ cause, wayOut, places }: Cause, { paint, showsAll, placeLine }: Setting): string[] {
  const [shown, hidden] = cutShort(places, LIMITS.places, showsAll);
  const lineOf = (place: ExplainedPlace): string =>
    placeLine(place) + (place.reason.includes(cause) ? '' : `: ${printable(place.reason)}`);
  const details = [
    ...shown.map(lineOf),
    ...(hidden.length > 0 ? [paint('dim', `and ${hidden.length} more (--all lists them)`)] : []),
    ...(wayOut ? [`${paint('green', 'Way out:')} ${printable(wayOut)}`] : []),
  ];
  return [
    `${paint('bold', `${places.length} ×`)} ${printable(cause)}`,
    ...details.map((line) => `  ${line}`),
  ];
}

/** The section of a summary that says what stays primitive. */
export function heldBackSection(causes: readonly Cause[], setting: Setting): string[] {
  if (causes.length === 0) return [];
  const { paint, showsAll } = setting;
  const [shown, hidden] = cutShort(causes, LIMITS.causes, showsAll);
  const rest = `and ${countPlaces(hidden)} more, from ${counted(hidden.length, 'cause')} (--all lists them)`;
  const lines = [
    ...shown.flatMap((cause) => linesOf(cause, setting)),
    ...(hidden.length > 0 ? [paint('dim', rest)] : []),
  ];
  return [`${paint('bold', `Held back (${countPlaces(causes)})`)}\n${lines.join('\n').replace(/^/gm, '  ')}`];
}
