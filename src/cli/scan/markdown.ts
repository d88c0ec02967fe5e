import type { ScanReport } from '../../scan/report.js';
import { bugGroupsOf } from '../bug-groups.js';
import { coverageLines } from '../package-lines.js';
import { protectionLists, protectionSentence } from '../protection-lines.js';
import { printable } from '../terminal.js';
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

/** A pull request's comment has a limit on its length, and its readers have less. */
const LIMITS = { bugs: 30, concepts: 15, clusters: 5 };

export const asMarkdown: Reporter = (report, view) => {
  const section = <Item>(
    title: string,
    items: readonly Item[],
    limit: number,
    lineOf: (item: Item) => string,
    head: readonly string[] = [],
  ): string[] => {
    const { shown, hidden } = shortened(items, limit, view);
    const more = hidden > 0 ? [`And ${hidden} more, which \`--all\` lists.`] : [];
    return items.length === 0 ? [] : [`### ${title}`, [...head, ...shown.map(lineOf)].join('\n'), ...more];
  };
  const alignments = COLUMNS.map((_, index) => (index === 0 || index === COLUMNS.length - 1 ? ':--' : '--:'));

  return `${[
    '## Primitive obsession',
    headlineOf(report),
    ...coverageLines(report, view.showsAll).map(prose),
    ...protectionParagraphs(report, view),
    ...section(
      'Suspected bugs',
      bugGroupsOf(report.suspectedBugs),
      LIMITS.bugs,
      ({ title, places, wayOut }) => {
        const lines = places.map((bug) => `${code(locationOf(bug, report, view))}: ${prose(bug.message)}`);
        const items = [...(title ? [`${prose(title)}:`] : []), ...lines, ...(wayOut ? [prose(wayOut)] : [])];
        return `- ${items.join('\n  - ')}`;
      },
    ),
    ...section(
      'Concepts, by payoff',
      report.concepts,
      LIMITS.concepts,
      (concept) =>
        row([
          code(concept.type),
          ...figuresOf(concept),
          concept.command ? code(concept.command) : prose(concept.note ?? ''),
        ]),
      [row(COLUMNS), row(alignments)],
    ),
    ...section(
      'Utility clusters',
      report.clusters,
      LIMITS.clusters,
      ({ type, functions, command }) =>
        `- ${code(type)}: ${functions.map(({ name }) => code(name)).join(', ')}\n  - ${command ? code(command) : CANNOT_MOVE}`,
    ),
  ].join('\n\n')}\n`;
};

function protectionParagraphs(report: ScanReport, view: View): string[] {
  const { protection, command } = report;
  const lists = protectionLists(protection, view.showsAll).flatMap(({ title, places }) => [
    `${title}:`,
    places
      .map((one) => `- ${code(one.name)} at ${code(locationOf(one, report, view))} (${one.count})`)
      .join('\n'),
  ]);
  return [
    ...(protection.places > 0 ? [`${protectionSentence(protection)}.`, ...lists] : []),
    ...(command ? [`${FIRST_STEP} ${code(command)}`] : []),
  ];
}

function row(cells: readonly string[]): string {
  return `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
}

function oneLine(text: string): string {
  return printable(text).replace(/[\n\t]/g, ' ');
}

/** A code span whose fence is longer than any run of backticks inside it. */
function code(text: string): string {
  const fence = '`'.repeat(Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  const padding = fence.length > 1 ? ' ' : '';
  return [fence, oneLine(text), fence].join(padding);
}

/** A message quotes code in backticks. The code may hold backticks itself, so all outside a pair is escaped. */
function prose(message: string): string {
  return oneLine(message).replace(/`[^`]+`(?!`)|[\\`*_[\]<>&~|$#!@]/g, (part) =>
    part.length > 1 ? part : `\\${part}`,
  );
}
