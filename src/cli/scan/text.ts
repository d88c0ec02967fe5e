import { groupBy } from '../../concepts/group-by.js';
import type { ScannedConcept, ScanReport, SuspectedBug } from '../../scan/report.js';
import { bugGroupsOf, bugLines, type BugGroup } from '../bug-groups.js';
import { coverageLines } from '../package-lines.js';
import { protectionLists, protectionSentence } from '../protection-lines.js';
import { counted, printable } from '../terminal.js';
import {
  CANNOT_MOVE,
  COLUMNS,
  figuresOf,
  FIRST_STEP,
  headlineOf,
  locationOf,
  shortened,
  type Reporter,
  type View,
} from './view.js';

// Together these keep the report on one screen.
const LIMITS = { bugs: 2, entities: 6, concepts: 6, clusters: 1, functions: 4 };

export const asText: Reporter = (report, view) => {
  const { paint } = view;
  const section = <Item>(
    title: string,
    items: readonly Item[],
    limit: number,
    linesOf: (shown: readonly Item[]) => string[],
  ): string[] => {
    const { shown, hidden } = shortened(items, limit, view);
    const more = hidden > 0 ? paint('dim', `  (${shown.length} of ${items.length}; --all lists them)`) : '';
    return items.length === 0 ? [] : [[paint('bold', title) + more, ...linesOf(shown)].join('\n  ')];
  };
  const bugText = (bug: SuspectedBug, others = ''): string =>
    `${paint('cyan', printable(locationOf(bug, report, view)))} ${paint('dim', bug.rule + others)}\n  ${printable(bug.message)}`;
  // On one screen, the first place stands for all that have its cause.
  const groupLines = (group: BugGroup<SuspectedBug>): string[] => {
    if (view.showsAll || group.places.length === 1) return bugLines(group, bugText, view);
    const others = `, and ${counted(group.places.length - 1, 'more place')} with this cause (--all lists them)`;
    const first = { ...group, title: undefined, places: group.places.slice(0, 1) };
    return bugLines(first, (bug) => bugText(bug, others), view);
  };

  return `${[
    [headlineOf(report), ...coverageLines(report, view.showsAll), ...protectionLines(report, view)].join(
      '\n',
    ),
    ...section(paint('red', 'Suspected bugs'), bugGroupsOf(report.suspectedBugs), LIMITS.bugs, (groups) =>
      groups.flatMap(groupLines),
    ),
    ...section('Entities of the database', entitiesOf(report), LIMITS.entities, (types) => [
      printable(types.join(', ')),
    ]),
    ...section('Concepts, by payoff', report.concepts, LIMITS.concepts, (concepts) => table(concepts, view)),
    ...section('Utility clusters', report.clusters, LIMITS.clusters, (clusters) =>
      clusters.flatMap(({ type, functions, command }) => {
        const { shown, hidden } = shortened(functions, LIMITS.functions, view);
        const names = shown.map(({ name }) => name).join(', ') + (hidden > 0 ? ` and ${hidden} more` : '');
        return [
          printable(`${type}: ${names}`),
          `  ${command ? paint('green', printable(command)) : CANNOT_MOVE}`,
        ];
      }),
    ),
  ].join('\n\n')}\n`;
};

/** Each list takes one line, unless all is asked for. */
function protectionLines(report: ScanReport, view: View): string[] {
  const { protection, command } = report;
  const lists = protectionLists(protection, view.showsAll).flatMap(({ title, places }) =>
    view.showsAll
      ? [
          `  ${title}:`,
          ...places.map((one) => `    ${locationOf(one, report, view)} ${one.name} (${one.count})`),
        ]
      : `  ${title} ${places.map(({ name, count }) => `${name} (${count})`).join(', ')}.`,
  );
  return [
    ...(protection.places > 0 ? [`${protectionSentence(protection)}.`, ...lists.map(printable)] : []),
    ...(command ? [`${FIRST_STEP} ${view.paint('green', printable(command))}`] : []),
  ];
}

/** The most referenced first. A schema or an interface is too weak a source to be listed as one. */
function entitiesOf({ tables }: ScanReport): string[] {
  const stored = tables.filter(({ isStored }) => isStored);
  const held = groupBy(
    stored.flatMap(({ columns }) => columns),
    ({ type }) => type ?? undefined,
  );
  return [...held].sort(([, a], [, b]) => b.length - a.length).map(([type]) => type);
}

function table(concepts: readonly ScannedConcept[], { paint }: View): string[] {
  const rows = [
    COLUMNS,
    ...concepts.map((one) =>
      [one.type, ...figuresOf(one), one.command ?? (one.note ? `(${one.note})` : '')].map(printable),
    ),
  ];
  const widths = COLUMNS.map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  return rows.map(([type = '', ...cells], index) => {
    const command = cells.pop() ?? '';
    const start = [
      type.padEnd(widths[0] ?? 0),
      ...cells.map((cell, column) => cell.padStart(widths[column + 1] ?? 0)),
    ].join('  ');
    if (index === 0) return paint('dim', `${start}  ${command}`);
    return command ? `${start}  ${paint(concepts[index - 1]?.command ? 'green' : 'dim', command)}` : start;
  });
}
