import { FilePath, RelativePath } from '../files/file-path.js';
import type { Cast, ExplainedPlace, Finding, Place, Plan, Report } from '../planner/plan/index.js';
import { bugGroupsOf, bugLines, countedBugs } from './bug-groups.js';
import { causesIn, countPlaces, cutShort, heldBackSection } from './held-back.js';
import { packageLines } from './package-lines.js';
import { percentChecked, protectionLists, protectionSentence } from './protection-lines.js';
import { counted, printable, type Paint } from './terminal.js';

/** What became of a plan. */
export type Outcome = 'written' | 'unchanged' | 'previewed' | 'saved';

/** A plan and what became of it: what `--json` prints. */
export interface Result extends Plan {
  readonly outcome: Outcome;
  readonly root: FilePath;
  /** Once files are written: the report with its places where they are now. */
  readonly reportAfter?: Report;
}

export interface SummarySetting {
  /** Paths are shown from here, so that a terminal can open them. */
  readonly cwd: FilePath;
  readonly paint: Paint;
  readonly showsAll: boolean;
}

const SHORT_LIST = 5;

export function summaryOf(result: Result, setting: SummarySetting): string {
  const { paint, showsAll } = setting;
  const report = result.reportAfter ?? result.report;
  const { pathTo, placeLine, findingLines } = placePrinter(result, setting);
  const explained = (place: ExplainedPlace): string => `${placeLine(place)}: ${printable(place.reason)}`;
  const section = (title: string, lines: readonly string[], isWhole = showsAll): string[] => {
    if (lines.length === 0) return [];
    const [shown, hidden] = cutShort(lines, SHORT_LIST, isWhole);
    const more = hidden.length > 0 ? [paint('dim', `and ${hidden.length} more (--all lists them)`)] : [];
    const body = [...shown, ...more].join('\n').replace(/^/gm, '  ');
    return [`${paint('bold', `${title} (${lines.length})`)}\n${body}`];
  };
  const details = [
    ...section('Retyped', report.retyped.map(placeLine)),
    ...section('Casts added', castsIn(report).map(explained)),
    ...section('Conversions added', (report.conversions ?? []).map(explained)),
    ...section('Casts removed', report.castsRemoved.map(placeLine)),
  ];

  return `${[
    [headline(result, setting), ...tally(report), ...packageLines(report.packages, showsAll)].join('\n'),
    ...section('Types', typeLines(report)),
    ...(showsAll ? details : []),
    ...heldBackSection(causesIn(report), { paint, showsAll, placeLine }),
    ...section('Functions and calls that stay as they are', (report.notMoved ?? []).map(explained)),
    ...section(
      `Public API whose callers must now pass ${report.types ? 'an id' : printable(result.type)}`,
      report.publicApi.map(placeLine),
    ),
    ...section('Places that validate now, and so can throw', report.canThrow.map(explained), true),
    ...section('Places where a value can change', (report.canChange ?? []).map(explained), true),
    ...section(
      'Files that import a changed file but that the compiler does not check',
      report.uncheckedFiles.map(pathTo),
    ),
    ...section('Notes', report.notes.map(printable), true),
    ...section(
      'Literals that are cast to an id, to review',
      report.casts.filter(({ isLiteral }) => isLiteral).map(placeLine),
    ),
    ...section(
      paint('red', 'Suspected bugs'),
      bugGroupsOf(report.suspectedBugs).map((group) => bugLines(group, findingLines, setting).join('\n')),
      true,
    ),
    ...protectionLines(result, report, setting),
    ...progressLines(result, paint),
    ...commandLines(result, setting),
  ].join('\n\n')}\n`;
}

/** The answer to `--explain`. */
export function explanationOf(result: Result, setting: SummarySetting): string {
  const lines = result.report.explanations?.map(placePrinter(result, setting).findingLines) ?? [];
  return `${lines.join('\n\n') || 'That line has no declaration that could hold the type.'}\n`;
}

interface PlacePrinter {
  readonly pathTo: (file: RelativePath) => string;
  readonly placeLine: (place: Place) => string;
  readonly findingLines: (finding: Finding) => string;
}

function placePrinter({ root }: Result, { cwd, paint }: SummarySetting): PlacePrinter {
  const pathTo = (file: RelativePath): string =>
    printable(RelativePath.between(cwd, FilePath.resolve(root, file)));
  const placeLine = ({ file, line, column, name }: Place): string =>
    `${paint('cyan', `${pathTo(file)}:${line}:${column}`)} ${printable(name.replace(/\s+/g, ' '))}`;
  const findingLines = (finding: Finding): string =>
    [
      `${placeLine(finding)}: ${printable(finding.message)}`,
      ...stepsOf(finding).map(
        (step, index) => `  ${paint('dim', index === 0 ? 'from' : '  to')} ${placeLine(step)}`,
      ),
    ].join('\n');
  return { pathTo, placeLine, findingLines };
}

