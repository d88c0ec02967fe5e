// What the reporters share.
import type { Place } from '../../planner/plan/index.js';
import { FilePath, RelativePath } from '../../files/file-path.js';
import type { ScannedConcept, ScanReport } from '../../scan/report.js';
import { countedBugs } from '../bug-groups.js';
import type { Paint } from '../terminal.js';
import { counted } from '../terminal.js';

export interface View {
  /** Paths are shown from here, so that a terminal or a code host can open them. */
  readonly cwd: FilePath;
  readonly paint: Paint;
  readonly showsAll: boolean;
  readonly toolVersion: string;
}

export type Reporter = (report: ScanReport, view: View) => string;

export const COLUMNS = ['Concept', 'Declarations', 'Files', 'Boundaries', 'Branded', 'Casts', 'Next'];

export const CANNOT_MOVE = 'None of these functions can be moved as they are.';

export const FIRST_STEP = "Give every entity's id its type:";

export function pathOf({ file }: Place, { root }: ScanReport, { cwd }: View): RelativePath {
  return RelativePath.between(cwd, FilePath.resolve(root, file));
}

export function locationOf(place: Place, report: ScanReport, view: View): string {
  return `${pathOf(place, report, view)}:${place.line}:${place.column}`;
}

/** Rounded down, so that 100% means done. */
export function percentBranded({ branded, declarations }: ScannedConcept): number {
  return declarations.length === 0 ? 100 : Math.floor((100 * branded) / declarations.length);
}

/** The cells between a concept's name and its command. */
export function figuresOf(concept: ScannedConcept): string[] {
  const { declarations, files, boundaries, casts } = concept;
  const entries = boundaries.reduce((sum, boundary) => sum + boundary.places, 0);
  return [declarations.length, files, entries, `${percentBranded(concept)}%`, casts.length].map(String);
}

export function headlineOf({ files, suspectedBugs, concepts, clusters }: ScanReport): string {
  const found = [
    countedBugs(suspectedBugs),
    counted(concepts.length, 'concept'),
    counted(clusters.length, 'utility cluster'),
  ];
  return `${counted(files, 'file')} scanned: ${found.join(', ')}.`;
}

/** The first few items, unless all are wanted or only one would be hidden. */
export function shortened<Item>(
  items: readonly Item[],
  limit: number,
  { showsAll }: View,
): { shown: readonly Item[]; hidden: number } {
  const shown = showsAll || items.length <= limit + 1 ? items : items.slice(0, limit);
  return { shown, hidden: items.length - shown.length };
}
