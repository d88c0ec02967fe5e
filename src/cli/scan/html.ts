import path from 'node:path';
import { groupBy } from '../../concepts/group-by.js';
import type { ScannedConcept, ScanReport } from '../../scan/report.js';
import { bugGroupsOf } from '../bug-groups.js';
import { coverageLines } from '../package-lines.js';
import { protectionLists, protectionSentence } from '../protection-lines.js';
import { counted } from '../terminal.js';
import { entityPicture } from './entity-picture.js';
import { flowPicture } from './flow-picture.js';
import { markup, type Markup } from './markup.js';
import { SCRIPT, STYLE } from './page-assets.js';
import {
  CANNOT_MOVE,
  figuresOf,
  FIRST_STEP,
  headlineOf,
  locationOf,
  percentBranded,
  type Reporter,
  type View,
} from './view.js';

const LISTED_NAMES = 8;

/** One page that loads nothing else. */
export const asHtml: Reporter = (report, view) => {
  const title = `Primitive obsession in ${path.basename(report.root)}`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
${STYLE}
</head>
<body>
<h1>${title}</h1>
<p class="soft">${[headlineOf(report), ...coverageLines(report, true)].join(' ')}</p>
${report.command !== null && markup`<p>${FIRST_STEP} <code class="command">${report.command}</code></p>`}
${report.protection.places > 0 && protection(report, view)}
${report.suspectedBugs.length > 0 && bugs(report, view)}
${report.tables.some(({ type }) => type) && entities(report)}
${report.concepts.length > 0 && concepts(report, view)}
${report.clusters.length > 0 && clusters(report, view)}
${SCRIPT}
</body>
</html>
`.text;
};

function protection(report: ScanReport, view: View): Markup {
  const lists = protectionLists(report.protection, true).map(
    ({ title, places }) =>
      markup`<p class="soft">${title}:</p><ul>${places.map(
        (one) =>
          markup`<li><code>${one.name}</code> <span class="soft">${locationOf(one, report, view)} (${one.count})</span></li>`,
      )}</ul>`,
  );
  return markup`<h2>Protection</h2><p>${protectionSentence(report.protection)}.</p>${lists}`;
}

function bugs(report: ScanReport, view: View): Markup {
  const withCode = (message: string): Markup[] =>
    message
      .split('`')
      .map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : markup`${part}`));
  return markup`<h2>Suspected bugs</h2><ul class="cards bugs">${bugGroupsOf(report.suspectedBugs).map(
    ({ title, places, wayOut }) =>
      markup`<li>${title !== undefined && markup`<p><strong>${withCode(title)}</strong></p>`}${places.map(
        (bug) => markup`<p>${withCode(bug.message)}</p>
      <p class="soft"><code>${locationOf(bug, report, view)}</code> · ${bug.rule}</p>`,
      )}${wayOut !== undefined && markup`<p class="soft">${withCode(wayOut)}</p>`}</li>`,
  )}</ul>`;
}

function entities({ tables }: ScanReport): Markup {
  const columns = tables.flatMap((table) =>
    table.columns.map(({ name, reason }) => ({ name: `${table.name}.${name}`, reason })),
  );
  const left = [...groupBy(columns, ({ reason }) => reason ?? undefined)];
  return markup`<h2>Entities</h2>
    <p class="soft">A line leads from a table to an entity whose id it holds. Point at a table for its columns.
    A grey table has no id of its own.</p>
    <div class="picture">${entityPicture(tables)}</div>
    ${left.map(([reason, group]) =>
      listOf(
        `Stays primitive, as ${reason}:`,
        group.map(({ name }) => name),
      ),
    )}`;
}

function concepts(report: ScanReport, view: View): Markup {
  const headings = ['Concept', 'Branded', 'Declarations', 'Files', 'Boundaries', 'Casts'];
  const rows = report.concepts.map((concept, rank) => {
    const [declarations, files, boundaries, share, casts] = figuresOf(concept);
    const { flow } = concept;
    const castPlaces = concept.casts.map((cast) => locationOf(cast, report, view));
    return markup`<details${rank === 0 && ' open'}><summary><b>${concept.type}</b>
      <span class="progress"><span class="bar"><i style="width:${percentBranded(concept)}%"></i></span><span>${share}</span></span>
      ${[declarations, files, boundaries, casts].map((figure) => markup`<span>${figure}</span>`)}</summary>
      <div>${listOf('Held as', concept.names)}${listOf('Cast at', castPlaces)}
      ${!!flow?.declarations.length && markup`<div class="picture">${flowPicture(concept.type, flow)}</div>`}
      ${depthPicker(concept, rank)}</div></details>`;
  });
  return markup`<h2>Concepts, by payoff</h2>
    <p class="soft">Open a concept to see its flow from the boundaries inward, and pick how deep to go.
    The flow also takes in declarations with neutral names, which the table does not count.</p>
    <div class="columns">${headings.map((heading) => markup`<span>${heading}</span>`)}</div>${rows}`;
}

function listOf(lead: string, items: readonly string[]): Markup | undefined {
  if (items.length === 0) return undefined;
  const shown = items
    .slice(0, LISTED_NAMES)
    .map((item, index) => markup`${index > 0 && ', '}<code>${item}</code>`);
  return markup`<p class="soft">${lead} ${shown}${items.length > shown.length && ` and ${items.length - shown.length} more`}</p>`;
}

function depthPicker({ flow, command: suggested, note }: ScannedConcept, rank: number): Markup {
  const steps = flow?.steps ?? [];
  const command = (steps.find((step) => step.command === suggested) ?? steps.at(-1))?.command;
  if (command === undefined)
    return markup`<p>${note ? `No command is suggested: ${note}.` : 'Nothing is left to retype.'}</p>`;
  const choices = steps.map(
    (step) => markup`<label><input type="radio" name="depth-${rank}" value="${step.depth ?? Infinity}"
      data-command="${step.command}"${step.command === command && ' checked'}>
      ${step.depth === null ? 'Everything' : `Depth ${step.depth}`}:
      <span class="soft">${step.declarations} in ${counted(step.files, 'file')}</span></label>`,
  );
  return markup`<fieldset><legend>Declarations to retype</legend>${choices}</fieldset><code class="command">${command}</code>`;
}

function clusters(report: ScanReport, view: View): Markup {
  return markup`<h2>Utility clusters</h2><ul class="cards">${report.clusters.map(
    ({ type, functions, files, command }) => markup`<li>
      <p><b>${type}</b> <span class="soft">${counted(functions.length, 'function')} in ${counted(files, 'file')}</span></p>
      <p>${functions.map((one, index) => markup`${index > 0 && ', '}<code title="${locationOf(one, report, view)}">${one.name}</code>`)}</p>
      <p>${command ? markup`<code class="command">${command}</code>` : CANNOT_MOVE}</p></li>`,
  )}</ul>`;
}
