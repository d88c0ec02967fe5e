import { applyEdits, offsetBefore, type FileChange } from '../../edits/changes.js';
import { FilePath } from '../../files/file-path.js';
import { readText } from '../../files/source-text.js';
import type { Finding, Place, Report } from '../plan/index.js';

export type PlaceMapper = <Item extends Place>(place: Item) => Item;

const lineStartsOf = (text: string): number[] => [
  0,
  ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1),
];

/** Takes places in the changed files back to where they are on disk. Those in a new file stay as they are. */
export function createPlaceMapper(root: FilePath, changes: readonly FileChange[]): PlaceMapper {
  const files = new Map(
    changes
      .filter(({ hash }) => hash !== null)
      .map(({ file, edits }) => {
        const text = readText(FilePath.resolve(root, file));
        return [file, { edits, before: lineStartsOf(text), after: lineStartsOf(applyEdits(text, edits)) }];
      }),
  );
  return (place) => {
    const file = files.get(place.file);
    if (!file) return place;
    const offset = offsetBefore(file.edits, (file.after[place.line - 1] ?? 0) + place.column - 1, 'start');
    const index = file.before.findLastIndex((start) => start <= offset);
    return { ...place, line: index + 1, column: offset - (file.before[index] ?? 0) + 1 };
  };
}

export function mapReport(report: Report, toOriginal: PlaceMapper): Report {
  const mapFinding = (finding: Finding): Finding => ({
    ...toOriginal(finding),
    path: finding.path.map(toOriginal),
  });
  return {
    ...report,
    retyped: report.retyped.map(toOriginal),
    casts: report.casts.map(toOriginal),
    castsRemoved: report.castsRemoved.map(toOriginal),
    heldBack: report.heldBack.map(toOriginal),
    causes: report.causes?.map((cause) => ({ ...cause, places: cause.places.map(toOriginal) })),
    suspectedBugs: report.suspectedBugs.map(mapFinding),
    publicApi: report.publicApi.map(toOriginal),
    canThrow: report.canThrow.map(toOriginal),
    canChange: report.canChange?.map(toOriginal),
  };
}
