// Draws a concept's way from the boundaries inward: a column for each depth, a box for each file.
import { groupBy } from '../../concepts/group-by.js';
import type { FlowDeclaration, ScannedFlow } from '../../scan/report.js';
import { counted } from '../terminal.js';
import { type Markup, markup } from './markup.js';

interface Box {
  readonly label: string;
  readonly title: string;
  readonly members: readonly FlowDeclaration[];
  readonly x: number;
  readonly y: number;
}

interface Column {
  readonly heading: string;
  /** -1 for the boundaries, and Infinity for what none reaches. */
  readonly depth: number;
  readonly boxes: readonly Box[];
}

const BOX = { width: 164, height: 30 };
const PITCH = { x: 204, y: 38 };
const TOP = 28;
const BOXES_PER_COLUMN = 6;
const LONGEST_LABEL = 18;
/** Deeper declarations share the last column, which keeps the picture on the page. */
const DEPTH_COLUMNS = 4;

export function flowPicture(type: string, { declarations }: ScannedFlow): Markup {
  const columns = columnsOf(declarations);
  const rows = Math.max(...columns.map(({ boxes }) => boxes.length));
  const [width, height] = [(columns.length - 1) * PITCH.x + BOX.width + 2, TOP + rows * PITCH.y];
  return markup`<svg role="img" aria-label="How ${type} flows from the boundaries inward"
    viewBox="-1 0 ${width} ${height}" style="max-width:${width}px;min-width:${Math.round(width * 0.7)}px">${columns.map(
      (column, index) => markup`<g data-depth="${column.depth}">
        <text class="heading" x="${index * PITCH.x}" y="16">${column.heading}</text>
        ${linksInto(column, columns.slice(0, index), declarations)}${column.boxes.map((box) => drawBox(box, column))}</g>`,
    )}</svg>`;
}

function columnsOf(declarations: readonly FlowDeclaration[]): Column[] {
  const depths = [...new Set(declarations.flatMap(({ depth }) => depth ?? []))].sort((a, b) => a - b);
  const entering = declarations.filter(({ boundary, from }) => boundary !== null && from === null);
  const parts = [
    { heading: 'Enters from', depth: -1, members: entering },
    ...depths.slice(0, DEPTH_COLUMNS).map((depth, index) => {
      const takesRest = index === DEPTH_COLUMNS - 1 && depths.length > DEPTH_COLUMNS;
      const members = declarations.filter(
        (one) => one.depth === depth || (takesRest && (one.depth ?? 0) > depth),
      );
      return { heading: takesRest ? `Depth ${depth} to ${depths.at(-1)}` : `Depth ${depth}`, depth, members };
    }),
    {
      heading: 'No boundary reaches',
      depth: Infinity,
      members: declarations.filter(({ depth }) => depth === null),
    },
  ];
  return parts
    .filter(({ members }) => members.length > 0)
    .map(({ heading, depth, members }, index) => ({
      heading,
      depth,
      boxes: boxesOf(members, depth < 0, index * PITCH.x),
    }));
}

function boxesOf(declarations: readonly FlowDeclaration[], areBoundaries: boolean, x: number): Box[] {
  const groups = [...groupBy(declarations, ({ boundary, file }) => (areBoundaries ? (boundary ?? '') : file))]
    .map(([title, members]) => ({
      title,
      members,
      label: areBoundaries ? title.replace(/^value typed by (the )?/, '') : shortPath(title),
    }))
    .sort((a, b) => b.members.length - a.members.length);
  const rest = groups.length > BOXES_PER_COLUMN ? groups.splice(BOXES_PER_COLUMN - 1) : [];
  if (rest.length > 0) {
    const label = areBoundaries ? `${rest.length} more` : counted(rest.length, 'more file');
    groups.push({ label, title: label, members: rest.flatMap(({ members }) => members) });
  }
  return groups.map((group, row) => ({ ...group, x, y: TOP + row * PITCH.y }));
}

/** A file's name, with its folder where the name says little. */
function shortPath(title: string): string {
  const segments = title.split('/');
  return segments.slice(/^(index|types|routes?|utils)\./.test(segments.at(-1) ?? '') ? -2 : -1).join('/');
}

function linksInto(
  column: Column,
  earlier: readonly Column[],
  declarations: readonly FlowDeclaration[],
): Markup[] {
  // A later column wins, so a declaration at a boundary is found in its file's box.
  const boxOf = new Map(
    earlier.flatMap(({ boxes }) => boxes.flatMap((box) => box.members.map((one) => [one, box] as const))),
  );
  const sourceOf = (declaration: FlowDeclaration): Box | undefined => {
    const passed = new Set([declaration]);
    for (const step of passed) {
      const feeder = declarations[step.from ?? -1];
      if (boxOf.has(step) || !feeder) return boxOf.get(step);
      passed.add(feeder);
    }
    return undefined;
  };
  return column.boxes.flatMap((to) =>
    [...groupBy(to.members, sourceOf)].map(([from, { length }]) => {
      const [x, y, toY] = [from.x + BOX.width, from.y + BOX.height / 2, to.y + BOX.height / 2];
      // A link that skips columns runs along the gap between their rows.
      const gapY = to.y - (PITCH.y - BOX.height) / 2;
      const bend = (PITCH.x - BOX.width) / 2;
      const turn = (startX: number, startY: number, endY: number): string =>
        `C${startX + bend} ${startY} ${startX + bend} ${endY} ${startX + 2 * bend} ${endY}`;
      const route =
        to.x - from.x > PITCH.x
          ? `${turn(x, y, gapY)}H${to.x - 2 * bend}${turn(to.x - 2 * bend, gapY, toY)}`
          : turn(x, y, toY);
      return markup`<path d="M${x} ${y}${route}" stroke-width="${Math.min(6, Math.sqrt(length)).toFixed(1)}"/>`;
    }),
  );
}

function drawBox({ label, title, members, x, y }: Box, { depth }: Column): Markup {
  const branded = depth < 0 ? 0 : members.filter((one) => one.branded).length;
  const names = members.slice(0, 12).map(({ name }) => name);
  const text = label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
  return markup`<g class="${depth < 0 ? 'box entry' : 'box'}" transform="translate(${x} ${y})">
    <title>${[title, ...names].join('\n')}</title><rect width="${BOX.width}" height="${BOX.height}" rx="4"/>
    ${branded > 0 && markup`<rect class="done" y="${BOX.height - 4}" width="${Math.round((BOX.width * branded) / members.length)}" height="4"/>`}
    <text x="8" y="19">${text}</text><text class="count" x="${BOX.width - 7}" y="19">${members.length}</text></g>`;
}
