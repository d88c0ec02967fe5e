// Draws the tables as boxes. Each stands to the right of those that it references.
import { groupBy } from '../../concepts/group-by.js';
import type { ScannedTable } from '../../scan/report.js';
import { type Markup, markup } from './markup.js';

const BOX = { width: 184, height: 26 };
const PITCH = { x: 236, y: 33 };
const LONGEST_LABEL = 26;

type Targets = ReadonlyMap<ScannedTable, readonly ScannedTable[]>;

/** The most referenced tables are placed first, so that a circle of references is broken at its weakest link. */
function columnsOf(tables: readonly ScannedTable[], targets: Targets): ScannedTable[][] {
  const referrers = groupBy([...targets.values()].flat(), (table) => table);
  const rankOf = (table: ScannedTable): number => referrers.get(table)?.length ?? 0;
  const ranked = tables.toSorted((a, b) => rankOf(b) - rankOf(a));
  const depths = new Map<ScannedTable, number>();
  for (const table of ranked)
    depths.set(
      table,
      Math.max(-1, ...(targets.get(table) ?? []).map((target) => depths.get(target) ?? -1)) + 1,
    );
  return [...groupBy(ranked, (table) => depths.get(table))]
    .sort(([a], [b]) => a - b)
    .map(([, column]) => column);
}

export function entityPicture(tables: readonly ScannedTable[]): Markup {
  const targets: Targets = new Map(
    tables.map((table) => [
      table,
      tables.filter(
        (other) =>
          other !== table && other.type !== null && table.columns.some(({ type }) => type === other.type),
      ),
    ]),
  );
  const columns = columnsOf(tables, targets);
  const rows = Math.max(...columns.map(({ length }) => length));
  const corners = new Map(
    columns.flatMap((column, x) =>
      column.map(
        (table, y) =>
          [table, { x: x * PITCH.x, y: Math.round((y + (rows - column.length) / 2) * PITCH.y) }] as const,
      ),
    ),
  );
  const [width, height] = [(columns.length - 1) * PITCH.x + BOX.width + 2, rows * PITCH.y];
  // From the right, so that a link passes behind the boxes of the columns that it skips.
  const groups = [...corners].toReversed().map(([table, { x, y }]) => {
    const links = (targets.get(table) ?? []).flatMap((target) => {
      const to = corners.get(target) ?? { x, y };
      const [startX, endX] = to.x > x ? [x + BOX.width, to.x] : [x, to.x < x ? to.x + BOX.width : x];
      const bend = to.x === x ? x - 24 : (startX + endX) / 2;
      const [startY, endY] = [y + BOX.height / 2, to.y + BOX.height / 2];
      return markup`<path d="M${startX} ${startY}C${bend} ${startY} ${bend} ${endY} ${endX} ${endY}"/>`;
    });
    const label = table.type ?? table.name;
    const lines = table.columns.map(({ name, type, reason }) => `${name}: ${type ?? reason}`);
    return markup`<g class="table">${links}<g class="${table.type ? 'box' : 'box entry'}" transform="translate(${x} ${y})">
      <title>${[table.name, ...lines].join('\n')}</title><rect width="${BOX.width}" height="${BOX.height}" rx="4"/>
      <text x="8" y="17">${label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label}</text></g></g>`;
  });
  return markup`<svg role="img" aria-label="The entities and their references" viewBox="-1 -1 ${width} ${height}"
    style="max-width:${width}px;min-width:${Math.round(width * 0.7)}px">${groups}</svg>`;
}