/** A path that is only the finding's own place says nothing. */
function stepsOf({ path, file, line, column }: Finding): readonly Place[] {
  const isElsewhere = (step: Place): boolean =>
    step.file !== file || step.line !== line || step.column !== column;
  return path.some(isElsewhere) ? path : [];
}

function headline(result: Result, setting: SummarySetting): string {
  const { outcome, changes, module } = result;
  const type = setting.paint('bold', printable(result.type));
  const where = placePrinter(result, setting).pathTo(module);
  if (outcome === 'unchanged' || changes.length === 0) return `${type}: nothing to change.`;
  const isNew = changes.some(({ file, hash }) => file === module && hash === null);
  const verb = outcome === 'written' ? 'wrote' : 'would write';
  return `${type} (${isNew ? 'new, in ' : ''}${where}): ${verb} ${counted(changes.length, 'file')}.`;
}

const castsIn = ({ casts }: Report): Cast[] => casts.filter(({ isConversion }) => !isConversion);

const unlessZero = (count: number, text: string): string[] => (count > 0 ? [text] : []);

function tally(report: Report): string[] {
  const {
    retyped,
    casts,
    castsRemoved,
    heldBack,
    suspectedBugs,
    conversions = [],
    callsRewritten = 0,
  } = report;
  const lists = [retyped, casts, castsRemoved, conversions, heldBack, suspectedBugs];
  if (callsRewritten === 0 && lists.every((list) => list.length === 0)) return [];
  const parts = [
    `${counted(retyped.length, 'declaration')} retyped`,
    `${counted(castsIn(report).length, 'cast')} added`,
    ...unlessZero(castsRemoved.length, `${counted(castsRemoved.length, 'cast')} removed`),
    ...unlessZero(conversions.length, `${counted(conversions.length, 'conversion')} added`),
    ...unlessZero(callsRewritten, `${counted(callsRewritten, 'call')} rewritten`),
    `${countPlaces(causesIn(report))} held back`,
    countedBugs(suspectedBugs),
  ];
  return [`${parts.join(', ')}.`];
}

function progressLines({ report, outcome, type }: Result, paint: Paint): string[] {
  if (!report.progress) return [];
  const { branded, total, next } = report.progress;
  const [retyped, heldBack] = [report.retyped.length, countPlaces(causesIn(report))];
  const all = total + heldBack;
  if (all === 0) return [];
  const verb =
    outcome === 'previewed' || outcome === 'saved' ? 'would cover' : report.types ? 'cover' : 'covers';
  const share = `${branded} of ${counted(all, 'declaration')} (${Math.floor((100 * branded) / all)}%)`;
  const parts = [
    ...unlessZero(branded - retyped, `${branded - retyped} typed before`),
    ...unlessZero(retyped, `${retyped} retyped`),
    ...unlessZero(total - branded, `${total - branded} left for a later step`),
    ...unlessZero(heldBack, `${heldBack} held back`),
  ];
  const sum = parts.length > 1 ? `: ${parts.join(', ')}` : '';
  return [
    `${printable(type)} ${verb} ${share}${sum}.${next ? `\nNext: ${paint('bold', printable(next))}` : ''}`,
  ];
}

function protectionLines(result: Result, { protection }: Report, setting: SummarySetting): string[] {
  if (!protection || protection.places === 0) return [];
  const { placeLine } = placePrinter(result, setting);
  const isPlanned = result.outcome === 'previewed' || result.outcome === 'saved';
  const sentence = protectionSentence(protection, isPlanned ? 'would refuse' : 'refuses');
  const before = result.changes.length > 0 ? `, against ${percentChecked(protection.before)} before` : '';
  const lists = protectionLists(protection, setting.showsAll).flatMap(({ title, places }) => [
    `  ${title}:`,
    ...places.map((place) => `    ${placeLine(place)} (${place.count})`),
  ]);
  return [[`${sentence}${before}.`, ...lists].join('\n')];
}

/** The largest first. */
function typeLines({ types = [] }: Report): string[] {
  return types
    .toSorted((a, b) => b.retyped - a.retyped)
    .map(
      ({ type, retyped, heldBack }) =>
        `${printable(type)}: ${[`${retyped} retyped`, ...unlessZero(heldBack, `${heldBack} held back`)].join(', ')}`,
    );
}

function commandLines(
  { report: { commands = [] }, root, outcome }: Result,
  { cwd, paint }: SummarySetting,
): string[] {
  if (commands.length === 0) return [];
  const when = outcome === 'written' || outcome === 'unchanged' ? 'Now' : 'Afterwards';
  const where = cwd === root ? '' : ` in ${printable(root)}`;
  const lines = commands.map((command) => `\n  ${paint('bold', printable(command))}`);
  return [
    `${when} run this${where}. The project compiles once the generated code has the types:${lines.join('')}`,
  ];
}
