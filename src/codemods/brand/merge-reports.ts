// One report for all the types of a run, with their columns and schema fields counted in.
import { groupBy } from '../../concepts/group-by.js';
import { RelativePath } from '../../files/file-path.js';
import type { Cause, Place, Progress, Report } from '../../planner/plan/index.js';
import { causesOf, explainedPlacesOf } from '../../planner/report/causes.js';
import { inSourceOrder } from '../../planner/report/places.js';
import { keyOf, type IdSource } from './sources.js';

export interface TypeReport {
  readonly type: string;
  readonly module: RelativePath;
  readonly report: Report;
}

const distinct = <Item extends Place>(places: readonly Item[]): Item[] =>
  inSourceOrder([...new Map(places.map((place) => [`${keyOf(place)} ${place.name}`, place])).values()]);

export function withSources(report: Report, sources: readonly IdSource[]): Report {
  const placesOf = (wanted: IdSource['state']): Place[] =>
    sources.filter(({ state }) => state === wanted).map(({ place }) => place);
  const left = sources.flatMap(({ place, state }) =>
    typeof state === 'object' ? { place, reason: state } : [],
  );
  const { branded = 0, total = 0, declarations = 0 } = report.progress ?? {};
  const typed = placesOf('typed before').length + placesOf('typed').length;
  return {
    ...report,
    retyped: inSourceOrder([...report.retyped, ...placesOf('typed')]),
    heldBack: inSourceOrder([...report.heldBack, ...explainedPlacesOf(left)]),
    causes: mergedCauses([...(report.causes ?? []), ...causesOf(left)]),
    progress: {
      ...report.progress,
      branded: branded + typed,
      total: total + sources.length - left.length,
      declarations: declarations + sources.length,
    },
  };
}

function mergedCauses(causes: readonly Cause[]): Cause[] {
  return [...groupBy(causes, ({ cause }) => cause)]
    .map(([cause, same]) => ({
      cause,
      wayOut: same[0]?.wayOut ?? '',
      places: distinct(same.flatMap(({ places }) => places)),
    }))
    .sort((a, b) => b.places.length - a.places.length || (a.cause < b.cause ? -1 : 1));
}

/** The smallest next step that any of the types has. */
function nextCommandOf(reports: readonly Report[]): { next?: string } {
  const depthOf = (command: string): number => Number(/--depth (\d+)/.exec(command)?.[1] ?? Infinity);
  const [next] = reports
    .flatMap(({ progress }) => progress?.next ?? [])
    .sort((a, b) => depthOf(a) - depthOf(b) || 0);
  return next === undefined ? {} : { next };
}

/** Causes that differ only in the type that they name are one cause. */
function inGeneral(text: string, types: readonly string[]): string {
  return text
    .replace(/(?<=\b(?:declares|its own|import) )[\w$]+/g, (word) =>
      types.includes(word) ? 'the ids' : word,
    )
    .replace('its own the ids', 'ids of its own');
}

export function mergeReports(parts: readonly TypeReport[]): Report {
  const reports = parts.map(({ report }) => report);
  const [only] = reports;
  if (only && parts.length === 1) return only;
  const types = parts.map(({ type }) => type);
  const all = <Item extends Place>(pick: (report: Report) => readonly Item[]): Item[] =>
    distinct(reports.flatMap(pick));
  const sum = (pick: (progress: Progress) => number | undefined): number =>
    reports.reduce((soFar, { progress }) => soFar + ((progress && pick(progress)) ?? 0), 0);
  const retyped = inSourceOrder(reports.flatMap((report) => report.retyped));
  const isRetyped = new Set(retyped.map(keyOf));
  // What one type had to leave may have got another.
  const heldBack = all((report) => report.heldBack).filter((place) => !isRetyped.has(keyOf(place)));
  const listed = new Set(heldBack.map((place) => JSON.stringify(place)));
  const causes = reports
    .flatMap((report) => report.causes ?? [])
    .map(({ cause, wayOut, places }) => ({
      cause: inGeneral(cause, types),
      wayOut: inGeneral(wayOut, types),
      places: places
        .filter((place) => listed.has(JSON.stringify(place)))
        .map((place) => ({ ...place, reason: inGeneral(place.reason, types) })),
    }))
    .filter(({ places }) => places.length > 0);
  const total = sum((progress) => progress.total);
  return {
    retyped,
    casts: all((report) => report.casts),
    castsRemoved: all((report) => report.castsRemoved),
    heldBack,
    causes: mergedCauses(causes),
    suspectedBugs: all((report) => report.suspectedBugs),
    publicApi: all((report) => report.publicApi),
    canThrow: all((report) => report.canThrow),
    canChange: all((report) => report.canChange ?? []),
    uncheckedFiles: [...new Set(reports.flatMap((report) => report.uncheckedFiles))],
    notes: [...new Set(reports.flatMap((report) => report.notes))],
    progress: {
      branded: sum((progress) => progress.branded),
      total,
      declarations: total + heldBack.length,
      ...nextCommandOf(reports),
    },
    types: parts.map(({ type, module, report }) => ({
      type,
      module,
      retyped: report.retyped.length,
      heldBack: report.heldBack.length,
    })),
  };
}
